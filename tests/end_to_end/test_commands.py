"""The commands and the Python interface, as a user's script meets them."""

import csv
import dataclasses
import errno
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import thrustline
from tests.support.arches import EXAMPLES, SHIPPED, arch_file, point, solved
from thrustline.cli.app import app

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_new_draw_and_solve():
    assert [line.split()[0] for line in run("new").stdout.splitlines()] == [
        path.stem for path in SHIPPED
    ]
    assert run("new", "three-hinged").exit_code == 0
    drawn = run("draw", "three-hinged.toml")
    assert (drawn.exit_code, drawn.stderr) == (0, "")
    assert "Wrote 2 sheets" in drawn.stdout
    assert run("solve", "three-hinged.toml").stdout in drawn.stdout
    assert (
        run("solve", "three-hinged.toml", "--json").stdout
        == Path("three-hinged-sheets/results.json").read_text()
    )


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_examples_balance_and_raise_no_warning_that_they_do_not_explain(example):
    explained = [
        each
        for each in ("deep for its curvature", "near buckling")
        if each in example.read_text("utf-8")
    ]
    warnings = solved(example).warnings
    assert [each for warning in warnings for each in explained if each in warning] == explained
    assert len(warnings) == len(explained)


def test_a_file_of_forces_is_drawn_solved_and_taught():
    run("new", "beam")
    assert "V left 37.38 kN" in run("draw", "beam.toml", "--worksheet").stdout
    assert {"beam.svg", "worksheet-beam.svg", "results.json"} <= set(contents("beam-sheets"))
    assert (
        run("solve", "beam.toml", "--json").stdout == Path("beam-sheets/results.json").read_text()
    )
    assert run("lesson", "beam.toml").exit_code == 0
    assert "this is a file of forces" in run("check", "beam.toml").stderr


def test_many_files_are_drawn_past_a_bad_one():
    for name in ("beam", "resultant"):
        run("new", name)
    Path("bad.toml").write_text("[arch")
    command = [
        sys.executable,
        "-m",
        "thrustline",
        "draw",
        "beam.toml",
        "bad.toml",
        "resultant.toml",
        "-o",
        "all",
    ]
    process = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (process.returncode, sorted(path.name for path in Path("all").iterdir())) == (
        2,
        ["beam-sheets", "resultant-sheets"],
    )
    assert (
        process.stderr.startswith("error: bad.toml: line 1")
        and "1 of the 3 files" in process.stderr
    )
    run("draw", "beam.toml")
    assert contents("all/beam-sheets") == contents("beam-sheets")
    assert "into one folder" in run("draw", "beam.toml", "other/Beam.json").stderr


def test_every_public_name_exists():
    assert all(getattr(thrustline, name) for name in thrustline.__all__)
    assert not hasattr(thrustline, "influence_lines")


def test_new_keeps_an_existing_file():
    Path("portal.toml").write_text("mine")
    assert (run("new", "portal").exit_code, Path("portal.toml").read_text()) == (2, "mine")
    assert 'Did you mean "portal"?' in run("new", "protal").stderr


def test_version_and_help():
    process = subprocess.run(
        [sys.executable, "-m", "thrustline", "--version"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert process.stdout == f"thrustline {thrustline.__version__}\n"
    assert all(command in run("--help").stdout for command in ("draw", "solve", "new"))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["bad.json"], "bad.json: [[load]] 1 x: x = 99 is off the span"),
        (["goood.json"], "Did you mean good.json?"),
        (["."], "it is a folder"),
        (["good.json", "--scale", "1:20"], "do not fit on A3"),
        (["good.json", "--paper", "A9"], "not a known paper"),
        (["good.json", "--format", "tiff"], "--format"),
    ],
)
def test_bad_input_exits_2_and_leaves_earlier_output(arguments, words):
    Path("good.json").write_text(json.dumps(arch_file(supports="three-hinged")))
    Path("bad.json").write_text(json.dumps(arch_file(point(99))))
    run("draw", "good.json", "-o", "out")
    before, refused = contents("out"), run("draw", *arguments, "-o", "out")
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert words in refused.stderr
    assert contents("out") == before


