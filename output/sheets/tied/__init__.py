"""The sheets of a tied arch."""
