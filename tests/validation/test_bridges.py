"""Masonry bridges against computed values, tests to collapse, and an independent programme."""

import math
from importlib.resources import files

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, solved
from tests.support.bridges import assessed, random_bridge
from tests.support.independent import dense_blocks


@pytest.mark.parametrize(
    ("soil", "load"), [({}, 154.4), ({"friction_angle": 30, "passive": 1 / 3}, 200.6)]
)
def test_a_filled_ring_of_straight_sided_stones(soil, load, tmp_path):
    angles = np.linspace(-1, 1, 41) * math.asin(0.8)
    outwards = np.c_[np.sin(angles), np.cos(angles)]
    joints = np.hstack([(5, -3.75) + radius * outwards for radius in (6.0, 6.5)])
    heading = "x_intrados,y_intrados,x_extrados,y_extrados"
    np.savetxt(tmp_path / "joints.csv", joints, delimiter=",", header=heading, comments="")
    file = {
        "arch": {"shape": "joints", "file": str(tmp_path / "joints.csv")},
        "section": {"width": 1.0},
        "material": {"unit_weight": 22.0},
        "load": [
            SELF_WEIGHT,
            {"type": "fill", "level": 3.2, "unit_weight": 18.0, **soil},
            {"case": "live", "type": "point", "x": 2.6, "down": 1.0},
        ],
        "masonry": {"live": "live", "friction": 0.6},
    }
    assert assessed(file).collapse.factor == pytest.approx(load, rel=0.001)


def test_prestwood_falls_short_of_its_test_by_the_computed_amount():
    masonry = solved(files("thrustline") / "examples" / "prestwood.toml").masonry
    assert masonry.collapse_factor == pytest.approx(141, rel=0.01)
    assert masonry.passive.collapse_factors["jack"] == pytest.approx(102, rel=0.01)
    assert masonry.passive.shares["jack"] == pytest.approx(1 - 102 / 141, abs=0.005)


def bolton(rings=1, **soil):
    """Bridge 3-1, under a load of 1 kN at the quarter of its clear span."""
    file = {
        "arch": {"shape": "circle", "measured": "intrados", "span": 3.0, "rise": 0.75},
        "section": {"width": 2.88, "depth": 0.215},
        "material": {"unit_weight": 23.7},
        "masonry": {
            "live": "live",
            "friction": 0.6,
            "strength": "20 MPa",
            "dispersal": "boussinesq",
            "rings": rings,
        },
    }
    # The intrados springs 0.1075 × (0.8, −0.6) from the axis.
    fill = {"type": "fill", "level": 0.75 + 0.215 + 0.3 - 0.0645, "unit_weight": 22.2, **soil}
    load = {"case": "live", "type": "point", "x": 0.086 + 0.75, "down": 1.0}
    return assessed(file | {"load": [SELF_WEIGHT, fill, load]}).collapse.factor


def test_bolton():
    soil = {"friction_angle": 60, "passive": 1 / 3}
    assert (bolton(), bolton(**soil)) == pytest.approx((178, 388), rel=0.01)
    assert bolton(rings=2, **soil) < bolton(**soil)


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_an_independent_dense_programme_agrees_on_random_bridges(first):
    standing = 0
    for seed in range(first, first + 50):
        file = random_bridge(seed)
        expected, found = dense_blocks.from_file(file).factor(), assessed(file)
        assert found.stands == (expected is not None), seed
        if found.stands:
            standing += 1
            tolerance = 2e-3 if "strength" in file["masonry"] else 1e-4
            assert found.collapse_factor("live") == pytest.approx(expected, rel=tolerance), seed
    assert standing > 40


@pytest.mark.parametrize("seed", range(8))
def test_the_proof_holds_by_plain_statics(seed):
    result = thrustline.solve(thrustline.read(random_bridge(seed)))
    dense_blocks.check_statics(result.to_dict()["masonry"])
    assert not any("own check" in warning for warning in result.warnings)
