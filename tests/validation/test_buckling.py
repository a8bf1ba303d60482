"""Buckling factors against closed forms, and against frame elements with a geometric stiffness."""

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq, minimize_scalar

from graphic.stability.buckling import Buckling
from tests.support.arches import arch_file, dead, point, solved
from tests.support.independent.corotational import chain, pins
from tests.support.internals import analysis_of

E, INERTIA = 3e7, 0.01
SLENDER = {"area": 1e3, "inertia": INERTIA}
UNIFORM = {"type": "line", "down": 10.0}


def finite_element_factor(nodes, members, held, loads):
    """The linear buckling factor of a frame whose members are as `chain` makes them."""
    numbers, parts = {}, []
    for a, b, area, inertia, turns in members:
        keys = [(a, "x"), (a, "y"), turns[0], (b, "x"), (b, "y"), turns[1]]
        at = [numbers.setdefault(key, len(numbers)) for key in keys]
        dx, dy = np.subtract(nodes[b], nodes[a])
        h = np.hypot(dx, dy)
        elastic, geometric = np.zeros((2, 6, 6))
        across = np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        elastic[np.ix_([0, 3], [0, 3])] = E * area / h * np.array([[1, -1], [-1, 1]])
        bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        elastic[across] = E * inertia / h**3 * scale * bending
        beam = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / 30
        geometric[across] = (beam if inertia else np.outer([1, 0, -1, 0], [1, 0, -1, 0])) / h
        turn = np.kron(np.eye(2), np.array([[dx, dy, 0], [-dy, dx, 0], [0, 0, h]]) / h)
        parts.append((at, turn.T @ elastic @ turn, turn.T @ geometric @ turn, (elastic @ turn)[0]))
    stiffness, geometric_stiffness = np.zeros((2, len(numbers), len(numbers)))
    forces, moved = np.zeros((2, len(numbers)))
    for at, elastic, _, _ in parts:
        np.add.at(stiffness, np.ix_(at, at), elastic)
    forces[[numbers[key] for key in loads]] = list(loads.values())
    free = [i for key, i in numbers.items() if key not in held and key is not None]
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    for at, _, geometric, normal in parts:
        np.add.at(geometric_stiffness, np.ix_(at, at), geometric * (normal @ moved[at]))
    block = np.ix_(free, free)
    return 1 / eigh(geometric_stiffness[block], stiffness[block], eigvals_only=True)[-1]


@pytest.mark.parametrize("rise", [2.0, 8.0])
@pytest.mark.parametrize("supports", ["fixed", "two-hinged", "three-hinged"])
def test_a_parabola_under_a_uniform_load_and_a_point_load(supports, rise):
    x = np.linspace(0, 20, 81)
    members = chain(range(81), 0.3, INERTIA, [40] * (supports == "three-hinged"))
    held = pins(0, 80) | ({(0, "turn"), (80, "turn")} if supports == "fixed" else set())
    loads = {(i, "y"): -2.5 - 100 * (i == 20) for i in range(1, 80)}
    expected = finite_element_factor(np.c_[x, rise * x * (20 - x) / 100], members, held, loads)
    file = arch_file(
        UNIFORM, point(5), supports=supports, rise=rise, section={"area": 0.3, "inertia": INERTIA}
    )
    assert dead(file).buckling_factor == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("supports", "root"),
    [("two-hinged", np.pi), ("fixed", brentq(lambda k: np.tan(k) - k, 4, 4.6))],
)
def test_a_flat_parabola_buckles_as_eulers_strut_of_half_the_span(supports, root):
    case = dead(
        arch_file(UNIFORM, supports=supports, rise=0.1, section={"area": 1e6, "inertia": INERTIA})
    )
    assert case.buckling_factor * case.left.H == pytest.approx(
        root**2 * E * INERTIA / 10**2, rel=1e-3
    )


@pytest.mark.parametrize("degrees", [15, 60, 90])
def test_a_two_hinged_circle_under_pressure_of_fixed_direction(degrees):
    """θ = cos kφ + B cos φ, with k² = qR³/EI, has θ′ = 0 at the hinges and keeps the span."""
    half, radius = np.radians(degrees), 10.0
    angles = (np.arange(90) + 0.5) / 45 * half - half
    each = radius * half / 45
    loads = [
        point(radius * (np.sin(half) + np.sin(a)), down=each * np.cos(a), right=-each * np.sin(a))
        for a in angles
    ]
    file = arch_file(
        *loads,
        supports="two-hinged",
        shape="circle",
        radius=radius,
        angle=2 * degrees,
        section=SLENDER,
    )

    def change_of_span(k):
        b = -k * np.sin(k * half) / np.sin(half)
        return (
            np.sin((k - 1) * half) / (k - 1)
            + np.sin((k + 1) * half) / (k + 1)
            + b * (half + np.sin(2 * half) / 2)
        )

    found = dead(file).buckling_factor * radius**3 / (E * INERTIA)
    assert found == pytest.approx(
        brentq(change_of_span, 0.7 * np.pi / half, 1.1 * np.pi / half) ** 2, rel=1e-3
    )
    # It lies between Timoshenko's value for a follower pressure and that of a straight strut.
    assert np.pi**2 / half**2 - 1 < found < 1.001 * np.pi**2 / half**2


