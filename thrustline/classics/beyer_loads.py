"""Any symmetric three-hinged arch or frame, under each standard load.

This is table 9 of K. Beyer, Die Statik im Stahlbetonbau (1956). The solver gives the computed
values. The printed ones come from his formulas, in ξ = x/l and η = y/f.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from geometry.axis import Axis, Places
from geometry.division import sections
from geometry.plane import Array, vec
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.elastic import solution as elastic
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LineLoad, Load, PointLoad, Wind
from graphic.elastic.section_forces import at_sections
from graphic.plane.forces import force
from output.text.figures import short
from thrustline.api import read
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse
from thrustline.kinds.arch.present.summary import as_read
from thrustline.model import built_model

_ALPHA = math.acosh(2)
"""The α that makes the load cosh α(2ξ − 1) − 1 equal to 1 at the springings."""


@dataclass(frozen=True)
class _FunctionLoad(Load):
    """A downward load per horizontal length, given as any smooth function of ξ."""

    down: Callable[[Array], Array]

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        xi = (places.x - ring.axis.left[0]) / ring.axis.span
        in_span = (xi >= 0) & (xi <= 1)
        dx_per_ds = np.maximum(places.tangent[:, 0], 0)
        down = np.where(in_span, self.down(xi), 0.0) * dx_per_ds
        return force(vec(0.0, -down), places.point)


@dataclass(frozen=True, eq=False)
class _BeyerCase:
    """A load case with Beyer's `reactions` A, B, H_a and H_b, and his `moments` at the sections."""

    name: str
    loads: tuple[Load, ...]
    reactions: tuple[float, float, float, float]
    moments: Array


