"""A new kind of structure needs its own folder and one line in the registry, and nothing else."""

import json
import math
import sys
from pathlib import Path

import jsonschema
import pytest
from typer.testing import CliRunner

from tests.support import strut_kind
from tests.support.printed import Printed, stated
from thrustline.cli.app import app
from thrustline.kinds.registry import KINDS

STRUT = {"length": "2000 mm", "stiffness": 40.0, "load": 90.0}


@pytest.fixture(autouse=True)
def registered(monkeypatch, tmp_path):
    monkeypatch.setitem(KINDS, "strut", ("strut",))
    monkeypatch.setitem(sys.modules, "thrustline.kinds.strut.kind", strut_kind)
    monkeypatch.chdir(tmp_path)


def run(command, *options, **changes):
    Path("a.json").write_text(json.dumps({"title": "Prop", "strut": STRUT | changes}))
    return CliRunner().invoke(app, [command, "a.json", *options])


def test_it_is_solved_and_checked():
    assert json.loads(run("solve", "--json").stdout)["euler_load"] == pytest.approx(10 * math.pi**2)
    passing, failing = run("check"), run("check", load=99.0)
    assert (passing.exit_code, failing.exit_code) == (0, 1)
    assert "FAILS: The load is 99.0" in failing.stdout


def test_it_is_drawn_in_every_format_and_taught():
    assert run("draw", "--format", "svg,pdf,dxf", "-o", "out").exit_code == 0
    written = {path.name for path in Path("out").iterdir()}
    assert written >= {"strut.svg", "strut.dxf", "sheets.pdf", "results.json", "index.html"}
    assert "PASSES" in Path("out/index.html").read_text("utf-8")
    assert run("lesson", "-o", "lesson.html").exit_code == 0
    assert "half a sine wave" in Path("lesson.html").read_text("utf-8")


def test_it_gets_a_report():
    assert run("report", "-o", "prop.pdf", load=99.0).exit_code == 0
    report = Printed(Path("prop.pdf"))
    assert "FAILS" in report.prose(0)
    assert "Governing check: buckling. The load is 99.0" in report.prose(0)
    working = stated(report.after("Buckling: FAILS"), "Value", "Limit")
    assert working == pytest.approx([99.0, 10 * math.pi**2], rel=1e-5)
    assert "half a sine wave" in report.prose(-1)


def test_its_keys_are_checked_and_described():
    refused = run("solve", lenght=2)
    assert refused.exit_code == 2
    assert 'a.json: [strut] lenght: unknown key. Did you mean "length"?' in refused.stderr
    schema = json.loads(CliRunner().invoke(app, ["schema"]).stdout)
    jsonschema.validate({"strut": STRUT}, schema)
    with pytest.raises(jsonschema.ValidationError, match="lenght"):
        jsonschema.validate({"strut": STRUT | {"lenght": 2}}, schema)
