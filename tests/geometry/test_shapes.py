"""The shapes of the axis, the ring around it, and its division into segments and sections."""

from dataclasses import replace
from functools import partial
from math import asinh, hypot, pi, radians, sqrt

import numpy as np
import pytest
import shapely

from geometry import shapes
from geometry.calculus import Panels
from geometry.clear import ring_around
from geometry.division import divide, sections
from geometry.ring import Ring, intrados
from geometry.sections import Cubic, Tapered

PORTAL = np.array([[0.0, 0], [0, 4], [10, 4], [10, 0]])
CONSTANT = Tapered(1, 0.6, 0.6, 0.6)


def test_running_integral_is_right_inside_panels():
    panels, s = Panels(np.array([0, 0.3, 1, 1.6])), np.linspace(0, 1.6, 37)
    assert panels.running(np.cos(panels.nodes))(s) == pytest.approx(np.sin(s), abs=1e-13)


@pytest.mark.parametrize(
    ("axis", "length"),
    [
        (shapes.circle(10, 5), 5 * pi),
        (shapes.circle(*shapes.circle_dimensions(4, radians(270), 1.5), 1.5), 6 * pi),
        (shapes.parabola(10, 14), 5 * (sqrt(1 + 5.6**2) + asinh(5.6) / 5.6)),
        (shapes.pointed(6, 3 * sqrt(3)), 4 * pi),
        (shapes.ellipse(4, 1), 4 * 1.2110560275684594),  # 2a·E(m = 0.75)
        (shapes.polyline(PORTAL), 18),
    ],
)
def test_arc_length(axis, length):
    assert axis.length == pytest.approx(length, rel=1e-10)
    steps = np.diff(axis.at(np.linspace(0, 0.2 * length, 2001)).point, axis=0)
    assert np.hypot(*steps.T) == pytest.approx(1e-4 * length, rel=1e-7)


@pytest.mark.parametrize(
    "shape", [shapes.parabola, shapes.circle, shapes.ellipse, shapes.pointed, shapes.basket]
)
@pytest.mark.parametrize("level", [0, -3])
def test_every_shape_has_its_span_rise_and_level(shape, level):
    axis = shape(10, 6, level)
    middle = axis.at(axis.under(np.array([5.0]))).point[0]
    assert np.array([axis.left, middle, axis.right]) == pytest.approx(
        np.array([[0, 0], [5, 6 + level / 2], [10, level]]), abs=1e-9
    )
    assert len(axis.corners) == (shape is shapes.pointed)
    heights = axis.above_chord(axis.at(np.linspace(0, axis.length, 999)).point)
    assert axis.above_chord(axis.point(axis.crown)) >= heights.max() - 1e-12


@pytest.mark.parametrize(
    "shape",
    [shapes.parabola, shapes.circle, shapes.ellipse, partial(shapes.catenary, load_ratio=3)],
)
def test_one_curve_for_the_whole_axis_equals_its_two_halves(shape):
    axis = shape(10, 6, -3)
    s = np.linspace(0, axis.length, 41)
    whole, by_halves = axis.at(s), replace(axis, is_one_curve=False).at(s)
    assert axis.is_one_curve
    for key in ("point", "tangent", "curvature"):
        assert getattr(whole, key) == pytest.approx(getattr(by_halves, key), abs=1e-11)


def test_the_crown_of_a_portal_is_the_middle_of_its_beam():
    axis = shapes.polyline(PORTAL[::-1])
    assert axis.point(axis.crown) == pytest.approx([5, 4])
    assert axis.under(np.array([0.0, 2.5, 10.0])) == pytest.approx([4, 6.5, 14])
    assert (axis.beside("left", 1.0), axis.beside("right", 1.0), axis.beside("left", 4.1)) == (
        pytest.approx(1),
        pytest.approx(17),
        None,
    )


