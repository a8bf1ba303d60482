"""Tied arches against a frame analysis, the two classical limits, and Haviár's own formulas."""

from itertools import pairwise

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, point, solved
from tests.support.independent import tied_arch


def tied(*loads, girder=0.27, hanger=None, arch=0.03, analysis=(), **shape):
    return {
        "arch": {"supports": "tied", "shape": "parabola", "span": 147.2, "rise": 21.0, **shape},
        "section": {"area": 0.12, "inertia": arch},
        "girder": {"area": 0.15, "inertia": girder},
        "hangers": {"count": 15, **({"area": hanger} if hanger else {})},
        "material": {"modulus": 2.1e8, "unit_weight": 77.0, "expansion": 1.2e-5},
        "load": list(loads or [point(55.2, down=1.0)]),
        "analysis": {"sections": [55.2], **dict(analysis)},
    }


def at_hanger_6(file):
    case = solved(file).cases["dead"]
    return case, [
        case.tie,
        *(each.force for each in case.hangers[4:7]),
        case.girder[5].M,
        case.sections[0].M,
    ]


@pytest.mark.parametrize("hanger", [None, 0.008])
@pytest.mark.parametrize("girder", [0.03, 0.27, 1.5])
def test_a_unit_load_against_the_stiffness_method_and_haviars_method(girder, hanger):
    case, found = at_hanger_6(tied(girder=girder, hanger=hanger))
    assert found == pytest.approx(tied_arch.results(girder, hanger), rel=1e-7)
    assert case.haviar.tie == pytest.approx(case.tie, rel=0.003 if girder < 1 else 0.011)
    assert case.haviar.hangers[4:7] == pytest.approx(found[1:4], rel=0.02)
    assert case.haviar.girder_M[5] == pytest.approx(found[4], rel=0.011)


def test_epsilon_has_haviars_form_where_k_is_constant():
    file = tied(hanger=0.008)
    file["section"]["law"] = "secant"
    found = solved(file).cases["dead"].haviar
    assert found.girder_share == pytest.approx([0.9] * 15)
    assert found.epsilon == pytest.approx(
        [0.9 * (8 * 21 / 147.2**2) ** 2 * 9.2 * 0.27 / 0.008] * 15
    )


def test_an_arch_without_bending_stiffness_tends_to_the_langer_beam():
    """The girder carries all of M₀ − Hy, so H = ∫M₀y dx / ∫y² dx without axial strain.

    Each hanger carries 8faH/l².
    """
    x = np.linspace(0, 147.2, 17)
    y, free = 4 * 21 * x * (147.2 - x) / 147.2**2, np.minimum(0.625 * x, 0.375 * (147.2 - x))

    def integral(a, b):
        return (2 * a[:-1] * b[:-1] + a[:-1] * b[1:] + a[1:] * b[:-1] + 2 * a[1:] * b[1:]).sum()

    thrust = integral(free, y) / integral(y, y)
    expected = [thrust, *[8 * 21 * 9.2 * thrust / 147.2**2] * 3, free[6] - thrust * y[6], 0]
    assert at_hanger_6(tied(langer=True, analysis={"axial": False}))[1] == pytest.approx(
        expected, abs=1e-9
    )
    polygon = tied(arch=1e-8, analysis={"axial": False})
    polygon["arch"] = {"supports": "tied", "shape": "polyline", "points": np.c_[x, y]}
    assert at_hanger_6(polygon)[1] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("girder", "hangers", "within"), [(0, True, 1e-9), (1e-9, True, 1e-5), (0, False, 1e-9)]
)
def test_a_girder_without_bending_stiffness_tends_to_a_plain_tie(girder, hangers, within):
    """With I cos φ constant and no axial strain, H = 5Pl/(8f) · (u − 2u³ + u⁴)."""
    file = tied(girder=girder, analysis={"axial": False})
    file["section"]["law"] = "secant"
    case = solved(file if hangers else file | {"hangers": None}).cases["dead"]
    thrust = 5 * 147.2 / (8 * 21) * (0.375 - 2 * 0.375**3 + 0.375**4)
    assert (case.tie, case.sections[0].M) == pytest.approx(
        (thrust, 34.5 - thrust * 19.6875), rel=within
    )
    assert [each.force for each in case.hangers] == pytest.approx(
        np.eye(15)[5] if hangers else [], abs=within
    )
    assert (case.left.H, case.left.V, case.right.V) == pytest.approx((0, 0.625, 0.375))


