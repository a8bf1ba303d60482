"""Domes by lunes: one lune as rigid blocks for `graphic.blocks`, and Eddy's construction.

The lune lies right of the dome's axis. Its forces are summed along its arc, so that they are those
of the whole dome divided by the number of lunes, whatever that number is.
"""
