"""The funicular axis, Mörsch's H_e, and temporary hinges."""

import math

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, SUPPORTS, arch_file, dead, point, reactions, solved
from tests.support.internals import analysis_of

UNIFORM = {"type": "line", "down": 10.0}
COLUMNS = {
    "type": "columns",
    "x": [3, 7, 12.5, 17],
    "level": [6, 9],
    "down": [80, 120, 60, 90],
    "weight": 9,
}
FINE_SECTIONS = {"axial": False, "sections": 1001, "segments": 4}


def funicular(*loads, **more):
    return arch_file(*loads, shape="funicular", **more)


def fill(level):
    return {"type": "fill", "level": level, "unit_weight": 19.0}


def axis(file):
    return np.array([(section.x, section.y) for section in dead(file).sections]).T


def test_a_uniform_load_gives_the_parabola_and_point_loads_their_polygon():
    x, y = axis(funicular(UNIFORM, right_level=3))
    assert y == pytest.approx(x * (20 - x) / 20 + 0.15 * x, abs=1e-8)
    x, y = axis(funicular(point(4), point(16)))
    assert y == pytest.approx(np.interp(x, [0, 4, 16, 20], [0, 5, 5, 0]), abs=1e-8)


def test_a_thin_ring_under_its_own_weight_is_the_catenary():
    x, y = axis(funicular(rise=8 * (math.cosh(10 / 8) - 1), section={"width": 1, "depth": 0.001}))
    assert y == pytest.approx(8 * (math.cosh(10 / 8) - np.cosh((x - 10) / 8)), abs=1e-6)


def test_a_thin_ring_under_a_level_fill_is_the_catenary_of_its_load_ratio():
    """The fill is 1 deep at the crown and 6 at the springings."""
    x, y = axis(funicular(fill(6.0), section={"width": 1, "depth": 1e-6}))
    assert y == pytest.approx(6 - np.cosh((x / 10 - 1) * math.acosh(6)), abs=1e-5)


@pytest.mark.parametrize(
    ("i", "loads", "more"),
    [
        (i, loads, more)
        for i, (loads, more) in enumerate(
            [
                ([SELF_WEIGHT, fill(5.8)], {}),
                (
                    [SELF_WEIGHT, fill(5.8)],
                    {"section": {"width": 1, "depth": 0.5, "law": "cubic", "k": 4}},
                ),
                (
                    [SELF_WEIGHT, fill(4.0)],
                    {"section": {"width": 1, "depth": 0.5, "springing_depth": [1.1, 0.8]}},
                ),
                ([SELF_WEIGHT, COLUMNS], {"right_level": 4}),
                ([SELF_WEIGHT, fill([4, 12]), point(6)], {"right_level": 6}),
                (
                    [SELF_WEIGHT, UNIFORM | {"to": 7.0, "down": 60}, point(13, down=50, right=15)],
                    {"rise": 1.2},
                ),
                ([SELF_WEIGHT], {"rise": 30}),
                # The crown is so light that the iteration would oscillate without damping.
                ([SELF_WEIGHT, fill(12.05)], {"rise": 12, "section": {"width": 1, "depth": 0.15}}),
                ([SELF_WEIGHT, fill(6.5)], {"measured": "intrados"}),
            ]
        )
    ],
)
def test_in_bending_alone_the_thrust_stays_within_a_five_hundredth_of_the_depth(i, loads, more):
    file = funicular(*loads, supports=SUPPORTS[i % 3], analysis=FINE_SECTIONS, **more)
    result = solved(file)
    assert (
        max(abs(section.e) for section in result.cases["dead"].sections)
        < 0.002 * file["section"]["depth"]
    )
    assert result.dead_load.eccentricity < 0.002
    assert not [warning for warning in result.warnings if "funicular" in warning]


def test_clear_dimensions_are_those_of_the_intrados():
    x, y = axis(
        funicular(SELF_WEIGHT, fill(6.5), measured="intrados", analysis={"sections": 10_001})
    )
    slope = math.atan2(y[1], x[1])
    assert x[-1] - 0.6 * math.sin(slope) == pytest.approx(20, abs=1e-4)
    assert y.max() - 0.3 + 0.3 * math.cos(slope) == pytest.approx(5, abs=1e-4)


def test_a_column_weighs_its_height_above_the_extrados():
    columns = {"type": "columns", "x": [10, 5], "level": 7.0, "down": 40.0, "weight": 10.0}
    heights = 7 - 5.3, 7 - 3.75 - 0.3 * math.hypot(1, 0.5)
    loads = (point(x, down=40 + 10 * height) for x, height in zip((10, 5), heights, strict=True))
    assert reactions(dead(arch_file(columns))) == pytest.approx(reactions(dead(arch_file(*loads))))


