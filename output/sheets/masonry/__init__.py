"""The sheets of a masonry arch."""
