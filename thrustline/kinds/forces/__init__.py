"""A file of forces: a resultant, a beam or a chain."""
