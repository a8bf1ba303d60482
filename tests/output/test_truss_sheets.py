"""The sheets, lesson, worksheets and report of a truss, read as a user has them."""

import re

import numpy as np
import pytest

import thrustline
from geometry.plane import cross, norm, unit
from output.lesson.moves import in_moves
from output.lesson.stages import stages
from tests.support import trusses
from tests.support.internals import drawing_of
from tests.support.printed import Printed
from tests.support.reading import SVG, Drawing
from tests.support.trusses import example, girder, truss_file


def drawn(file, folder, sheets, **options):
    result = thrustline.read_truss(file)
    thrustline.draw(result, folder, sheets=sheets, **options)
    return result, Drawing(folder / f"{sheets}.svg")


def assert_strings_follow_their_rays(sheet):
    rays, strings = sheet.lines("ray"), sheet.lines("string")
    assert strings
    for key, (string, _) in strings.items():
        one, other = sorted((np.diff(each, axis=0)[0] for each in (string, rays[key][0])), key=norm)
        assert abs(cross(one, unit(other))) < 0.01, key


@pytest.mark.parametrize(
    ("file", "note"),
    [
        (example("pratt"), "No force"),
        (example("polonceau"), "Ritter’s point"),
        (trusses.three_hinged(60.0), "funicular polygon"),
        (girder(2, crossed=True), "from the stiffness of the bars"),
        (trusses.complex_truss(), "a calculated force is laid off"),
    ],
)
def test_every_force_can_be_scaled_off_the_diagram(file, note, tmp_path):
    result, sheet = drawn(file, tmp_path, "cremona")
    assert_strings_follow_their_rays(sheet)
    rays = sheet.lines("ray", "cremona")
    assert sorted(index for _, index in rays) == list(range(len(result.bars)))
    for index, bar in enumerate(result.bars):
        (start, end), per_mm = rays["cremona", index]
        assert norm(end - start) == pytest.approx(abs(bar.force) / per_mm, abs=0.01)
    assert note in sheet.prose
    assert "not checked" in sheet.prose


def test_tension_and_compression_differ_without_colour():
    result = thrustline.read_truss(example("pratt") | {"sheet": {"sheets": "cremona"}})
    (scene,) = drawing_of(result).sheets
    for view in scene.views[:2]:
        looks = {-1: set(), 0: set(), 1: set()}
        for mark in view.marks:
            if mark.role in ("string", "ray"):
                force = result.bars[int(dict(mark.data)["index"])].force
                looks[np.sign(force)].add((mark.pen.width_mm, mark.pen.dashes_mm))
        (pushed,), (slack,), (pulled,) = looks.values()
        assert pushed[0] > 2 * pulled[0]
        assert slack[1] != pulled[1]


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (example("polonceau"), "reactions"),
        (trusses.three_hinged(60.0), "reactions"),
        (example("polonceau"), "section-11-L-M"),
        (example("polonceau"), "williot"),
    ],
)
def test_the_other_constructions_are_true_and_have_a_worksheet(file, name, tmp_path):
    _, sheet = drawn(file, tmp_path, name, worksheet=True)
    assert_strings_follow_their_rays(sheet)
    exercise = Drawing(tmp_path / f"worksheet-{name}.svg")
    assert "Task" in exercise.prose
    assert not exercise.lines("ray")


def test_the_influence_line_can_be_scaled_off_its_polygon(tmp_path):
    result, sheet = drawn(example("trussed-arch"), tmp_path, "elastic-weights")
    assert_strings_follow_their_rays(sheet)
    assert "with 5 m for η = 1" in sheet.prose
    strings = sheet.lines("string", "elastic-weights")
    (start, _), per_mm = strings["elastic-weights", 0]
    depths = [start[1] - strings["elastic-weights", i][0][0, 1] for i in range(8)]
    ordinates = np.array(list(result.two_hinged.influence.values()))
    assert np.array(depths) * per_mm / 5 == pytest.approx(ordinates[:8] - ordinates[0], abs=1e-3)


def test_the_lesson_solves_one_joint_to_a_step_in_both_diagrams():
    result = thrustline.read_truss(example("pratt") | {"sheet": {"sheets": "cremona"}})
    (scene,) = drawing_of(result).sheets
    scene = in_moves(scene)
    joints = [stage for stage in stages(scene) if stage.text.startswith("Joint")]
    # The last joint has no bar left.
    assert len(joints) == len(result.nodes) - 1
    for stage in joints:
        bars, lines = (
            {dict(m.data)["index"] for m in view.marks if m.step == stage.last and m.role == role}
            for view, role in zip(scene.views, ("string", "ray"), strict=False)
        )
        assert bars == lines
        assert len(bars) in (1, 2)
        node = stage.text.split()[1].rstrip(":")
        assert all(node in (result.bars[int(i)].from_, result.bars[int(i)].to) for i in bars)


def test_an_inner_load_gets_its_forces_and_the_reason_and_names_stay_text(tmp_path):
    odd = "=$x_1$<b>"
    nodes = {"A": [0, 0], "B": [8, 0], "C": [4, 3], odd: [4, 1]}
    bars = f"A-B A-C B-C A-{odd} C-{odd}"
    file = truss_file(nodes, bars, {"A": "pin", "B": "roller"}, {odd: (0, 6)})
    _, sheet = drawn(file, tmp_path, "cremona")
    assert f"inside the truss, at {odd}" in sheet.prose
    assert "−5.000" in sheet.texts()
    assert not list(sheet.root.iter(f"{SVG}b"))
    assert f"'{odd}" in (tmp_path / "nodes.csv").read_text("utf-8")


def test_a_long_table_keeps_every_bar():
    file = girder(51, area="400 cm2") | {"sheet": {"sheets": "cremona"}}
    scenes = drawing_of(thrustline.read_truss(file)).sheets
    texts = {getattr(m, "markup", "") for s in scenes for view in s.views for m in view.marks}
    assert texts >= {"–".join(bar) for bar in file["truss"]["bars"]}


def test_the_report_works_out_the_thrust_and_a_section(tmp_path):
    file = example("trussed-arch")
    file["truss"]["sections"] = [["U1", "U2"]]
    result = thrustline.read_truss(file)
    printed = Printed(thrustline.report(result, tmp_path / "report.pdf", sheets="reactions"))
    assert "Strength and buckling are not checked" in printed.prose(0)
    worked = re.findall(
        r"Horizontal thrust.*?= (\S+) kN|Bar force \S ?=.*?= (\S+) kN", printed.prose()
    )
    expected = [result.two_hinged.H, result.force("U1", "U2")]
    assert [float("".join(each)) for each in worked] == pytest.approx(expected, 1e-4)
