"""The dead-load sheet of a funicular arch."""
