"""Roads given by points and their surfacing, against polygons weighed by shapely."""

import numpy as np
import pytest
import shapely

import thrustline
from output.drawing.style import Ink
from tests.support.arches import SELF_WEIGHT, arch_file, solved
from tests.support.internals import drawing_of

HUMP = [[0, 2.0], [3.1, 2.5], [4.6, 2.62], [8, 2.1]]
SECTION = {"width": 1.5, "depth": 0.45}


def fill(level=HUMP, **keys):
    return {"type": "fill", "level": level, "unit_weight": 18.0, **keys}


def circle(*loads, **keys):
    """Its axis has a radius of 5 about (4, −3)."""
    return arch_file(*loads, shape="circle", span=8.0, rise=2.0, section=SECTION, **keys)


def circle_extrados():
    angles = np.linspace(-1, 1, 20001) * np.arcsin(0.8)
    return np.c_[4 + 5.225 * np.sin(angles), -3 + 5.225 * np.cos(angles)]


def weighed(extrados, road, surfacing, surfacing_weight):
    """The weight over the extrados on 1.5 m of width, and its moment about x = 0."""
    road = np.array(road, float)
    road = np.vstack([2 * road[0] - road[1], road, 2 * road[-1] - road[-2]])
    above = shapely.Polygon([*extrados, (extrados[-1, 0], 99), (extrados[0, 0], 99)])
    lower = road - [0, surfacing]
    bodies = [
        (shapely.Polygon([*road, *lower[::-1]]), surfacing_weight),
        (shapely.Polygon([*lower, (road[-1, 0], -99), (road[0, 0], -99)]), 18.0),
    ]
    parts = [(body.intersection(above), weight) for body, weight in bodies if body.area]
    return sum(1.5 * weight * part.area * np.array([1, part.centroid.x]) for part, weight in parts)


def carried(case, span):
    """The same from the reactions of a hinged arch with level springings."""
    return case.left.V + case.right.V, case.right.V * span


@pytest.mark.parametrize(
    ("keys", "thickness", "weight"),
    [
        ({}, 0.0, 0.0),
        ({"surfacing": "12 cm"}, 0.12, 23.0),
        # The underside of this layer runs into the ring.
        ({"surfacing": 0.5, "surfacing_weight": 11.0}, 0.5, 11.0),
    ],
)
def test_a_humped_road_weighs_what_its_polygons_do(keys, thickness, weight):
    case = solved(circle(fill(**keys), supports="two-hinged")).cases["dead"]
    expected = weighed(circle_extrados(), HUMP, thickness, weight)
    assert carried(case, 8.0) == pytest.approx(expected, rel=2e-8)


def test_a_kink_over_the_mitre_of_a_gable_is_exact():
    road = [[0, 4.0], [3.9, 5.0], [4.05, 4.4], [8, 4.2]]
    file = arch_file(
        fill(road, surfacing=0.1),
        supports="two-hinged",
        shape="polyline",
        points=[[0, 0], [4, 3], [8, 0]],
        section={"width": 1.5, "depth": 1.0},
    )
    extrados = np.array([[-0.3, 0.4], [4, 3.625], [8.3, 0.4]])
    expected = weighed(extrados, road, 0.1, 23.0)
    assert carried(solved(file).cases["dead"], 8.0) == pytest.approx(expected, rel=1e-9)


def test_the_voussoirs_carry_the_road_and_its_surfacing():
    def dead_load(*loads):
        masonry = solved(circle(SELF_WEIGHT, *loads) | {"masonry": {}}).masonry
        return sum(stone.down for stone in masonry.voussoirs)

    expected = weighed(circle_extrados(), HUMP, 0.12, 23.0)[0]
    assert dead_load(fill(surfacing=0.12)) - dead_load() == pytest.approx(expected, rel=1e-4)


def test_two_levels_stand_over_the_springings():
    by_levels, by_points = (
        solved(circle(fill(level))).cases["dead"].left
        for level in ([2.4, 3.2], [[0.5, 2.45], [7.5, 3.15]])
    )
    assert pytest.approx((by_levels.H, by_levels.M)) == (by_points.H, by_points.M)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        (fill([[0, 3], [5, 3], [4, 3], [8, 3]]), r"level: point 3 has x = 4.*left to right"),
        (fill([[0, 3], [4, 3], [4, 3.2], [8, 3]]), r"level: point 3 has x = 4"),
        (fill([[0, 3], [5, 3]]), r"level: .*stops short of a springing.*x = 0 to 8"),
        (fill([[0, -1], [4, 0], [8, -1]]), r"level: the surface lies below the extrados"),
        (fill([[0, 3], [4, 2.1], [8, 3]]), r"level: .*crown, x = 4.*y = 2.1 to 2.225"),
        (fill([[0, 3]]), r"level: give at least 2 points"),
        (fill([[0, 3], 3]), r"level: point 2: write it as \[x, y\]"),
        (fill([3, 3, 3]), r"level: 3 values.*\[\[x, y\]"),
        (fill(surfacing=-0.1), r"surfacing: it is the thickness"),
        (fill(surfacing_weight=20), r"surfacing_weight: there is no surfacing"),
    ],
)
def test_a_bad_road_is_refused_with_its_place(load, message):
    with pytest.raises(thrustline.InputError, match=r"\[\[load\]\] 1.*" + message):
        thrustline.read(circle(load))


def test_surfacing_that_reaches_into_the_crown_is_warned_of():
    assert not solved(circle(fill(surfacing=0.1))).warnings
    assert "surfacing: it is thicker" in solved(circle(fill(surfacing=100))).warnings[0]


def test_the_sheet_draws_the_surfacing_under_the_hump():
    file = circle(fill(surfacing=0.12), sheet={"sheets": "thrust-line", "scale": "1:50"})
    (sheet,) = drawing_of(solved(file)).sheets
    (layer,) = (mark for mark in sheet.marks() if getattr(mark, "fill", None) is Ink.SURFACING)
    length, height = np.ptp(layer.points, axis=0) * 50 / 1000
    # The extrados ends 0.18 beyond each springing, where the road has fallen to y = 1.971.
    assert (length, height) == pytest.approx((8.36, 2.62 - 1.971 + 0.12), abs=0.005)
