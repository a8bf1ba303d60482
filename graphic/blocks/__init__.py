"""Limit analysis of rigid blocks that touch in straight joints, with friction and crushing.

By the safe theorem, the blocks stand if some forces in equilibrium with the loads keep within the
bounds of every joint. Nothing here knows what structure the blocks make.

All quantities are in model units, with y up. A force is (right, up, clockwise moment about the
origin), as in `graphic.plane.forces`. A load is an array with one such force for each block.
"""
