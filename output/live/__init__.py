"""The workbench's drawing: an elevation and a force polygon on a screen, with handles to drag."""
