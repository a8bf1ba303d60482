"""The layout of a sheet: text blocks, diagrams, frame and title block."""
