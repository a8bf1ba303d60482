"""Choosing the sheets: by flag, in the file and in Python."""

import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import thrustline
from output.sheets import registry
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from thrustline.cli.app import app

CONCRETE = arch_file(SELF_WEIGHT, {"case": "Lorry", **point(5.0)}, supports="two-hinged")
STONE = {**arch_file(), "masonry": {"voussoirs": 12}}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(file, command, *arguments):
    Path("arch.json").write_text(json.dumps(file))
    return CliRunner().invoke(app, [command, "arch.json", *arguments], catch_exceptions=False)


def chosen(file, sheets=None):
    return [name for name in solved(file).sheets(sheets=sheets) if ".tables" not in name]


def choosing(file, sheets):
    return {**file, "sheet": {"sheets": sheets}}


@pytest.mark.parametrize(
    ("file", "sheets", "names"),
    [
        (CONCRETE, "thrust", ["thrust-line-dead", "thrust-line-Lorry"]),
        (CONCRETE, "setting-out, thrust-line-lorry", ["thrust-line-Lorry", "setting-out"]),
        (CONCRETE, ["construction", "setting-out"], ["setting-out"]),
        (STONE, "assessment", ["verdict", "masonry", "masonry-tilt"]),
        (STONE, "masonry-tilt", ["masonry-tilt"]),
        (STONE, "masonry.svg", ["masonry"]),
    ],
)
def test_sheets_are_chosen_by_the_start_of_their_name_or_by_set(file, sheets, names):
    assert chosen(file, sheets) == names


def test_every_sheet_is_in_a_set():
    result = solved(CONCRETE)
    assert list(result.sheets(sheets="assessment,construction,teaching")) == list(result.sheets())


def test_checked_stresses_bring_the_elastic_sheets_into_a_masonry_assessment():
    file = {**STONE, "material": {**STONE["material"], "allowable": "5 MPa"}}
    assert "section-forces-dead" in chosen(file, "assessment")


def test_only_the_chosen_sheet_is_laid_out(monkeypatch):
    modules = []
    lay_out = registry._lay_out

    def recorded(module, *arguments):
        modules.append(module)
        return lay_out(module, *arguments)

    monkeypatch.setattr(registry, "_lay_out", recorded)
    chosen(CONCRETE, "thrust-line-dead")
    assert modules == ["thrust_line.sheet"]


def test_the_flag_overrides_the_file_and_earlier_sheets_are_removed():
    file = choosing(CONCRETE, ["setting-out"])
    done = run(file, "draw")
    assert "Not chosen: thrust-line-dead, " in done.stdout
    assert Path("arch-sheets/setting-out.svg").exists()
    run(file, "draw", "--sheets", "thrust-line-dead", "--sheets", "section-forces-dead")
    drawn = {path.stem for path in Path("arch-sheets").glob("*.svg")}
    assert drawn == {"thrust-line-dead", "section-forces-dead"}
    assert "2 of 2" in Path("arch-sheets/section-forces-dead.svg").read_text("utf-8")


def test_the_numbers_do_not_depend_on_the_choice(tmp_path):
    result = solved(CONCRETE)
    thrustline.draw(result, "one", sheets="thrust-line-dead")
    assert Path("one/results.json").read_text("utf-8") == result.to_json()


def test_a_lesson_plays_only_the_chosen_sheets():
    assert run(CONCRETE, "lesson", "--sheets", "thrust-line-dead").exit_code == 0
    page = Path("arch-lesson.html").read_text("utf-8")
    assert "Thrust line, case dead" in page
    assert "Thrust line, case Lorry" not in page
    thrustline.lesson(solved(CONCRETE), "same.html", sheets=["thrust-line-dead"])
    assert Path("same.html").read_text("utf-8") == page


def test_an_unknown_name_lists_those_that_exist_and_writes_nothing():
    done = run(CONCRETE, "draw", "--sheets", "thrust-line,mohr-circle")
    assert done.exit_code == 2
    fault, choices = done.stderr.split("The choices are")
    assert "--sheets: this file has no sheet whose name starts with 'mohr-circle'" in fault
    names = re.findall(r'"(.+?)"', choices)
    assert "mohr-circle" not in names
    assert {"thrust-line-Lorry", "elastic-weights", "teaching", "all"} <= set(names)
    assert not Path("arch-sheets").exists()


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ("masonry-collapse", r'\[sheet\] sheets: .*\'masonry-collapse\'.*"masonry-tilt"'),
        ("asessment", 'Did you mean "assessment"'),
        ([], "name sheets or sets"),
        (True, "name sheets or sets"),
        ([3], "name sheets or sets"),
    ],
)
def test_a_wrong_choice_in_the_file_is_refused(sheets, message):
    with pytest.raises(thrustline.InputError, match=message):
        chosen(choosing(STONE, sheets))


def test_an_empty_set_is_refused_only_if_nothing_else_is_chosen():
    forces = thrustline.read_forces({"force": [{"x": 0, "y": 0, "down": 1}]})
    assert next(iter(forces.sheets(sheets="assessment, teaching"))) == "resultant"
    with pytest.raises(thrustline.InputError, match="no sheet in the set 'assessment'"):
        forces.sheets(sheets="assessment")
