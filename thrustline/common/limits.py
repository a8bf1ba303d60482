"""How large an input may be. Anything larger is refused before it can fill the memory."""

MEGABYTE = 1_000_000
FILE_BYTES = 10 * MEGABYTE
"""Of an arch file or a survey file."""

SURVEY_POINTS = 100_000
TABLE_COLUMNS = 256
TABLE_BLOCKS = 200
TABLE_CELLS = 2_000_000
WORKBOOK_BYTES = 100 * MEGABYTE
"""Of a workbook once it is unpacked."""

WORKBOOK_TAGS = 3_000_000
"""The time to read a workbook goes with these. A cell takes about four."""

SPLINE_FIT_POINTS = 1000
BLOCK_DEPTH = 16
DRAWING_ENTITIES = 200_000
"""With each block counted as often as it is inserted."""

NESTING = 32
"""Of tables and lists in one another. An arch file needs five."""

VALUES = FILE_BYTES // 2
"""In a dict from Python: as many as a file can hold."""

QUANTITY_CHARACTERS = 1000
SEGMENTS = 2000
VOUSSOIRS = 5000
SECTIONS = 10_001
"""Of sections or positions that are given by their number."""

LISTED_PLACES = 50_000
POLYLINE_POINTS = 50_000
LOADS = 20_000
SHAPING_LOADS = 2000
"""Of a funicular axis, which weighs them again in every trial."""

CASES = 2000
"""With the combinations, and the governing positions of the traffic."""

DRAWN_CASES = 500
"""All their sheets are held in memory at once."""

TRAFFICS = 200
THRUST_LINES = 2000

PIECES = 400_000
"""Summed over the cases: the pieces into which axis and loads break the integrals."""

WEIGHINGS = 40_000_000
"""Summed over the cases: their weights and winds, times the pieces over which each is taken."""

ROWS = 1_000_000
"""Sections times cases and traffics, or voussoirs times lines of thrust."""

TRIES = 1_000_000_000
"""Summed over the traffics: sections, times the places of the train that are tried for each."""

SWEPT_VOUSSOIRS = 20_000
"""Voussoirs times traffics."""

ORDINATES = 40_000_000
"""Influence positions times sections."""
