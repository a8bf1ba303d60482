"""Influence lines: the effects of a downward unit load, as functions of its position.

Every effect at a section is linear in the thrust across it. That thrust is the left reaction, plus
the load if it stands left of the section. So the three lines of the left reaction give all others.

A measure is a row of numbers whose product with a force gives the effect of that force.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, assert_never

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
"""The name of an effect. The upper kern point is on the side of the extrados."""

Measures = Measure | tuple[Measure, ...]

Response = Callable[[Places], Array]
"""Gives the unknowns for a unit load on each place: for an untied arch, the left reaction."""

REACTIONS = ("H", "V_left", "V_right", "M_left", "M_right")
_IS_RIGHT = np.array([name.endswith("right") for name in REACTIONS])
_FORCES = np.array([[1.0, 0, 0], [0, 1, 0], [0, -1, 0]])
"""The measures of H and both V."""
_VECTOR = np.eye(2, 3)
_BATCH = 25_000
"""This many ordinates fit in the processor's cache, and are too few for numpy to start threads."""


def unit_loads(places: Places) -> Array:
    """A downward unit force on each of `places`."""
    return force(-UP, places.point)


def converged(arch: Arch) -> Response:
    """The left reaction to a unit load, by the force method rather than from the drawing."""
    units, member, equations = released(arch, Loading(arch.ring, (), arch.hinges))
    hinges = arch.axis.at(np.array(arch.hinges))

    def response(places: Places) -> Array:
        at_hinges = (places.x[:, None] - hinges.x) * (places.s[:, None] < hinges.s)
        return equations.unknowns(member.unit_gaps(places), at_hinges) @ units

    return response


def _rows(measure: Measure, places: Places, sizes: Sizes) -> Array:
    """The row that gives `measure` from the thrust, at each of `places`."""

    def about_kern_point(side: int) -> Array:
        return moment_measure(places.point + side * sizes.kern(side)[:, None] * places.normal)

    def edge_stress(side: int) -> Array:
        """The moment about the opposite kern point, over the section modulus."""
        return side * about_kern_point(-side) * (sizes.edge(side) / sizes.inertia)[:, None]

    match measure:
        case "N":
            return places.tangent @ _VECTOR
        case "Q":
            return places.normal @ _VECTOR
        case "M":
            return moment_measure(places.point)
        case "M_kern_upper":
            return about_kern_point(1)
        case "M_kern_lower":
            return about_kern_point(-1)
        case "stress_extrados":
            return edge_stress(1)
        case "stress_intrados":
            return edge_stress(-1)
    assert_never(measure)


def kern_moments(ring: Ring, s: Array, side: int, normal: Array, moment: Array) -> Array:
    """The moments about the upper (`side` = 1) or lower (−1) kern point, from N and M at `s`."""
    _, sizes = ring.at(s, inside(ring.axis, s))
    shift = side * sizes.kern(side) * normal
    return denoised(moment - shift, np.abs(shift))


@dataclass(frozen=True, eq=False)
class Effects:
    """Section forces, stresses or reactions, as linear functions of the unknowns and the loads.

    Each effect is its row of `measures` times the unknowns, plus its row of `local` times the loads
    left of its section. The sections lie at `s` on `axis`. A load on a section counts as left of it
    where `after` is set.

    `direct` says whether moving loads stand on this member. If not, they add nothing through
    `local`. `places` is set only by `at`, and holds the sections that it was given.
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
        """One quantity at the sections `s`, or several quantities one after another.

        The signs are those of `SectionForces`. Stresses and kern moments need a ring with a depth.
        """
        names = (measure,) if isinstance(measure, str) else measure
        after = inside(ring.axis, s, after)
        places, sizes = ring.at(s, after)
        rows = np.concatenate([_rows(name, places, sizes) for name in names])
        count = len(names)
        return cls(ring.axis, rows, rows, np.tile(s, count), np.tile(after, count), places=places)

    @classmethod
    def reactions(cls, axis: Axis) -> "Effects":
        """The effects that `REACTIONS` names. A load on a springing goes into its support."""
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
        """These effects and then `more`. Unless both are `direct`, `more.local` must be zero."""
        return Effects(
            self.axis,
            np.concatenate([self.measures, more.measures]),
            np.concatenate([self.local, more.local]),
            np.concatenate([self.s, more.s]),
            np.concatenate([self.after, more.after]),
            self.direct,
        )

    def times(self, factor: int) -> "Effects":
        """Every effect multiplied by `factor`."""
        return replace(self, measures=factor * self.measures, local=factor * self.local)

    def direct_lines(self, places: Places) -> Array:
        """The part of `lines` that comes from the load itself, without the unknowns."""
        return (places.s[:, None] < self._cuts) * (unit_loads(places) @ self.local.T)

    @property
    def _cuts(self) -> Array:
        """For each effect, the s below which a load adds to it through `local`."""
        if not self.direct:
            return np.full(len(self.s), -np.inf)
        return self.s + np.where(self.after, 1, -1) * self.axis.tolerance

    @cached_property
    def _columns(self) -> Array:
        """A column for each effect: its `measures`, and then its `local`."""
        return np.concatenate([self.measures, self.local], axis=1).T.copy()

    def lines(self, places: Places, unknowns: Array, noise: Array | None = None) -> Array:
        """`lines[position, effect]`, from the `unknowns` for a unit load on each of `places`.

        Ordinates within `noise` of zero are zero.
        """
        of_unknowns = self._columns[:-3]
        unknowns_and_load = np.concatenate([unknowns, unit_loads(places)], axis=1)
        found = np.empty((len(unknowns), len(self.s)))
        # Small integer ranks compare several times faster than the lengths themselves.
        ascending = np.sort(places.s)
        rank_type = np.min_scalar_type(len(found))
        load_ranks = ascending.searchsorted(places.s).astype(rank_type)
        cut_ranks = ascending.searchsorted(self._cuts).astype(rank_type)
        step = max(_BATCH // max(len(self.s), 1), 1)
        buffer = np.empty_like(found[:step])
        for first in range(0, len(found), step):
            batch = slice(first, first + step)
            ordinates = np.matmul(unknowns[batch], of_unknowns, out=found[batch])
            scratch = buffer[: len(ordinates)]
            with_load = np.matmul(unknowns_and_load[batch], self._columns, out=scratch)
            np.copyto(ordinates, with_load, where=load_ranks[batch, None] < cut_ranks)
            if noise is not None:
                np.copyto(ordinates, 0.0, where=np.abs(ordinates, out=scratch) <= noise)
        return found

    @property
    def noise(self) -> Array:
        """For each effect, the magnitude below which an ordinate is rounding error."""
        size = self.axis.length + sum(map(abs, self.axis.left.tolist()))
        # Large coordinates cancel in a moment, and leave only their last figures as error.
        fraction = 1e-12 * max(self.axis.length / size, 3e-4)
        weights = np.full(self.measures.shape[1] + 3, fraction)
        weights[-1] *= size
        return weights @ np.abs(self._columns)
