"""Paper sizes, and rectangles on the paper. Paper coordinates are millimetres, right and up from the lower left."""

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
    """The proper name, such as "A3" or "ANSI B portrait", for any usual spelling of it."""
    squeezed = re.sub(r"[\s_-]", "", text).upper()
    size = squeezed.removesuffix("PORTRAIT").removesuffix("LANDSCAPE")
    name = ({known.replace(" ", ""): known for known in PAPERS} | _OTHER_NAMES).get(size)
    return name and name + _PORTRAIT * squeezed.endswith("PORTRAIT")


def paper_size(name: str) -> tuple[float, float]:
    long, short = PAPERS[name.removesuffix(_PORTRAIT)]
    return (short, long) if name.endswith(_PORTRAIT) else (long, short)


def other_papers(name: str) -> list[str]:
    """The papers of the same series that might hold what this one does not, smallest first."""
    size = name.removesuffix(_PORTRAIT)
    series = [other for other in PAPERS if other.startswith("ANSI") == size.startswith("ANSI")]
    larger = series[series.index(size) :]
    return [other + turn for other in larger for turn in ("", _PORTRAIT) if other + turn != name]


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, *points: Array) -> "Box":
        every = points[0] if len(points) == 1 and np.ndim(points[0]) == 2 else np.vstack(points)
        return cls(*every.min(axis=0).tolist(), *every.max(axis=0).tolist())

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
        return np.array((self.width, self.height), dtype=float)

    @property
    def centre(self) -> Array:
        return np.array((self.left + self.width / 2, self.bottom + self.height / 2))

    @property
    def corners(self) -> Array:
        """Anticlockwise from the lower left."""
        return np.array(
            [
                [self.left, self.bottom],
                [self.right, self.bottom],
                [self.right, self.top],
                [self.left, self.top],
            ]
        )

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, points: Array) -> Mask:
        x, y = points[..., 0], points[..., 1]
        return (x >= self.left) & (x <= self.right) & (y >= self.bottom) & (y <= self.top)

    def columns(self, *widths: float) -> list["Box"]:
        """Cut from left to right, in proportion to `widths`."""
        width, whole = self.width, sum(widths)
        x = [float(self.left + width * part / whole) for part in accumulate(widths, initial=0.0)]
        return [Box(left, self.bottom, right, self.top) for left, right in pairwise(x)]

    def rows(self, *heights: float) -> list["Box"]:
        """Cut from top to bottom, in proportion to `heights`."""
        height, whole = self.height, sum(heights)
        y = [float(self.top - height * part / whole) for part in accumulate(heights, initial=0.0)]
        return [Box(self.left, bottom, self.right, top) for top, bottom in pairwise(y)]

    def clip(self, start: Array, end: Array) -> Array | None:
        """The part of the line from `start` to `end` that lies inside, if any does."""
        first, last, step = 0.0, 1.0, end - start
        for axis, (low, high) in enumerate([(self.left, self.right), (self.bottom, self.top)]):
            if abs(step[axis]) > 1e-12 * (high - low):
                enters, leaves = sorted(
                    [(low - start[axis]) / step[axis], (high - start[axis]) / step[axis]]
                )
                first, last = max(first, enters), min(last, leaves)
            elif not low <= start[axis] <= high:
                return None
        return np.array([start + first * step, start + last * step]) if first < last else None

    def across(self, point: Array, direction: Array) -> Array | None:
        """The part inside of the whole line through `point` along the unit vector `direction`."""
        reach = direction * (np.abs(point - self.centre).sum() + self.size.sum())
        return self.clip(point - reach, point + reach)
