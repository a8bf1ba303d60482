"""Varying widths, flat, pointed and four-centred arches, and walls, against closed forms."""

from math import cos, hypot, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from geometry.centres import centres
from geometry.clear import clear_dimensions
from geometry.stones.flat import joint_centre
from graphic.masonry.snapping import snapping_of
from tests.support.arches import solved
from tests.support.bridges import assessed
from tests.support.building_arches import JACK, masonry, wall

SEMICIRCLE = {"shape": "circle", "span": 8.0, "rise": 4.0}
RIB = {"width": 3.0, "springing_width": 0.5, "depth": 0.6}


def span_of(file):
    return assessed(file).structure.bridge.spans[0]


def weight(file):
    return -assessed(file).structure.standing[:, 1].sum()


@pytest.mark.parametrize("table", ["arch", "span"])
def test_the_stones_of_a_widening_semicircle(table):
    """With b = 3 − 2.5 cos θ from the springing, the integrals over a quadrant are elementary."""
    structure = assessed(masonry(SEMICIRCLE, table=table, section=RIB, voussoirs=2)).structure
    volume = 4 * 0.6 * (3 * pi / 2 - 2.5)
    second = (4.3**3 - 3.7**3) / 3
    centre = [4 - second * (3 - 2.5 * pi / 4) / volume, second * (3 - 2.5 / 2) / volume]
    volumes, points = structure.bridge.spans[0].stonework.volumes_and_centres
    assert volumes == approx([volume] * 2, rel=1e-5)
    assert points[0] == approx(centre, rel=1e-5)
    assert structure.standing[0] == approx([0, -20 * volume, 20 * volume * centre[0]], rel=1e-5)
    assert structure.solids.joint_widths == approx([0.5, 3.0, 0.5])


def test_the_elastic_ring_and_its_stones_carry_the_same_fill_and_wall():
    section = {"widths": [[0, 0.5], [1.5, 2.0], [5, 3.0], [8, 1.0]], "depth": 0.6}
    fill = {"type": "fill", "level": 4.6, "unit_weight": 18.0}
    file = masonry(SEMICIRCLE, fill, wall(6.0), section=section)
    angle = (np.arange(20000) + 0.5) * pi / 20000
    widths = np.interp(4 - 4 * np.cos(angle), *np.transpose(section["widths"]))
    heights = 4.3 * np.sin(angle)
    over = 18 * (4.6 - heights) + 20 * (6 - heights)
    expected = pi * np.mean(widths * (20 * 4 * 0.6 + over * heights))
    dead = solved(file).cases["dead"]
    assert dead.left.V + dead.right.V == approx(expected, rel=1e-6)
    assert weight(file) == approx(expected, rel=1e-5)


def test_the_narrowest_joint_crushes():
    """A light flat arch with square joints takes at most f b d there."""
    section = {"widths": [[0, 1.0], [0.5, 0.2], [2, 1.0]], "depth": 0.3}
    file = masonry(JACK | {"skewback": 90}, section=section, voussoirs=8, strength=5e4)
    assert assessed(file).thrust_ranges[0][1] == approx(5e4 * 0.2 * 0.3, rel=2e-3)


def test_a_support_is_as_broad_as_its_springing_and_takes_earth_on_that():
    fill = {"type": "fill", "level": 5.0, "unit_weight": 18.0, "friction_angle": 30}
    file = masonry(SEMICIRCLE, fill, section=RIB | {"springing_width": [0.5, 1.0]})
    footings = assessed(file | {"abutment": [{"width": 3.0, "height": 2.0}]}).structure.footings
    assert [each.properties.breadth for each in footings] == [0.5, 1.0]
    rankine = 18 / 3 * (7**2 - 5**2) / 2
    assert [each.earth[0] for each in footings] == approx([0.5 * rankine, -rankine])


@pytest.mark.parametrize("table", ["arch", "span"])
@pytest.mark.parametrize("joints", [{"skewback": 65}, {"centre": tan(radians(65))}])
def test_the_minimum_thrust_of_a_jack_arch(table, joints):
    """One half turns about its springing: a rectangle, less the triangle over the skewback."""
    found = assessed(masonry(JACK | joints, table=table))
    overhang = 0.3 / tan(radians(65))
    moment = 20 * 0.3 * (1 / 2 - overhang**2 / 6)
    assert found.thrust_ranges == [(approx(moment / 0.3), np.inf)]
    assert found.geometric_factor == np.inf
    assert joint_centre(found.structure.bridge.spans[0].ring) == approx(
        [1 + overhang / 2, -0.15 - tan(radians(65))]
    )


def test_the_thrust_in_the_middle_third_is_three_times_the_minimum():
    found = assessed(masonry(JACK | {"skewback": 90}))
    assert found.thrust(found.geometric_line) == approx(3 * 20 * 0.3 * 2**2 / 8 / 0.3)


def test_a_jack_arch_given_by_its_joints(tmp_path):
    inner, outer = np.linspace(0, 1.2, 10), np.linspace(-0.174, 1.374, 10)
    rows = "".join(f"{a},0,{b},0.3\n" for a, b in zip(inner, outer, strict=True))
    (path := tmp_path / "flat.csv").write_text(
        f"x_intrados,y_intrados,x_extrados,y_extrados\n{rows}"
    )
    file = masonry({"shape": "joints", "file": str(path)}, section={"width": 0.1}) | {"masonry": {}}
    # The hinges lie beside the keystone, of which each side takes half.
    a, b, c = inner[4], outer[4], 0.174
    moment = 0.3 * (a**2 / 2 + (b - a) / 2 * (2 * a + b) / 3 - c**2 / 6)
    moment += 0.3 * (1.2 + c) / 9 / 2 * b
    result = solved(file)
    assert result.masonry.H_min == approx(20 * 0.1 * moment / 0.3) == approx(0.343, abs=5e-4)
    assert result.verdict == "passes"


