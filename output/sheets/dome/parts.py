"""A line of thrust of a lune as a funicular polygon of a few parts, and as a hanging chain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Indices, dot, unit, vec
from graphic.blocks.joints import LineOfThrust
from graphic.dome.lune import Lune
from graphic.plane.forces import crossing

_PARTS = range(16, 10, -1)
"""The numbers of parts to try, for one that gives each part equally many courses."""
_HEAVY_DRUM = 1.5


@dataclass(frozen=True, eq=False)
class Parts:
    """The courses of a `lune` in groups, under a `line` of its dead load.

    String i is the force across the joint under part i. It runs from the vertical of that part's
    weight to the next one.
    """

    lune: Lune
    line: LineOfThrust

    @cached_property
    def joints(self) -> Indices:
        """The joint under each part."""
        courses = self.lune.courses
        count = next((each for each in _PARTS if not courses % each), min(_PARTS[0], courses))
        return np.round(np.linspace(0, courses, count + 1)[1:]).astype(np.intp) - 1

    @cached_property
    def _loads(self) -> Array:
        return np.diff(np.cumsum(self.lune.standing, axis=0)[self.joints], axis=0, prepend=0.0)

    @property
    def weights(self) -> Array:
        return -self._loads[:, 1]

    @property
    def x(self) -> Array:
        """That of the vertical of each weight."""
        return self._loads[:, 2] / self.weights

    @cached_property
    def pushes(self) -> Array:
        """The outward push of the hoops of each part, less the pull of any tie."""
        return np.add.reduceat(
            self.lune.pushes(self.line)[: self.lune.courses, 0], np.append(0, self.joints[:-1] + 1)
        )

    @property
    def drum_weight(self) -> float:
        return -float(self.lune.standing[self.lune.courses :, 1].sum())

    @property
    def has_drum_ray(self) -> bool:
        """Whether there is a drum, and its weight leaves the dome's rays large enough to read."""
        return bool(self.lune.drum and self.drum_weight <= _HEAVY_DRUM * self.weights.sum())

    @cached_property
    def strings(self) -> Array | None:
        """Both ends of each string, or None if they stray far from the lune."""
        forces = self.line.thrust[self.joints]
        on_verticals = vec(self.x, 0.0)
        starts = crossing(forces, on_verticals, UP)
        ends = crossing(forces[:-1], on_verticals[1:], UP)
        found = np.stack([starts, np.vstack([ends, self.line.points[self.lune.springing]])], axis=1)
        outer = self.lune.meridian.stones.outer
        margin = 0.12 * self.lune.size
        y = found[..., 1]
        is_near = (y > outer[:, 1].min() - margin) & (y < outer[:, 1].max() + margin)
        return found if is_near.all() else None

    @property
    def chain(self) -> Array | None:
        """The strings turned upside down, and hung from the level of the springing.

        The last corners may lie below the springing, so the last link is made long enough to hang
        by. There is no chain if the weights do not lie ever farther out, or if a tie pulls.
        """
        if self.strings is None or np.diff(self.x).min(initial=1.0) <= 0 or self.pushes.min() < 0:
            return None
        links, level = self.strings.copy(), self.strings[-1, 1, 1]
        along = unit(self.line.thrust[self.lune.springing, :2])
        length = max(float(dot(links[-1, 1] - links[-1, 0], along)), 0.02 * self.lune.size)
        links[-1, 1] = links[-1, 0] + length * along
        return vec(links[..., 0], level + links[-1, 1, 1] - links[..., 1])