@dataclass(frozen=True, eq=False)
class _BeyerFormulas:
    """Beyer's formulas, for loads of 1.

    `at` is a/l of the strip load, the point load and the moment. The horizontal point load acts at
    a height of 2 · `at` · f.
    """

    axis: Axis
    sections: Places
    at: float

    def __post_init__(self) -> None:
        if not 0.01 <= self.at <= 0.49:
            raise refuse(
                "--at",
                "it is a position in the left half, as a fraction of the span. Give a value from "
                "0.01 to 0.49",
            )

    @property
    def rise(self) -> float:
        return float(self.axis.turns.y.max() - self.axis.left[1])

    @property
    def xi_eta(self) -> tuple[Array, Array]:
        xi, eta = ((self.sections.point - self.axis.left) / (self.axis.span, self.rise)).T
        return xi, eta

    def _x(self, *xi: float) -> tuple[float, ...]:
        return tuple(float(self.axis.left[0] + each * self.axis.span) for each in xi)

    def _under(self, xi: float) -> float:
        """The arc length s of the point of the axis at ξ."""
        return float(self.axis.under(np.array(self._x(xi)))[0])

    def _by_part(self, s: float, before: Array, after: Array, right: Array) -> Array:
        """Use `before` up to the load at `s`, `after` up to the crown, and `right` beyond it."""
        at = self.sections.s
        tolerance = self.axis.tolerance
        return np.select(
            [at <= s + tolerance, at <= self.axis.crown + tolerance], [before, after], right
        )

    def distributed(self) -> Iterator[_BeyerCase]:
        """The cases of distributed vertical load."""
        xi, eta = self.xi_eta
        span, rise = self.axis.span, self.rise
        at = self.at
        omega = xi - xi**2
        right = 2 * (1 - xi) - eta
        half = np.minimum(xi, 1 - xi)

        def case(
            name: str, load: Load, a: float, b: float, thrust: float, moments: Array
        ) -> _BeyerCase:
            """`a` and `b` are in pl, `thrust` in pl²/f, and `moments` in that thrust times f."""
            h = thrust * span**2 / rise
            return _BeyerCase(name, (load,), (a * span, b * span, h, h), h * rise * moments)

        def triangle(xi: Array) -> Array:
            """His ω'_D − ω_D."""
            return (1 - xi) - (1 - xi) ** 3 - (xi - xi**3)

        load: Load = LineLoad(self._x(0, 1), (1, 1))
        yield case("uniform, whole span", load, 1 / 2, 1 / 2, 1 / 8, 4 * omega - eta)

        load = LineLoad(self._x(0, 0.5), (1, 1))
        moments = np.where(xi <= 0.5, 8 * omega - 2 * xi - eta, right)
        yield case("uniform, left half", load, 3 / 8, 1 / 8, 1 / 16, moments)

        # The strip is c · l long.
        c = min(0.2, 2 * at, 1 - 2 * at)
        under = np.maximum(xi - at + c / 2, 0) ** 2 / (at * c)
        moments = np.where(xi <= at + c / 2, 2 * (1 - at) / at * xi - eta - under, right)
        load = LineLoad(self._x(at - c / 2, at + c / 2), (1, 1))
        name = f"uniform, {at - c / 2:g} l to {at + c / 2:g} l"
        yield case(name, load, c * (1 - at), c * at, c * at / 2, moments)

        load = LineLoad(self._x(0, 0.5, 1), (1, 0, 1))
        moments = 2 * half + 4 * triangle(half) - eta
        yield case("triangular, both halves", load, 1 / 4, 1 / 4, 1 / 24, moments)

        load = LineLoad(self._x(0, 0.5), (1, 0))
        moments = np.where(xi <= 0.5, 2 * xi + 8 * triangle(xi) - eta, right)
        yield case("triangular, left half", load, 5 / 24, 1 / 24, 1 / 48, moments)

        load = _FunctionLoad(lambda xi: (1 - 2 * xi) ** 2)
        moments = 8 * omega * (1 - 2 * omega) - eta
        yield case("parabolic", load, 1 / 6, 1 / 6, 1 / 48, moments)

        reaction = (math.sinh(_ALPHA) / _ALPHA - 1) / 2
        excess = 1 / _ALPHA**2 - 1 / 2
        moments = ((2 - np.cosh(_ALPHA * (2 * xi - 1))) / _ALPHA**2 - 2 * omega) / excess - eta
        cosh = _FunctionLoad(lambda xi: np.cosh(_ALPHA * (2 * xi - 1)) - 1)
        yield case("cosh", cosh, reaction, reaction, excess / 4, moments)

    def concentrated(self) -> Iterator[_BeyerCase]:
        """The cases of a point load or a concentrated moment."""
        xi, eta = self.xi_eta
        axis = self.axis
        span, rise = axis.span, self.rise
        right = 2 * (1 - xi) - eta

        for at, name in ((self.at, f"down at {self.at:g} l"), (0.5, "down at the crown")):
            s = self._under(at)
            a = at * span
            moments = a / 2 * self._by_part(s, 2 * (1 - at) / at * xi - eta, right, right)
            reactions = (1 - at, at, a / 2 / rise, a / 2 / rise)
            yield _BeyerCase(name, (PointLoad(s, down=1),), reactions, moments)

        for share, name in (
            (2 * self.at, f"to the right at {2 * self.at:g} f"),
            (1.0, "to the right at the crown"),
        ):
            a = share * rise
            s = axis.crown if share == 1 else (axis.beside("left", axis.left[1] + a) or 0.0)
            below = 2 * xi - (2 - share) / share * eta
            moments = -a / 2 * self._by_part(s, below, below + 2 * (eta - share) / share, -right)
            reactions = (-a / span, a / span, share / 2 - 1, share / 2)
            yield _BeyerCase(name, (PointLoad(s, right=1),), reactions, moments)

        places = {f"clockwise at {self.at:g} l": self._under(self.at)}
        if axis.roof[0]:
            places["clockwise, half way up the post"] = axis.roof[0] / 2
        for name, s in places.items():
            moments = self._by_part(s, -(2 * xi + eta), right, right) / 2
            reactions = (-1 / span, 1 / span, 0.5 / rise, 0.5 / rise)
            yield _BeyerCase(name, (PointLoad(s, clockwise=1),), reactions, moments)

        # A couple on the hinge acts just right of it, so the other is put just left.
        # The section lies left of both.
        pair = (
            PointLoad(axis.crown - axis.tolerance * 2, clockwise=-1),
            PointLoad(axis.crown, clockwise=1),
        )
        at_hinge = np.abs(self.sections.s - axis.crown) <= axis.tolerance
        moments = np.where(at_hinge, 0.0, eta)
        yield _BeyerCase("two moments at the hinge", pair, (0, 0, -1 / rise, -1 / rise), moments)

    def wind(self) -> Iterator[_BeyerCase]:
        """The cases of wind from the left."""
        xi, eta = self.xi_eta
        span, rise = self.axis.span, self.rise
        right = 2 * (1 - xi) - eta
        lift = rise**2 / span

        # Each formula for the left half holds up to the crown.
        left = -2 * (xi - 1.5 * eta + eta**2)
        moments = rise**2 / 4 * self._by_part(0, left, left, right)
        reactions = (-lift / 2, lift / 2, -0.75 * rise, rise / 4)
        yield _BeyerCase("wind, uniform", (Wind("left", 1, 1),), reactions, moments)

        left = 2 * ((1 - eta) - (1 - eta) ** 3) + eta - 2 * xi
        moments = rise**2 / 12 * self._by_part(0, left, left, right)
        reactions = (-lift / 6, lift / 6, -5 * rise / 12, rise / 12)
        yield _BeyerCase("wind, triangular", (Wind("left", 1, 0),), reactions, moments)


