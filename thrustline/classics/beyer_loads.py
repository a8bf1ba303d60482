"""Table 9 of K. Beyer, Die Statik im Stahlbetonbau (1956): any symmetric three-hinged arch or frame, load by load.

The solver gives the values. His formulas are the printed ones, in ξ = x/l and η = y/f.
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

_ALPHA = math.acosh(2)


@dataclass(frozen=True)
class _Curved(Load):
    """A load down for each horizontal length, as any smooth function of ξ."""

    down: Callable[[Array], Array]

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        xi = (places.x - ring.axis.left[0]) / ring.axis.span
        down = self.down(xi) * ((xi >= 0) & (xi <= 1)) * np.maximum(places.tangent[:, 0], 0)
        return force(vec(0.0, -down), places.point)


@dataclass(frozen=True, eq=False)
class _Case:
    """`reactions` are his A, B, H_a and H_b, and `moments` his M at the sections."""

    name: str
    loads: tuple[Load, ...]
    reactions: tuple[float, float, float, float]
    moments: Array


@dataclass(frozen=True, eq=False)
class _Formulas:
    """For loads of 1. `at` is a/l of the strip, the point load and the moment; the sideways load is 2 `at` f high."""

    axis: Axis
    sections: Places
    at: float

    def __post_init__(self) -> None:
        if not 0.01 <= self.at <= 0.49:
            raise refuse(
                "--at",
                "it is a place in the left half, as a share of the span. Give from 0.01 to 0.49",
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
        return float(self.axis.under(np.array(self._x(xi)))[0])

    def _by_part(self, s: float, before: Array, after: Array, right: Array) -> Array:
        """One formula up to the load at `s`, one from there to the crown, and one for the right half."""
        at, tolerance = self.sections.s, self.axis.tolerance
        return np.select(
            [at <= s + tolerance, at <= self.axis.crown + tolerance], [before, after], right
        )

    def spread(self) -> Iterator[_Case]:
        (xi, eta), span, rise, at = self.xi_eta, self.axis.span, self.rise, self.at
        omega, right, half = xi - xi**2, 2 * (1 - xi) - eta, np.minimum(xi, 1 - xi)

        def case(name: str, load: Load, a: float, b: float, thrust: float, moments: Array) -> _Case:
            """`a` and `b` are in pl, `thrust` in pl²/f, and `moments` in that thrust times f."""
            h = thrust * span**2 / rise
            return _Case(name, (load,), (a * span, b * span, h, h), h * rise * moments)

        def triangle(xi: Array) -> Array:
            """His ω'_D − ω_D."""
            return (1 - xi) - (1 - xi) ** 3 - (xi - xi**3)

        yield case(
            "uniform, whole span",
            LineLoad(self._x(0, 1), (1, 1)),
            1 / 2,
            1 / 2,
            1 / 8,
            4 * omega - eta,
        )
        moments = np.where(xi <= 0.5, 8 * omega - 2 * xi - eta, right)
        yield case(
            "uniform, left half", LineLoad(self._x(0, 0.5), (1, 1)), 3 / 8, 1 / 8, 1 / 16, moments
        )
        c = min(0.2, 2 * at, 1 - 2 * at)
        under = np.maximum(xi - at + c / 2, 0) ** 2 / (at * c)
        moments = np.where(xi <= at + c / 2, 2 * (1 - at) / at * xi - eta - under, right)
        strip, name = (
            LineLoad(self._x(at - c / 2, at + c / 2), (1, 1)),
            f"uniform, {at - c / 2:g} l to {at + c / 2:g} l",
        )
        yield case(name, strip, c * (1 - at), c * at, c * at / 2, moments)
        vee, moments = LineLoad(self._x(0, 0.5, 1), (1, 0, 1)), 2 * half + 4 * triangle(half) - eta
        yield case("triangular, both halves", vee, 1 / 4, 1 / 4, 1 / 24, moments)
        moments = np.where(xi <= 0.5, 2 * xi + 8 * triangle(xi) - eta, right)
        yield case(
            "triangular, left half",
            LineLoad(self._x(0, 0.5), (1, 0)),
            5 / 24,
            1 / 24,
            1 / 48,
            moments,
        )
        moments = 8 * omega * (1 - 2 * omega) - eta
        yield case(
            "parabolic", _Curved(lambda xi: (1 - 2 * xi) ** 2), 1 / 6, 1 / 6, 1 / 48, moments
        )
        lift, excess = (math.sinh(_ALPHA) / _ALPHA - 1) / 2, 1 / _ALPHA**2 - 1 / 2
        moments = ((2 - np.cosh(_ALPHA * (2 * xi - 1))) / _ALPHA**2 - 2 * omega) / excess - eta
        cosh = _Curved(lambda xi: np.cosh(_ALPHA * (2 * xi - 1)) - 1)
        yield case("cosh", cosh, lift, lift, excess / 4, moments)

    def single(self) -> Iterator[_Case]:
        (xi, eta), axis, rise = self.xi_eta, self.axis, self.rise
        span, right = axis.span, 2 * (1 - xi) - eta
        for at, name in ((self.at, f"down at {self.at:g} l"), (0.5, "down at the crown")):
            s, a = self._under(at), at * span
            moments = a / 2 * self._by_part(s, 2 * (1 - at) / at * xi - eta, right, right)
            yield _Case(
                name, (PointLoad(s, down=1),), (1 - at, at, a / 2 / rise, a / 2 / rise), moments
            )
        for share, name in (
            (2 * self.at, f"to the right at {2 * self.at:g} f"),
            (1.0, "to the right at the crown"),
        ):
            a = share * rise
            s = axis.crown if share == 1 else axis.beside("left", axis.left[1] + a) or 0.0
            below = 2 * xi - (2 - share) / share * eta
            moments = -a / 2 * self._by_part(s, below, below + 2 * (eta - share) / share, -right)
            yield _Case(
                name,
                (PointLoad(s, right=1),),
                (-a / span, a / span, share / 2 - 1, share / 2),
                moments,
            )
        places = {f"clockwise at {self.at:g} l": self._under(self.at)}
        places |= {"clockwise, half way up the post": axis.roof[0] / 2} if axis.roof[0] else {}
        for name, s in places.items():
            moments = self._by_part(s, -(2 * xi + eta), right, right) / 2
            yield _Case(
                name,
                (PointLoad(s, clockwise=1),),
                (-1 / span, 1 / span, 0.5 / rise, 0.5 / rise),
                moments,
            )
        # A couple on the hinge acts just right of it, so the other is put just left. The section lies left of both.
        pair = (
            PointLoad(axis.crown - axis.tolerance * 2, clockwise=-1),
            PointLoad(axis.crown, clockwise=1),
        )
        at_hinge = np.abs(self.sections.s - axis.crown) <= axis.tolerance
        yield _Case("two moments at the hinge", pair, (0, 0, -1 / rise, -1 / rise), eta * ~at_hinge)

    def wind(self) -> Iterator[_Case]:
        (xi, eta), span, rise = self.xi_eta, self.axis.span, self.rise
        right, lift = 2 * (1 - xi) - eta, rise**2 / span
        left = -2 * (xi - 1.5 * eta + eta**2)
        moments = rise**2 / 4 * self._by_part(0, left, left, right)
        yield _Case(
            "wind, uniform",
            (Wind("left", 1, 1),),
            (-lift / 2, lift / 2, -0.75 * rise, rise / 4),
            moments,
        )
        left = 2 * ((1 - eta) - (1 - eta) ** 3) + eta - 2 * xi
        moments = rise**2 / 12 * self._by_part(0, left, left, right)
        reactions = (-lift / 6, lift / 6, -5 * rise / 12, rise / 12)
        yield _Case("wind, triangular", (Wind("left", 1, 0),), reactions, moments)


