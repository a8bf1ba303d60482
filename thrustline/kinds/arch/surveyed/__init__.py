"""The part of an arch whose shape comes from a survey."""
