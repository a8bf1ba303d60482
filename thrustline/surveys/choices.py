"""What a survey file holds, as previews for a user to choose from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from geometry.plane import Array

_PREVIEW_POINTS = 1500
MAX_CHOICES = 40


@dataclass(frozen=True, eq=False)
class Choice:
    """One part of a file, and the `keys` of [arch] that choose it.

    `lines` and `dots` show it in the file's own numbers, with y upwards.
    """

    label: str
    keys: Mapping[str, Any]
    lines: Sequence[Array] = ()
    dots: Array = field(default_factory=lambda: np.zeros((0, 2)))

    def to_dict(self) -> dict[str, Any]:
        """The choice for JSON, thinned to a preview."""
        points = np.vstack([*self.lines, self.dots])
        low, high = points.min(axis=0), points.max(axis=0)
        size = float((high - low).max()) or 1.0
        longest = sorted(self.lines, key=lambda line: -np.ptp(line, axis=0).max())
        lines = [
            shapely.get_coordinates(shapely.LineString(line).simplify(size / 1000))
            for line in longest[:_PREVIEW_POINTS]
        ]
        stride = sum(map(len, lines)) // (4 * _PREVIEW_POINTS) + 1
        digits = 4 - int(np.floor(np.log10(size)))
        return {
            "label": self.label,
            "keys": dict(self.keys),
            "box": [*low.tolist(), *high.tolist()],
            "lines": [
                np.vstack([line[:-1:stride], line[-1]]).round(digits).tolist() for line in lines
            ],
            "dots": self.dots[:: len(self.dots) // _PREVIEW_POINTS + 1].round(digits).tolist(),
        }


@dataclass(frozen=True, eq=False)
class Contents:
    """The choices in a file, the likeliest first.

    `unit` is the one that the file states, if any. `size_keys` are the keys of which it needs one.
    """

    choices: Sequence[Choice]
    unit: str = ""
    size_keys: tuple[str, ...] = ()
