"""The shape and tension of a loaded chain, by a trial polygon and its correction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam
from graphic.plane.funicular import Funicular
from graphic.rounding import POLE_STEPS, denoised, round_up


@dataclass(frozen=True, eq=False)
class Chain:
    """A chain that carries weights and hangs from the origin to the point `end`.

    Either its `sag` below the chord at midspan is given, or `pull`, its horizontal tension H. The
    weights `on_supports`, left and right, hang from the supports and add only to the reactions.
    """

    applied: Applied
    end: Array
    sag: float | None = None
    pull: float | None = None
    on_supports: tuple[float, float] = (0.0, 0.0)

    @property
    def _supports(self) -> tuple[float, float]:
        return 0.0, float(self.end[0])

    @cached_property
    def calculated_H(self) -> float:
        """The horizontal tension by calculation: the beam moment at midspan over the sag."""
        if self.pull:
            return self.pull
        moment = self.applied.beam_moments(self.end[:1] / 2, self._supports)[0]
        return float(moment) / (self.sag or 1.0)

    @property
    def calculated_reactions(self) -> Array:
        """The upward reactions by calculation: those of a beam, and those of H along the chord."""
        lift = self.calculated_H * self.end[1] / self.end[0]
        return self.applied.beam_reactions(self._supports) + vec(-lift, lift) + self.on_supports

    @cached_property
    def trial(self) -> Beam:
        """The trial polygon. Its pole is far enough away for it to hang clear above the chain."""
        return Beam(self.applied, self._supports, round_up(1.4 * self.calculated_H, POLE_STEPS))

    @cached_property
    def trial_sag(self) -> Array:
        """The points of the trial polygon and of its closing line at midspan."""
        return self.trial.intercepts(self.end[:1] / 2)[0]

    @cached_property
    def H(self) -> float:
        """The drawn horizontal tension. The sag is inversely proportional to the pole distance."""
        if self.pull:
            return self.pull
        trial_sag = float(np.diff(self.trial_sag[:, 1])[0])
        return self.trial.H * trial_sag / (self.sag or 1.0)

    @cached_property
    def polygon(self) -> Funicular:
        """The chain. Its pole lies on the parallel to the chord through the trial's `divide`."""
        pole = self.trial.divide + self.end * self.H / self.end[0]
        return Funicular.through(self.applied.forces, pole, np.zeros(2))

    @cached_property
    def inverted(self) -> Funicular:
        """The arch: the same loads, with the pole mirrored in the load line."""
        return Funicular.through(self.applied.forces, self.polygon.pole * [-1, 1], np.zeros(2))

    def nodes_of(self, polygon: Funicular) -> Array:
        """The corners of `polygon` from support to support, both included."""
        last = polygon.cut(-1, self.end, UP)
        nodes = np.vstack([np.zeros(2), polygon.corners(self.applied.points), last])
        return denoised(nodes, self.end[0])

    @cached_property
    def nodes(self) -> Array:
        """The corners of the chain from support to support, both included."""
        return self.nodes_of(self.polygon)

    @property
    def reactions(self) -> Array:
        """The drawn upward reactions: those of the two end rays, plus `on_supports`."""
        of_chain = self.polygon.rays[[0, -1], 1] * [1, -1]
        return denoised(of_chain + self.on_supports, self.applied.magnitude)
