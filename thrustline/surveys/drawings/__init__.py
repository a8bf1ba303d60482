"""Surveys in DXF."""
