"""The workbench: a page on this machine in which the drawing follows the mouse and the arch file's text."""

from thrustline.workbench.server import serve

__all__ = ["serve"]
