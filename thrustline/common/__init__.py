"""Errors, units, limits and JSON, which every other folder uses."""
