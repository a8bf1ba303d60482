"""A checker redoes the governing check with a calculator, from the printed pages alone."""

import math
import re
import tomllib
from importlib.resources import files

import numpy as np
import pytest

import thrustline
from graphic.verdict import working_of
from graphic.working import Step
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import job_of
from tests.support.printed import NUMBER, Printed, rows, stated, value


def printed(file, folder):
    return Printed(thrustline.report(solved(file), folder / "report.pdf", sheets="verdict"))


def on_first_page(report, pattern):
    return value(re.search(pattern.replace("#", f"({NUMBER})"), report.prose(0))[1])


def example(name):
    return tomllib.loads(files("thrustline").joinpath(f"examples/{name}.toml").read_text("utf-8"))


def edge_stresses(text, N, M):
    """In MPa, at the top and at the bottom."""
    A, inertia, depth = stated(text, "Area", "Second moment of area", "Depth")
    return [(N / A + side * M * depth / (2 * inertia)) / 1000 for side in (1, -1)]


def test_an_elastic_arch(tmp_path):
    span, rise, load = 20.0, 5.0, 40.0
    file = arch_file({"type": "line", "to": span / 2, "down": load}, supports="three-hinged")
    file["material"]["allowable"] = "4 MPa"
    report = printed(file, tmp_path)
    text = report.after("Stress: FAILS")

    H, V, M_A = stated(text, "Horizontal force at", "Vertical force at", "Moment at the")
    x, y, slope = stated(text, "Section, right of", "Section, above", "Slope of the axis")
    G, M_L = stated(text, "Loads on that part, downwards", "Their moment about")
    assert (H, V, M_A) == pytest.approx((load * span**2 / (16 * rise), 3 * load * span / 8, 0))
    assert y == pytest.approx(4 * rise * x * (span - x) / span**2, rel=1e-5)
    loaded = min(x, span / 2)
    assert (G, M_L) == pytest.approx((load * loaded, load * loaded * (x - loaded / 2)), rel=1e-5)

    N = H * math.cos(math.radians(slope)) + (V - G) * math.sin(math.radians(slope))
    stress = max(edge_stresses(text, N, M_A + V * x - H * y - M_L))
    assert stress == pytest.approx(on_first_page(report, "# MPa of compression"), rel=2e-4)
    assert round(100 * stress / 4) == on_first_page(report, "Stress # % FAILS")


def test_a_tied_arch_under_traffic(tmp_path):
    file = example("szeged")
    file["girder"]["allowable"] = "100 MPa"
    file["traffic"][0]["draw"] = []
    report = printed(file, tmp_path)
    assert "Governing check: stress in the girder" in report.prose(0)
    text = report.after("Stress in the girder: FAILS")
    N, M = stated(text, "Normal force", "Bending moment")
    tension = -min(edge_stresses(text, N, M))
    assert tension == pytest.approx(on_first_page(report, "# MPa of tension"), rel=5e-4)
    assert round(tension) == on_first_page(report, "Stress in the girder # %")


@pytest.fixture(scope="module")
def bridge(tmp_path_factory):
    """The filled bridge with 30 voussoirs, which is required to carry four times its axle."""
    file = example("stone-bridge")
    file["masonry"]["least_collapse_factor"] = 4.0
    return printed(file, tmp_path_factory.mktemp("bridge"))


def test_a_collapse_factor_by_virtual_work(bridge):
    """The motions follow from the printed hinges alone, and the loads from the table of stones."""
    assert "Governing check: collapse under axle" in bridge.prose(0)
    joints, x, y, _, N, crushed, _ = np.array(rows(bridge.text, "The mechanism", 4)).T
    # The four rotations leave the far abutment at rest.
    turns = np.linalg.svd(np.array([np.ones(4), x, y]))[2][-1]

    def work(loads):
        """A hinge lowers all that is right of it, by its rotation times the lever arm."""
        beyond = [loads[int(joint) + 1 :].sum(axis=0) for joint in joints]
        return sum(turn * (m - G * at) for turn, (G, m), at in zip(turns, beyond, x, strict=True))

    dead = work(np.array(rows(bridge.text, "The joints, and the dead load", 31))[:, 5:7])
    live = work(np.array(rows(bridge.text, "The live load on each stone", 31))[:, 1:3])
    crushing = np.sum(N * crushed / 2 * np.abs(turns))
    factor = (crushing * np.sign(live) - dead) / live
    assert factor == pytest.approx(on_first_page(bridge, "“axle” is #"), rel=1e-3)


