"""Eddy's construction: the hoop forces of a dome, and the level at which it starts to crack.

The line of thrust follows the middle surface for as long as the hoops push. Each step of its
horizontal force H is then the push of a hoop. Where H would have to fall, the hoops would pull:
the dome cracks, and H stays as it is.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, vec
from graphic.dome.loads import on_slices
from graphic.dome.lune import Lune
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular

PARTS = 12
"""The number of parts in the drawing."""


@dataclass(frozen=True)
class Crack:
    """The `point` of the middle surface below which no hoop pushes.

    `angle` is the slope of that surface in degrees, which in a sphere is the angle from the crown.
    """

    point: Array
    angle: float


@dataclass(frozen=True, eq=False)
class Eddy:
    """The construction for a `lune` in the parts between the points `cuts` of its meridian.

    The dead load of each part acts at the middle of that part, on the middle surface. The parts
    down to `ring` count as one ring, within which the hoops even out: a lantern makes a peak there.
    """

    lune: Lune
    cuts: Indices
    ring: int = 0

    @classmethod
    def of(cls, lune: Lune) -> "Eddy":
        """The construction as it is drawn, in parts of equal length."""
        return cls(lune, lune.meridian.parts(PARTS))

    @classmethod
    def converged(cls, lune: Lune) -> "Eddy":
        """The membrane solution: the same in the thin slices of the meridian."""
        meridian = lune.meridian
        return cls(lune, np.arange(len(meridian.middle)), int(meridian.parts(PARTS)[1]) - 1)

    def _at(self, along: Array) -> Array:
        meridian = self.lune.meridian
        return vec(*(np.interp(along, meridian.along, column) for column in meridian.middle.T))

    @cached_property
    def weights(self) -> Array:
        lune = self.lune
        return lune.angle * np.add.reduceat(on_slices(lune.dead, lune.meridian)[0], self.cuts[:-1])

    @cached_property
    def _along(self) -> Array:
        along = self.lune.meridian.along[self.cuts]
        return (along[:-1] + along[1:]) / 2

    @cached_property
    def points(self) -> Array:
        """Where each weight acts."""
        return self._at(self._along)

    @cached_property
    def chords(self) -> Array:
        """From each point to the next. The last is the tangent at the springing."""
        middle = self.lune.meridian.middle
        return np.vstack([np.diff(self.points, axis=0), middle[-1] - middle[-2]])

    @cached_property
    def _falls(self) -> Mask:
        return self.chords[:, 1] < -1e-5 * np.abs(self.chords[:, 0])

    @property
    def applies(self) -> bool:
        """Whether the middle surface falls all the way below the ring, which may be a keystone."""
        return bool(self._falls[self.ring :].all() and self.H > 0)

    @cached_property
    def membrane(self) -> Array:
        """H under each part if the hoops could pull: where its ray meets the level of its load."""
        run, rise = self.chords.T
        return np.cumsum(self.weights) * run / np.where(self._falls, -rise, np.inf)

    @cached_property
    def thrusts(self) -> Array:
        """H under each part, with hoops that only push."""
        ring, below = np.split(self.membrane, [self.ring])
        return np.maximum.accumulate(np.append(np.minimum(ring, below[0]), below))

    @property
    def H(self) -> float:
        """The thrust of the lune at its springing."""
        return float(self.thrusts[-1])

    @cached_property
    def membrane_hoops(self) -> Array:
        """The hoop force of each part if the hoops could pull, compression positive."""
        return np.diff(self.membrane, prepend=0.0) / self.lune.angle

    @cached_property
    def hoops(self) -> Array:
        """The compression in the hoop of each part."""
        return np.diff(self.thrusts, prepend=0.0) / self.lune.angle

    @cached_property
    def corners(self) -> Array:
        """Where the strings meet on the verticals of the weights."""
        slopes = -np.cumsum(self.weights)[:-1] / self.thrusts[:-1]
        x, y = self.points.T
        return vec(x, y[0] + np.append(0.0, np.cumsum(slopes * np.diff(x))))

    @cached_property
    def polygon(self) -> Funicular:
        """Each force is a weight with the push of its hoop. The pole is where they start."""
        vectors = vec(self.lune.angle * self.hoops, -self.weights)
        return Funicular(force(vectors, self.corners), np.zeros(3))

    @property
    def last_hoop(self) -> int:
        """The lowest part whose hoop pushes."""
        below_ring = int(self.membrane[self.ring :].argmax())
        return self.ring + below_ring if below_ring else int(self.membrane.argmax())

    @property
    def pulls_higher_up(self) -> bool:
        """Whether the membrane has tension above its last hoop, as under a lantern or a corner."""
        above = self.membrane[: self.last_hoop + 1]
        return bool((np.maximum.accumulate(above) - above).max() > 0.01 * self.H)

    @cached_property
    def crack(self) -> Crack | None:
        """Where the graph of the hoop forces passes through zero, under the `last_hoop`.

        It is None if the hoops push right down to the springing.
        """
        last = self.last_hoop
        # The last slice has only half a step of slope, so it says nothing by itself.
        if self._along[last] > 0.995 * self._along[-1]:
            return None
        pushing, pulling = self.membrane_hoops[last : last + 2]
        share = pushing / (pushing - pulling) if last else 0.0
        level = self.points[last, 1] + share * self.chords[last, 1]
        meridian = self.lune.meridian
        along = np.interp(-level, -meridian.middle[:, 1], meridian.along)
        step = meridian.along[-1] / len(meridian.along) / 2
        run, fall = np.diff(self._at(along + np.array([-step, step])), axis=0)[0]
        return Crack(self._at(np.array([along]))[0], math.degrees(math.atan2(-fall, run)))
