"""An arch whose section is an outline, with two edge distances. Expected values are by hand."""

import numpy as np
import pytest

import thrustline
from geometry.profile.outline import Outline
from geometry.profile.walls import unit_shear_stress, walls_of
from geometry.ring import extrados, intrados, lower_kern, upper_kern
from tests.support.arches import arch_file, point, solved
from thrustline.model import built_model

# A flange of 0.6 × 0.1 on a web of 0.1 × 0.4.
TEE = [
    [-0.05, 0],
    [0.05, 0],
    [0.05, 0.4],
    [0.3, 0.4],
    [0.3, 0.5],
    [-0.3, 0.5],
    [-0.3, 0.4],
    [-0.05, 0.4],
]
AREA, TOP, BOTTOM = 0.1, 0.15, 0.35
INERTIA = 0.6 * 0.1**3 / 12 + 0.06 * 0.1**2 + 0.1 * 0.4**3 / 12 + 0.04 * 0.15**2
WAYS_UP = [(TEE, TOP, BOTTOM), ([[x, -y] for x, y in TEE], BOTTOM, TOP)]
ANGLE = [[0, 0], [0.3, 0], [0.3, 0.05], [0.05, 0.05], [0.05, 0.4], [0, 0.4]]


def rib(section, allowable=None, **more):
    file = arch_file(point(5.0), supports="three-hinged", section=section, **more)
    file["material"] = {"modulus": 2e8} | ({"allowable": allowable} if allowable else {})
    return file


def check(result, name):
    return next(each for each in result.checks if each.name == name)


@pytest.mark.parametrize(("points", "above", "below"), WAYS_UP)
def test_each_edge_has_its_own_distance(points, above, below):
    file = rib({"points": points}, analysis={"sections": [4.0]})
    file["traffic"] = [{"name": "axle", "axles": [100.0], "draw": []}]
    model = thrustline.read(file)
    result = thrustline.solve(model)
    # H = 50 and V = 75, and at x = 4 the axis is 3.2 high with a slope of 0.6.
    N, M = (50 + 75 * 0.6) / np.hypot(1, 0.6), 75 * 4 - 50 * 3.2
    (section,) = result.cases["dead"].sections
    expected = (N / AREA + M * above / INERTIA, N / AREA - M * below / INERTIA)
    assert (section.stress_extrados, section.stress_intrados) == pytest.approx(expected)

    upper, lower = INERTIA / (AREA * below), INERTIA / (AREA * above)
    lines = thrustline.influence(model, [5.0], [4.0])
    kern_moments = (100 * lines.M_kern_upper.item(), 100 * lines.M_kern_lower.item())
    assert kern_moments == pytest.approx((M - N * upper, M + N * lower))
    sizes = built_model(model).arch.ring.nodes[1]
    offsets = [each(sizes)[0] for each in (extrados, upper_kern, lower_kern, intrados)]
    assert offsets == pytest.approx([above, upper, -lower, -below])

    # The axle just right of the section adds H = 40 and V = 80.
    N, M = N + (40 + 80 * 0.6) / np.hypot(1, 0.6), M + 80 * 4 - 40 * 3.2
    (envelope,) = result.traffic["axle"].sections
    assert envelope.stress_extrados.greatest == pytest.approx(N / AREA + M * above / INERTIA)


@pytest.mark.parametrize(("points", "above", "below"), WAYS_UP)
def test_the_farther_edge_decides_the_verdict(points, above, below):
    # The moment under the load is 187.5, and half the depth would give only 0.25/0.35 of this.
    bending = 187.5 * BOTTOM / INERTIA
    result = solved(rib({"points": points}, 0.9 * bending))
    assert (result.verdict, check(result, "stress").state) == ("fails", "fails")
    assert solved(rib({"points": points}, 1.1 * bending)).verdict == "passes"
    assert "skew bending and torsion" not in [each.name for each in result.checks]


def test_second_order_stresses_use_the_same_edges():
    def extremes(section):
        file = rib(section, 2e5)
        file["material"]["modulus"] = 2e6
        return solved(file).to_dict()["cases"]["dead"]["second_order"]["extremes"]

    tee = extremes({"points": TEE})
    for edge, distance in (("stress_extrados", TOP), ("stress_intrados", BOTTOM)):
        same = extremes({"area": AREA, "inertia": INERTIA, "depth": 2 * distance})
        for end in ("least", "greatest"):
            assert tee[edge][end]["value"] == pytest.approx(same[edge][end]["value"])


def test_the_axis_lies_its_edge_distance_above_a_clear_opening():
    file = rib({"points": TEE}, shape="circle", rise=10.0, measured="intrados")
    assert built_model(thrustline.read(file)).arch.axis.span == pytest.approx(20 + 2 * BOTTOM)
    soffit = [[10 - 10 * np.cos(t), 10 * np.sin(t)] for t in np.linspace(0, np.pi, 41)]
    file = rib({"points": TEE}, shape="points", points=soffit, measured="intrados")
    assert built_model(thrustline.read(file)).arch.axis.span == pytest.approx(20.7, rel=1e-3)


def test_an_angle_that_would_fail_in_skew_bending_does_not_pass_unless_braced():
    held = check(solved(rib({"points": ANGLE}, 2e5)), "stress").value
    free = solved(rib({"points": ANGLE}, 1.05 * held))
    assert free.verdict == "incomplete"
    assert "braced = true" in check(free, "skew bending and torsion").reason
    for file in (
        rib({"points": ANGLE, "braced": True}, 1.05 * held),
        rib({"points": ANGLE}, 2 * held),
    ):
        result = solved(file)
        assert result.verdict == "passes"
        assert check(result, "skew bending and torsion").state == "not checked"


