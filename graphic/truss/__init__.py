"""Pin-jointed plane trusses: their calculated solution, and the constructions beside it."""
