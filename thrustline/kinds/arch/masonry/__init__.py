"""The part of an arch file that asks for the limit analysis of masonry."""
