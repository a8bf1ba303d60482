"""Opening an SVG drawing."""
