"""The thrust-line sheet of a load case."""
