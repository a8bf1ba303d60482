"""Statics and the classical constructions, in any consistent units."""
