"""One element of an SVG as pieces."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import svgelements
from ezdxf.math import BSpline, Vec3

from geometry.plane import cross, norm
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.drawings.pieces import Piece, conic, spline_pieces

SHAPES = {
    "path": (svgelements.Path, ()),
    "polygon": (svgelements.Polygon, ()),
    "polyline": (svgelements.Polyline, ()),
    "line": (svgelements.SimpleLine, ("x1", "y1", "x2", "y2")),
    "rect": (svgelements.Rect, ("x", "y", "width", "height", "rx", "ry")),
    "circle": (svgelements.Circle, ("cx", "cy", "r")),
    "ellipse": (svgelements.Ellipse, ("cx", "cy", "rx", "ry")),
}
"""The class that reads each element, and its attributes that are lengths."""

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NO_DATA = {"d": r"[^-+.,\d\seEmMzZlLhHvVcCsSqQtTaA]", "points": r"[^-+.,\d\seE]"}
_PIXELS = {"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96 / 72, "pc": 16}


@dataclass(frozen=True, eq=False)
class SvgEntity(LayeredEntity):
    """An element of an SVG. Its `entity` holds its attributes.

    Percentages in them refer to the width and height of its `viewport`.
    """

    tag: str = ""
    label: str = ""
    viewport: tuple[float, float] = (0.0, 0.0)

    @property
    def kind(self) -> str:
        return self.tag

    @property
    def place(self) -> str:
        return f"{self.tag} {self.label}"

    @property
    def is_curve(self) -> bool:
        return self.tag in SHAPES

    @property
    def is_unreadable(self) -> bool:
        """A `use` is left only if what it refers to is not in the file."""
        return self.tag == "use"

    def strokes(self) -> Iterator[list[Piece]]:
        stroke: list[Piece] = []
        segments = self._segments()
        for i, segment in enumerate(segments):
            if isinstance(segment, svgelements.Move):
                yield stroke
                stroke = []
            elif segment.start != segment.end or isinstance(segment, svgelements.CubicBezier):
                place = f"{self.place}, segment {i}" if len(segments) > 2 else self.place
                stroke += _pieces(segment, place)
            if isinstance(segment, svgelements.Close):
                yield stroke
                stroke = []
        yield stroke

    def _segments(self) -> list[Any]:
        shape, keys = SHAPES[self.tag]
        if keys:
            values = {key: 0.0 for key in ("width", "height", "r") if key in keys}
            values |= {
                key: length(self.entity, key, self.viewport) for key in keys & self.entity.keys()
            }
            return list(shape(values).segments(transformed=False))
        key = "d" if self.tag == "path" else "points"
        data = self.entity.get(key, "")
        # svgelements would stop at a fault, or skip it, without a word.
        if re.search(_NO_DATA[key], data):
            raise ValueError(data)
        if key == "points" and len(re.findall(_NUMBER, data)) % 2:
            raise ValueError(data)
        return list(shape({key: data}).segments(transformed=False))


def length(attributes: Mapping[str, str], key: str, viewport: tuple[float, float]) -> float:
    """An attribute in user units, or 0 if it is missing. Raises ValueError."""
    found = re.fullmatch(rf"\s*({_NUMBER})\s*(%|px|in|cm|mm|pt|pc|)\s*", attributes.get(key, "0"))
    if not found:
        raise ValueError(key)
    if found[2] == "%":
        return float(found[1]) / 100 * viewport["y" in key or key == "height"]
    return float(found[1]) * _PIXELS[found[2]]


def _pieces(segment: Any, place: str) -> list[Piece]:
    if isinstance(segment, svgelements.Arc) and segment.sweep:
        centre = Vec3(*segment.center)
        major = Vec3(*segment.prx) - centre
        minor = major.orthogonal().normalize(segment.ry)
        radius = Vec3(*segment.start) - centre
        start = np.arctan2(radius.dot(minor) / segment.ry**2, radius.dot(major) / segment.rx**2)
        if segment.sweep < 0:
            minor, start = -minor, -start
        return [conic(centre, major, minor, start, abs(segment.sweep), place)]
    is_bezier = isinstance(segment, svgelements.QuadraticBezier | svgelements.CubicBezier)
    corners = list(segment) if is_bezier else [segment.start, segment.end]
    controls = np.array([(point.x, point.y, 0.0) for point in corners])
    chord = controls[-1] - controls[0]
    # Some programs write every straight line as a curve.
    if is_bezier and np.abs(cross(controls - controls[0], chord)).max() >= 1e-4 * norm(chord) ** 2:
        return list(spline_pieces(BSpline(controls, order=len(controls)), place))
    return [Piece(controls[[0, -1]], place)]
