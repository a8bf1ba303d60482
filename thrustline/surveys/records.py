"""The request to read a survey file, and what the file holds.

Lengths are in the arch file's unit, and in the survey's own coordinates and order.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from geometry.plane import Array, Indices
from thrustline.surveys.plane import Plane


@dataclass(frozen=True)
class Source:
    """A survey file, and the keys of [arch] that say how to read it.

    `name` is the path as the arch file gives it. `into` is the arch file's unit of length, and
    `unit` applies to lengths for which the survey file states none. `tolerance` (in the unit
    `into`) and `all_corners` decide which kinks of a drawing are corners, and `measured` which
    layer to prefer. `plane` is the one that the file of the other face was projected onto.
    `scale` is 50 for an SVG drawn at 1:50, and `table` names the table that holds the keys.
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
    scale: float | None = None
    table: str = "[arch]"

    @property
    def subject(self) -> str:
        """What the file shows, as a message calls it."""
        return "the arch" if self.table == "[arch]" else "the structure"


@dataclass(frozen=True, eq=False)
class DrawingUnit:
    """The unit in which a drawing was read, and the evidence for it.

    `note` tells the user why `unit` was used. `header` is the unit in the drawing's header, if any.
    `texts` maps each unit that a text in the drawing states to that text.
    """

    unit: str
    note: str
    header: str = ""
    texts: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Trace:
    """One surveyed curve as `points[i, xy]`, with the ring's `depth` at each point if it is given.

    `places` says where each point stands in the file, such as "row 12", and `names` holds any point
    numbers. `labels` holds what the file calls the curve: headings, captions or layers.

    A curve that was `drawn` in CAD is exact and closely sampled, and `corners` indexes the points
    where it kinks. It is `traced` if its points are the ends of straight lines that stand for a
    curve. If it consists of arcs and lines alone, `strokes` holds the start, a middle point and the
    end of each. If its points were averaged from a scan, `scatter` is that of the scan, and
    `precision` the distance within which the averages are good.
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
    scatter: float | None = None
    precision: float = 0.0

    def taken(self, indices: Indices) -> "Trace":
        """These points in this order. Those without a name are numbered as they stood."""
        return replace(
            self,
            points=self.points[indices],
            places=[self.places[i] for i in indices],
            depth=None if self.depth is None else self.depth[indices],
            names=[self.names[i] if self.names else str(i + 1) for i in indices],
        )


@dataclass(frozen=True, eq=False)
class Curves:
    """The curves in a file: one trace, or the two faces of the ring in either order.

    `warnings` say what was assumed or left out, and `notes` how the file was read where nothing is
    in doubt. `plane` is the one that the points were projected onto, if the arch is skew.
    """

    traces: tuple[Trace, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    drawing_unit: DrawingUnit | None = None
    plane: Plane | None = None


@dataclass(frozen=True, eq=False)
class JointLines:
    """The joints in a file as `ends[joint, end, xy]`, with end 0 on the intrados.

    They are in order along the arch, in either direction. `places` says where each stands in the
    file. `warnings` and `notes` are as in `Curves`.
    """

    ends: Array
    places: Sequence[str]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    drawing_unit: DrawingUnit | None = None


@dataclass(frozen=True, eq=False)
class Outline:
    """A closed outline as `points[i, xy]`: anticlockwise, and without repeating the first point.

    `place` says where it stands in the file, such as "LWPOLYLINE #2F".
    """

    points: Array
    layer: str
    place: str


@dataclass(frozen=True, eq=False)
class Outlines:
    """The closed outlines in a drawing, each once. They may overlap, or cross themselves.

    `warnings` and `notes` are as in `Curves`, and `digest` is the SHA-256 of the file.
    """

    outlines: tuple[Outline, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    drawing_unit: DrawingUnit
    digest: str = ""