@pytest.mark.parametrize("caption", ["The line of minimum thrust\n", "The live load on each stone"])
def test_a_line_of_thrust_stone_by_stone(bridge, caption):
    _, x, y, slope, depth, G, m = np.array(rows(bridge.text, "The joints, and the dead", 31)).T
    line = np.array(rows(bridge.text, caption, 31))
    if "live" in caption:
        factor = value(re.search(rf"the dead load and ({NUMBER}) times", bridge.prose())[1])
        G, m = G + factor * line[:, 1], m + factor * line[:, 2]
    H, V, K = line[0, -7:-4]
    V, K = V - np.cumsum(G), K + np.cumsum(m)
    N = H * np.cos(np.radians(slope)) + V * np.sin(np.radians(slope))
    e = (K + V * x - H * y) / N
    assert N == pytest.approx(line[:, -4], abs=0.03)
    assert e == pytest.approx(line[:, -2], abs=1e-3)
    # The strength is 10 MPa and the width 1 m. The line fits, and touches at its hinges.
    spare = depth / 2 - N / (2 * 10_000) - np.abs(e)
    assert spare.min() == pytest.approx(0, abs=1e-3)
    assert np.sum(spare < 1e-3) >= (4 if "live" in caption else 3)


def test_a_bearing_pressure(bridge):
    text = bridge.after("Bearing pressure: passes")
    forces, arms, _ = np.array(rows(text, "The vertical forces", 3)).T
    T, height, width = stated(text, "Horizontal thrust", "Its height", "Width of the base")
    e = width / 2 - (forces @ arms - T * height) / forces.sum()
    assert abs(e) < width / 6
    pressure = forces.sum() / width * (1 + 6 * abs(e) / width) / 1000
    assert pressure == pytest.approx(value(re.search(rf"is\s({NUMBER})\sMPa", text)[1]), rel=5e-4)


def slender():
    file = example("slender")
    return file | {"traffic": []}


def slack_tie():
    parts = {"girder": {"area": 7e-4}, "hangers": {"count": 3, "area": 0.002, "inertia": 1e-6}}
    file = arch_file(point(5.0, down=-40.0), supports="tied") | parts
    file["material"]["allowable"] = "160 MPa"
    return file


def pushed_piers():
    """Friction limits the thrust, so that several lines have it. The origin is far away."""
    file = example("piers")
    corners = [[4512300 + 1.25 * i, 312 + y] for i, y in enumerate([0, 1.5, 2, 1.5, 0])]
    file["arch"] = {"shape": "polyline", "points": corners}
    file["load"] = [SELF_WEIGHT, point(4512301.5, down=8.0, right=2.0, case="cart")]
    file["masonry"] |= {"friction": 0.35, "live": "cart", "voussoirs": 240}
    return file


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (slender, "second order"),
        (slack_tie, "compression in the tie"),
        (pushed_piers, "sliding of the abutments"),
    ],
)
def test_every_working_arrives_at_the_utilisation_of_its_check(file, name):
    """A working takes only forces and sizes from the analysis, and calculates the rest itself."""
    checks = [each for each in job_of(solved(file())).checks if each.state != "not checked"]
    checks = [each for each in checks if each.utilisation]
    assert name in [check.name for check in checks]
    for check in checks:
        steps = {step.symbol: step for step in working_of(check) if isinstance(step, Step)}
        assert steps["η"].value == pytest.approx(check.utilisation, rel=1e-4), check.name
        assert steps["η"].remark == ("≤ 1" if check.state == "passes" else "> 1")
