"""The closed outlines of a drawing, as the blocks of a section or the stones of an arch."""
