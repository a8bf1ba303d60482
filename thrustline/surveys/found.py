"""What a survey file holds, in the arch file's unit of length and in the survey's own coordinates and order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from geometry.plane import Array
from thrustline.surveys.plane import Plane


@dataclass(frozen=True)
class Source:
    """A file and the keys of [arch] that say how to read it. `name` is the path as the arch file gives it.

    `unit` is that of lengths which the file itself gives none for, and `into` the unit of the arch file.
    `tolerance` and `all_corners` say which kinks of a drawing are corners, and `measured` which layer to prefer.
    `plane` is the one that the file of the other face was projected onto.
    """

    path: Path
    name: str
    into: str
    unit: str | None = None
    layers: tuple[str, ...] = ()
    worksheet: str | None = None
    columns: tuple[str, ...] = ()
    decimal: str | None = None
    tolerance: float = 0.0
    all_corners: bool = False
    measured: str | None = None
    plane: Plane | None = None


@dataclass(frozen=True, eq=False)
class DrawingUnit:
    """The `unit` that was used, a `note` of why, the unit of the `header`, and by unit the `texts` that state one."""

    unit: str
    note: str
    header: str = ""
    texts: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Trace:
    """One curve as `points[i, xy]`, with the ring's `depth` at each if it is given.

    `places` says for a message where each point stands, such as "row 12", and `names` holds any point numbers.
    A curve that was `drawn` in CAD is exact and closely sampled, and `corners` indexes the points where it kinks.
    `labels` holds what the file calls it: headings, captions or layers.
    It is `traced` if its points are the ends of straight lines that are taken for a curve.
    If it was struck with arcs and lines alone, `strokes` holds the start, a middle point and the end of each.
    """

    points: Array
    places: Sequence[str]
    depth: Array | None = None
    names: Sequence[str] = ()
    drawn: bool = False
    corners: tuple[int, ...] = ()
    labels: tuple[str, ...] = ()
    traced: bool = False
    strokes: Array | None = None


@dataclass(frozen=True, eq=False)
class Curves:
    """One trace, or the two faces of the ring in either order.

    `warnings` name what was assumed or left out, and `notes` say how the file was read where nothing is in doubt.
    `plane` is the one that the points were projected onto, if they lie askew.
    """

    traces: tuple[Trace, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    drawing_unit: DrawingUnit | None = None
    plane: Plane | None = None


@dataclass(frozen=True, eq=False)
class JointLines:
    """`ends[joint, end, xy]`, in order along the arch in either direction. End 0 is on the intrados."""

    ends: Array
    places: Sequence[str]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    drawing_unit: DrawingUnit | None = None
