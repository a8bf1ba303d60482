"""The part of an arch file that gives a tie or girder, and hangers."""
