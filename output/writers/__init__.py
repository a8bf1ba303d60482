"""One module for each file format. Each replays a finished scene."""
