"""The words and the lines of thrust that the sheets, reports and pages of masonry share."""
