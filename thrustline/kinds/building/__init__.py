"""Any section of blocks, alone or with arches: a file with [[block]].

Its arches are built as the spans of a bridge are, and it shares the checks of masonry.
"""
