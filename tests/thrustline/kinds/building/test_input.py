"""Files with [[block]]: how they are read, and what is refused."""

import math
import pickle

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx

import thrustline
from tests.support.independent.dense_blocks import check_statics
from tests.support.sections import assessed, box, ground, push, running_bond, section, solved
from thrustline import InputError

PIER = box(0, 0, 1, 2)
ARCH = {"shape": "circle", "radius": 2.0, "angle": 180, "depth": 0.4, "x": -2.0, "y": 2.0}
PIERS = box(-3.2, 0, -1.8, 2), box(1.8, 0, 3.2, 2)


def contacts_of(*blocks, **keys):
    return thrustline.read(section(*blocks, **keys))._built.brief.building.layout.contacts


def test_running_bond_has_every_head_and_bed_joint():
    found = contacts_of(ground(), *running_bond(4, 3))
    is_bed = found.starts[:, 1] == found.ends[:, 1]
    assert (is_bed.sum(), (~is_bed).sum()) == (4 + 8 + 8, 3 + 4 + 3)
    assert found.lengths[is_bed].sum() == approx(3 * 2.0)


@pytest.mark.parametrize("offset", [0.0015, -0.0015])
def test_edges_touch_within_the_tolerance(offset):
    found = contacts_of(ground(), PIER, box(0.2, 2 + offset, 0.8, 3))
    assert sorted(found.middles[:, 1]) == approx([0, 2 + offset / 2])


def test_mortar_joints_that_are_drawn_need_a_tolerance():
    stones = [each | {"points": np.array(each["points"])} for each in running_bond(3, 3)]
    for each in stones:
        each["points"] = each["points"] + 0.005 * np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
    with pytest.raises(InputError, match="a gap of"):
        contacts_of(ground(), *stones)
    assert len(contacts_of(ground(), *stones, masonry={"tolerance": "10 mm"})) == 3 + 12 + 7


def test_corners_may_run_either_way_and_repeat_the_first():
    closed = {"points": [[0, 0], [0, 2], [0.5, 2], [1, 2], [1, 0], [0, 0]]}
    assert assessed(section(ground(), closed)).tilt.factor == approx(0.5)


