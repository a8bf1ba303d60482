"""Calculations that share no code with thrustline, from which the tests take expected values."""
