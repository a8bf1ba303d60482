"""Textbook results.

They are exact for the theory solved, so the tolerance allows only for quadrature and rounding.
"""

from math import cosh, pi, sqrt

import numpy as np
import pytest

from tests.support.arches import SELF_WEIGHT, SUPPORTS, arch_file, dead, point, reactions, solved

L, F, EI = 20.0, 5.0, 3e7 * 0.6**3 / 12
SECANT = {"width": 1.0, "depth": 0.6, "law": "secant"}
BENDING = {"axial": False}


def exactly(value, scale=0.0):
    return pytest.approx(value, rel=1e-8, abs=1e-8 * scale)


def parabola(*loads, **more):
    return arch_file(*loads, section=SECANT, analysis=BENDING, **more)


@pytest.mark.parametrize("a", [0.0, 0.05, 0.25, 0.4, 0.5, 0.83, 1.0])
def test_fixed_parabola_under_a_point_load(a):
    b = 1 - a
    thrust = 15 / 4 * L / F * a**2 * b**2
    expected = [
        [thrust, b**2 * (1 + 2 * a), L / 2 * a * b**2 * (5 * a - 2)],
        [thrust, a**2 * (1 + 2 * b), L / 2 * b * a**2 * (5 * b - 2)],
    ]
    assert reactions(dead(parabola(point(a * L, down=1.0)))) == exactly(np.array(expected), 1)


def test_fixed_parabola_deflects_under_a_crown_load():
    assert dead(parabola(point(L / 2))).sections[20].move_down == exactly(100 * L**3 / (3072 * EI))


def test_fixed_parabola_when_warmed():
    result = solved(parabola({"type": "temperature", "change": 20.0}))
    thrust = 45 / 4 * EI * 20e-5 / F**2
    assert reactions(result.cases["dead"]) == exactly(
        np.array([[thrust, 0, 2 / 3 * F * thrust]] * 2)
    )
    centre = result.elastic_centre
    assert (centre.x, centre.y, centre.beta_deg) == exactly((L / 2, 2 / 3 * F, 0))


def test_fixed_parabola_under_half_a_uniform_load():
    expected = [
        [L**2 / (16 * F), 13 / 32 * L, -(L**2) / 64],
        [L**2 / (16 * F), 3 / 32 * L, L**2 / 64],
    ]
    assert reactions(dead(parabola({"type": "line", "to": L / 2, "down": 1.0}))) == exactly(
        np.array(expected)
    )


def test_fixed_parabola_when_a_support_settles_or_rotates():
    sunk = dead(parabola({"type": "settlement", "support": "right", "down": 0.01}))
    assert reactions(sunk)[0] == exactly(
        np.array([0, 12 * EI * 0.01 / L**3, -6 * EI * 0.01 / L**2])
    )
    turned = dead(parabola({"type": "settlement", "support": "left", "clockwise": 0.001}))
    assert (turned.left.H, turned.left.M) == exactly(
        (7.5 * EI * 0.001 / (L * F), 9 * EI * 0.001 / L)
    )


def test_a_gradient_bends_a_fixed_ring_of_constant_depth_without_thrust():
    case = dead(arch_file({"type": "temperature", "gradient": 10.0}, shape="circle"))
    assert [section.M for section in case.sections] == exactly([-EI * 10e-5 / 0.6] * 41)
    assert {(section.N, section.e) for section in case.sections} == {(0.0, None)}
    assert {(section.move_right, section.move_down) for section in case.sections} == {(0.0, 0.0)}


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("level", [0.0, 6.0])
def test_a_parabola_carries_a_uniform_load_without_bending(supports, level):
    case = dead(parabola({"type": "line", "down": 10.0}, supports=supports, right_level=level))
    thrust = 10 * L**2 / (8 * F)
    for section in case.sections:
        slope = level / L + 4 * F * (L - 2 * section.x) / L**2
        assert (section.N, section.Q, section.M) == exactly((thrust * sqrt(1 + slope**2), 0, 0))
        assert (section.move_right, section.move_down) == (0, 0)


