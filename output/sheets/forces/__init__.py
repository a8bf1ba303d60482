"""The sheets of a file of forces: the first lessons, which need no arch."""
