"""Shapes: axis curves, section laws, the ring and its division. Knows nothing of forces or paper."""