@pytest.mark.parametrize(
    ("supports", "sway", "bracket"),
    [
        ("two-hinged", lambda k: k * np.tan(k) - 6 * 4 / 10, (0.1, 1.57)),
        ("fixed", lambda k: k / np.tan(k) + 6 * 4 / 10, (1.6, 3.1)),
    ],
)
def test_a_portal_sways_at_eulers_load(supports, sway, bracket):
    points = [[0, 0], [0, 4], [10, 4], [10, 0]]
    file = arch_file(
        point(0), point(10), supports=supports, shape="polyline", points=points, section=SLENDER
    )
    assert 100 * dead(file).buckling_factor == pytest.approx(
        brentq(sway, *bracket) ** 2 * E * INERTIA / 16, rel=1e-3
    )


@pytest.mark.parametrize(
    ("girder", "hanger", "langer", "sides"),
    [
        (0.05, 0.002, False, 0),
        (0.0, 0.002, False, 0),
        (0.05, None, True, 0),
        (0.004, None, False, 8),
    ],
)
def test_a_tied_arch_with_the_pull_of_its_hangers(girder, hanger, langer, sides):
    x = np.linspace(0, 40, 81)
    y = x * (40 - x) / 50
    y = np.interp(x, x[::16], y[::16]) if langer else y
    nodes = (
        dict(enumerate(np.c_[x, y]))
        | {100 + i: (x[i], 0) for i in range(81)}
        | {"far": (-sides, 0)}
    )
    feet = [0, *(range(104, 180, 4) if girder else range(116, 180, 16)), 80]
    members = chain(range(81), 0.1, INERTIA, range(0, 80, 16) if langer else ())
    if langer:
        members[-1] = (*members[-1][:4], ((79, "turn"), (80, "before")))
    members += chain(["far"] * bool(sides) + feet, 0.05, girder)
    members += [(i, 100 + i, hanger or 1e3, 0.0, (None, None)) for i in range(16, 80, 16)]
    loads = {(116, "y"): -300.0, (148, "y"): -200.0, (32, "y"): -100.0}
    expected = finite_element_factor(nodes, members, pins(0) | {(80, "y"), ("far", "y")}, loads)
    acting = point(8, down=300), point(24, down=200), point(16, down=100, on="arch")
    section = {"area": 0.1, "inertia": INERTIA}
    file = arch_file(*acting, supports="tied", span=40, rise=8, langer=langer, section=section)
    file["girder"] = {"area": 0.05, "inertia": girder, "side_spans": [sides, 0]}
    file["hangers"] = {"count": 4} | ({"area": hanger} if hanger else {})
    assert dead(file).buckling_factor == pytest.approx(expected, rel=2e-3)


def test_loads_on_temporary_hinges_buckle_the_three_hinged_arch():
    def factor(**arch):
        file = arch_file(UNIFORM, point(5, down=1.0, case="late"), rise=2, **arch)
        return (
            solved(file | {"combinations": {"all": {"dead": 1, "late": 1}}})
            .cases["all"]
            .buckling_factor
        )

    hinged = dead(arch_file(UNIFORM, rise=2, supports="three-hinged")).buckling_factor
    assert factor(temporary_hinges=["dead"]) == hinged < factor() / 2


def test_a_flat_truss_snaps_through_long_before_it_buckles():
    bars, rise = {"area": 0.01, "inertia": 1.0}, 0.3
    points = [[0, 0], [10, rise], [20, 0]]
    result = solved(
        arch_file(
            point(10, down=4.0),
            supports="three-hinged",
            shape="polyline",
            points=points,
            section=bars,
        )
    )

    def resistance(y):
        return 2 * E * 0.01 * (np.hypot(10, y) / np.hypot(10, rise) - 1) * y / np.hypot(10, y)

    limit = -minimize_scalar(resistance, bounds=(0, rise)).fun / 4
    assert Buckling(E).of(analysis_of(result).cases["dead"]).snap_through == pytest.approx(
        limit, rel=2e-3
    )
    assert limit < 1 < result.cases["dead"].buckling_factor
    assert any("BUCKLES" in each and "snap through" in each for each in result.warnings)
