"""A masonry ring whose supports move, followed through its true, large movements to collapse.

Three hinges let the ring follow its supports, and fix both its shape and its line of thrust. Where
that line leaves a joint, a hinge jumps there and the old crack closes. The ring falls when no line
fits the displaced stones, or when the hinges come into a straight line.
"""
