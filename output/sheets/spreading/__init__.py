"""The sheets of a masonry arch whose supports move."""
