"""The classical constructions, whose results are read from their own lines."""
