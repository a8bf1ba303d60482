"""Properties that every solution must have, on random arches and with loads at special points."""

import copy

import numpy as np
import pytest
import shapely
import shapely.affinity

from tests.support.arches import (
    SELF_WEIGHT,
    SUPPORTS,
    arch_file,
    dead,
    point,
    random_file,
    reactions,
    solved,
)

SEEDS = range(21)
PORTAL = [[0, 0], [0, 5], [20, 5], [20, 0]]


def table(case, *keys):
    return np.array(
        [[getattr(section, key) for key in keys] for section in case.sections], dtype=float
    )


def close(expected, tolerance=1e-7):
    return pytest.approx(expected, abs=tolerance * np.abs(expected).max() + 1e-12)


def resultant(case):
    """The load that the reactions balance: right, down, and clockwise about the origin."""
    (h0, v0, m0), (h1, v1, m1) = reactions(case)
    (x0, y0), (x1, y1) = table(case, "x", "y")[[0, -1]]
    return np.array([h1 - h0, v0 + v1, v0 * x0 + v1 * x1 - h0 * y0 + h1 * y1 - m0 + m1])


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_loads_and_cases_add_up(seed):
    file = random_file(seed)
    cases, loads = solved(file).cases, {load["case"]: load for load in file["load"]}
    start, end = loads["line"]["from"], cases["line"].sections[-1].x
    first, last = loads["line"]["down"]
    moment = (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
    assert resultant(cases["line"]) == close(
        np.array([0, (first + last) / 2 * (end - start), moment])
    )
    assert resultant(cases["couple"]) == close(np.array([0, 0, loads["couple"]["clockwise"]]))
    assert resultant(cases["point"])[:2] == close(
        np.array([loads["point"]["right"], loads["point"]["down"]])
    )
    for keys in (("N", "Q"), ("M",), ("move_right", "move_down")):
        assert table(cases["all"], *keys) == close(sum(table(cases[name], *keys) for name in loads))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_mirror_image_has_mirrored_results(seed):
    file = random_file(seed)
    mirror, arch = copy.deepcopy(file), file["arch"]
    span, level = arch["points"][-1] if "points" in arch else (arch["span"], arch["right_level"])
    mirror["arch"] |= (
        {"points": [[span - x, y - level] for x, y in arch["points"]]}
        if "points" in arch
        else {"right_level": -level}
    )
    mirror["section"]["springing_depth"].reverse()
    for load in mirror["load"]:
        load |= {
            key: (-np.array(load[key])).tolist() for key in ("right", "clockwise") if key in load
        }
        load |= {
            key: {"left": "right", "right": "left"}[load[key]]
            for key in ("side", "support")
            if key in load
        }
        if "x" in load:
            load["x"] = span - load["x"]
        if "level" in load:
            load["level"] -= level
        if "from" in load:
            load |= {"from": 0, "to": span - load["from"], "down": load["down"][::-1]}
    ours, theirs = solved(file).cases, solved(mirror).cases
    for name in ours:
        assert reactions(theirs[name])[::-1] == close(reactions(ours[name])), name


@pytest.mark.parametrize("seed", SEEDS)
def test_displacements_are_reciprocal_and_vanish_at_the_far_support(seed):
    file = random_file(seed)
    span = file["arch"].get("span") or file["arch"]["points"][-1][0]
    a, b = 0.23 * span, 0.81 * span
    file |= {
        "load": [point(a, down=1.0) | {"case": "a"}, point(b, right=1.0) | {"case": "b"}],
        "combinations": {},
    }
    file["analysis"]["sections"] = [a, b, span]
    at_a, at_b = (table(case, "move_right", "move_down") for case in solved(file).cases.values())
    assert at_a[1, 0] == pytest.approx(at_b[0, 1], rel=1e-7)
    assert np.abs(at_a[2]).max() <= 1e-8 * np.abs(at_a).max()


@pytest.mark.parametrize("supports", SUPPORTS)
def test_results_follow_a_change_of_units(supports):
    def written_in(length, force):
        loads = [
            SELF_WEIGHT,
            point("7 m", down="15 t", right="2 kip"),
            {"type": "temperature", "change": "18 °F"},
        ]
        section = {"width": "1 m", "depth": "60 cm", "springing_depth": "3 ft"}
        file = arch_file(
            *loads, supports=supports, span="20 m", rise="5 m", right_level="2 m", section=section
        )
        material = {"modulus": "30 GPa", "unit_weight": "2.4 t/m3", "expansion": 1e-5}
        return dead(file | {"units": {"length": length, "force": force}, "material": material})

    base = written_in("m", "kN")
    for length, force, metres, kilonewtons in [
        ("mm", "N", 1e-3, 1e-3),
        ("ft", "kip", 0.3048, 4.4482216152605),
    ]:
        other = written_in(length, force)
        assert reactions(other) * kilonewtons * [1, 1, metres] == close(reactions(base))
        assert table(other, "move_down") * metres == close(table(base, "move_down"))
        assert other.drawn_left.H * kilonewtons == pytest.approx(base.drawn_left.H)


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("x", [0.0, 5.0, 10.0, 20.0])
def test_a_load_on_a_springing_hinge_or_joint_counts_once(supports, x):
    def loaded(at):
        points = [[0, 0], [5, 4], [10, 5], [15, 4], [20, 0]]
        return dead(
            arch_file(
                point(at, down=100.0, right=30.0),
                supports=supports,
                shape="polyline",
                points=points,
            )
        )

    on, beside = loaded(x), loaded(x + (1e-6 if x < 20 else -1e-6))
    assert resultant(on)[:2] == close(np.array([30, 100]))
    assert reactions(on) == close(reactions(beside), 1e-5)
    assert on.drawn_left.V + on.drawn_right.V == pytest.approx(100)
    if x in (0, 20):
        assert not table(on, "N", "Q", "M").any()


def test_a_couple_on_a_hinged_springing_bends_the_arch():
    for x, end, sign in ((0.0, 0, 1), (20.0, -1, -1)):
        case = dead(arch_file({"type": "moment", "x": x, "clockwise": 40.0}, supports="two-hinged"))
        assert (case.left.M, case.right.M, case.left.V, case.sections[end].M) == pytest.approx(
            (0, 0, -2, sign * 40)
        )


def test_shear_is_the_slope_of_the_moment():
    case = dead(
        arch_file(
            SELF_WEIGHT,
            {"type": "line", "down": [0, 30]},
            section={"area": 1, "inertia": 1e-9},
            analysis={"sections": 2001},
        )
    )
    x, y, q, m = table(case, "x", "y", "Q", "M").T
    assert np.diff(m) / np.hypot(np.diff(x), np.diff(y)) == close((q[1:] + q[:-1]) / 2, 1e-5)


def ring_and_fill(shape):
    angle = np.linspace(-np.pi, np.pi, 20001)
    disc = shapely.Polygon(5.3 * np.c_[np.cos(angle), np.sin(angle)])
    if shape == "portal":
        return {"shape": "polyline", "points": PORTAL}, shapely.box(-0.3, 5.3, 20.3, 99)
    if shape == "gable":
        points = [[0, 0], [0, 4], [8, 10], [16, 4], [16, 0]]
        outside = shapely.Polygon(points).buffer(0.3, join_style="mitre")
        return {"shape": "polyline", "points": points}, shapely.box(-0.3, 4, 16.3, 99) - outside
    above = shapely.affinity.translate(
        shapely.box(-5.3, 0, 5.3, 99) - disc, 5 * np.sin(np.pi / 3), 2.5
    )
    return {"shape": "circle", "radius": 5, "angle": 240}, above


@pytest.mark.parametrize("shape", ["portal", "gable", "horseshoe"])
@pytest.mark.parametrize("levels", [(12.0, 11.0), (8.0, 4.5)])
def test_the_weight_of_fill_agrees_with_its_polygon(shape, levels):
    arch, above = ring_and_fill(shape)
    case = dead(arch_file({"type": "fill", "level": levels, "unit_weight": 1.0}, **arch))
    x = np.array([-50.0, 50.0])
    surface = levels[0] + (levels[1] - levels[0]) * x / case.sections[-1].x
    body = above & shapely.Polygon([(-50, -99), (50, -99), (50, surface[1]), (-50, surface[0])])
    assert resultant(case) == close(np.array([0, body.area, body.area * body.centroid.x]), 1e-6)


def test_wind_and_line_loads_on_a_horseshoe_count_each_height_and_width_once():
    shape = {"shape": "circle", "radius": 5, "angle": 240}
    wind = resultant(dead(arch_file({"type": "wind", "side": "right", "right": [-1, -3]}, **shape)))
    assert wind == close(np.array([-15, 0, -(7.5**2) * (1 + 2 * 3) / 6]))
    assert resultant(dead(arch_file({"type": "line", "down": 2}, **shape)))[1] == pytest.approx(
        20 * np.sin(np.pi / 3)
    )


def test_shrinkage_is_cooling():
    shrunk = dead(arch_file({"type": "shrinkage", "strain": "0.2 mm/m"}))
    assert shrunk.left.H < 0
    assert reactions(shrunk) == close(
        reactions(dead(arch_file({"type": "temperature", "change": -20})))
    )
