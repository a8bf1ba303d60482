"""Teaching from finished sheets: the step-by-step page, worksheets, and pictures for slides."""
