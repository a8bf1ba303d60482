"""Smooth curves through surveyed points, and the ring that they give.

Throughout, `rows` holds x, y and optionally the ring's depth for each point, from left to right.
`size` is the larger side of the survey's bounding box, to which tolerances are relative.
"""
