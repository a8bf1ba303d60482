"""The sheets of a section of blocks."""
