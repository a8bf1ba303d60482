"""Files of forces, against textbook formulas. The drawn values are read from the SVG."""

import numpy as np
import pytest

import thrustline
from output.drawing.scene import Path
from output.lesson.worksheets import worksheets
from tests.support.reading import Drawing


def read(*forces, **tables):
    return thrustline.read_forces({"force": list(forces), **tables})


def drawing(forces, name, folder):
    return Drawing(forces.sheets()[name].save(folder / "sheet.svg"))


def test_the_resultant_of_two_parallel_forces_divides_their_distance():
    found = read({"x": 1, "down": 30}, {"x": 5, "size": 10, "angle": -90}).resultant
    assert (found.kind, found.size, found.angle_deg, found.x, found.y) == (
        "force",
        40,
        -90,
        pytest.approx(2),
        0,
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_end_strings_meet_on_the_resultant(seed, tmp_path):
    rows = np.random.default_rng(seed).uniform(-9, 9, (2 + seed, 4)).round(2)
    forces = read(
        *(dict(zip(("x", "y", "right", "down"), row.tolist(), strict=True)) for row in rows)
    )
    strings = drawing(forces, "resultant", tmp_path).lines("string")
    (meeting, on_first_force), per_mm = strings["resultant", 0]
    assert meeting == pytest.approx(strings["resultant", len(rows)][0][1], abs=2e-3)
    x, y = (rows[:, :2] - rows[0, :2] - per_mm * (meeting - on_first_force)).T
    assert x @ rows[:, 3] + y @ rows[:, 2] == pytest.approx(
        0, abs=0.005 * per_mm * np.abs(rows[:, 2:]).sum()
    )


def test_a_couple_and_equilibrium(tmp_path):
    pair = {"x": 0, "down": -12}, {"x": 3, "down": 12}
    couple = read(*pair)
    assert (couple.resultant.kind, couple.resultant.clockwise) == ("couple", 36)
    assert couple.to_dict()["resultant"]["x_reason"] == "no force is left"
    assert "a couple of 36.00 kN·m" in drawing(couple, "resultant", tmp_path).prose
    balanced = read(*pair, {"x": 1, "clockwise": -36})
    assert balanced.resultant.kind == "equilibrium"
    assert "coincide" in drawing(balanced, "resultant", tmp_path).prose


def test_couples_alone_have_a_resultant_and_load_a_beam(tmp_path):
    forces = read({"x": 2, "clockwise": 20}, resultant={}, beam={"supports": [0, 8]})
    assert (forces.resultant.kind, forces.resultant.clockwise) == ("couple", 20)
    assert (forces.beam.V_left, forces.beam.V_right) == pytest.approx((-20 / 8, 20 / 8))
    assert (forces.beam.least.M, forces.beam.greatest.M) == pytest.approx((-20 * 2 / 8, 20 * 6 / 8))
    sheet = drawing(forces, "resultant", tmp_path)
    (first, length), (last, _) = sheet.lines("string").values()
    ray, force = sheet.lines("ray")["resultant", 0]
    assert length * (first[0, 1] - last[0, 1]) * force * np.ptp(ray[:, 0]) == pytest.approx(
        20, rel=1e-3
    )
    ray, force = drawing(forces, "beam", tmp_path).lines("ray")["closing", 0]
    assert force * (ray[1, 1] - ray[0, 1]) == pytest.approx(20 / 8, rel=1e-3)


@pytest.mark.parametrize(
    "rows",
    [
        [{"x": 2, "down": 10}],
        [{"x": 2, "down": 10}, {"x": 2, "y": 1, "down": 20}, {"x": 2, "y": 3, "down": 5}],
        [
            {"x": 0.3, "y": 1, "down": 12},
            {"x": 0.1 + 0.2, "y": 1, "right": 9},
            {"x": 0.3, "y": 1, "size": 7, "angle": 30},
        ],
        [{"x": 0, "down": -12}, {"x": 3, "down": 12}],
    ],
    ids=["one force", "one line", "one point", "a couple"],
)
def test_every_string_shows_at_a_sensible_scale_and_clear_of_the_caption(rows):
    plan = read(*rows).sheets()["resultant"]._scene.views[0]
    strings = np.array([mark.points for mark in plan.marks if mark.role == "string"])
    assert len(strings) == len(rows) + 1
    assert np.linalg.norm(strings[:, 1] - strings[:, 0], axis=1).min() > 10
    assert 1e-3 < plan.per_mm < 0.1
    caption, *others = plan.marks
    drawn = [mark for mark in others if isinstance(mark, Path) and mark.layer != "Dimensions"]
    assert min(y for mark in drawn for _, y in mark.points) > caption.at[1] + caption.size_mm


def test_worksheets_say_where_to_start_and_their_guides_tell_nothing():
    loads = ({"x": x, "down": 10} for x in (1, 2, 5))
    forces = read(*loads, resultant={}, beam={"supports": [0, 8]}, chain={"span": 8, "sag": 2})
    for sheet in (each._scene for each in forces.sheets().values()):
        (page,) = worksheets([sheet])
        guides = np.array([mark.points for mark in page.marks() if mark.role == "guide"])
        assert len(guides) >= 3
        assert np.ptp(guides[..., 1].min(axis=1)) < 1e-6, sheet.name
        # The shear diagram has no strings, and starts from its force line.
        view, role = (1, "piece") if sheet.name == "beam-shear" else (0, "string")
        (start,) = sheet.views[view].prompts
        first = next(mark for mark in sheet.views[view].marks if mark.role == role)
        assert np.linalg.norm(np.array(first.points) - start.at, axis=1).min() < 1e-6
        assert sheet.aim.startswith("The aim is")


def test_a_weight_on_a_support_adds_only_to_its_reaction(tmp_path):
    forces = read(
        {"x": 0, "down": 7}, {"x": 4, "down": 10}, {"x": 8, "down": 3}, chain={"span": 8, "sag": 2}
    )
    assert (forces.chain.H, forces.chain.V_left, forces.chain.V_right) == pytest.approx(
        (10 * 8 / 4 / 2, 12, 8)
    )
    assert forces.chain.pulls == pytest.approx([np.hypot(10, 5)] * 2)
    assert "7.000 kN" in drawing(forces, "chain", tmp_path).texts()


def test_a_uniform_load_on_part_of_a_beam():
    beam = read(
        spread=[{"from": 0, "to": 6, "down": 10, "strips": 2}], beam={"supports": [0, 10]}
    ).beam
    assert (beam.V_left, beam.V_right, beam.greatest.x, beam.greatest.M) == pytest.approx(
        (42, 18, 4.2, 42**2 / 20)
    )


def test_the_closing_line_divides_the_load_line_into_the_reactions(tmp_path):
    forces = read(
        {"x": 0, "down": 10},
        {"x": 4, "clockwise": 40},
        {"x": 6, "down": 25},
        beam={"supports": [2, 7]},
    )
    right = (-10 * 2 + 40 + 25 * 4) / 5
    assert (forces.beam.V_left, forces.beam.V_right) == pytest.approx((35 - right, right))
    assert (forces.beam.least.M, forces.beam.greatest.M) == pytest.approx((-20, right))
    sheet = drawing(forces, "beam", tmp_path)
    rays, strings = sheet.lines("ray"), sheet.lines("string")
    (pole, divide), force = rays["closing", 0]
    assert force * (rays["beam", 0][0][1][1] - divide[1]) == pytest.approx(35 - right, abs=0.01)
    closing, length = strings["closing", 0]
    x, y = strings["beam", 2][0][1]
    moment = force * (pole[0] - divide[0]) * length * (np.interp(x, *closing.T) - y)
    assert moment == pytest.approx(right, abs=0.02)


def test_a_chain_under_even_weights_is_a_parabola_and_the_arch_its_mirror(tmp_path):
    forces = read(
        *({"x": x, "down": 6} for x in range(1, 8)), chain={"span": 8, "sag": 2, "right_level": 1}
    )
    x, y = np.transpose(forces.chain.nodes)
    assert y == pytest.approx(x / 8 - x * (8 - x) / 8)
    assert (forces.chain.H, forces.chain.V_left) == pytest.approx((6 * 8**2 / 16, 21 - 24 / 8))
    strings = drawing(forces, "chain", tmp_path).lines("string")
    hung, standing = (
        np.array([np.diff(strings[name, i][0], axis=0)[0] for i in range(8)])
        for name in ("chain", "arch")
    )
    assert standing == pytest.approx(hung * [1, -1], abs=3e-3)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (
            {"force": [{"x": 1, "dwon": 2}]},
            r'\[\[force\]\] 1 dwon: unknown key. Did you mean "down"',
        ),
        ({"force": [{"x": 1}]}, "it has no magnitude"),
        ({"force": [{"x": 1, "size": 3}]}, "size and angle"),
        ({"force": [{"x": 1, "right": 3}], "beam": {"supports": [0, 4]}}, "vertical forces only"),
        ({"force": [{"x": 1, "down": 3}], "beam": {"supports": [4, 4]}}, "supports coincide"),
        (
            {"force": [{"x": 9, "down": 3}], "chain": {"span": 4, "sag": 1}},
            "beyond the supports.*x = 0 and 4",
        ),
        ({"force": [{"x": 1, "down": -3}], "chain": {"span": 4, "sag": 1}}, "only weights"),
        (
            {"force": [{"x": 4, "down": 3}], "chain": {"span": 4, "sag": 1}},
            "every weight hangs at a support",
        ),
        ({"force": [{"x": 1, "down": 3}], "chain": {"span": 4}}, "either sag or H"),
        ({"force": [{"x": 1, "down": 3}], "resultant": {"pole": [0, 5]}}, "Move the pole"),
        ({"beam": {"supports": [0, 4]}}, "no force to draw"),
    ],
)
def test_bad_files(file, message):
    with pytest.raises(thrustline.InputError, match=message):
        thrustline.read_forces(file)