def test_wind_does_not_reach_a_sheltered_roof():
    axis = shapes.polyline(np.array([[0.0, 0], [0, 4], [4, 1], [12, 7], [12, 0]]))
    assert np.array(axis.exposed("left")) == pytest.approx(np.array([[0, 4], [14, 19]]))


def test_a_mitred_ring_has_the_area_of_its_members():
    assert shapely.Polygon(Ring(shapes.polyline(PORTAL), CONSTANT).outline).area == pytest.approx(
        18 * 0.6
    )


def test_cubic_law_and_its_taper():
    ring, s = Ring(shapes.parabola(20, 5), Cubic(1, 0.6, 3)), np.linspace(1, 21, 9)
    places, sizes = ring.at(s)
    assert sizes.inertia * places.tangent[:, 0] == pytest.approx(
        0.018 * (1 + 2 * np.abs(places.x / 10 - 1) ** 3)
    )
    assert sizes.taper == pytest.approx(
        (ring.at(s + 1e-4)[1].depth - ring.at(s - 1e-4)[1].depth) / 2e-4, abs=1e-7
    )


def test_clear_dimensions_of_circular_arcs_give_concentric_axes():
    ring = ring_around(shapes.circle, CONSTANT, 8, 2, 0)
    assert 1 / ring.axis.at(np.zeros(1)).curvature == pytest.approx(5.3)
    assert ring_around(shapes.circle, Tapered(1, 1, 1, 1), 1, 0.5, 0).axis.span == pytest.approx(2)
    ring = ring_around(shapes.pointed, CONSTANT, 6, 3 * sqrt(3), 0)
    assert ring.axis.point(ring.axis.crown) == pytest.approx([3.3, sqrt(6.3**2 - 9)])


@pytest.mark.parametrize(
    "shape", [shapes.parabola, shapes.circle, shapes.ellipse, shapes.pointed, shapes.basket]
)
def test_the_opening_of_a_tapered_rampant_ring_is_as_given(shape):
    ring = ring_around(shape, Tapered(1, 0.5, 1.1, 0.8), 10, 7, 1.5)
    face = ring.beside(intrados, np.linspace(0, ring.axis.length, 40001))
    middle = (face[0] + face[-1]) / 2
    plumb = shapely.LineString([middle, middle + np.array([0, 20])])
    heights = shapely.get_coordinates(plumb.intersection(shapely.LineString(face)))[:, 1]
    assert (*(face[-1] - face[0]), heights.min() - middle[1]) == pytest.approx(
        (10, 1.5, 7), abs=1e-6
    )


@pytest.mark.parametrize("count", [4, 7, 20, 21])
def test_a_frame_is_divided_at_its_corners_and_symmetrically(count):
    joints = divide(shapes.polyline(PORTAL), count)
    assert len(joints) == count + 1
    assert {4.0, 14.0} <= set(np.round(joints, 9))
    assert joints + joints[::-1] == pytest.approx(18)


def test_segments_of_a_smooth_arch_are_equal_and_meet_on_a_hinge():
    axis = shapes.circle(10, 3, 2)
    assert np.diff(divide(axis, 9)) == pytest.approx(axis.length / 9)
    assert 0.2 in divide(axis, 9, [0, 0.2, axis.length])


@pytest.mark.parametrize(
    "axis", [shapes.circle(32, 6.5, 3), shapes.circle(6, 6), shapes.polyline(PORTAL)]
)
def test_reported_sections_include_springings_and_crown(axis):
    s = sections(axis, 41)
    assert len(s) == 41
    assert (np.diff(s) > 0).all()
    assert all(np.abs(s - wanted).min() < 1e-9 for wanted in (0, axis.crown, axis.length))


def test_basket_radii():
    radii = 1 / shapes.basket(8, 3).at(np.array([0.1, 5.0])).curvature
    assert radii == pytest.approx([(25 - hypot(4, 3)) / 8, (25 + hypot(4, 3)) / 6])
