"""Marks on the paper: the scene, and the canvas that collects them."""