def test_a_rerun_gives_equal_bytes_removes_its_stale_sheets_and_keeps_other_files():
    hinged = arch_file(supports="three-hinged")
    thrustline.draw(solved(hinged), "fresh")
    thrustline.draw(solved(arch_file()), "used")
    Path("used/thrust-line-mine.svg").write_text("mine")
    thrustline.draw(solved(hinged), "used")
    assert contents("used") == contents("fresh") | {"thrust-line-mine.svg": b"mine"}


def test_a_file_that_is_not_ours_is_never_replaced():
    Path("index.html").write_text("mine")
    with pytest.raises(
        thrustline.InputError, match=r"index\.html: thrustline did not write this file"
    ):
        thrustline.draw(solved(arch_file(supports="three-hinged")), ".")
    assert contents(".") == {"index.html": b"mine"}


def test_a_full_disk_leaves_earlier_output(monkeypatch):
    thrustline.draw(solved(arch_file(supports="three-hinged")), "out")
    before, write = contents("out"), Path.write_bytes

    def failing(path, data):
        if path.name == "index.html":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", failing)
    with pytest.raises(thrustline.InputError, match="No space left"):
        thrustline.draw(solved(arch_file(supports="three-hinged", rise=6)), "out")
    assert contents("out") == before


def test_results_are_frozen_and_say_why_a_value_is_missing():
    result = solved(arch_file(point(5), section={"area": 0.2, "inertia": 0.01}) | {"material": {}})
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.cases["dead"].left.H = 0
    with pytest.raises(TypeError):
        result.cases["other"] = None
    data = json.loads(result.to_json())
    assert data == result.to_dict()
    assert (data["format"], data["units"], set(data["elastic_centre"])) == (
        1,
        {"length": "m", "force": "kN"},
        {"x", "y", "beta_deg"},
    )
    section = data["cases"]["dead"]["sections"][7]
    assert {key for key, value in section.items() if value is None} == {
        "stress_extrados",
        "stress_intrados",
        "move_right",
        "move_down",
    }
    assert (section["move_down_reason"], section["stress_intrados_reason"]) == (
        "[material] gives no modulus",
        "[section] gives no depth",
    )


def test_tables_hold_the_results():
    result = solved(arch_file(point(5)))
    thrustline.draw(result, "out")
    tables = {
        name: list(csv.DictReader(Path(f"out/{name}.csv").read_text().splitlines()))
        for name in ("reactions", "sections", "weights")
    }
    case = result.cases["dead"]
    assert float(tables["reactions"][0]["M_right [kN m]"]) == pytest.approx(case.right.M)
    assert [float(row["stress_intrados [kN/m2]"]) for row in tables["sections"]] == pytest.approx(
        [s.stress_intrados for s in case.sections]
    )
    assert [float(row["w [1/m3]"]) * 0.018 for row in tables["weights"]] == pytest.approx(
        [float(row["s [m]"]) for row in tables["weights"]]
    )


PAGES = [
    "first-arch",
    "arch-file",
    "design",
    "masonry",
    "building-arches",
    "spreading",
    "buildings",
    "domes",
    "tied-arches",
    "first-lessons",
    "trusses",
    "profiles",
    "python",
]


@pytest.mark.parametrize("page", [f"docs/{name}.md" for name in PAGES])
def test_the_manuals_examples_run(page):
    shutil.copy(next(path for path in EXAMPLES if path.name == "bridge.toml"), ".")
    blocks = re.findall(r"```(toml|python)\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    for language, text in blocks:
        if language == "python":
            exec(text, {"__name__": "__main__"})
        else:
            Path("example.toml").write_text(text, "utf-8")
            assert run("solve", "example.toml").exit_code == 0


def test_the_commands_of_the_first_arch_run():
    page = (ROOT / "docs/first-arch.md").read_text("utf-8")
    Path("footbridge.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1], "utf-8")
    commands = re.findall(r"```sh\nthrustline (.*)\n```", page)
    assert [run(*command.split()).exit_code for command in commands] == [0, 0]
    assert "Thrust line, case service" in Path("footbridge-sheets/index.html").read_text("utf-8")


def test_every_link_of_the_manual_leads_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            text = (page.parent / name if name else page).read_text("utf-8")
            headings = [
                re.sub(r"[^\w -]", "", each).lower()
                for each in re.findall(r"^#+ (.*)", text, re.MULTILINE)
            ]
            assert not anchor or anchor in [each.replace(" ", "-") for each in headings], (
                page.name,
                name,
                anchor,
            )
