"""The verdict of a dome, its proof, and what its file may not say."""

import json
import pickle

import numpy as np
import pytest
from pytest import approx

import thrustline
from tests.support.arches import solved
from tests.support.domes import EXAMPLE, HEMISPHERE, dome, masonry_of
from tests.support.independent.dense_blocks import check_statics, from_proof

DRUM = {"width": 1.0, "height": 8.0}
CAP = {"shape": "circle", "span": 20.0, "rise": 3.0}
SNOW = {"type": "snow", "down": 2.0, "diameter": 10.0, "case": "snow"}


def states_of(file):
    return {check.name: check for check in solved(file).checks}


def random_dome(seed):
    random = np.random.default_rng(seed)
    uniform = random.uniform
    shape, rise = [("circle", 0.35), ("pointed", 0.7), ("ellipse", 0.4), ("parabola", 0.5)][
        seed % 4
    ]
    span = uniform(8, 30)
    depth = span * uniform(0.05, 0.07)
    masonry = {"voussoirs": int(random.integers(24, 34)), "friction": 0.7, "live": "snow"}
    if seed % 2:
        masonry["strength"] = uniform(3e3, 8e3)
    return dome(
        SNOW | {"diameter": span / 2},
        {"type": "fill", "level": 0.2 * span, "unit_weight": 15.0},
        arch={"shape": shape, "span": span, "rise": rise * span * uniform(0.9, 1.1)},
        depth=depth,
        masonry=masonry,
        drum={"width": 1.6 * depth, "height": span * uniform(0.2, 0.5), "courses": 3},
        oculus=span * uniform(0.05, 0.2),
        lantern=span**2 * uniform(0, 1),
        tie=span**2 * uniform(1, 2),
    )


@pytest.mark.parametrize("seed", range(4))
def test_the_proof_balances_and_another_solver_finds_the_same_collapse(seed):
    result = solved(random_dome(seed))
    masonry = json.loads(result.to_json())["masonry"]
    check_statics(masonry)
    assert from_proof(masonry, "collapse").factor() == approx(masonry["collapse_factor"], rel=2e-3)
    assert "accuracy of the solution" not in [check.name for check in result.checks]
    assert masonry["tilt"] is None and "not symmetric" in masonry["tilt_reason"]


def test_the_whole_dome_depends_on_neither_the_lunes_nor_the_units_nor_its_place():
    def whole(size, shift, lunes, **units):
        points = size * (np.array([[0, 0], [2, 5], [6, 8], [10, 5], [12, 0]]) + shift)
        arch = {"shape": "polyline", "points": points.tolist()}
        drum = {"width": "1.1 m", "height": "9 m"}
        file = dome(arch=arch, depth="0.8 m", drum=drum, oculus="2 m", lantern=90, lunes=lunes)
        file |= {"units": units, "material": {"unit_weight": "20 kN/m3"}}
        masonry = masonry_of(file)
        found = masonry.dome
        return found.weight, found.thrust, masonry.geometric_factor, masonry.least_depth / size

    assert whole(1000, [700, -40], 7, length="mm") == approx(whole(1, [0, 0], 24), rel=1e-5)


def test_the_least_tie_divides_failing_from_passing():
    untied = solved(dome(drum=DRUM | {"bearing": 2000}))
    least = untied.masonry.dome.least_tie
    assert untied.verdict == "fails" and 0 < least < untied.masonry.dome.tie
    for share, verdict in (0.99, "fails"), (1.01, "passes"):
        assert solved(dome(drum=DRUM | {"bearing": 2000}, tie=share * least)).verdict == verdict


def test_a_thick_drum_needs_no_tie():
    result = solved(dome(drum=DRUM | {"width": 2.5}))
    assert result.verdict == "passes" and result.masonry.dome.needs_tie is False
    assert "The dome needs no tie ring." in repr(result)


def test_without_a_drum_the_tie_takes_the_thrust_of_the_live_load_too():
    tie = 1.01 * masonry_of(dome(arch=CAP, depth=0.3)).dome.tie
    assert solved(dome(arch=CAP, depth=0.3, tie=tie)).verdict == "passes"
    checks = states_of(dome(SNOW, arch=CAP, depth=0.3, tie=tie, masonry={"live": "snow"}))
    assert checks["tie ring"].state == "fails"
    assert checks["collapse under snow"].value is None