def test_H_e_of_the_parabola_has_its_closed_form():
    """With I cos φ and A constant, and t = 4f/l, the sums are as follows.

    Σwη² = 4f²l/(45 I), Σs/A = length/A, and Σs cos²φ/A = l arsinh(t)/(t A).
    """
    file = funicular(
        UNIFORM, section={"area": 0.5, "inertia": 0.05, "law": "secant"}, analysis={"segments": 400}
    )
    length = 10 * (math.sqrt(2) + math.asinh(1))
    expected = -100 * length / 0.5 / (4 * 25 * 20 / (45 * 0.05) + 20 * math.asinh(1) / 0.5)
    result = solved(file)
    assert (result.dead_load.H_s, result.dead_load.H_e) == pytest.approx((100, expected), rel=1e-7)
    assert result.dead_load.drawn_H_e == pytest.approx(expected, rel=1e-4)
    assert result.cases["dead"].left.M == pytest.approx(expected * 10 / 3, rel=1e-6)


@pytest.mark.parametrize("supports", SUPPORTS[:2])
def test_the_mean_and_the_true_line_cross_on_the_axis_of_H(supports):
    result = solved(funicular(SELF_WEIGHT, COLUMNS, right_level=2, supports=supports))
    found = analysis_of(result).dead_load
    weights, mean, true = found.weights, found.mean.thrust_line, found.true_line
    cuts = (line.cut(slice(None), weights.origin, weights.direction) for line in (mean, true))
    assert next(cuts) == pytest.approx(next(cuts), rel=1e-7, abs=1e-7)
    assert result.dead_load.drawn_H_e == pytest.approx(result.dead_load.H_e, rel=0.03)


@pytest.mark.parametrize("supports", SUPPORTS[:2])
def test_early_cases_act_on_three_hinges_and_the_rest_on_the_closed_arch(supports):
    late = [point(6) | {"case": "lorry"}, {"case": "cold", "type": "temperature", "change": -15}]
    both = {"combinations": {"all": {"dead": 1.35, "lorry": 1.5, "cold": 1.0}}}

    def numbers(name, **arch):
        case = solved(
            arch_file(SELF_WEIGHT, *late, shape="circle", right_level=2, **arch) | both
        ).cases[name]
        drawn = [getattr(case.drawn_left, key) for key in "HVM"]
        return np.append(
            [(s.N, s.Q, s.M, 1e5 * s.move_right, 1e5 * s.move_down) for s in case.sections], drawn
        )

    staged = {"supports": supports, "temporary_hinges": "dead", "hinge_x": 9.0}
    early = numbers("dead", supports="three-hinged", hinge_x=9.0)
    assert numbers("dead", **staged) == pytest.approx(early)
    closed = [numbers(name, supports=supports)[:-3] for name in ("lorry", "cold")]
    assert numbers("lorry", **staged)[:-3] == pytest.approx(closed[0])
    found = numbers("all", **staged)
    assert found[:-3] == pytest.approx(1.35 * early[:-3] + 1.5 * closed[0] + closed[1], abs=1e-7)
    assert found[-3:] == pytest.approx(
        1.35 * early[-3:] + 1.5 * numbers("lorry", **staged)[-3:] + numbers("cold", **staged)[-3:]
    )


def test_temporary_hinges_remove_H_e():
    result = solved(funicular(SELF_WEIGHT, fill(5.8), temporary_hinges=["dead"]))
    assert (result.dead_load.H_e, result.dead_load.drawn_H_e) == (0, 0)
    assert max(abs(section.e) for section in result.cases["dead"].sections) < 0.002 * 0.6


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (funicular(UNIFORM | {"down": -10}), "do not give a compressive thrust"),
        (funicular(point(0)), "do not give a compressive thrust"),
        (funicular(point(5, clockwise=10)), r"\[\[load\]\] 1 clockwise: a moment makes"),
        (funicular(case="daed"), 'Did you mean "dead"'),
        (
            arch_file(temporary_hinges=["deed"]),
            'temporary_hinges: no load has case = .deed.. Did you mean "dead"',
        ),
        (arch_file(temporary_hinges=True), "temporary_hinges: name the cases"),
        (arch_file(temporary_hinges="dead", supports="three-hinged"), "hinges are permanent"),
        (arch_file(COLUMNS | {"down": [1, 2]}), "4 columns have 2 loads"),
    ],
)
def test_impossible_input_is_refused(file, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(file)


def test_form_finding_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr("graphic.constructions.form_finding._MAX_TRIALS", 3)
    with pytest.raises(thrustline.InputError, match="the trial axes do not converge"):
        thrustline.read(funicular(SELF_WEIGHT, fill(5.8)))


def test_an_axis_outside_the_tolerance_gives_a_warning():
    """A section law makes the depth jump at a corner. The fill on that step shifts the thrust."""
    file = funicular(
        SELF_WEIGHT,
        fill(16),
        point(4, down=900),
        rise=14,
        section={"width": 1, "depth": 0.8, "law": "secant"},
    )
    result = solved(file)
    assert result.dead_load.eccentricity > 0.002
    assert any("of the depth from the funicular axis" in warning for warning in result.warnings)
