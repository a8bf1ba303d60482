"""Limit analysis of masonry.

By the safe theorem, an arch stands if some thrust line stays inside every joint.

All quantities are in model units, with y up. A force is (right, up, clockwise moment about the
origin), as in `graphic.plane.forces`. Most loads are held in cumulative form, called `carried`: one
row for each joint, with the resultant of the loads between the left springing and that joint.
"""
