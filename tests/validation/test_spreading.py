"""Spreading supports against published values, closed forms and a search over all hinges."""

import math

import numpy as np
import pytest

from tests.support.arches import SELF_WEIGHT, point, solved
from tests.support.independent.spreading import Ring, semicircle


def ring_file(span, rise, depth, count, *loads, shape="circle", spreading=True, **masonry):
    return {
        "arch": {"shape": shape, "span": span, "rise": rise},
        "section": {"width": 1.0, "depth": depth},
        "material": {"unit_weight": 20.0},
        "load": [SELF_WEIGHT, *loads],
        "masonry": {"voussoirs": count, "spreading": spreading, **masonry},
    }


def spreading(file):
    return solved(file).masonry.spreading


def test_the_model_of_coccia_di_carlo_and_rinaldi():
    found = spreading(ring_file(0.44, 0.22, 0.05, 16))
    assert found.collapse == pytest.approx(0.0645, abs=5e-5)
    assert found.H_collapse / found.H_start == pytest.approx(2.13, abs=5e-3)


@pytest.mark.parametrize(("depth", "each_side"), [(0.15, 0.403), (0.2, 0.661), (0.25, 0.786)])
def test_a_semicircle_of_180_stones(depth, each_side):
    found = spreading(ring_file(2.0, 1.0, depth, 180))
    assert found.collapse / 2 / depth == pytest.approx(each_side, abs=6e-4)


def test_every_step_of_a_circle_follows_the_closed_form_through_its_jumps():
    found = spreading(ring_file(6.0, 3.0, 0.45, 360))
    haunches = [step.hinges[0].joint for step in found.steps]
    assert haunches == sorted(haunches)
    assert haunches[0] < haunches[-1]
    for step, joint in zip(found.steps, haunches, strict=True):
        H, sinking, turn = semicircle(3.0, 0.45, 20.0, math.pi * joint / 360, step.spread)
        gaps = 2 * 0.45 * np.sin([turn / 2, turn, turn / 2])
        assert [each.joint for each in step.hinges] == [joint, 180, 360 - joint]
        assert (step.H, step.sinking) == pytest.approx((H, sinking), rel=1e-5, abs=1e-9)
        assert [each.width for each in step.cracks] == pytest.approx(gaps, rel=1e-6, abs=1e-9)
        assert [each.face for each in step.cracks] == ["extrados", "intrados", "extrados"]


def lintel(tmp_path, **masonry):
    """A flat arch with upright joints, 3 m long and 0.3 m deep, with a camber of 0.02 m."""
    x = np.linspace(0, 3, 11)
    y = 0.02 * (1 - np.abs(x - 1.5) / 1.5)
    path = tmp_path / "joints.csv"
    heading = "x_intrados,y_intrados,x_extrados,y_extrados"
    np.savetxt(path, np.c_[x, y, x, y + 0.3], "%.9f", ",", header=heading, comments="")
    file = ring_file(3.0, 0.0, 0.3, 10, **masonry)
    return file | {"arch": {"shape": "joints", "file": str(path)}, "section": {"width": 1.0}}


def test_a_flat_arch_snaps_through_when_its_diagonals_lie_level(tmp_path):
    found = spreading(lintel(tmp_path))
    assert (found.cause, found.H_collapse) == ("snap-through", None)
    assert found.collapse == pytest.approx(2 * math.hypot(1.5, 0.32) - 3, rel=1e-5)
    assert found.H_start == pytest.approx(6.0 * 3**2 / (8 * 0.32))


def test_crushing_hinges_snap_through_sooner(tmp_path):
    """Each half turns about the ends of the crushed lengths, and is pushed at their middles."""
    strength, crushed = 2000.0, np.linspace(0.005, 0.1, 3000)[:, None]
    turn = np.linspace(0, 0.15, 151)
    crown = (1.5 + 1j * (0.32 - 2 * crushed)) * np.exp(-1j * turn)
    # An open joint lies midway between its faces.
    foot = -0.5j * crushed * np.exp(-0.5j * turn)
    arm = ((0.75 + 1j * (0.16 - crushed)) * np.exp(-1j * turn) - foot).real
    H = 9.0 * arm / np.maximum(crown.imag + crushed / 2 - foot.imag, 1e-9)
    is_carried = strength * crushed >= H
    reach = crown.real[is_carried.argmax(axis=0), np.arange(len(turn))][is_carried.any(axis=0)]
    found = spreading(lintel(tmp_path, strength=strength))
    assert found.cause == "snap-through"
    assert found.collapse == pytest.approx(2 * (reach.max() - 1.5), rel=0.01)


def searched(masonry, *more):
    """The stones of a result under their own weight and some more loads."""
    inner = [complex(each.x_intrados, each.y_intrados) for each in masonry.joints]
    outer = [complex(each.x_extrados, each.y_extrados) for each in masonry.joints]
    own = [(i, complex(each.x, each.y), 20 * each.area) for i, each in enumerate(masonry.voussoirs)]
    return Ring(inner, outer, [*own, *more])


SLOPING = ring_file(6.0, 3.0, 0.55, 9)
SLOPING["arch"]["right_level"] = 0.8
SETTLES = {"type": "settlement", "support": "right", "right": 0.05, "down": 0.1}


@pytest.mark.parametrize(
    ("file", "way"),
    [
        (ring_file(6.0, 3.0, 0.5, 9), 1),
        (ring_file(6.0, 4.2, 0.5, 8, shape="pointed"), 1),
        (SLOPING, 1),
        (ring_file(6.0, 3.0, 0.5, 8, SETTLES), 1 - 2j),
    ],
    ids=["odd", "pointed", "sloping", "settles"],
)
def test_the_ring_falls_where_no_three_hinges_are_left(file, way):
    masonry = solved(file).masonry
    ring, found = searched(masonry), masonry.spreading
    for share in (0.3, 0.7):
        step = min(found.steps, key=lambda each: abs(each.spread - share * found.collapse))
        joints = tuple(each.joint for each in step.hinges)
        edges = tuple(int(each.edge == "extrados") for each in step.hinges)
        assert ring.on(joints, edges, way * step.spread) == pytest.approx(step.H, rel=1e-6)
    assert ring.thrusts(way * found.collapse * 0.999)
    assert not ring.thrusts(way * found.collapse * 1.001)


def test_a_live_load_brings_the_spread_arch_down_where_no_three_hinges_are_left():
    cart = point(1.7, down=1.0) | {"case": "cart"}
    masonry = solved(ring_file(6.0, 3.0, 0.55, 8, cart, spreading=0.25, live="cart")).masonry
    factor = masonry.spreading.collapse_factors["cart"]
    at = complex(1.7, math.sqrt(3.275**2 - 1.3**2))
    assert factor < 0.8 * masonry.collapse_factor
    assert searched(masonry, (2, at, 0.998 * factor)).thrusts(0.25)
    assert not searched(masonry, (2, at, 1.002 * factor)).thrusts(0.25)
