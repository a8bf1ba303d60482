"""From the outcome of any kind of structure to sheets and files."""
