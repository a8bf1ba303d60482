"""A ring cut into voussoirs."""
