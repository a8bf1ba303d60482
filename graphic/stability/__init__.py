"""Stability in the plane: linear buckling, and equilibrium on the displaced axis."""
