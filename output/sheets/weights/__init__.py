"""The sheets of the elastic weights and of Mohr's circle."""