def test_a_catenary_carries_its_own_load_without_bending():
    m, k = 4.0, np.arccosh(4.0)
    load = [[x, cosh(k * (2 * x / L - 1))] for x in np.linspace(0, L, 801)]
    case = dead(
        arch_file({"type": "line", "down": load}, shape="catenary", load_ratio=m, analysis=BENDING)
    )
    # The load is a polygon of 800 sides, which exceeds the curve by (2k/800)²/12 = 2.2e-6.
    assert case.left.H == pytest.approx((m - 1) * L**2 / (4 * k**2 * F), rel=3e-6)
    assert max(abs(section.e) for section in case.sections) < 1e-8


@pytest.mark.parametrize("a", [0.1, 0.5, 0.7])
def test_two_hinged_parabola_under_a_point_load(a):
    thrust = dead(parabola(point(a * L, down=1.0), supports="two-hinged")).left.H
    assert thrust == exactly(5 / 8 * L / F * (a - 2 * a**3 + a**4))


def test_semicircles_under_a_crown_load():
    def thrust(supports, axial):
        file = arch_file(
            point(10.0), supports=supports, shape="circle", rise=10.0, analysis={"axial": axial}
        )
        return dead(file).left.H

    slender = 0.6**2 / 12 / 10**2
    assert thrust("two-hinged", False) == exactly(100 / pi)
    assert thrust("two-hinged", True) == exactly(100 / pi * (1 - slender) / (1 + slender))
    assert thrust("fixed", False) == exactly(100 * (4 - pi) / (pi**2 - 8))


def test_self_weight_acts_at_the_centroid_of_the_quarter_ring():
    case = dead(
        arch_file(
            SELF_WEIGHT,
            supports="three-hinged",
            shape="circle",
            rise=10.0,
            section={"width": 1, "depth": 3},
        )
    )
    outer, inner = 11.5, 8.5
    weight = 24 * pi / 4 * (outer**2 - inner**2)
    lever = 10 - 4 / (3 * pi) * (outer**3 - inner**3) / (outer**2 - inner**2)
    assert (case.left.H, case.left.V) == exactly((weight * lever / 10, weight))


@pytest.mark.parametrize(
    ("supports", "divisor"),
    [("two-hinged", lambda k: 4 * (2 * k + 3)), ("fixed", lambda k: 4 * (k + 2))],
)
def test_portal_frame_under_a_uniform_load(supports, divisor):
    points = [[0, 0], [0, F], [L, F], [L, 0]]
    case = dead(
        arch_file(
            {"type": "line", "down": 1.0},
            supports=supports,
            shape="polyline",
            points=points,
            analysis=BENDING,
        )
    )
    assert (case.left.H, case.left.V) == exactly((L**2 / (F * divisor(F / L)), L / 2))


def test_three_hinged_portal_under_wind():
    wind = {"type": "wind", "side": "left", "right": 2.0}
    case = dead(
        arch_file(
            wind, supports="three-hinged", shape="polyline", points=[[0, 0], [0, F], [L, F], [L, 0]]
        )
    )
    assert reactions(case) == exactly(
        np.array([[-1.5 * F, -(F**2) / L, 0], [0.5 * F, F**2 / L, 0]])
    )


def test_the_crown_of_a_three_hinged_arch_rises_when_warmed():
    case = dead(arch_file({"type": "temperature", "change": 20.0}, supports="three-hinged"))
    assert not reactions(case).any()
    assert -case.sections[20].move_down == exactly(20e-5 * (F + L**2 / (4 * F)))


def test_edge_stresses_and_the_extreme_between_sections():
    case = dead(
        arch_file(
            {"type": "line", "to": L / 2, "down": 1.0},
            supports="three-hinged",
            analysis={"sections": [5.0]},
        )
    )
    (quarter,), moment, thrust = case.sections, L**2 / 64, L**2 / (16 * F) * sqrt(1.25)
    assert (quarter.M, quarter.N, quarter.e) == exactly((moment, thrust, moment / thrust))
    assert (quarter.stress_extrados, quarter.stress_intrados) == exactly(
        (thrust / 0.6 + moment / 0.06, thrust / 0.6 - moment / 0.06)
    )
    least = case.extremes["M"].least
    assert (least.value, least.x) == (exactly(-moment), pytest.approx(15.0, abs=1e-3))