def stiffness_method(points, members, forces, held):
    """The displacements, the reactions, and each member's tension and end moments.

    A member is (node, node, EA, EI, imposed elongation). `held` maps each restrained degree of
    freedom to its settlement.
    """
    matrix, loads, parts = np.zeros((3 * len(points),) * 2), forces.ravel().copy(), []
    for i, j, axial, bending, stretch in members:
        length = np.hypot(*(points[j] - points[i]))
        cos, sin = (points[j] - points[i]) / length
        chord = np.array([sin, -cos, 0, -sin, cos, 0]) / length
        strains = np.array(
            [[-cos, -sin, 0, cos, sin, 0], np.eye(6)[2] - chord, np.eye(6)[5] - chord]
        )
        own = (
            np.array([[axial, 0, 0], [0, 4 * bending, 2 * bending], [0, 2 * bending, 4 * bending]])
            / length
        )
        freedoms = np.r_[3 * i : 3 * i + 3, 3 * j : 3 * j + 3]
        matrix[np.ix_(freedoms, freedoms)] += strains.T @ own @ strains
        loads[freedoms] += strains[0] * axial * stretch
        parts.append((own @ strains, freedoms, axial * stretch))
    moved, free = np.zeros(len(loads)), np.setdiff1d(np.arange(len(loads)), list(held))
    moved[list(held)] = list(held.values())
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], (loads - matrix @ moved)[free])
    ends = np.array([part @ moved[freedoms] - [locked, 0, 0] for part, freedoms, locked in parts])
    return moved.reshape(-1, 3), (matrix @ moved - loads).reshape(-1, 3), ends


@pytest.mark.parametrize("seed", range(10))
def test_random_tied_frames_agree_with_the_stiffness_method(seed):
    """The method is exact for polygons loaded at nodes. The girder has nodes between hangers."""
    random = np.random.default_rng(seed)
    uniform, count, modulus = random.uniform, int(random.integers(2, 9)), 2e8
    x = np.cumsum([0, *uniform(3, 9, count + 1)])
    span = x[-1]
    slope = uniform(-0.15, 0.15) * (seed % 2)
    sides = uniform(5, 20, 2) * random.integers(2, size=2)
    y = slope * x + uniform(0.5, 1) * x * (span - x) / span * uniform(0.93, 1.07, count + 2)
    stops = np.unique([-sides[0], *x, span + sides[1]])
    deck = np.sort([*stops, *(stops[:-1] + np.diff(stops) * uniform(0.2, 0.8, len(stops) - 1))])
    points = np.vstack([np.c_[deck, slope * deck], np.c_[x, y][1:-1]])
    under = np.searchsorted(deck, x)
    arch = [under[0], *range(len(deck), len(points)), under[-1]]
    areas = uniform([0.05, 0.05, 0.002], [0.2, 0.2, 0.01])
    inertias = 10 ** uniform(-3, -1, 2)
    stretches = uniform(-20, 20, 3)
    stiff = modulus * np.c_[areas, [*inertias, 0], 1e-5 * stretches / modulus]
    members = [(*pair, *stiff[0]) for pair in pairwise(arch)]
    members += [(i, i + 1, *stiff[1]) for i in range(len(deck) - 1)]
    members += [(i, j, *stiff[2]) for i, j in zip(under[1:-1], arch[1:-1], strict=True)]
    forces = uniform([-20, -200, -50], [20, 0, 50], (len(points), 3))
    forces[under, 2] = forces[arch, 2] = 0
    held = {3 * under[0]: 0.002, 3 * under[0] + 1: -0.004, 3 * under[-1] + 1: -0.01}
    held |= {3 * i + 1: 0.0 for i, side in zip((0, len(deck) - 1), sides, strict=True) if side}
    moved, reactions, ends = stiffness_method(points, members, forces, held)

    loads = [
        point(at, right=right, down=-up, clockwise=-turn, on="girder" if i < len(deck) else "arch")
        for i, ((at, _), (right, up, turn)) in enumerate(zip(points, forces, strict=True))
    ]
    loads += [
        {"type": "temperature", "change": t, "on": on}
        for t, on in zip(stretches, ("arch", "girder", "hangers"), strict=True)
    ]
    loads += [{"type": "settlement", "support": "left", "right": 0.002, "down": 0.004}]
    file = {
        "arch": {"supports": "tied", "shape": "polyline", "points": np.c_[x, y]},
        "section": {"area": areas[0], "inertia": inertias[0]},
        "girder": {"area": areas[1], "inertia": inertias[1], "side_spans": sides},
        "hangers": {"x": x[1:-1], "area": areas[2]},
        "material": {"modulus": modulus, "expansion": 1e-5},
        "load": [*loads, {"type": "settlement", "support": "right", "down": 0.01}],
        "analysis": {"sections": x[1:-1]},
    }
    case = solved(file).cases["dead"]
    pairs = {
        "hangers": ([each.force for each in case.hangers], ends[-count:, 0]),
        "arch M": ([each.M for each in case.sections], ends[:count, 2]),
        "girder M": ([each.M for each in case.girder], ends[count + under[1:-1], 2]),
        "girder": ([each.move_down for each in case.girder], -moved[under[1:-1], 1]),
        "arch": (
            [(each.move_right, -each.move_down) for each in case.sections],
            moved[arch[1:-1], :2],
        ),
        "reactions": (
            [case.left.H, case.left.V, case.right.V],
            [*reactions[under[0], :2], reactions[under[-1], 1]],
        ),
        "side spans": (case.side_supports, reactions[[0, len(deck) - 1], 1][sides > 0]),
    }
    for name, (ours, theirs) in pairs.items():
        assert np.array(ours) == pytest.approx(
            np.array(theirs), abs=1e-7 * np.abs(theirs).max(initial=0)
        ), name