def _is_symmetric(axis: Axis, hinge: float) -> bool:
    """Whether Beyer's formulas apply: a symmetric axis, hinged at the top, with no overhang."""
    points = axis.at(np.linspace(0, axis.length, 201)).point - (axis.left + axis.right) / 2
    small = 1e-6 * axis.length
    rises = np.diff(points[:101], axis=0)
    mirrored = np.abs(points - points[::-1] * (-1, 1)).max() < small
    return bool(mirrored and abs(hinge - axis.length / 2) < small and rises.min() > -small)


def table(file: str | None = None, at: float = 0.3) -> ClassicTable:
    """The reactions and moments of the arch in `file`, put on three hinges, under loads of 1.

    Values are in the file's units. `at` places the single loads, as a share of the span.
    """
    if file is None:
        raise refuse(
            "FILE",
            "this table is for your own arch. Name its file, such as that of `thrustline new "
            "beyer`",
        )
    model = built_model(read(file))
    given = model.arch
    axis = given.axis
    hinges = given.all_hinges if len(given.all_hinges) == 3 else (0.0, axis.crown, axis.length)
    arch = replace(given, tie=None).on_hinges(hinges)
    section_count = 11 if axis.roof[0] == 0 else 13
    places = axis.at(sections(axis, section_count)[1:-1])
    formulas = _BeyerFormulas(axis, places, at)
    symmetric = _is_symmetric(axis, arch.hinges[1])
    rows = []
    for case in (*formulas.distributed(), *formulas.concentrated(), *formulas.wind()):
        loading = Loading.on(arch, tuple((1.0, load) for load in case.loads))
        solution = elastic.solve(arch, loading)
        left, right = solution.reactions
        moments = at_sections(solution, places.s).M.tolist()
        printed = [*case.reactions, *case.moments.tolist()] if symmetric else None
        rows.append(ClassicRow((case.name,), [left.V, right.V, left.H, right.H, *moments], printed))
    points = [
        ", ".join(short(round(value, 9), 4).replace("−", "-") for value in point)
        for point in places.point
    ]
    largest = max(abs(value) for row in rows for value in row.values)
    units = model.units
    notes = [
        *(f"{line.removesuffix('.')}." for line in as_read(model)),
        f"Each load is 1 in {units.force} and {units.length}; a varying one is 1 at the "
        "springings.",
        "A and B are the vertical reactions, and M(x, y) the moment at that point of the axis.",
    ]
    if len(given.hinges) < 3:
        notes.append(f"The file's arch is {given.supports}, but this table gives it three hinges.")
    if not symmetric:
        notes.append(
            "Beyer's formulas need a symmetric arch with the hinge at its top, and no overhang."
        )
    return ClassicTable(
        f"{model.title or 'The arch'} on three hinges, after K. Beyer, Die Statik im "
        "Stahlbetonbau (1956), table 9",
        ("load",),
        ("A", "B", "H_a", "H_b", *(f"M({point})" for point in points)),
        rows,
        decimals=max(6 - math.ceil(math.log10(largest + 1)), 4),
        notes=notes,
        misprints=[
            "The printed values come from Beyer's formulas, with eta = y/f (the scan has y/l), "
            "the cube restored under triangular wind, and xi' for xi in the right half. The book "
            "gives 1/52.1989 for the cosh load's thrust; the correct value is 1/52.236."
        ],
    )
