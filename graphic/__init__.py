"""Statics and the classical constructions, in any consistent units. Knows nothing of files or paper."""
