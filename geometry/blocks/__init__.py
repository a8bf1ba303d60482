"""A section of masonry as outlines: how they are cut into stones, and where those touch."""
