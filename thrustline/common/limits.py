"""How large an input may be. Anything larger is refused before it can fill the memory."""

MEGABYTE = 1_000_000
FILE_BYTES = 10 * MEGABYTE
"""The size of an input file or a survey file."""

PICTURE_BYTES = 40 * MEGABYTE
PICTURE_PIXELS = 65_000_000
TRACED_POINTS = 1000
"""The points of one list that is given in pixels."""

FILE_NAME_BYTES = 120
"""The name of a file that the workbench writes, in UTF-8."""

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
SVG_DEPTH = 64
DRAWING_ENTITIES = 200_000
"""The entities of a drawing, with each block counted as often as it is inserted."""

DRAWING_POINTS = 1_000_000
"""The points at which the curves of a drawing are sampled."""

OUTLINES = 10_000
MEETINGS = 500_000
"""The pairs of lines that meet, or nearly so, where outlines are found from loose lines."""

COURSE_FILES = 50
"""The structures of one lesson page."""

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
SPREAD = 1.0
"""A measured increase of span, as a share of the span."""

JUNCTIONS = 3000
"""The stones of all spans, if they have come apart into rings or the fill resists them."""

BLOCKS = 3000
"""The blocks of a section, with every course and voussoir counted."""

CONTACTS = 10_000
BLOCK_CORNERS = 200_000
TIES = 100
SWEPT_CONTACTS = 1500
"""The contacts of a section of blocks times its traffics."""

DOME_VOUSSOIRS = 800
"""The voussoirs of a dome from springing to springing. It has half as many courses."""

LUNES = 360
DOME_LOADS = 200

SECTIONS = 10_001
"""The number of sections or positions, where a count is given in place of a list."""

LISTED_PLACES = 50_000
POLYLINE_POINTS = 50_000
ROAD_POINTS = 2000
WIDTHS = 200
PROFILE_POINTS = 2000
"""The corners of a cross-section's outline, and those of all its holes together."""

PROFILE_HOLES = 100
PROFILE_STRIPS = 30
STIFFNESS_POINTS = 100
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
