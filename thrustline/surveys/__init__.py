"""Reading the shape of an arch from a spreadsheet or a CAD drawing."""