def test_only_a_higher_tie_saves_too_thin_a_dome():
    thin = {"depth": 0.35, "drum": {"width": 1.2, "height": 4.0}, "tie": 400}
    low, high = solved(dome(**thin)), solved(dome(**thin, tie_level=3.0))
    assert (low.verdict, high.verdict) == ("fails", "passes")
    whole = high.to_dict()["masonry"]["dome"]
    assert whole["needs_tie"] and whole["tie"] is None and "without a tie" in whole["tie_reason"]


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (dome(masonry={"friction": 0.1}), "its courses slide"),
        (dome(masonry={"strength": 150}), "its stone crushes"),
        (dome(lantern=5000), "too thin"),
        (dome(drum={"width": 3.0, "height": 1.0, "friction": 0.1}), "its drum slides"),
        (
            dome(
                arch={"shape": "polyline", "points": [[0, 0], [3, 4], [5, 3], [7, 4], [10, 0]]},
                depth=0.3,
            )
            | {"masonry": {}},
            "too thin",
        ),
    ],
)
def test_a_dome_that_falls_says_why(file, words):
    result = solved(file)
    assert result.verdict == "fails" and words in result.masonry.reasons["stands"]


def surveyed(lean=0.0, **keys):
    angles = np.radians(np.linspace(180, 0, 61))
    points = np.c_[10 * np.cos(angles) + lean * np.sin(angles), 10 * np.sin(angles)]
    return {"shape": "points", "points": points.tolist(), **keys}


def test_a_surveyed_hemisphere_is_the_same_dome():
    assert masonry_of(dome(arch=surveyed())).least_depth == approx(0.4284, rel=1e-3)


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (dome(SNOW), "other loads on the masonry"),
        (dome(arch=surveyed(tolerance=0.04), depth=0.44), "survey tolerance"),
        (dome(depth=0.3, masonry={"voussoirs": 4}), "bending of long stones"),
        (
            dome(arch=CAP, depth=0.01, tables={"material": {"unit_weight": 20, "modulus": 2e6}}),
            "buckling",
        ),
        (dome(arch=CAP, depth=0.3, drum={"width": 0.6, "height": 0.1}), "sliding"),
    ],
)
def test_what_is_left_out_and_could_matter_prevents_a_pass(file, name):
    result = solved(file)
    blocking = [each.name for each in result.checks if each.required and each.state != "passes"]
    assert (result.verdict, blocking) == ("incomplete", [name])


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (dome(arch=CAP | {"right_level": 1.0}), r"\[arch\]: a dome needs a symmetric profile"),
        (dome(arch=surveyed(lean=0.3)), "symmetric profile"),
        (dome(tables={"section": {"depth": 1, "springing_depth": [1, 2]}}), "symmetric profile"),
        (dome(tables={"section": {}}), r"\[section\] depth: this key is missing"),
        (dome(arch=HEMISPHERE | {"supports": "three-hinged"}), "no built hinges"),
        (dome(arch=CAP | {"shape": "funicular"}), "only for an arch"),
        (dome({"type": "wind", "side": "left", "right": 1}), r"load\]\] 2 type: wind is not the"),
        (dome({"type": "line", "down": 1}), 'Give type = "snow"'),
        (dome({"type": "point", "down": 1, "x": 4}), "off the axis"),
        (dome({"type": "ring", "down": 1, "diameter": 2}, oculus=4), "not on the dome"),
        (dome({"type": "fill", "level": -1, "unit_weight": 18}), "there is no fill"),
        (dome(tables={"traffic": [{"vehicle": "LM1"}]}), "traffic is not the same all round"),
        (dome(tables={"load": []}), "no load has case"),
        (dome(tables={"load": [SNOW | {"case": "dead"}]}), "weightless"),
        (dome(masonry={"rings": 2}), "rings: this does not apply to a dome"),
        (dome(masonry={"voussoirs": 2}), "a single course"),
        (dome(masonry={"voussoirs": 1000}), "the limit is 800"),
        (dome(drum=DRUM | {"side": "left"}), "runs all round"),
        (dome(drum=DRUM | {"breadth": 2}), "breadth: this does not apply"),
        (dome(drum=DRUM | {"width": 0.5}), "would overhang"),
        (dome(oculus=19), "clear diameter"),
        (dome(lantern=-1), "0 or more"),
        (dome(tie=10, tie_level=2), "without a drum"),
        (dome(tie=10, tie_level=20, drum=DRUM), "neither the dome nor its drum"),
    ],
)
def test_what_lunes_cannot_carry_is_refused(file, message):
    with pytest.raises(thrustline.InputError, match=message):
        thrustline.read(file)


def test_the_example_needs_its_tie_and_survives_pickling():
    model = thrustline.read(EXAMPLE)
    result = pickle.loads(pickle.dumps(thrustline.solve(model)))
    assert result.verdict == "passes" and not result.warnings
    assert result.masonry.dome.needs_tie and len(result.masonry.joints) == 64
