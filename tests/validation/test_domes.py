"""Domes against published values and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.support.arches import solved
from tests.support.domes import HEMISPHERE, dome, masonry_of
from tests.support.independent.sphere import Sphere

GOLDEN = math.degrees(math.acos((math.sqrt(5) - 1) / 2))


def test_the_hemisphere_of_nodargi_and_bisegna():
    masonry = masonry_of(dome() | {"masonry": {}})
    whole = masonry.dome
    assert masonry.least_depth / 10 == approx(0.04284, abs=5e-6)
    assert whole.crack_angle == approx(GOLDEN, abs=1e-3) == approx(51.83, abs=5e-3)
    assert whole.thrust / whole.weight == approx(0.195, abs=5e-4)
    assert whole.weight == approx(math.tau * Sphere().weight(math.pi / 2), rel=2e-6)
    assert whole.tie == approx(Sphere().least_thrust(180)[0], rel=1e-5)
    assert whole.thrust == approx(math.tau * whole.tie)


@pytest.mark.parametrize(("depth", "verdict"), [(0.425, "fails"), (0.431, "passes")])
def test_the_verdict_turns_at_the_minimum_thickness(depth, verdict):
    assert solved(dome(depth=depth, masonry={"voussoirs": 120})).verdict == verdict


@pytest.mark.parametrize("angle", [150, 170, 179.99])
def test_the_minimum_thickness_of_a_segment_owes_nothing_to_its_inclined_springing(angle):
    exact = brentq(lambda t: Sphere(depth=t).overhang(math.radians(angle / 2), 30), 0.01, 1.0)
    masonry = masonry_of(dome(arch=HEMISPHERE | {"angle": angle}))
    assert masonry.least_depth == approx(exact, rel=1e-3)
    thinner = dome(
        arch=HEMISPHERE | {"angle": angle}, depth=0.98 * exact, masonry={"strength": 1e5}
    )
    assert not masonry_of(thinner).stands


def test_a_cap_that_barely_cracks_has_a_large_geometric_factor():
    exact = brentq(lambda t: Sphere(depth=t).overhang(math.radians(58.5), 180), 1e-4, 1.0)
    file = dome(arch=HEMISPHERE | {"angle": 117}, depth=0.24) | {"masonry": {}}
    assert masonry_of(file).geometric_factor == approx(0.24 / exact, rel=0.03)


def test_a_drum_and_its_least_tie_by_moments_about_the_toe():
    holding, overturning, _ = Sphere().on_drum(1.0, 8.0, 30)
    masonry = masonry_of(dome(drum={"width": 1.0, "height": 8.0}))
    assert not masonry.stands and masonry.dome.needs_tie
    assert masonry.abutments[0].overturning == approx(holding / overturning, rel=1e-4)
    assert masonry.dome.least_tie == approx((overturning - holding) / 8.0, rel=3e-4)


def test_the_pressure_under_a_drum():
    holding, overturning, load = Sphere().on_drum(2.0, 8.0, 30)
    to_toe = (holding - overturning) / load
    assert to_toe < 2.0 / 3
    (base,) = masonry_of(dome(drum={"width": 2.0, "height": 8.0})).abutments
    assert base.pressure == approx(2 * load / (3 * to_toe * 10.5), rel=1e-4)


def test_a_cone_has_its_hoops_in_compression_throughout():
    masonry = masonry_of(
        dome(arch={"shape": "polyline", "points": [[0, 0], [6, 8], [12, 0]]}, depth=0.02)
    )
    assert masonry.dome.weight == approx(20 * 0.02 * math.pi * 6 * 10, rel=1e-4)
    assert masonry.dome.crack_angle is None and masonry.geometric_factor is None
    # So thin a cone has nearly the thrust of the membrane.
    assert 0.85 * 6 / 8 < masonry.dome.thrust / masonry.dome.weight < 6 / 8


def test_an_oculus_and_a_lantern_move_the_cracks_as_in_the_membrane():
    top, lantern = math.radians(15), 300.0
    whole = masonry_of(dome(oculus=2 * 9.5 * math.sin(top), lantern=lantern)).dome
    angles = np.linspace(math.radians(30), math.pi / 2, 60_001)
    weights = math.tau * (Sphere().weight(angles) - Sphere().weight(top)) + lantern
    assert whole.weight == approx(weights[-1], rel=1e-5)
    assert whole.crack_angle == approx(
        np.degrees(angles[np.argmax(weights / np.tan(angles))]), abs=0.01
    )


def test_snow_alone_turns_the_hoops_at_45_degrees():
    whole = masonry_of(dome({"type": "snow", "down": 1e6})).dome
    assert whole.crack_angle == approx(45.0, abs=0.01)


@pytest.mark.parametrize(
    ("load", "weight"),
    [
        ({"type": "covering", "down": 2.0}, 2.0 * math.tau * 10.5**2),
        ({"type": "snow", "down": 1.5, "diameter": 12.0}, 1.5 * math.pi * 6**2),
        ({"type": "fill", "level": 6.0, "unit_weight": 15.0}, 15.0 * math.pi * 6.0**3 / 3),
        ({"type": "ring", "down": 500.0, "diameter": 8.0}, 500.0),
        ({"type": "point", "down": 50.0, "x": 10.0}, 50.0),
    ],
)
def test_each_load_adds_its_true_weight(load, weight):
    own = math.tau * Sphere().weight(math.pi / 2)
    assert masonry_of(dome(load, masonry={"voussoirs": 24})).dome.weight - own == approx(
        weight, rel=1e-3
    )
