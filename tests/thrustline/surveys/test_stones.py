"""Joints from a drawing of the stones, which must be those that the stones were drawn between."""

import numpy as np
import pytest

from tests.support.surveyed import START, drawing, face, table, unsafe
from thrustline.common.errors import InputError
from thrustline.surveys import read_joints
from thrustline.surveys.records import Source

JOINTS = np.stack([face(5, 8), face(5.45, 8)], axis=1)
STONES = np.hstack([JOINTS[:-1], JOINTS[1:, ::-1]])


def joints(path, **keys):
    return read_joints(Source(path, path.name, "m", **keys))


def drawn(folder, stones):
    return joints(
        drawing(folder, lambda s: [s.add_lwpolyline(each, close=True) for each in stones])
    )


def test_stones_in_any_order_direction_and_start(tmp_path):
    order = [3, 6, 0, 5, 1, 4, 2]
    found = drawn(tmp_path, [np.roll(STONES[i], i, axis=0)[:: (-1) ** i] for i in order])
    np.testing.assert_allclose(found.ends, JOINTS, atol=1e-9)
    assert not found.warnings and "7 closed outlines" in found.notes[-1]


@pytest.mark.parametrize("is_exploded", [False, True])
def test_stones_with_arcs_for_faces(tmp_path, is_exploded):
    bulge = np.tan(np.radians(180 - 2 * START) / 7 / 4)

    def draw(space):
        for stone in STONES:
            outline = space.add_lwpolyline(np.c_[stone, [0, -bulge, 0, bulge]], "xyb", close=True)
            if is_exploded:
                outline.explode()

    found = joints(drawing(tmp_path, draw))
    np.testing.assert_allclose(found.ends, JOINTS, atol=1e-6)
    assert "straight from joint to joint" in found.warnings[0] and not unsafe(found)


@pytest.mark.parametrize("tag", ["polygon", "line"])
def test_stones_or_joints_from_svg(tmp_path, tag):
    if tag == "polygon":
        shapes = [f'points="{" ".join(map(str, (100 * each * (1, -1)).flat))}"' for each in STONES]
    else:
        ends = (100 * JOINTS * (1, -1)).reshape(-1, 4)
        shapes = ['x1="{}" y1="{}" x2="{}" y2="{}"'.format(*each) for each in ends]
    svg = "<svg>" + "".join(f"<{tag} {shape}/>" for shape in shapes) + "</svg>"
    found = joints(table(tmp_path, svg, "a.svg"), unit="cm")
    np.testing.assert_allclose(found.ends, JOINTS, atol=1e-9)


def test_mortar_between_the_stones(tmp_path):
    along = STONES[:, ::-1] - STONES
    found = drawn(tmp_path, STONES + 0.004 * along)
    np.testing.assert_allclose(found.ends, JOINTS, atol=0.006)


@pytest.mark.parametrize(("more", "is_unsafe"), [(0.2, False), (1.0, True)])
def test_a_projecting_keystone_is_named(tmp_path, more, is_unsafe):
    stones = STONES.copy()
    stones[3, 1:3] += more * (stones[3, 1:3] - stones[3, [0, 3]])
    found = drawn(tmp_path, stones)
    np.testing.assert_allclose(found.ends, JOINTS, atol=1e-9)
    assert "changes the weights" in found.warnings[0] and bool(unsafe(found)) == is_unsafe


@pytest.mark.parametrize(
    ("stones", "message"),
    [
        (np.delete(STONES, 3, axis=0), "shares no edge with the next"),
        ([*STONES, [*STONES[3, 1:3], (4, 3)]], "touches 3 others"),
        ([STONES[0, 1:], *STONES[1:]], "no straight side opposite"),
        ([STONES[0, [0, 2, 1, 3]], *STONES[1:]], "crosses itself"),
    ],
)
def test_what_is_no_single_ring_is_refused(tmp_path, stones, message):
    with pytest.raises(InputError, match=message):
        drawn(tmp_path, stones)
