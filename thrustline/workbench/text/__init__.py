"""Changing the values of a file while its comments, order and layout stay."""