def _is_symmetric(axis: Axis, hinge: float) -> bool:
    """As his formulas need: with the hinge at the top, and no overhang."""
    points = axis.at(np.linspace(0, axis.length, 201)).point - (axis.left + axis.right) / 2
    small, rises = 1e-6 * axis.length, np.diff(points[:101], axis=0)
    mirrored = np.abs(points - points[::-1] * (-1, 1)).max() < small
    return bool(mirrored and abs(hinge - axis.length / 2) < small and rises.min() > -small)


def table(file: str | None = None, at: float = 0.3) -> ClassicTable:
    if file is None:
        raise refuse(
            "FILE",
            "this table is for your own arch. Name its file, such as that of `thrustline new beyer`",
        )
    model = read(file)
    axis, unit, hinges = model._arch.axis, model.units, model._arch.all_hinges
    arch = replace(model._arch, tie=None).on_hinges(
        hinges if len(hinges) == 3 else (0.0, axis.crown, axis.length)
    )
    places = axis.at(sections(axis, 11 if axis.roof[0] == 0 else 13)[1:-1])
    formulas, symmetric = _Formulas(axis, places, at), _is_symmetric(axis, arch.hinges[1])
    rows = []
    for case in (*formulas.spread(), *formulas.single(), *formulas.wind()):
        solution = elastic.solve(arch, Loading.on(arch, tuple((1.0, load) for load in case.loads)))
        (left, right), moments = solution.reactions, at_sections(solution, places.s).M.tolist()
        printed = [*case.reactions, *case.moments.tolist()] if symmetric else None
        rows.append(ClassicRow((case.name,), [left.V, right.V, left.H, right.H, *moments], printed))
    where = [
        ", ".join(short(round(value, 9), 4).replace("−", "-") for value in point)
        for point in places.point
    ]
    return ClassicTable(
        f"{model.title or 'The arch'} on three hinges, after K. Beyer, Die Statik im Stahlbetonbau (1956), table 9",
        ("load",),
        ("A", "B", "H_a", "H_b", *(f"M({each})" for each in where)),
        rows,
        decimals=max(
            6 - math.ceil(math.log10(max(abs(value) for row in rows for value in row.values) + 1)),
            4,
        ),
        notes=[
            *(f"{line.removesuffix('.')}." for line in as_read(model)),
            f"Each load is 1 in {unit.force} and {unit.length}; a varying one is 1 at the springings.",
            "A and B are the vertical reactions, and M(x, y) the moment at that point of the axis.",
            *[f"The file's arch is {model._arch.supports}, but this table gives it three hinges."]
            * (len(model._arch.hinges) < 3),
            *["His formulas need a symmetric arch with the hinge at its top, and no overhang."]
            * (not symmetric),
        ],
        misprints=[
            "The printed values are his formulas, with eta = y/f (the scan has y/l), the cube restored under "
            "triangular wind, and xi' for xi in the right half. His 1/52.1989 for the cosh load's thrust is 1/52.236."
        ],
    )
