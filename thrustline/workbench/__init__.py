"""The workbench: a local page in which the drawing follows the mouse and the file's text."""
