"""Shapes: axis curves, section laws, the ring and its division. No forces and no drawing.

Lengths are in the model's units, with x to the right and y up. Angles are in radians unless a
docstring says degrees. s is the arc length along the axis from the left springing.
"""