@pytest.mark.parametrize("sign", [1, -1])
def test_a_straight_flyer_with_upright_joints(sign):
    """It is a level beam sheared, of upright depth d/cos α, so H = w l²/8 over that depth."""
    slope = sign * 30
    arch = JACK | {"right_level": 2 * tan(radians(slope)), "skewback": [90 + slope, 90 - slope]}
    assert assessed(masonry(arch)).thrust_ranges[0][0] == approx(20 * 2**2 / 8)


def test_snapping_through_agrees_with_two_bars_followed_down():
    found = assessed(masonry(JACK | {"span": 4.0, "skewback": 90}))
    estimate = snapping_of(found, found.structure.barrels[0], 2e6)
    heights = np.linspace(0, 0.15, 3001)
    shortening = 2 * hypot(2, 0.15) - 2 * np.hypot(2 + 0.002, heights)
    moments = 2e6 * 0.3 / (1.26 * 4) * shortening * heights
    assert estimate.resistance == approx(moments.max(), rel=0.01)
    assert estimate.moment == approx(20 * 0.3 * 4**2 / 8)


def test_a_point_load_and_an_axle_give_the_moment_of_a_simple_beam():
    load = {"type": "point", "case": "post", "x": 1.0, "down": 10.0}
    arch = JACK | {"skewback": 90}
    standing = masonry(arch, load, live="post", least_collapse_factor=2)
    moving = masonry(arch, least_collapse_factor=2) | {"traffic": [{"axles": 10.0}]}
    for found in map(assessed, (standing, moving)):
        moment = snapping_of(found, found.structure.barrels[0], 2e6).moment
        assert moment == approx(3 + 2 * 10 * 2 / 4, rel=0.01)


@pytest.mark.parametrize("radii", [{}, {"haunch_radius": 1.0, "radius": 1 + sqrt(8)}])
@pytest.mark.parametrize("measured", ["axis", "intrados"])
def test_the_four_centred_arch_on_a_square(radii, measured):
    """The masons' rule: centres at the quarter points, and at the far corners of their square."""
    rise = sqrt((1 + sqrt(8)) ** 2 - 1) - 2
    arch = {"shape": "tudor", "span": 4.0, "rise": rise, "measured": measured, **radii}
    found = centres(span_of(masonry(arch)).ring)
    is_clear = measured == "intrados"
    points = np.array([each.point for each in found]) - [0.15 * is_clear, 0]
    assert points == approx(np.array([[1, 0], [3, -2], [1, -2], [3, 0]]), abs=1e-8)
    assert [each.radii[int(is_clear)] for each in found] == approx([1, *[1 + sqrt(8)] * 2, 1])


@pytest.mark.parametrize("keys", [{}, {"radius": hypot(3, 3.5)}])
def test_a_drop_arch(keys):
    """(3, −3.5) is as far from the springing (0, 0) as from the apex (2, 1)."""
    found = centres(span_of(masonry({"shape": "pointed", "span": 4, "rise": 1, **keys})).ring)
    assert np.array([each.point for each in found]) == approx(np.array([[3, -3.5], [1, -3.5]]))


@pytest.mark.parametrize("shape", ["pointed", "four-centred"])
@pytest.mark.parametrize(("rise", "level"), [(0.7, 0.0), (1.2, 0.8), (1.99, -0.5), (2.0, 0.5)])
def test_low_pointed_arches_have_their_clear_dimensions_and_one_corner(shape, rise, level):
    arch = {"shape": shape, "span": 4, "rise": rise, "right_level": level, "measured": "intrados"}
    section = {"width": 1.0, "depth": 0.2, "springing_depth": 0.3}
    ring = span_of(masonry(arch, section=section)).ring
    assert clear_dimensions(ring) == approx([4, rise, level], abs=1e-9)
    assert ring.axis.corners == approx([ring.axis.crown])


@pytest.mark.parametrize(
    ("span", "level", "centre"), [(4, 2, [4, -3]), (4, -2, [0, -5]), (2, 4, [5, 0]), (3, 3, [3, 0])]
)
def test_a_flyer_is_level_at_its_head_or_upright_at_its_foot(span, level, centre):
    arch = {"shape": "flyer", "span": span, "right_level": level}
    (found,) = centres(span_of(masonry(arch)).ring)
    assert found.point == approx(centre, abs=1e-7)


@pytest.mark.parametrize("table", ["arch", "span"])
def test_the_weight_of_a_wall_and_of_its_triangle(table):
    def of_wall(arch, **keys):
        loaded = masonry(arch, wall(9.0, thickness=0.5, unit_weight=10.0, **keys), table=table)
        return (weight(loaded) - weight(masonry(arch))) / 5

    square = JACK | {"skewback": 90}
    assert of_wall(square) == approx(2 * 8.85)
    assert of_wall(square, relieving_angle=60) == approx(sqrt(3))
    assert of_wall(SEMICIRCLE) == approx(8.3 * 9 - pi * 4.15**2 / 2, rel=1e-5)
    # Two kites of tangents and radii, less the sector between the points of contact.
    angle = radians(60)
    kites = 4.15**2 * (sin(angle) / cos(angle) - angle)
    sides = 4.15 * (1 - sin(angle))
    under_tangents = sides * (4.15 * cos(angle) - sides * tan(angle) / 2)
    under_arc = 4.15**2 * (pi / 2 - angle - sin(angle) * cos(angle)) / 2
    assert of_wall(SEMICIRCLE, relieving_angle=60) == approx(
        kites + 2 * (under_tangents - under_arc), rel=1e-4
    )
