"""The arch in the workbench: its handles, its trial lines and the numbers under its drawing."""
