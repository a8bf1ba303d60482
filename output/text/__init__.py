"""Words and numbers as they are printed, in each language."""
