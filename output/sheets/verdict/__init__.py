"""The verdict sheet."""
