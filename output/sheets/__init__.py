"""A module or a folder for each family of sheets. `registry` lists those of an arch."""
