"""The assessment of masonry bridges, by the limit analysis of `graphic.blocks`.

A single ring is the simplest bridge. All quantities are in model units, with y up. A force is
(right, up, clockwise moment about the origin), and a load has one such force for each block.
"""