def test_self_weight_adds_up_and_a_uniform_temperature_causes_no_force():
    warm = {"type": "temperature", "change": 30, "case": "warm"}
    cases = solved(tied(SELF_WEIGHT, warm, hanger=0.008, analysis={"sections": [73.6]})).cases
    slope = 4 * 21 / 147.2
    length = 73.6 * (np.hypot(1, slope) + np.arcsinh(slope) / slope)
    hung = sum(4 * 21 * u * (1 - u) for u in np.arange(1, 16) / 16)
    assert 2 * cases["dead"].left.V == pytest.approx(
        77 * (0.12 * length + 0.15 * 147.2 + 0.008 * hung)
    )
    assert (cases["warm"].tie, cases["warm"].haviar.tie, cases["warm"].hangers[3].force) == (
        0,
        0,
        0,
    )
    assert cases["warm"].sections[0].move_down == pytest.approx(-21 * 30 * 1.2e-5)


@pytest.mark.parametrize(
    "load",
    [
        point(-20.0),
        point(64.4),
        {"type": "temperature", "change": 10, "on": "arch"},
        {"type": "settlement", "support": "left", "down": 0.05},
    ],
)
def test_haviars_method_handles_side_spans(load):
    file = tied(load, hanger=0.008)
    file["girder"]["side_spans"] = [45, 30]
    case = solved(file).cases["dead"]
    assert case.haviar.tie == pytest.approx(case.tie, rel=0.03)
    assert (case.drawn_left.V, case.drawn_right.V) == pytest.approx(
        (case.left.V, case.right.V), abs=0.1 * abs(case.left.V)
    )


def test_haviars_method_handles_braking_and_a_temperature_gradient():
    file = tied(point(110.4, right=100.0), {"type": "temperature", "gradient": 10, "case": "sun"})
    file["section"]["depth"] = 1.3
    braking, sun = solved(file).cases.values()
    assert braking.haviar.tie == pytest.approx(braking.tie, rel=0.02)
    assert sun.haviar.arch_M[5] == pytest.approx(sun.sections[0].M, rel=0.02)


