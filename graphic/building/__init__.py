"""The assessment of any section of blocks, such as a vault with its flyers and buttresses.

The units and signs are those of `graphic.blocks`.
"""
