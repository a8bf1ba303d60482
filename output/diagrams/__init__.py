"""The diagrams and tables that several sheets share."""
