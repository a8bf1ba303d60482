"""Abutments and piers, against the statics and the linear programme of independent/piers.py."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.independent.piers import Bridge


def file_of(bridge, *loads, **abutment):
    fill = {"type": "fill", "level": bridge.level, "unit_weight": bridge.earth}
    section = {"width": 1.0, "depth": bridge.depth}
    file = arch_file(
        SELF_WEIGHT,
        fill,
        *loads,
        shape="circle",
        span=bridge.span,
        rise=bridge.rise,
        section=section,
    )
    pier = {"width": bridge.top, "base_width": bridge.base, "height": bridge.height}
    masonry = ({"live": "cart"} if loads else {}) | (
        {"strength": bridge.strength} if bridge.tangents > 1 else {}
    )
    return file | {
        "material": {"unit_weight": bridge.stone},
        "masonry": masonry,
        "abutment": [pier | abutment],
    }


def cart(down):
    return point(2.6, down=down) | {"case": "cart"}


def test_the_base_of_a_pier_crushes():
    bridge = Bridge(10, 2.5, 0.5, 3.2, 1.45, 1.45, 3.0, strength=2000.0, courses=1, tangents=201)
    result = solved(file_of(bridge, cart(20)))
    assert result.masonry.collapse_factor == pytest.approx(
        bridge.collapse(bridge.point(2.6, 20.0)), rel=1e-3
    )
    assert (
        result.masonry.collapse_factor
        < 1
        < replace(bridge, strength=np.inf).collapse(bridge.point(2.6, 20.0))
    )
    assert {check.name for check in result.checks if check.state == "fails"} == {
        "collapse under cart",
        "crushing of the abutments",
    }


def test_a_battered_pier_breaks_above_its_base():
    bridge = Bridge(10, 2.5, 0.5, 3.2, 0.9, 3.6, 12.0, courses=300)
    live = bridge.point(2.6, 20.0)
    result = solved(file_of(bridge, cart(20)))
    assert result.masonry.collapse_factor == pytest.approx(bridge.collapse(live), rel=5e-3)
    assert result.masonry.collapse_factor < 0.9 * replace(bridge, courses=1).collapse(live)
    (hinge,) = [each for each in result.masonry.hinges if each.joint == 41]
    assert -11 < hinge.y < -1


def test_a_pier_that_breaks_above_its_base_under_the_dead_load_fails_and_gives_the_thrust():
    bridge = Bridge(10, 2.5, 0.5, 3.2, 0.5, 3.6, 12.0)
    result, alone = solved(file_of(bridge)), solved(file_of(bridge) | {"abutment": []})
    standing, _, overturning, *_ = result.checks
    assert (result.verdict, result.masonry.abutments[0].overturning > 1) == ("fails", True)
    assert "a joint above its base" in overturning.reason
    assert f"{alone.masonry.H_min:.2f} kN" in standing.reason


def test_pressure_and_sliding_are_governed_by_different_loaded_lengths():
    bridge = Bridge(12, 2, 0.7, 2.8, 3.0, 3.0, 2.5, courses=1)
    lengths = list(combinations(np.linspace(-0.21, 12.21, 13), 2))
    pressures, ratios = np.transpose(
        [bridge.right_base(bridge.lane(*each, 25.0)) for each in lengths]
    )
    file = file_of(bridge, friction=1.0, bearing=420.0) | {
        "traffic": [{"uniform": 25.0, "draw": []}]
    }
    result = solved(file)
    found = result.masonry.abutments[-1]
    assert pressures.argmax() != ratios.argmin()
    assert 0.9999 * pressures.max() < found.pressure < 1.005 * pressures.max()
    assert 0.995 * ratios.min() < found.sliding < 1.0001 * ratios.min()
    assert (found.passes, result.verdict) == (False, "fails")


def test_axles_and_a_lane_load_are_placed_together():
    bridge = Bridge(12, 2, 0.7, 2.8, 3.0, 3.0, 2.5, courses=1)
    tried = (
        bridge.lane(-0.21, end, 10.0) + bridge.point(x, 40.0)
        for end in (9, 10, 11)
        for x in np.arange(5, 7.5, 0.15)
    )
    most = max(bridge.right_base(live)[0] for live in tried)
    result = solved(file_of(bridge) | {"traffic": [{"axles": 40.0, "uniform": 10.0, "draw": []}]})
    assert 0.999 * most < result.masonry.abutments[-1].pressure < 1.01 * most
