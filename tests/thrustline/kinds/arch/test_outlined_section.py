"""An arch whose section is an outline, with two edge distances. Expected values are by hand."""

import numpy as np
import pytest

import thrustline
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
