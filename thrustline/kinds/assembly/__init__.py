"""Masonry beyond one ring: a bridge of several spans on piers.

It is made of arches, so it builds on their tables, rings and masonry checks in `kinds.arch`. It has
no elastic analysis.
"""
