"""A pin-jointed plane truss as a kind of structure."""
