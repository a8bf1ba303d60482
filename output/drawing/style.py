"""Colours, line styles and font sizes. Each colour has the same meaning on every sheet."""

from dataclasses import dataclass
from enum import Enum


class Ink(Enum):
    """A colour. Its value is a pair: the colour itself, and its substitute in black and white."""

    BLACK = "#1a1a1a", "#000000"
    GREY = "#6e6e6e", "#606060"
    FAINT = "#b4b4b4", "#b0b0b0"
    LOAD = "#1c4f8f", "#010101"
    RESULT = "#b3261e", "#020202"
    WARNING = "#94600a", "#030303"
    PAPER = "#ffffff", "#ffffff"
    STONE = "#f4f2ec", "#f6f6f6"
    KERN = "#d6d4cc", "#e2e2e2"
    KERN_LIGHT = "#e6e3da", "#eaeaea"
    EARTH = "#faf5e9", "#fefefe"
    WALL = "#f6ede0", "#fbfbfb"
    SURFACING = "#cbc5b8", "#c8c8c8"
    EARTH_DARK = "#857558", "#505050"
    LOAD_BAND = "#c9d9ee", "#d8d8d8"
    RESULT_TINT = "#f9e9e6", "#eeeeee"
    RESULT_BAND = "#e9a9a2", "#b4b4b4"
    ZONE = "#e58a80", "#a0a0a0"
    WARNING_LIGHT = "#fcefc7", "#cfcfcf"
    WARNING_DARK = "#efcf8c", "#a6a6a6"

    # Enum's own hash is written in Python and is slow, and writers look up the ink of every mark.
    __hash__ = object.__hash__

    def colour(self, coloured: bool) -> str:
        """The colour as "#rrggbb", for a `coloured` sheet or for one in black and white."""
        return self.value[0 if coloured else 1]


@dataclass(frozen=True)
class Pen:
    """A line style in paper millimetres. `dashes_mm` alternates dash and gap; empty is solid."""

    layer: str
    width_mm: float
    ink: Ink = Ink.BLACK
    dashes_mm: tuple[float, ...] = ()

    @property
    def heavy(self) -> bool:
        """Whether the line is so thick that it must never run through a label."""
        return self.width_mm > 0.3


LAYERS = (
    "Tints",
    "Construction",
    "Structure",
    "Dimensions",
    "Loads",
    "Results",
    "Symbols",
    "Lettering",
)
"""The layers in drawing order: each covers those before it."""

_DASHED = (1.6, 0.9)
_CHAIN = (4.0, 0.8, 0.3, 0.8)

FRAME = Pen("Structure", 0.7)
RULE = Pen("Structure", 0.25)
HAIRLINE = Pen("Structure", 0.18, Ink.GREY)
OUTLINE = Pen("Structure", 0.35)
GIRDER = Pen("Structure", 0.7)
AXIS = Pen("Structure", 0.18, Ink.BLACK, _CHAIN)
HATCH = Pen("Structure", 0.18)
STIPPLE = Pen("Tints", 0.3, Ink.EARTH_DARK)
BACKING = Pen("Tints", 0.18, Ink.FAINT)
WALL_JOINT = Pen("Tints", 0.18, Ink.EARTH_DARK)
AT_REST = Pen("Tints", 0.18, Ink.FAINT)
AS_BUILT = Pen("Structure", 0.18, Ink.GREY, _DASHED)
EARTH_SURFACE = Pen("Structure", 0.25)
HINGE = Pen("Symbols", 0.35)
DIMENSION = Pen("Dimensions", 0.25)
EXTENSION = Pen("Dimensions", 0.18, Ink.GREY)
CONSTRUCTION = Pen("Construction", 0.18)
PROJECTION = Pen("Construction", 0.18, Ink.FAINT)
RAY = Pen("Construction", 0.25)
FINE_RAY = Pen("Construction", 0.18, Ink.GREY)
# The extension of a line beyond its end.
PRODUCED = Pen("Construction", 0.18, Ink.BLACK, _DASHED)
TRIAL = Pen("Construction", 0.25, Ink.GREY, _DASHED)
TRIAL_AXES = (
    TRIAL,
    Pen("Construction", 0.25, Ink.GREY, _CHAIN),
    Pen("Construction", 0.25, Ink.GREY),
)
BASE_CASE = Pen("Results", 0.25)
FIRST_ORDER = Pen("Results", 0.25)
FIRST_ORDER_DASHED = Pen("Results", 0.25, Ink.BLACK, (2.2, 1.1))
CLOSING = Pen("Construction", 0.35)
CHORD = Pen("Construction", 0.25, Ink.BLACK, (3.2, 1.0))
STRING = Pen("Results", 0.35)
LOAD = Pen("Loads", 0.35, Ink.LOAD)
LOAD_FINE = Pen("Loads", 0.18, Ink.LOAD)
# The line of action of a load.
ACTION = Pen("Construction", 0.18, Ink.LOAD, (0.8, 0.7))
RESULT = Pen("Results", 0.6, Ink.RESULT)
RESULT_CURVE = Pen("Results", 0.5, Ink.RESULT)
RESULT_DASHED = Pen("Results", 0.5, Ink.RESULT, (2.2, 1.1))
RESULT_CHAIN = Pen("Results", 0.5, Ink.RESULT, (7.0, 1.2, 0.4, 1.2))
RESULT_FINE = Pen("Results", 0.18, Ink.RESULT)
RESULT_HINGE = Pen("Symbols", 0.35, Ink.RESULT)
PASSIVE = Pen("Loads", 0.18, Ink.RESULT)
BACKING_FORCE = Pen("Loads", 0.35, Ink.RESULT)
KEY_LINE = Pen("Results", 0.25, Ink.RESULT)
LOSS = Pen("Tints", 0.18, Ink.WARNING)
# A hanger in compression.
PUSHED = Pen("Results", 0.5, Ink.WARNING)
# The bars of a truss and their forces. The widths tell them apart in black and white.
TENSION = Pen("Results", 0.35)
COMPRESSION = Pen("Results", 0.8, Ink.RESULT)
NO_FORCE = Pen("Results", 0.35, Ink.BLACK, (1.2, 1.2))
REACTION = Pen("Loads", 0.5, Ink.LOAD)
DISPLACED = Pen("Construction", 0.18, Ink.LOAD, _DASHED)
RESULTANT = Pen("Loads", 0.7, Ink.LOAD)
SECTION = Pen("Results", 0.35, Ink.BLACK, _CHAIN)
CHECK = Pen("Symbols", 0.18)
LIMIT = Pen("Results", 0.25, Ink.WARNING, _DASHED)

# Font sizes.
SMALL_MM = 2.5
BODY_MM = 2.6
LABEL_MM = 2.8
HEADING_MM = 3.2
TITLE_MM = 4.4
