"""The sheets of influence lines and traffic envelopes."""