@pytest.mark.parametrize("kind", [{}, {"girder": 0}, {"langer": True}, {"right_level": 9}])
def test_influence_lines_and_envelopes(kind):
    """The lines equal unit loads, and the envelopes a sweep of those lines in steps of 0.05."""
    file = tied(
        *(point(x, down=1.0) | {"case": str(x)} for x in (3.0, 55.2, 100.0)), hanger=0.008, **kind
    )
    file["hangers"]["count"] = 7
    file["girder"]["side_spans"] = [0 if kind else 20, 0]
    result = solved(
        file
        | {"traffic": [{"axles": [80, 120], "spacing": 6.0, "uniform": 2, "base": [], "draw": []}]}
    )
    model = thrustline.read(file)
    lines, cases = thrustline.influence(model, [3.0, 55.2, 100.0]), result.cases.values()
    assert lines.tie == pytest.approx([case.tie for case in cases], abs=1e-9)
    assert lines.hangers == pytest.approx(
        np.array([[each.force for each in case.hangers] for case in cases]), abs=1e-9
    )
    assert lines.girder_M == pytest.approx(
        np.array([[each.M for each in case.girder] for case in cases]), abs=1e-7
    )
    assert lines.M[:, 0] == pytest.approx([case.sections[0].M for case in cases], abs=1e-7)

    lines, traffic = (
        thrustline.influence(model, np.arange(-20 * (not kind), 147.21, 0.05).clip(max=147.2)),
        result.traffic["traffic"],
    )
    train = np.r_[80, np.zeros(119), 120]
    found = [
        traffic.tied.tie,
        *(each.force for each in traffic.tied.hangers),
        traffic.tied.girder[3].M,
        traffic.sections[0].M,
    ]
    for bounds, line in zip(
        found, [lines.tie, *lines.hangers.T, lines.girder_M[:, 2], lines.M[:, 0]], strict=True
    ):
        swept = np.r_[0, np.convolve(line, train), np.convolve(line, train[::-1])]
        expected = (
            swept.min() + 0.1 * line.clip(max=0).sum(),
            swept.max() + 0.1 * line.clip(min=0).sum(),
        )
        assert (bounds.least, bounds.greatest) == pytest.approx(
            expected, abs=1e-4 * np.ptp(expected) + 1e-9
        )


def test_a_hanger_in_compression_is_flagged():
    result = solved(tied(point(55.2, down=50.0, on="arch")))
    assert [i for i, each in enumerate(result.cases["dead"].hangers, 1) if each.in_compression] == [
        6
    ]
    assert '"dead" puts hanger 6 in compression' in result.warnings[0]


def test_the_stress_check_covers_hangers_and_a_plain_tie():
    file = tied(point(55.2, down=800.0), girder=0, hanger=0.008)
    file["section"]["depth"], file["material"]["allowable"] = 1.2, "200 MPa"
    result = solved(file)
    stresses = {name: each.governing.stress for name, each in result.check.cases.items()}
    assert (stresses["dead: hangers"], stresses["dead: tie"]) == pytest.approx(
        (-1e5, -result.cases["dead"].tie / 0.15)
    )


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"girder": None}, r"\[girder\]: a tied arch needs its tie"),
        ({"girder": {"inertia": 0.2}}, r"\[girder\] area: this key is missing"),
        ({"girder": {"area": 0}}, r"\[girder\] area: 0 is not above zero"),
        ({"girder": {"area": 1, "side_spans": 20}}, "side spans need a stiff girder on hangers"),
        ({"hangers": {"x": [20, 150]}}, r"\[hangers\] x: x = 150 is off the span"),
        ({"hangers": {"x": [20, 20]}}, "two hangers stand at x = 20"),
        ({"hangers": {"count": 3, "x": [20]}}, "either count, or a list"),
        ({"hangers": {"count": 3, "area": 0}}, r"\[hangers\] area: 0 is not above zero"),
        (
            {"load": [{"type": "wind", "side": "left", "right": 1, "on": "girder"}]},
            "cannot act on the girder",
        ),
        (
            {"arch": {"supports": "fixed", "shape": "parabola", "span": 99, "rise": 9}},
            "belongs to a tied arch",
        ),
    ],
)
def test_bad_input_is_refused_with_its_key(more, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(tied() | more)


def test_sizing_keeps_every_part_within_its_own_limit():
    file = tied(point(36.8, down=3000.0), hanger=0.008)
    file["section"]["depth"] = 1.2
    file["girder"]["depth"] = 3.2
    file["material"]["allowable"] = "900 MPa"
    file["girder"]["allowable"] = "215 MPa"
    factor = thrustline.size(thrustline.read(file)).area.factor
    file["section"] |= {"area": 0.12 * factor, "inertia": 0.03 * factor}
    check = solved(file).check
    assert (check.passes, check.worst, check.cases[check.worst].utilisation) == (
        True,
        "dead: girder",
        pytest.approx(1),
    )


def test_uplift_of_a_side_span_gives_a_warning():
    file = tied()
    file["girder"]["side_spans"] = [0, 15]
    result = solved(
        file | {"load": [point(110.4)], "traffic": [{"axles": 100, "base": [], "draw": []}]}
    )
    (lift,), (bounds,) = (
        result.cases["dead"].side_supports,
        result.traffic["traffic"].tied.side_supports,
    )
    assert bounds.least <= lift < 0
    assert bounds.greatest == pytest.approx(100)
    assert any('"dead" lifts the end of a side span' in warning for warning in result.warnings)
