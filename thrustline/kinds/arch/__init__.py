"""A single arch: elastic, tied or of masonry."""
