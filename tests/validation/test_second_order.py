"""Equilibrium on the displaced axis, against a corotational frame and closed forms."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from tests.support.arches import SUPPORTS, arch_file, point, solved
from tests.support.independent.corotational import Frame, chain, pins

E, AREA, INERTIA, DEPTH = 2.1e8, 0.012, 1e-4, 0.2
X = np.linspace(0, 40, 81)
BOW = 40 / 500


def steel(*loads, imperfection=None, area=AREA, inertia=INERTIA, **arch):
    sizes = {} if "points" in arch else {"span": 40.0, "rise": 8.0}
    file = arch_file(
        *loads, section={"area": area, "inertia": inertia, "depth": DEPTH}, **sizes | arch
    )
    file["material"] = {"modulus": E, "allowable": 235e3, "expansion": 1.2e-5}
    return file | {"analysis": {} if imperfection is None else {"imperfection": imperfection}}


def line(down, **more):
    return {"type": "line", "down": down, **more}


def parabola(supports, rise, stretch=0.0):
    members = chain(range(81), AREA, INERTIA, [40] * (supports == "three-hinged"))
    held = pins(0, 80) | ({(0, "turn"), (80, "turn")} if supports == "fixed" else set())
    return Frame(dict(enumerate(np.c_[X, rise * X * (40 - X) / 400])), members, held, E, stretch)


def lumped(down, start=0.0, end=40.0):
    """A uniform load as a point load at each node."""
    return down * np.clip(np.minimum(X + 0.25, end) - np.maximum(X - 0.25, start), 0, None)


def on_nodes(down):
    return {(i, "y"): -down[i] for i in range(1, 80)}


def with_imperfection(frame, loads, bow=BOW, settled=None, mode=None):
    """The member forces for each sign of the imperfection."""
    mode = mode or frame.buckling(loads)[1]
    return np.array(
        [
            frame.bowed(mode, way * bow).solve(loads, settled)[1]
            for way in ((1, -1) if bow else (0,))
        ]
    )


def ranges(forces, area=AREA, inertia=INERTIA):
    """The minimum and maximum moment, and the maximum edge stress."""
    moments = forces[..., 1:]
    return (
        moments.min(),
        moments.max(),
        (forces[..., :1] / area + np.abs(moments) * DEPTH / 2 / inertia).max(),
    )


def found(extremes):
    stress = max(extremes[f"stress_{edge}"].greatest.value for edge in ("extrados", "intrados"))
    return extremes["M"].least.value, extremes["M"].greatest.value, stress


def check(result, name):
    return next(each for each in result.checks if each.name == name)


@pytest.mark.parametrize(
    ("supports", "rise", "down"),
    [
        ("two-hinged", 8, 8),
        ("fixed", 8, 20),
        ("three-hinged", 8, 7),
        ("two-hinged", 0.8, 0.7),
        ("fixed", 0.8, 1.5),
    ],
)
def test_a_parabola_with_an_imperfection(supports, rise, down):
    loads = on_nodes(lumped(down) + 2 * down * (X == 12))
    expected = ranges(with_imperfection(parabola(supports, rise), loads))
    result = solved(steel(line(down), point(12, down=2 * down), supports=supports, rise=rise))
    assert found(result.cases["dead"].second_order.extremes) == pytest.approx(expected, rel=5e-3)
    assert check(result, "second order").value == pytest.approx(expected[2], rel=5e-3)
    assert result.cases["dead"].second_order.imperfection == BOW


@pytest.mark.parametrize("supports", SUPPORTS)
def test_cooling_and_settlement_act_on_the_displaced_axis_too(supports):
    down = 4.0 if supports == "fixed" else 1.5
    moved = {
        "type": "settlement",
        "support": "right",
        "right": 0.03,
        "down": 0.05,
        "clockwise": 0.002,
    }
    file = steel(
        line(down),
        {"type": "temperature", "change": -30},
        moved,
        supports=supports,
        rise=2,
        imperfection=0,
    )
    settled = {(80, "x"): 0.03, (80, "y"): -0.05} | (
        {(80, "turn"): -0.002} if supports == "fixed" else {}
    )
    forces = with_imperfection(
        parabola(supports, 2, -30 * 1.2e-5), on_nodes(lumped(down)), 0, settled
    )
    extremes = solved(file).cases["dead"].second_order.extremes
    assert found(extremes) == pytest.approx(ranges(forces), rel=5e-3, abs=0.02)


def test_a_portal_that_sways():
    nodes = (
        [(0, y) for y in range(6)] + [(x, 6) for x in range(10)] + [(10, 6 - y) for y in range(7)]
    )
    nodes = np.array(
        [np.interp(np.arange(67) / 3, range(23), each) for each in np.transpose(nodes)]
    ).T
    frame = Frame(dict(enumerate(nodes)), chain(range(67), AREA, INERTIA), pins(0, 66), E)
    loads = {(18, "y"): -400.0, (48, "y"): -400.0, (33, "y"): -30.0, (18, "x"): 5.0}
    acting = point(0, down=400, right=5), point(10, down=400), point(5, down=30)
    file = steel(
        *acting, supports="two-hinged", shape="polyline", points=[[0, 0], [0, 6], [10, 6], [10, 0]]
    )
    expected = ranges(with_imperfection(frame, loads, 10 / 500))
    assert found(solved(file).cases["dead"].second_order.extremes) == pytest.approx(
        expected, rel=5e-3
    )


@pytest.mark.parametrize(
    ("girder", "hanger", "langer", "sides"),
    [
        (2e-4, 0.002, False, 0),
        (0.0, 0.002, False, 0),
        (2e-3, None, True, 0),
        (2e-4, None, False, 8),
    ],
)
def test_a_tied_arch(girder, hanger, langer, sides):
    y = X * (40 - X) / 50
    y = np.interp(X, X[::16], y[::16]) if langer else y
    nodes = dict(enumerate(np.c_[X, y])) | {100 + i: np.array([X[i], 0]) for i in range(81)}
    nodes["far"] = np.array([-sides, 0.0])
    feet = [0, *(range(104, 180, 4) if girder else range(116, 180, 16)), 80]
    members = chain(range(81), AREA, INERTIA, range(0, 80, 16) if langer else ())
    if langer:
        members[-1] = (*members[-1][:4], ((79, "turn"), (80, "before")))
    members += chain(["far"] * bool(sides) + feet, 0.01, girder)
    members += [(i, 100 + i, hanger or 10.0, 0.0, (None, None)) for i in range(16, 80, 16)]
    down = {8: 200.0, 16: 220.0, 24: 180.0, 32: 160.0}
    loads = {(100 + 2 * x, "y"): -size for x, size in down.items()} | {(40, "y"): -20.0}
    forces = with_imperfection(Frame(nodes, members, pins(0) | {(80, "y"), ("far", "y")}, E), loads)

    acting = [point(x, down=size) for x, size in down.items()]
    file = steel(*acting, point(20, down=20, on="arch"), supports="tied", langer=langer)
    file["girder"] = {"area": 0.01, "inertia": girder, "side_spans": [sides, 0]} | (
        {"depth": 1.0} if girder else {}
    )
    file["hangers"] = {"count": 4} | ({"area": hanger} if hanger else {})
    result = solved(file)
    second = result.cases["dead"].second_order
    assert found(second.extremes) == pytest.approx(ranges(forces[:, :80]), rel=0.01)
    assert second.girder_extremes["N"].least.value == pytest.approx(
        forces[:, 80:-4, 0].min(), rel=0.01
    )
    if girder:
        assert found(second.girder_extremes)[:2] == pytest.approx(
            ranges(forces[:, 80:-4], 0.01, girder)[:2], rel=0.01
        )
    if hanger:
        pulled = result.check.cases["dead: hangers, second order"].least.stress
        assert pulled == pytest.approx(forces[:, -4:, 0].min() / hanger, rel=0.01)


@pytest.mark.parametrize(("early", "late", "like"), [(1, 1e-9, "three-hinged"), (1e-9, 1, "fixed")])
def test_with_temporary_hinges_each_load_acts_on_the_system_of_its_stage(early, late, like):
    loads = [line(6.0 * size, case=case) for case, size in (("dead", early), ("late", late))]
    loads += [
        point(12, down=10.0 * size) | {"case": case}
        for case, size in (("dead", early), ("late", late))
    ]
    file = steel(*loads, temporary_hinges=["dead"]) | {
        "combinations": {"all": {"dead": 1, "late": 1}}
    }
    expected = ranges(with_imperfection(parabola(like, 8), on_nodes(lumped(6.0) + 10 * (X == 12))))
    assert found(solved(file).cases["all"].second_order.extremes) == pytest.approx(
        expected, rel=5e-3
    )


@pytest.mark.parametrize("share", [0.5, 0.98, 1.02, 3.0])
def test_a_flat_truss_snaps_through_at_its_limit_load(share):
    def resistance(y):
        return 2 * E * AREA * (np.hypot(10, y) / np.hypot(10, 0.3) - 1) * y / np.hypot(10, y)

    limit = -minimize_scalar(resistance, bounds=(0, 0.3)).fun
    truss = {
        "supports": "three-hinged",
        "shape": "polyline",
        "points": [[0, 0], [10, 0.3], [20, 0]],
    }
    file = steel(point(10, down=share * limit), imperfection=0, inertia=0.03, area=AREA, **truss)
    file["section"]["depth"] = 4.0
    result = solved(file)
    assert result.cases["dead"].buckling_factor > 1
    assert (result.verdict, result.check.buckles) == (
        ("passes", ()) if share < 1 else ("fails", ("dead",))
    )
    if share > 1:
        assert check(result, "second order").value == pytest.approx(1 / share, abs=3e-3)


def test_a_flat_three_hinged_arch_snaps_through_far_below_its_buckling_factor():
    frame, loads = parabola("three-hinged", 1.2), on_nodes(lumped(1.0) + 2 * (X == 12))
    factor, mode = frame.buckling(loads)
    reached = min(frame.bowed(mode, way * BOW).solve(loads, steps=25)[0] for way in (1, -1))
    result = solved(steel(line(1.0), point(12, down=2.0), supports="three-hinged", rise=1.2))
    assert (factor > 2, result.verdict, result.cases["dead"].second_order) == (True, "fails", None)
    assert reached <= check(result, "second order").value <= reached + 1 / 25


def test_support_spread_fails_a_flat_three_hinged_arch_only_at_second_order():
    spread = {"type": "settlement", "support": "right", "right": 0.08}
    verdicts = [
        solved(steel(line(0.2), *more, supports="three-hinged", rise=1.2)).verdict
        for more in ([], [spread])
    ]
    assert verdicts == ["passes", "fails"]


def test_traffic_is_placed_for_the_maximum_second_order_stress():
    """A first-order analysis would load 42 % of the span."""
    frame = parabola("two-hinged", 8)
    stresses = [
        ranges(with_imperfection(frame, on_nodes(lumped(9.0) + lumped(3.0, 0, end)), 0))[2]
        for end in (17, 20, 21, 22, 23, 25)
    ]
    result = solved(
        steel(line(9.0), supports="two-hinged", imperfection=0)
        | {"traffic": [{"uniform": 3, "draw": []}]}
    )
    extremes = result.traffic["traffic"].second_order.extremes
    worst = max(
        (extremes[f"stress_{edge}"].greatest for edge in ("extrados", "intrados")),
        key=lambda each: each.value,
    )
    assert (
        worst.value == check(result, "second order").value == pytest.approx(max(stresses), rel=5e-3)
    )
    assert max(stresses) > 1.05 * stresses[0]
    assert 20 < np.ptp(worst.loaded) < 24


def test_traffic_is_placed_for_the_minimum_buckling_factor():
    expected = parabola("two-hinged", 8).buckling(on_nodes(lumped(16.0)))[0]
    result = solved(steel(line(12.0), supports="two-hinged") | {"traffic": [{"uniform": 4}]})
    assert result.cases["traffic, worst"].buckling_factor > 1 > expected
    assert check(result, "buckling in the plane").value == pytest.approx(expected, rel=2e-3)
    assert (result.verdict, result.check.buckles[0]) == ("fails", "traffic")


@pytest.mark.parametrize("seed", range(3))
def test_a_mirror_image_in_other_units_has_the_same_stress(seed):
    x, level, down = np.random.default_rng(seed).uniform([4, -3, 10], [16, 3, 30])
    file = steel(
        line(5.0), point(x, down=down), supports=SUPPORTS[seed], shape="circle", right_level=level
    )
    mirror = steel(
        line("5 kN/m"),
        point(f"{40 - x} m", down=f"{down} kN"),
        supports=SUPPORTS[seed],
        shape="circle",
    )
    mirror["arch"] |= {"span": 40e3, "rise": 8e3, "right_level": -1e3 * level}
    mirror |= {
        "units": {"length": "mm", "force": "N"},
        "material": {"modulus": 2.1e5, "allowable": 235},
    }
    mirror["section"] = {"area": 1e6 * AREA, "inertia": 1e12 * INERTIA, "depth": 1e3 * DEPTH}
    one, other = (check(solved(each), "second order").value for each in (file, mirror))
    assert one == pytest.approx(1e3 * other, rel=1e-4)
