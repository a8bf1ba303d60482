"""Smooth curves through surveyed points, and the ring that they give."""
