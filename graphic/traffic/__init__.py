"""Moving loads: their worst positions and their envelopes."""
