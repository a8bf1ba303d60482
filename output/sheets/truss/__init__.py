"""The sheets of a truss."""
