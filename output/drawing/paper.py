"""Paper sizes, and rectangles.

Paper coordinates are millimetres from the lower left corner, with x to the right and y upwards.
"""

import re
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from geometry.plane import Array, Mask

PAPERS = {
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "A0": (1189.0, 841.0),
    "ANSI A": (279.4, 215.9),
    "ANSI B": (431.8, 279.4),
    "ANSI C": (558.8, 431.8),
    "ANSI D": (863.6, 558.8),
    "ANSI E": (1117.6, 863.6),
}
_PORTRAIT = " portrait"
_OTHER_NAMES = {"LETTER": "ANSI A", "TABLOID": "ANSI B", "LEDGER": "ANSI B"}


def paper_name(text: str) -> str | None:
    """The standard name, such as "A3" or "ANSI B portrait", for any usual spelling of a paper.

    Returns None if the paper is unknown.
    """
    spelling = re.sub(r"[\s_-]", "", text).upper()
    size = spelling.removesuffix("PORTRAIT").removesuffix("LANDSCAPE")
    names = {name.replace(" ", ""): name for name in PAPERS} | _OTHER_NAMES
    if size not in names:
        return None
    return names[size] + _PORTRAIT if spelling.endswith("PORTRAIT") else names[size]


def paper_size(name: str) -> tuple[float, float]:
    """The width and height in millimetres of the paper with this standard name."""
    long, short = PAPERS[name.removesuffix(_PORTRAIT)]
    return (short, long) if name.endswith(_PORTRAIT) else (long, short)


def other_papers(name: str) -> list[str]:
    """The papers of the same series that might hold what this one does not, smallest first."""
    size = name.removesuffix(_PORTRAIT)
    series = [other for other in PAPERS if other.startswith("ANSI") == size.startswith("ANSI")]
    not_smaller = series[series.index(size) :]
    papers = [other + orientation for other in not_smaller for orientation in ("", _PORTRAIT)]
    return [paper for paper in papers if paper != name]


@dataclass(frozen=True)
class Box:
    """An axis-parallel rectangle with y upwards, in paper millimetres or in model units."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, *points: Array) -> "Box":
        """The bounding box of some points or arrays of points."""
        is_one_array = len(points) == 1 and np.ndim(points[0]) == 2
        stacked = points[0] if is_one_array else np.vstack(points)
        return cls(*stacked.min(axis=0).tolist(), *stacked.max(axis=0).tolist())

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def size(self) -> Array:
        """(width, height)."""
        return np.array((self.width, self.height), dtype=float)

    @property
    def centre(self) -> Array:
        return np.array((self.left + self.width / 2, self.bottom + self.height / 2))

    @property
    def corners(self) -> Array:
        """The four corners, anticlockwise from the lower left."""
        return np.array(
            [
                [self.left, self.bottom],
                [self.right, self.bottom],
                [self.right, self.top],
                [self.left, self.top],
            ]
        )

    @property
    def left_edge(self) -> Array:
        """The two ends of the left side, from bottom to top."""
        return self.corners[[0, 3]]

    @property
    def top_edge(self) -> Array:
        """The two ends of the top side, from right to left."""
        return self.corners[[2, 3]]

    def grown(self, by: float) -> "Box":
        """The box with each side moved outwards `by` a distance, or inwards if that is negative."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, points: Array) -> Mask:
        """Whether each point lies inside the box or on its edge."""
        x, y = points[..., 0], points[..., 1]
        return (x >= self.left) & (x <= self.right) & (y >= self.bottom) & (y <= self.top)

    def columns(self, *widths: float) -> list["Box"]:
        """Split the box into columns, from left to right, in proportion to `widths`."""
        width = self.width
        total = sum(widths)
        x = [float(self.left + width * part / total) for part in accumulate(widths, initial=0.0)]
        return [Box(left, self.bottom, right, self.top) for left, right in pairwise(x)]

    def rows(self, *heights: float) -> list["Box"]:
        """Split the box into rows, from top to bottom, in proportion to `heights`."""
        height = self.height
        total = sum(heights)
        y = [float(self.top - height * part / total) for part in accumulate(heights, initial=0.0)]
        return [Box(self.left, bottom, self.right, top) for top, bottom in pairwise(y)]

    def clip(self, start: Array, end: Array) -> Array | None:
        """The two ends of the part of a line segment that lies inside, or None if none does."""
        step = end - start
        first, last = 0.0, 1.0  # The visible part, as fractions of the segment.
        for axis, (low, high) in enumerate([(self.left, self.right), (self.bottom, self.top)]):
            if abs(step[axis]) > 1e-12 * (high - low):
                at_low = (low - start[axis]) / step[axis]
                at_high = (high - start[axis]) / step[axis]
                enters, leaves = sorted([at_low, at_high])
                first = max(first, enters)
                last = min(last, leaves)
            elif not low <= start[axis] <= high:
                return None
        return np.array([start + first * step, start + last * step]) if first < last else None

    def across(self, point: Array, direction: Array) -> Array | None:
        """Like `clip`, for the infinite line through `point` along the unit vector `direction`."""
        reach = direction * (np.abs(point - self.centre).sum() + self.size.sum())
        return self.clip(point - reach, point + reach)
