"""Statics of forces in a plane, without an arch."""
