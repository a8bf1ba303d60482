"""The verdict on a section of blocks: what fails, and what keeps it from passing."""

import numpy as np
import pytest
from pytest import approx

import thrustline
from graphic.verdict import blocks_pass, working_of
from graphic.working import Step
from tests.support.independent.dense_blocks import check_statics
from tests.support.sections import assessed, box, ground, push, running_bond, section, solved
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of

ARCH = {"shape": "circle", "radius": 2.0, "angle": 180, "depth": 0.4, "x": -2.0, "y": 2.0}
PIERS = box(-3.2, 0, -1.8, 2, cracks=False), box(1.8, 0, 3.2, 2, cracks=False)
BUTTRESS = box(0, 0, 3, 9, courses=6)


def blocking(*blocks, **keys):
    checks = solved(section(*blocks, **keys)).checks
    return {each.name: each.state for each in checks if blocks_pass(each)}


def test_a_sound_arch_on_piers_passes():
    assert blocking(ground(bearing=300), *PIERS, span=[ARCH], masonry={"friction": 0.6}) == {}


def test_a_block_that_overhangs_fails_and_is_named():
    found = solved(section(ground(), box(0, 0, 1, 1), box(0.6, 1, 1.6, 2, name="corbel")))
    assert found.verdict == "fails"
    assert found.masonry.geometric_factor == approx(0.2 / 0.3, rel=1e-5)
    assert "corbel" in found.checks[0].reason
    assert not found.masonry.states


def test_a_block_that_hangs_has_no_line():
    result = solved(section(ground(level=3.0), box(0, 1, 1, 2)))
    found = result.masonry
    assert "at (0.5000, 2.000) m" in result.checks[0].reason
    assert (found.stands, found.geometric_factor) == (False, None)
    assert "tension" in found.reasons["stands"]


@pytest.mark.parametrize(
    ("keys", "word"), [({"friction": 0.3}, "slide"), ({"strength": 60}, "crush")]
)
def test_the_reason_for_not_standing(keys, word):
    slope = {"points": [[0, -1], [4, -1], [4, 2], [0, 0]], "fixed": True}
    block = {"points": [[0, 0], [4, 2], [4, 6], [0, 6]]}
    assert word in solved(section(slope, block, masonry=keys)).masonry.reasons["stands"]


@pytest.mark.parametrize(
    ("right", "cracks", "expected"),
    [
        (80, None, {}),
        (110, None, {"cracking of the buttresses": "not checked"}),
        (110, True, {"collapse under live": "fails"}),
        (110, False, {}),
    ],
)
def test_a_buttress_that_needs_its_wedge_does_not_pass_unasked(right, cracks, expected):
    """It overturns at 135 as one stone, and at 90 when cracked."""
    buttress = BUTTRESS if cracks is None else BUTTRESS | {"cracks": cracks}
    keys = {"loads": [push(0, 6, right=right)], "masonry": {"friction": 0.7}}
    assert blocking(ground(), buttress, **keys) == expected


def test_what_the_file_leaves_out_is_tried():
    assert blocking(ground(), box(0, 0, 4, 0.5), loads=[push(0, 0.2, right=40)]) == {
        "sliding": "not checked"
    }
    heavy = push(0.05, 1, down=5000)
    assert blocking(ground(), box(0, 0, 0.1, 1), loads=[heavy]) == {"crushing": "not checked"}
    gale = {"type": "wind", "side": "left", "right": 30.0, "case": "gale"}
    assert blocking(ground(), box(0, 0, 1, 2), loads=[gale]) == {
        "other loads on the masonry": "not checked"
    }


def test_a_long_lintel_is_not_taken_on_trust():
    posts = box(0, 0, 0.5, 1.9), box(5, 0, 5.5, 1.9)
    assert blocking(ground(), *posts, box(0, 1.9, 5.5, 2.2)) == {
        "bending of long stones": "not checked"
    }
    assert blocking(ground(), *posts, box(0, 1.9, 5.5, 2.2, cracks=False)) == {}


def test_a_propped_pier_needs_its_courses():
    """As one stone it spans between its base and the prop. With joints it bursts."""
    prop, pier = box(1, 7.5, 2, 8, fixed=True), box(0, 0, 1, 8)
    keys = {"loads": [push(0, 4, right=90)], "masonry": {"friction": 0.6}}
    assert "bending of long stones" in blocking(ground(), prop, pier, **keys)
    assert blocking(ground(), prop, pier | {"cracks": False}, **keys) == {}
    assert "collapse under live" in blocking(ground(), prop, pier | {"courses": 8}, **keys)


def test_a_thin_flat_arch_between_fixed_blocks_might_snap_through():
    stones = [box(i, 0, i + 1, 0.1) for i in range(10)]
    walls = box(-1, -1, 0, 1, fixed=True), box(10, -1, 11, 1, fixed=True)
    keys = {"masonry": {"friction": 0.6, "strength": "60 MPa"}}
    assert blocking(*walls, *stones, **keys) == {"snap-through of the flat arch": "not checked"}


def test_a_slender_pier_might_buckle():
    file = {"material": {"unit_weight": 20.0, "modulus": "1 GPa"}}
    pier = box(0, 0, 0.3, 12, courses=6, cracks=False)
    assert blocking(ground(), pier, **file) == {"buckling in the plane": "not checked"}


def test_an_arch_that_misses_its_piers_does_not_pass():
    assert blocking(ground(), *PIERS, span=[ARCH | {"y": 3.0}]) == {"springings": "not checked"}


