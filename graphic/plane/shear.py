"""The shear diagram of a beam, by laying off its loads and reactions in their order."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, vec
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Shear:
    """The shear force Q = dM/dx of a `beam` with those upward `reactions`."""

    beam: Beam
    reactions: Array

    @classmethod
    def drawn(cls, beam: Beam) -> "Shear":
        """With the reactions that the closing line gives."""
        return cls(beam, beam.reactions)

    @classmethod
    def calculated(cls, beam: Beam) -> "Shear":
        """With the reactions that the equations of equilibrium give."""
        return cls(beam, beam.applied.beam_reactions(beam.supports))

    @cached_property
    def forces(self) -> Applied:
        """The loads, and then the two reactions."""
        return self.beam.applied.with_reactions(self.beam.supports, self.reactions)

    @cached_property
    def order(self) -> Indices:
        """The indices of the `forces` from left to right, without the couples."""
        order = np.argsort(self.forces.points[:, 0], kind="stable")
        return order[self.forces.forces[order, 1] != 0]

    @property
    def levels(self) -> Array:
        """The points of the force line: zero, and then the end of each force in its `order`."""
        return np.append(0.0, np.cumsum(self.forces.forces[self.order, 1]))

    @cached_property
    def at_stations(self) -> Array:
        """Q just left and just right of each station. Across a strip, its step becomes a slope."""
        shares = [self.forces.left_of(self.beam.stations, after) for after in (False, True)]
        return denoised((shares @ self.forces.forces[:, 1]).T, self.forces.magnitude)

    @property
    def line(self) -> Array:
        """The diagram as points of x and Q."""
        return vec(self.beam.stations[:, None], self.at_stations).reshape(-1, 2)

    @property
    def zeros(self) -> Array:
        """The x at which the diagram slopes through zero, where the moment has a smooth peak."""
        x = self.beam.stations
        start, end = self.at_stations[:-1, 1], self.at_stations[1:, 0]
        crosses = start * end < 0
        return x[:-1][crosses] + np.diff(x)[crosses] * start[crosses] / (start - end)[crosses]

    def moment(self, x: float) -> float:
        """The moment just left of `x`: the area of the diagram up to there, and the couples."""
        places, values = self.line[self.line[:, 0] < x].T
        last = np.interp(x, *self.line.T)
        area = np.trapezoid(np.append(values, last), np.append(places, x))
        return float(area + self.forces.couples[self.forces.points[:, 0] < x].sum())
