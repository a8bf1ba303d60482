"""Circular rings under their own weight, against published limits.

R is the radius of the axis, and t the depth.
"""

import math

import pytest

from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.independent import semicircle


def ring(depth, angle, voussoirs, *loads, radius=1.0, **masonry):
    file = arch_file(
        SELF_WEIGHT, *loads, shape="circle", radius=radius, angle=angle, analysis={"segments": 4}
    )
    file |= {"section": {"width": 1.0, "depth": depth}, "material": {"unit_weight": 20.0}}
    return solved(file | {"masonry": {"voussoirs": voussoirs, **masonry}}).masonry


@pytest.mark.parametrize(
    ("angle", "minimum"), [(180, 0.107478), (120, 0.0228489), (160, 0.0686505), (240, 0.327607)]
)
def test_minimum_thickness(angle, minimum):
    """t/R from Milankovitch, and from Cocchetti, Colasante and Rizzi.

    They allow a joint anywhere, which 2000 voussoirs approximate.
    """
    assert ring(0.2, angle, 2000).least_depth == pytest.approx(minimum, rel=5e-6)


def test_milankovitchs_hinge():
    hinges = ring(0.107478, 180, 2000).hinges
    angles = {round(math.degrees(math.atan2(abs(hinge.x - 1), hinge.y))) for hinge in hinges}
    haunch = [
        math.degrees(math.atan2(hinge.x - 1, hinge.y))
        for hinge in hinges
        if hinge.edge == "intrados"
    ][-1]
    assert angles <= {0, 54, 55, 90}
    assert haunch == pytest.approx(54.48, abs=0.1)


def test_a_semicircle_of_400_voussoirs_collapses_just_below_the_minimum_thickness():
    assert [ring(depth, 180, 400).stands for depth in (0.1077, 0.1073)] == [True, False]


def test_oppenheims_tilt():
    assert ring(0.15, 157.5, 7).tilt == pytest.approx(0.370, abs=5e-4)


def test_minimum_and_maximum_thrust():
    """Block, DeJong and Ochsendorf give 16 % and 25 % of the weight."""
    found, weight = ring(0.18, 180, 400), 20 * 0.18 * math.pi
    expected = semicircle.thrust_range(radius=1.0, depth=0.18, voussoirs=400)
    assert expected == pytest.approx((0.1624, 0.2442), abs=5e-5)
    assert (found.H_min / weight, found.H_max / weight) == pytest.approx(expected, rel=2e-6)


def test_collapse_under_a_point_load():
    found = ring(
        0.3, 180, 20, point(2.5 - 1.175, down=1) | {"case": "load"}, radius=2.5, live="load"
    )
    expected = semicircle.collapse_load(radius=2.5, depth=0.3, voussoirs=20, load_x=-1.175)
    assert expected == pytest.approx(3.7497, abs=5e-5)
    assert found.collapse_factor == pytest.approx(expected, rel=2e-6)
    assert [hinge.edge for hinge in found.hinges] == ["intrados", "extrados"] * 2
