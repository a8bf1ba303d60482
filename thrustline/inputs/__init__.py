"""From a file on disk to checked tables, for any kind of structure."""