@pytest.mark.parametrize(("bearing", "expected"), [(161, {}), (159, {"bearing pressure": "fails"})])
def test_the_bearing_pressure_counts_under_the_live_load(bearing, expected):
    pier = box(0, 0, 2, 3, width=1.5, cracks=False)
    assert blocking(ground(bearing=bearing), pier, loads=[push(0, 3, right=30)]) == expected


def test_a_traffic_counts_on_the_ground_too():
    traffic = [{"name": "cart", "axles": [60.0]}]
    found = solved(section(ground(bearing=100), box(0, 0, 2, 1), traffic=traffic))
    worst = found.masonry.bases[-1]
    # With the axle at the edge, e = 0.6 and the pressure is 2 × 100 / (3 × 0.4).
    assert (worst.live, worst.pressure) == (("cart",), approx(500 / 3, rel=0.02))
    assert found.verdict == "fails"


def test_a_floor_between_two_piers_is_no_footing():
    """It has their level, but is not bonded to them."""
    piers = box(0, 0, 1, 8, courses=8), box(7, 0, 8, 8, courses=8)
    found = solved(section(ground(bearing=150), *piers, box(1, 0, 7, 0.1)))
    assert [each.pressure for each in found.masonry.bases] == approx([160, 2, 160])
    assert found.verdict == "fails"


def test_a_slab_beside_the_toe_does_not_widen_the_base():
    blocks = ground(), box(0, 0, 2, 8, cracks=False), box(2, 0, 6, 0.1)
    found = assessed(section(*blocks, loads=[push(0, 6, right=40, case="dead")]))
    # Alone it has 1 / 0.75. The slab can prop its toe a little, by friction.
    assert 1 / 0.75 < found.geometric_factor < 2


def test_a_load_spreads_only_as_far_as_the_bond_takes_it():
    """It stands on one stone, which lies on two."""
    load = push(5.0, 0.5, down=1000, case="dead")
    found = solved(
        section(ground(bearing=150), *running_bond(20, 2), loads=[load], masonry={"friction": 0.6})
    )
    assert found.masonry.bases[0].pressure > 1000 / (4 * 0.5)


def test_a_footing_does_not_hang_on_the_sides_of_its_trench():
    sides = box(-3, 0, 0, 2, fixed=True), box(2, 0, 5, 2, fixed=True)
    file = section(ground(bearing=150), *sides, box(0, 0, 2, 12, courses=6))
    assert max(each.pressure for each in solved(file).masonry.bases) == approx(240)


def test_a_buttress_in_stages_cracks_as_one():
    def stages(**keys):
        return [box(0, y, 3, y + 1.5, **keys) for y in np.arange(0, 9, 1.5)]

    keys = {"loads": [push(0, 5.999, right=110)], "masonry": {"friction": 0.7}}
    assert blocking(ground(), *stages(), **keys) == {"cracking of the buttresses": "not checked"}
    found = assessed(section(ground(), *stages(cracks=True), **keys))
    assert 110 * found.collapse.factor == approx(90, rel=0.01)


def test_a_low_wall_on_a_footing_is_tried_at_its_step():
    wall = [[-1, 0], [1.4, 0], [1.4, 0.3], [0.4, 0.3], [0.4, 1.9], [0, 1.9], [0, 0.3], [-1, 0.3]]
    found = blocking(ground(), {"points": wall}, loads=[push(0, 1.9, right=2.4)])
    assert found == {"bending of long stones": "not checked"}


def test_a_flat_arch_of_blocks_is_told_from_its_piers():
    stones = [box(x, 3, x + 0.5, 3.12) for x in np.arange(0, 5, 0.5)]
    piers = box(-4, 0, 0, 4, cracks=False), box(5, 0, 9, 4, cracks=False)
    found = solved(section(ground(), *piers, *stones, masonry={"friction": 0.6}))
    assert (found.masonry.arches[0].left, found.verdict) == (approx((0, 3.06)), "incomplete")


def test_a_settlement_is_named_as_left_out():
    settlement = {"type": "settlement", "support": "right", "right": 0.1, "case": "dead"}
    found = blocking(ground(), *PIERS, span=[ARCH], loads=[settlement])
    assert found == {"support movement": "not checked"}


def test_each_working_ends_in_the_utilisation_of_its_check():
    tie = {"from": [-2.5, 1.9], "to": [2.5, 1.9], "strength": 3.0, "name": "rod $1"}
    keys = {"span": [ARCH], "tie": [tie], "masonry": {"friction": 0.9, "strength": "2 MPa"}}
    piers = (each | {"width": 0.3} for each in PIERS)
    result = solved(section(ground(bearing=900), *piers, loads=[push(0, 4, down=3)], **keys))
    check_statics(result.to_dict()["masonry"])
    outcome = outcome_of(result)
    checks = outcome.account(Order().options(outcome.sheet_table)).checks
    worked = [each for each in checks if each.utilisation and each.state != "not checked"]
    assert len(worked) == 3
    for check in worked:
        last = [each for each in working_of(check) if isinstance(each, Step)][-1]
        assert last.value == approx(check.utilisation, rel=1e-3), check.name


def test_the_report_is_written_in_german_too(tmp_path):
    file = section(ground(), BUTTRESS | {"cracks": True}, loads=[push(0, 6, right=50)])
    path = thrustline.report(solved(file), tmp_path / "report.pdf", language="de")
    assert path.read_bytes().startswith(b"%PDF")
