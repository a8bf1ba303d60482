"""Influence lines: what a unit load does from each place that it can stand.

Every effect at a section is a linear measure of the thrust across it, which is the left reaction plus the load if
that stands left of the section. So the three lines of the left reaction give all the others.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from geometry.axis import Axis, Places
from geometry.plane import UP, Array, Mask
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import Quantity, inside
from graphic.elastic.solution import released
from graphic.plane.forces import force, moment_measure
from graphic.rounding import denoised

Measure = Quantity | Literal["M_kern_upper", "M_kern_lower"]
"""The kern moments turn about the kern point on the side of the extrados, and of the intrados."""

Measures = Measure | tuple[Measure, ...]

Response = Callable[[Places], Array]
"""The unknowns for a unit load down on each of some places. Of an ordinary arch, the left reaction."""

REACTIONS = ("H", "V_left", "V_right", "M_left", "M_right")
_IS_RIGHT = np.array([name.endswith("right") for name in REACTIONS])
_FORCES = np.array([[1.0, 0, 0], [0, 1, 0], [0, -1, 0]])
"""The measures of H and both V."""
_VECTOR = np.eye(2, 3)
_CACHED = 25_000
"""So many ordinates at a time stay in the processor's cache, and are too few for numpy to wake its threads."""


def unit_loads(places: Places) -> Array:
    return force(-UP, places.point)


def converged(arch: Arch) -> Response:
    units, member, equations = released(arch, Loading(arch.ring, (), arch.hinges))
    hinges = arch.axis.at(np.array(arch.hinges))

    def response(places: Places) -> Array:
        at_hinges = (places.x[:, None] - hinges.x) * (places.s[:, None] < hinges.s)
        return equations.unknowns(member.unit_gaps(places), at_hinges) @ units

    return response


def _rows(measure: Measure, places: Places, sizes: Sizes) -> Array:
    if measure in ("N", "Q"):
        return (places.tangent if measure == "N" else places.normal) @ _VECTOR
    if measure == "M":
        return moment_measure(places.point)
    side = 1 if measure in ("M_kern_upper", "stress_intrados") else -1
    found = moment_measure(places.point + side * sizes.kern[:, None] * places.normal)
    # An edge stress is the moment about the far kern point over the section modulus.
    return (
        -side * found * (sizes.depth / (2 * sizes.inertia))[:, None]
        if measure.startswith("stress")
        else found
    )


def kern_moments(ring: Ring, s: Array, side: int, normal: Array, moment: Array) -> Array:
    """From the lines of N and M at the sections `s`: about the upper kern point (1) or the lower (−1)."""
    shift = side * ring.at(s, inside(ring.axis, s))[1].kern * normal
    return denoised(moment - shift, np.abs(shift))


@dataclass(frozen=True, eq=False)
class Effects:
    """Each is its row of `measures` times the unknowns, plus its row of `local` times the loads left of its section.

    The sections lie at `s` on `axis`. A load on one counts as left of it where `after` is set. Moving loads add to
    the second term only if they stand on that member, `direct`. `places` are the sections that `at` was given.
    """

    axis: Axis
    measures: Array
    local: Array
    s: Array
    after: Mask
    direct: bool = True
    places: Places | None = None

    @classmethod
    def at(cls, ring: Ring, measure: Measures, s: Array, after: Mask | bool = False) -> "Effects":
        """A quantity at some sections, or several in turn. Stresses and kern moments need a depth."""
        after, measures = (
            inside(ring.axis, s, after),
            (measure,) if isinstance(measure, str) else measure,
        )
        places, sizes = ring.at(s, after)
        found = np.concatenate([_rows(each, places, sizes) for each in measures])
        count = len(measures)
        return cls(
            ring.axis,
            found,
            found,
            np.concatenate([s] * count),
            np.concatenate([after] * count),
            places=places,
        )

    @classmethod
    def reactions(cls, axis: Axis) -> "Effects":
        """Those that `REACTIONS` names. A load on a springing goes into its support."""
        measures = np.concatenate([_FORCES, moment_measure(np.array([axis.left, axis.right]))])
        return cls(axis, measures, measures, _IS_RIGHT * axis.length, _IS_RIGHT)

    def __getitem__(self, rows: slice | list[int]) -> "Effects":
        return Effects(
            self.axis,
            self.measures[rows],
            self.local[rows],
            self.s[rows],
            self.after[rows],
            self.direct,
        )

    def followed_by(self, more: "Effects") -> "Effects":
        """Unless both are `direct`, those of `more` must have no `local` part."""
        parts = (
            np.concatenate([getattr(self, key), getattr(more, key)])
            for key in ("measures", "local", "s", "after")
        )
        measures, local, s, after = parts
        return Effects(self.axis, measures, local, s, after, self.direct)

    def times(self, factor: int) -> "Effects":
        return replace(self, measures=factor * self.measures, local=factor * self.local)

    def direct_lines(self, places: Places) -> Array:
        """What a unit load on each of `places` gives by itself."""
        return (places.s[:, None] < self._cuts) * (unit_loads(places) @ self.local.T)

    @property
    def _cuts(self) -> Array:
        """A load adds by itself to an effect if its s is less than this."""
        return (
            self.s
            + np.where(self.after, 1, -1) * self.axis.tolerance
            - (0.0 if self.direct else np.inf)
        )

    @cached_property
    def _columns(self) -> Array:
        """A column for each effect: its `measures`, and then its `local`."""
        return np.concatenate([self.measures, self.local], axis=1).T.copy()

    def lines(self, places: Places, unknowns: Array, noise: Array | None = None) -> Array:
        """`lines[position, effect]`, from the `unknowns` for a unit load on each of `places`.

        Ordinates within `noise` of zero are zero.
        """
        measures = self._columns
        causes, found = (
            np.concatenate([unknowns, unit_loads(places)], axis=1),
            np.empty((len(unknowns), len(self.s))),
        )
        # Ranks compare several times faster than the lengths themselves.
        rising, small = np.sort(places.s), np.min_scalar_type(len(found))
        loads, cuts = (rising.searchsorted(s).astype(small) for s in (places.s, self._cuts))
        step = max(_CACHED // max(len(cuts), 1), 1)
        room = np.empty_like(found[:step])
        for part in (slice(first, first + step) for first in range(0, len(found), step)):
            some = np.matmul(unknowns[part], measures[:-3], out=found[part])
            spare = room[: len(some)]
            np.copyto(
                some, np.matmul(causes[part], measures, out=spare), where=loads[part, None] < cuts
            )
            if noise is not None:
                np.copyto(some, 0.0, where=np.abs(some, out=spare) <= noise)
        return found

    @property
    def noise(self) -> Array:
        """For each effect, the size of an ordinate that is only rounding error."""
        size = self.axis.length + sum(map(abs, self.axis.left.tolist()))
        # Large coordinates cancel in a moment, and leave only their last figures as error.
        share = 1e-12 * max(self.axis.length / size, 3e-4)
        weights = np.full(self.measures.shape[1] + 3, share)
        weights[-1] *= size
        return weights @ np.abs(self._columns)
