"""The limit analysis as a checker follows it in the report."""
