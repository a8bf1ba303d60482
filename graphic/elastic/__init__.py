"""The arch, its loads, and its converged elastic solution."""
