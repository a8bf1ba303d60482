"""From points in any order, or a slice of a laser scan, to curves that run along the arch."""
