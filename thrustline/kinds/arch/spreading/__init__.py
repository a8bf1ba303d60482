"""The supports of a masonry arch that spread, settle or turn."""
