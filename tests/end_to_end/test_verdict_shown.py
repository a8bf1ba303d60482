"""Every place that shows the verdict shows the same list of checks."""

import html
import json
import re

import pytest
from typer.testing import CliRunner

import thrustline
from tests.support.arches import SELF_WEIGHT, point, solved
from tests.support.checked import (
    FILLED,
    HEAVY,
    UNIFORM,
    case,
    changed,
    steel,
    stone,
)
from tests.support.reading import Drawing
from thrustline.cli.app import app
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.workbench.messages import AboutText
from thrustline.workbench.session import Session

SLENDER = steel(UNIFORM | {"down": 9}, point(10, down=40.0))
FILES = {
    "passes": stone(
        case("<b>$1", point(3, down=5)),
        masonry={"live": "<b>$1"},
        abutment=[{"width": 3, "height": 1}],
    ),
    "fails": SLENDER,
    "incomplete": changed(FILLED, load=[SELF_WEIGHT, FILLED["load"][1]]),
}


@pytest.fixture
def run(tmp_path):
    def invoke(file, command, *more):
        (tmp_path / "arch.json").write_text(json.dumps(file))
        return CliRunner().invoke(app, [command, str(tmp_path / "arch.json"), *map(str, more)])

    return invoke


def squeezed(text):
    return re.sub(r"\s", "", text.replace("−", "-"))


@pytest.mark.parametrize("verdict", FILES)
def test_one_list_everywhere(verdict, run, tmp_path):
    file, folder = FILES[verdict], tmp_path / "sheets"
    drawn, checked = run(file, "draw", "-o", folder), run(file, "check", "--no-sizing")
    as_json = json.loads(run(file, "check", "--json", "--no-sizing").stdout)
    results = json.loads((folder / "results.json").read_text("utf-8"))
    assert (results["verdict"], as_json["verdict"], as_json["passes"]) == (
        verdict,
        verdict,
        verdict == "passes",
    )
    assert (as_json["checks"], as_json["warnings"]) == (results["checks"], results["warnings"])
    assert (drawn.exit_code, checked.exit_code) == (0, int(verdict != "passes"))
    assert all(
        {"name", "state", "value", "limit", "reason"} <= set(each) for each in results["checks"]
    )

    page = (folder / "index.html").read_text("utf-8")
    bench = Session(tmp_path / "arch.json").verdict(AboutText(text=json.dumps(file)))
    sheets = {path.name: Drawing(path).prose for path in folder.glob("*.svg")}
    notes = " ".join(each["text"] for each in (*bench["findings"], *bench["checks"]))
    for shown in (drawn.stdout, checked.stdout, html.unescape(page), notes, sheets["verdict.svg"]):
        assert verdict.upper() in shown
        for each in results["checks"]:
            assert squeezed(each["name"])[1:] in squeezed(shown)
            assert squeezed(each["reason"]) in squeezed(shown)
    assert "<b>" not in page
    assert any("PASSES" in text for text in sheets.values()) == (verdict == "passes")


def test_the_section_forces_sheet_shows_both_orders(tmp_path):
    result = solved(SLENDER)
    text = Drawing(result.sheets()["section-forces-dead"].save(tmp_path / "sheet.svg")).prose
    case = result.cases["dead"]
    assert case.second_order.extremes["M"].greatest.value > 1.5 * case.extremes["M"].greatest.value
    for extremes in (case.extremes, case.second_order.extremes):
        assert f"{extremes['M'].greatest.value:.1f}" in text
    assert "FAILS: by second-order theory" in text


def test_the_german_sheet_has_the_same_checks(tmp_path):
    result = solved(stone(HEAVY, masonry={"live": "cart"}, sheet={"language": "de"}))
    text = Drawing(result.sheets()["verdict"].save(tmp_path / "sheet.svg")).prose
    assert all(
        words in text for words in ("NICHT ERFÜLLT", "Einsturz unter cart", "Knicken aus der Ebene")
    )
    assert result.checks[2].name == "collapse under cart"


@pytest.mark.parametrize(
    ("error", "status"),
    [(KeyError("x"), 3), (MemoryError(), 3), (KeyboardInterrupt(), 130), (BrokenPipeError(), 141)],
)
def test_a_crash_never_exits_1(error, status, run, monkeypatch):
    def crash(model):
        raise error

    monkeypatch.setattr(Inspection, "of", crash)
    crashed = run(SLENDER, "check")
    assert (crashed.exit_code, crashed.stdout) == (status, "")
    assert ("a fault of the program" in crashed.stderr) == (status == 3)


def test_every_command_prints_the_span_and_the_rise(run, tmp_path):
    file, other = FILES["passes"], tmp_path / "other.json"
    other.write_text(json.dumps(file))
    commands = [
        ["solve"],
        ["check"],
        ["lesson", "-o", tmp_path / "a.html"],
        ["draw", other, "-o", tmp_path],
    ]
    for shown in [run(file, *each).stdout for each in commands] + Session(other).as_read():
        assert "a span of 10.00 m and a rise of 2.500 m" in shown
    for command in ("solve", "check"):
        assert json.loads(run(file, command, "--json").stdout)["axis"] == pytest.approx(
            {"span": 10, "rise": 2.5}
        )
    assert "a span of 10.00 m" in CliRunner().invoke(app, ["tables", "beyer-9", str(other)]).stdout
    assert isinstance(thrustline.solve(thrustline.read(other)).checks[0], thrustline.Check)
