"""Surveys in CSV, plain text and XLSX."""
