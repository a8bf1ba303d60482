"""A dome: an arch of masonry that is turned about its crown, with a drum and a tie."""
