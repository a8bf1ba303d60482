"""Photographs and scanned drawings on which a structure is traced."""
