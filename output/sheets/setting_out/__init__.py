"""The setting-out sheet."""
