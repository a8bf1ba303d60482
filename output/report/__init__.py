"""The calculation report: what a kind of structure tells it, and how it is set."""