def test_courses_part_the_two_legs_of_an_opening():
    portal = [[0, 0], [1, 0], [1, 2.05], [2, 2.05], [2, 0], [3, 0], [3, 3], [0, 3]]
    found = solved(section(ground(), {"points": portal, "courses": 3})).masonry
    assert sorted(each.weight for each in found.blocks) == approx([20, 20, 21, 21, 57])


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        ([PIER, box(0, 2.01, 1, 3)], r"\] 2: a gap of 0.01 .* \[\[block\]\] 3, .*\(1, 2.005\)"),
        ([PIER, box(0.4, 1.9, 0.6, 3)], r"\] 2: it overlaps \[\[block\]\] 3 at \(0.5, 1.95\)"),
        ([{"points": [[0, 0], [2, 2], [2, 0], [0, 2]]}], r"crosses or touches itself at \(1, 1\)"),
        ([{"points": [[0, 0], [1, 1], [2, 2]]}], r"outline at \(0, 0\) has no area"),
        ([PIER, box(4, 5, 6, 7)], r"\] 3: the block at \(5, 6\) touches nothing"),
        ([PIER, box(1, 2, 2, 3)], r"the block at \(1.5, 2.5\) touches nothing"),
        ([box(0, 1, 1, 2), box(0, 2, 1, 3)], "do not reach the ground"),
        ([PIER, box(0.2, 1, 0.8, 1.5)], "A hole is not read"),
        ([], "all are fixed"),
        ([{"courses": 2}], "it has no outline"),
        ([PIER | {"file": "a.dxf"}], "Remove one of the two"),
        ([PIER | {"layer": "a"}], "this is for a drawing"),
        ([PIER | {"bearing": 200}], "Move it to the block with fixed"),
        ([PIER | {"fixed": True, "courses": 2}, box(2, 0, 3, 1)], "a fixed block is the ground"),
        ([PIER | {"lean": 40}], "angle from the vertical"),
        ([PIER | {"corses": 2}], 'Did you mean "courses"'),
        ([box(i, 0, i + 1, 9, courses=200) for i in range(16)], "blocks, and the limit"),
    ],
)
def test_bad_blocks_are_refused_with_their_place(blocks, message):
    with pytest.raises(InputError, match=message):
        thrustline.read(section(ground(), *blocks))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"loads": [push(3, 1, right=1)]}, r"no block holds the point \(3, 1\). .* \(3, 0\)"),
        ({"loads": [push(3, -0.5, right=1)]}, "lies in a fixed block"),
        ({"loads": [{"type": "point", "x": 4, "down": 1}]}, "Give from 0 to 1"),
        ({"loads": [{"type": "line", "down": 1, "on": "roof"}]}, "nothing is called 'roof'"),
        ({"loads": [{"type": "wind", "side": "left", "right": 1, "from": 5}]}, "no force on any"),
        ({"loads": [{"type": "fill", "level": 1, "unit_weight": 18}]}, "no force on any"),
        ({"loads": [{"type": "fill", "level": 3, "unit_weight": 18, "passive": 0.3}]}, "weight"),
        ({"tie": [{"from": [0.2, 1], "to": [0.8, 1], "strength": 1}]}, "lie in one block"),
        ({"tie": [{"from": [0.2, 1], "to": [5, 1], "strength": 1}]}, r"\] 1 to: no block holds"),
        ({"masonry": {"tolerance": 0.5}}, "would blur a block"),
        ({"arch": ARCH}, r"Write it as \[\[span\]\]"),
        ({"span": [ARCH | {"x": 0.5, "y": 1.5}]}, "write built_in = true"),
        ({"span": [ARCH | {"x": 0.5, "y": 2.01}]}, "a gap of 0.01"),
        ({"span": [ARCH | {"rings": 2, "x": 5}]}, "an arch is one ring"),
        ({"section": {}}, r"\[\[block\]\] 2 width"),
    ],
)
def test_other_bad_input_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        thrustline.read(section(ground(), PIER, **keys))


def test_a_line_load_across_a_gap_is_not_lost():
    walls = ground(), PIER | {"name": "wall"}, box(7, 0, 8, 2, name="wall")
    with pytest.raises(InputError, match="between x = 1 and 7 it meets a gap"):
        thrustline.read(section(*walls, loads=[{"type": "line", "down": 30.0}]))
    on_both = assessed(section(*walls, loads=[{"type": "line", "down": 30.0, "on": "wall"}]))
    assert on_both.live[:, 1].sum() == approx(-60)


def test_a_wind_keeps_its_profile_above_the_masonry():
    wind = {"type": "wind", "side": "left", "right": [48, 0], "from": 0, "to": 4, "on": "block 2"}
    assert assessed(section(ground(), PIER, loads=[wind])).live[0, 0] == approx((48 + 24) / 2 * 2)


def test_without_a_fixed_block_the_message_asks_for_one():
    with pytest.raises(InputError, match="fixed = true"):
        thrustline.read(section(PIER))


def test_blocks_have_weight_without_being_told():
    file = section(ground(), PIER)
    del file["load"], file["masonry"]
    assert solved(file).masonry.bases[0].down == approx(40)


def test_a_drawing_gives_the_same_as_typed_outlines(tmp_path):
    stones = running_bond(3, 4)
    drawing = ezdxf.new(units=ezdxf.units.MM)
    for layer, blocks in (("WALL", stones), ("GROUND", [ground(-1, 3)])):
        for each in blocks:
            points = (1000 * np.array(each["points"])).tolist()
            drawing.modelspace().add_lwpolyline(points, close=True, dxfattribs={"layer": layer})
    path = str(tmp_path / "wall.dxf")
    drawing.saveas(path)
    drawn = {"file": path, "layer": "GROUND", "fixed": True}, {"file": path, "layer": "WALL"}
    keys = {"loads": [push(0.1, 0.9, right=1)], "masonry": {"friction": 0.6}}
    typed = assessed(section(ground(), *stones, **keys)).collapse.factor
    assert assessed(section(*drawn, **keys)).collapse.factor == approx(typed)


