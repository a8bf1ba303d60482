"""The results of an arch as a summary, tables, sheets and a plot."""
