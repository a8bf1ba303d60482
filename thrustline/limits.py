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
