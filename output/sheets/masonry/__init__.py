"""The sheets of a masonry bridge, of which a single ring is the simplest."""
