"""The steps of the sheets, worksheets, pictures for slides, and the commands that write them."""

import io
import json
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pdfplumber
import pytest
from typer.testing import CliRunner

import thrustline
from output.drawing.scene import Step, Text
from output.lesson.stages import stages
from output.lesson.worksheets import worksheets
from output.page import layout
from output.page.blocks import Note, notes
from output.page.compose import finish
from output.sheets.influence import sheet as influence_lines
from output.sheets.thrust_line import sheet as thrust_line
from tests.output.test_language import masonry, tied
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import drawing_of, job_of
from tests.support.reading import Drawing
from thrustline.cli.app import app
from thrustline.publish.files import folder_files
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of

# H = (150·10 − 100·5)/5 = 200 kN, and each reaction is 250 kN.
THREE_LOADS = arch_file(point(5.0), point(10.0), point(15.0), supports="three-hinged")
FILES = {
    "funicular": arch_file(
        SELF_WEIGHT, shape="funicular", case="dead", right_level=2.0, analysis={"segments": 6}
    ),
    "masonry": masonry(),
    "tied": tied(),
}


@cache
def sheets(name):
    return [sheet for sheet in drawing_of(solved(FILES[name])).sheets if sheet.aim]


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "arch.json").write_text(json.dumps(THREE_LOADS))
    return "arch.json"


@pytest.mark.parametrize("name", FILES)
def test_every_stage_draws_and_no_result_is_among_the_givens(name):
    assert len(sheets(name)) > 4
    for sheet in sheets(name):
        drawn = [mark for view in sheet.views if view.kind == "diagram" for mark in view.marks]
        given, *later = stages(sheet)
        assert {mark.step for mark in drawn if mark.step > given.last} == {
            stage.last for stage in later
        }, sheet.name
        assert not {mark.role for mark in drawn if mark.step <= given.last} & {
            "ray",
            "string",
            "piece",
            "pole",
        }
        results = {
            mark.step for view in sheet.views if view.kind == "results" for mark in view.marks
        }
        assert results == {sheet.steps[-1].number}, sheet.name
        assert any(re.search(r"\d\.\d|\d{3}", stage.text) for stage in later), sheet.name


@pytest.mark.parametrize("name", FILES)
def test_a_worksheet_has_every_given_and_no_polygon(name):
    for sheet in (each for each in sheets(name) if each.task):
        pages = worksheets([sheet])
        views = [view for page in pages for view in page.views]
        assert not {mark.role for page in pages for mark in page.marks()} & {
            "ray",
            "string",
            "piece",
        }
        assert not {view.kind for view in views} & {"results", "legend"}
        assert {view.name for view, _ in sheet.handout.givens} < {view.name for view in views}


def test_the_caption_of_graphs_leaves_the_worksheet_with_them():
    # At this scale the arch is so tall that no graph has room under it.
    file = arch_file(point(5.0), supports="three-hinged", rise=15.0, sheet={"scale": 125})
    job = job_of(solved(file))
    sheet = finish(job, influence_lines.lay_out(job)[0]).numbered(job, 1, 1)
    assert "Position of the load" in {view.name for view in sheet.views}
    assert [view.name for view in worksheets([sheet])[0].views if view.kind == "diagram"] == [
        "Reaction locus"
    ]


def test_a_load_is_paired_with_the_piece_that_is_as_large(tmp_path):
    loads = point(4.0, down=30.0), point(11.0, down=120.0), point(17.0, down=70.0)
    thrustline.draw(solved(tied() | {"load": list(loads)}), tmp_path)
    drawing = Drawing(tmp_path / "tied-arch-dead.svg")
    arrows, rays = drawing.lines("load"), drawing.lines("ray")
    assert sorted(arrows, key=lambda key: arrows[key][0][0, 0]) == [
        ("thrust", i) for i in (1, 2, 3)
    ]
    for i, load in enumerate(loads, 1):
        (start, _), per_mm = drawing.lines("piece")["thrust", i]
        assert (start[1] - rays["thrust", i][0][1, 1]) * per_mm == pytest.approx(
            load["down"], rel=1e-3
        )


def test_notes_that_move_to_a_later_sheet_still_give_the_steps():
    job = job_of(solved(THREE_LOADS))
    draft = thrust_line.lay_out(job, "dead", "dead")[0]
    moved = notes([Note("Printed.", more="Added."), Note("Printed.", lesson="Told.")])
    bare = layout.Page([(box, []) for box, _ in draft.page.columns], draft.page.plan)
    sheet = finish(job, replace(draft, page=bare, moved=[moved])).numbered(job, 1, 1)
    assert sheet.steps == (Step(1, "Printed. Added."), Step(2, "Told."))
    assert [mark.markup for mark in moved.typeset(100.0)[0].marks if isinstance(mark, Text)][
        2::2
    ] == ["Printed."] * 2


def test_draw_adds_worksheets_solutions_and_steps(file, tmp_path):
    assert run("draw", file, "--worksheet", "--steps").exit_code == 0
    folder = tmp_path / "arch-sheets"
    worksheet, solution = (
        Drawing(folder / f"{kind}-thrust-line-dead.svg") for kind in ("worksheet", "solution")
    )
    for words in ("Start of the load line", "Trial pole", "1 cm = ", "100.0 kN", "measure H"):
        assert words in worksheet.prose
    for answer in ("200.0", "150.0", "250.0"):
        assert answer not in worksheet.prose
    assert "H = 200.0 kN" in solution.prose

    pictures = sorted(folder.glob("step-thrust-line-dead-*.svg"))
    steps = [Drawing(path) for path in pictures]
    assert [len(step.lines("string")) for step in steps] == [0, 0, 4, 6, 6, 6, 10, 10, 10]
    assert "RA = 250.0 kN" in steps[7].prose
    ray, per_mm = steps[7].lines("ray")["thrust", 0]
    assert np.diff(ray, axis=0)[0] * per_mm == pytest.approx([200, 150], rel=1e-3)
    index = (folder / "index.html").read_text()
    assert all(
        f'href="{name}"' in index for name in (pictures[0].name, "worksheet-thrust-line-dead.svg")
    )

    run("draw", file)
    assert not [*folder.glob("step-*"), *folder.glob("worksheet-*"), *folder.glob("solution-*")]


def test_worksheets_and_solutions_have_a_pdf_each_in_the_language_of_the_sheets():
    small = THREE_LOADS | {"sheet": {"language": "de"}}
    result = solved(small)
    drawing = drawing_of(result)
    first = replace(drawing, sheets=drawing.sheets[:1])
    files = folder_files(outcome_of(result), first, Order(formats=("pdf",), worksheet=True))
    assert list(files)[:3] == ["sheets.pdf", "worksheets.pdf", "solutions.pdf"]
    with pdfplumber.open(io.BytesIO(files["worksheets.pdf"])) as document:
        assert "Übungsblatt: Stützlinie" in document.pages[0].extract_text()


def test_a_lesson_replaces_only_a_lesson(file, tmp_path):
    page = tmp_path / "arch-lesson.html"
    assert run("lesson", file).exit_code == 0
    first = page.read_bytes()
    page.write_bytes(first[:200])
    assert run("lesson", file).exit_code == 0
    assert page.read_bytes() == first
    for other in (file, "."):
        refused = run("lesson", file, "-o", other)
        assert (refused.exit_code, "choose another name" in refused.stderr) == (2, True)
    assert json.loads((tmp_path / file).read_text()) == THREE_LOADS
    assert {path.name for path in tmp_path.iterdir()} == {file, page.name}
