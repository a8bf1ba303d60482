"""From the tables of an arch file to its model."""