def test_a_built_in_arch_adds_only_what_shows_of_it():
    walls = box(-3.2, 0, -1.9, 5, courses=5), box(1.9, 0, 3.2, 5, courses=5)
    found = solved(section(ground(), *walls, span=[ARCH | {"built_in": True, "voussoirs": 18}]))
    centre = shapely.Point(0, 2)
    ring = centre.buffer(2.2, 256) - centre.buffer(1.8, 256)
    area = (ring & shapely.box(-1.9, 2, 1.9, 5)).area + 2 * 1.3 * 5
    assert sum(each.down for each in found.masonry.bases) == approx(20 * area, rel=1e-4)
    (arch,) = found.masonry.arches
    # The stones that reach the wall end at 40°, the first joint past acos(1.9 / 2.2).
    assert arch.right == approx(
        (2 * math.cos(math.radians(40)), 2 + 2 * math.sin(math.radians(40)))
    )
    check_statics(found.to_dict()["masonry"])


def test_a_load_meets_the_named_part_under_a_higher_one():
    roof = box(-3.2, 2, -2.6, 6), box(2.6, 2, 3.2, 6), box(-3.2, 6, 3.2, 6.5, cracks=False)
    fill = {"type": "fill", "level": 4.2, "unit_weight": 10.0, "case": "dead", "on": "vault"}
    file = section(ground(), *PIERS, *roof, span=[ARCH | {"name": "vault"}], loads=[fill])
    building = assessed(file).structure
    spandrels = 2.2**2 * (2 - math.pi / 2)
    assert -building.imposed.vectors[:, 1].sum() == approx(10 * spandrels, rel=2e-3)
    assert set(building.layout.part_of[building.imposed.blocks]) == {0}
    file["load"][1] = {"type": "line", "down": 3.0}
    building = assessed(file).structure
    assert building.imposed.vectors[:, 1] == approx([-3 * 6.4])


def test_a_pinnacle_leans_with_its_buttress():
    blocks = ground(), box(0, 0, 2, 4, lean=2.0), box(0.5, 4, 1.5, 6)
    base = solved(section(*blocks)).masonry.bases[0]
    assert base.x == approx(1 + math.tan(math.radians(2)) * (160 * 2 + 40 * 5) / 200)


def test_a_load_at_a_point_of_a_bridge_acts_on_that_block():
    file = section(span=[ARCH], abutment=[{"width": 1.4, "height": 2.0, "courses": 4}])
    del file["block"]
    file["load"].append(push(2.5, 0.7, right=5.0, case="dead"))
    masonry = solved(file).to_dict()["masonry"]
    (load,) = [each for each in masonry["states"]["dead"]["loads"] if each["right"]]
    assert shapely.Polygon(masonry["blocks"][load["block"]]["points"]).contains(
        shapely.Point(2.5, 0.7)
    )
    assert (load["right"], load["y"]) == approx((5, 0.7))
    file["load"][1]["x"] = 0.0
    with pytest.raises(InputError, match=r"no block holds the point \(0, 0.7\)"):
        thrustline.read(file)


def test_a_model_can_be_varied_and_a_result_pickled():
    model = thrustline.read(section(ground(), PIER))
    wider = thrustline.solve(model.with_value("block[1].width", "3 m"))
    assert pickle.loads(pickle.dumps(wider)).masonry.blocks[0].weight == approx(120)
    with pytest.raises(InputError, match=r"\[\[block\]\]: size\(\) is for a single arch"):
        thrustline.size(model)
