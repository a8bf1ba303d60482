"""The sheets of a cross-section: its string polygons, its Mohr's circle and its kern."""
