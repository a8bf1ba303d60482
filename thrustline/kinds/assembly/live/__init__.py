"""A bridge of spans in the workbench."""