def test_skew_bending_is_tried_under_traffic_too():
    file = rib({"points": ANGLE}, 2e5)
    file["load"], file["traffic"] = [point(5.0, down=1.0)], [{"name": "axle", "axles": [100.0]}]
    file["material"]["allowable"] = 1.05 * check(solved(file), "stress").value
    assert solved(file).verdict == "incomplete"


def strut(section, down, allowable=1.6e5):
    """A parabola of span 20 and rise 5 under a uniform load, so that it has no moments."""
    file = rib(section, allowable)
    file["load"] = [{"type": "line", "down": down}]
    return solved(file)


def test_a_skew_section_is_tried_for_buckling_with_the_stiffness_that_is_left():
    # A parallelogram, for which 1 − Ixy²/(Ixx·Iyy) = b²/(b² + offset²) = 1/37.
    leaning = {"points": [[0, 0], [0.05, 0], [0.35, 0.3], [0.3, 0.3]]}
    held = strut(leaning | {"braced": True}, 5.0)
    assert held.verdict == "passes"
    assert held.cases["dead"].buckling_factor < 37
    assert strut(leaning, 5.0).verdict == "incomplete"


def box(side, wall):
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    return {"points": square * side / 2, "holes": [square * (side / 2 - wall)]}


def test_a_wall_that_would_buckle_holds_back_a_pass():
    critical = 4 * np.pi**2 * 2e8 / (12 * 0.91) * (0.004 / 0.592) ** 2
    for down, verdict in ((10.0, "passes"), (30.0, "incomplete")):
        result = strut(box(0.6, 0.004), down)
        stress = down * 10 * np.sqrt(2) / (4 * 0.596 * 0.004)
        assert result.verdict == verdict
        found = check(result, "local buckling").utilisation
        assert found == pytest.approx(1.5 * stress / critical, rel=1e-3)


def test_a_tube_that_would_buckle_holds_back_a_pass():
    turns = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    circle = np.c_[np.cos(turns), np.sin(turns)]
    tube = {"points": 0.501 * circle, "holes": [0.5 * circle]}
    stress = 10 * 10 * np.sqrt(2) / (np.pi * 1.001 * 0.001)
    result = strut(tube, 10.0)
    assert result.verdict == "incomplete"
    expected = 1.5 * stress / (0.2 * 0.605 * 2e8 * 0.001 / 0.5)
    assert check(result, "local buckling").utilisation == pytest.approx(expected, rel=5e-3)
    assert strut(tube, 5.0).verdict == "passes"


def test_outstands_are_told_from_walls_that_are_held_on_both_edges():
    half = np.array([[1, 48], [31, 48], [31, 50], [-1, 50], [-1, 0.5]])
    walls = walls_of(Outline.of(np.vstack([half, -half])))
    found = sorted((each.width, each.thickness, each.kind) for each in walls)
    assert found == [(30, 2, "outstand")] * 2 + [(98, 2, "internal")] * 2


def test_shear_stress_of_a_rectangle_a_triangle_and_a_tee():
    for points, expected in (
        ([[0, 0], [2, 0], [2, 3], [0, 3]], 1.5 / 6),
        ([[0, 0], [2, 0], [1, 3]], 1.5 / 3),
        (TEE, BOTTOM**2 / 2 / INERTIA),
    ):
        assert unit_shear_stress(Outline.of(points)) == pytest.approx(expected, rel=1e-3)


def test_a_web_that_would_shear_holds_back_a_pass():
    half = [[0.2, -0.2], [0.2, -0.02], [0.0005, -0.02], [0.0005, 0.02], [0.2, 0.02], [0.2, 0.2]]
    result = solved(rib({"points": np.vstack([half, np.negative(half)])}, 1.6e5))
    assert (result.verdict, check(result, "stress").state) == ("incomplete", "passes")
    assert check(result, "shear in the web").required


def test_an_outline_in_the_wrong_unit_is_refused_by_its_own_key():
    with pytest.raises(thrustline.InputError, match=r"\[section\] points: the ring crosses"):
        thrustline.read(rib({"points": 1000 * np.array(TEE)}))


def test_blocks_take_no_outline_as_their_section():
    blocks = [{"points": [[0, 0], [1, 0], [1, 1], [0, 1]]}]
    with pytest.raises(thrustline.InputError, match="points: masonry needs a rectangle"):
        thrustline.read({"masonry": {}, "section": {"width": 1, "points": TEE}, "block": blocks})


def test_sizing_widens_the_outline():
    stress = check(solved(rib({"points": TEE}, 2e5)), "stress").value
    area = thrustline.size(thrustline.read(rib({"points": TEE}, stress / 3))).area
    assert (area.factor, area.value) == pytest.approx((3, 3 * AREA), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"section": {"points": TEE, "depth": 0.5}}, r"\[section\] depth: points gives the whole"),
        ({"section": {"width": 1, "depth": 1, "braced": False}}, r"\[section\] braced"),
        ({"section": {"points": [[0, 0], [1, 1], [1, 0], [0, 1]]}}, r"\[section\] points: .*0.5"),
        ({"profile": {"points": TEE}}, '"section"'),
        ({"masonry": {}}, "masonry needs a rectangle"),
    ],
)
def test_keys_that_contradict_an_outline_are_refused(changes, message):
    with pytest.raises(thrustline.InputError, match=message):
        thrustline.read(arch_file(section={"points": TEE}) | changes)
