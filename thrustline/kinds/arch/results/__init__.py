"""Solving an arch, and the public classes that hold its results."""
