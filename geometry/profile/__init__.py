"""A cross-section of any shape: its outline with holes, and its thin walls."""
