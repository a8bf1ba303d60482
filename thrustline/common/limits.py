"""How large an input may be. Anything larger is refused before it can fill the memory."""

MEGABYTE = 1_000_000
FILE_BYTES = 10 * MEGABYTE
"""The size of an input file or a survey file."""

SURVEY_POINTS = 100_000
TABLE_COLUMNS = 256
TABLE_BLOCKS = 200
TABLE_CELLS = 2_000_000
WORKBOOK_BYTES = 100 * MEGABYTE
"""The size of a workbook once it is unpacked."""

WORKBOOK_TAGS = 3_000_000
"""The XML tags of a workbook, which decide the time to read it. A cell has about four."""

SPLINE_FIT_POINTS = 1000
BLOCK_DEPTH = 16
DRAWING_ENTITIES = 200_000
"""The entities of a drawing, with each block counted as often as it is inserted."""

NESTING = 32
"""The depth of tables and lists inside one another. An arch file needs five."""

VALUES = FILE_BYTES // 2
"""The values in a dict from Python: as many as a file can hold."""

TEXT_CHARACTERS = 5000
"""A title or an entry of the title block. The sheets shorten it to the room that they have."""

NAME_CHARACTERS = 500
"""The name of a case or the like, which is repeated in every row of the tables."""

MESSAGE_CHARACTERS = 2000
"""One line of an error message, which may quote the input."""

QUANTITY_CHARACTERS = 1000
SEGMENTS = 2000
VOUSSOIRS = 5000
SPANS = 30
RINGS = 10
COURSES = 200
LOSSES = 200
JUNCTIONS = 3000
"""The stones of all spans, if they have come apart into rings or the fill resists them."""

SECTIONS = 10_001
"""The number of sections or positions, where a count is given in place of a list."""

LISTED_PLACES = 50_000
POLYLINE_POINTS = 50_000
ROAD_POINTS = 2000
LOADS = 20_000
"""The tables in [[load]], or in any other list that has no limit of its own."""

SHAPING_LOADS = 2000
"""The loads that shape a funicular axis. They are evaluated again in every iteration."""

CASES = 2000
"""The load cases, combinations and governing positions of the traffic together."""

DRAWN_CASES = 500
"""The cases that are drawn. All their sheets are held in memory at once."""

TRAFFICS = 200
DECK_COLUMNS = 100
"""The spandrel columns that a traffic passes down."""

THRUST_LINES = 2000

TRUSS_NODES = 250
TRUSS_BARS = 500
TRUSS_SECTIONS = 24
NODE_NAME_CHARACTERS = 16
"""The name of a truss's node, which stands beside it on the sheets."""

PIECES = 400_000
"""Summed over the cases: the pieces into which axis and loads break the integrals."""

LOAD_EVALUATIONS = 40_000_000
"""Summed over the cases: self-weights, fills and winds, times the pieces that each covers."""

ROWS = 1_000_000
"""Sections times cases and traffics, or voussoirs times lines of thrust."""

TRAIN_POSITIONS = 1_000_000_000
"""Summed over the traffics: sections, times the positions of the train that are tried for each."""

SWEPT_VOUSSOIRS = 20_000
"""Voussoirs times traffics."""

ORDINATES = 40_000_000
"""Influence positions times sections."""
