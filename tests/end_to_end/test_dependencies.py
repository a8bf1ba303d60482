"""Every dependency is declared, and is put to work once.

`.ci/lowest` runs this file on the lowest versions allowed, with only pytest beside them.
"""

import ast
import json
import math
import re
import subprocess
import sys
import tomllib
from contextlib import closing
from http.client import HTTPConnection
from importlib.metadata import packages_distributions
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import openpyxl
import pytest
from matplotlib.figure import Figure
from typer.main import get_command
from typer.testing import CliRunner

from tests.support.arches import arch_file, point, solved
from tests.support.fonts import block_font, installed
from tests.support.photograph import traced_file, true_file
from tests.support.sections import assessed, ground, running_bond, section
from thrustline.cli.app import COMMANDS, app

ROOT = Path(__file__).parents[2]
SPAN, RADIUS, LOAD = 10.0, 7.0, 100.0
RISE = RADIUS - math.sqrt(RADIUS**2 - SPAN**2 / 4)
THRUST = LOAD * SPAN / (4 * RISE)
"""Of a three-hinged segment with the load on its crown."""


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    done = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def segment(count):
    x = np.linspace(0, SPAN, count)
    return np.column_stack([x, np.sqrt(RADIUS**2 - (x - SPAN / 2) ** 2) + RISE - RADIUS]).round(3)


def surveyed(**keys):
    file = arch_file(point(SPAN / 2, down=LOAD))
    file["arch"] = {"supports": "three-hinged", "shape": "points", **keys}
    Path("arch.json").write_text(json.dumps(file))
    return "arch.json"


def thrust(**keys):
    return json.loads(run("solve", surveyed(**keys), "--json"))["cases"]["dead"]["left"]["H"]


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_what_is_imported_is_what_is_declared():
    def canonical(requirement):
        return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", requirement)[0]).lower()

    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    own = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    modules = {
        name
        for package in own
        for path in (ROOT / package).rglob("*.py")
        for name in imported_by(path)
    }
    providers = packages_distributions()
    needed = {providers.get(name, [name])[0] for name in modules - {*own, *sys.stdlib_module_names}}
    assert set(map(canonical, needed)) == set(map(canonical, settings["project"]["dependencies"]))


def test_masonry_with_strength_and_traffic():
    run("new", "stone-bridge")
    file = tomllib.loads(Path("stone-bridge.toml").read_text("utf-8"))
    assert file["masonry"]["strength"]
    run("draw", "stone-bridge.toml", "-o", "out")
    masonry = json.loads(Path("out/results.json").read_bytes())["masonry"]
    assert 0 < masonry["H_min"] < masonry["H_max"]
    assert masonry["traffic"]["axle"]["collapse_factor"] > 1


@pytest.mark.parametrize("count", [5, 11])
def test_a_survey_of_few_points(count):
    assert thrust(points=segment(count).tolist()) == pytest.approx(THRUST, rel=0.01)


def test_a_noisy_survey():
    points = segment(80) + np.random.default_rng(1).uniform(-0.004, 0.004, (80, 2))
    assert thrust(points=points.tolist(), tolerance=0.015) == pytest.approx(THRUST, rel=0.01)


def test_a_photograph():
    file = traced_file(Path.cwd(), "joints") | {"sheet": {"paper": "A4"}}
    Path("arch.json").write_text(json.dumps(file))
    run("draw", "arch.json", "-o", "out", "--sheets", "masonry.", "--format", "pdf")
    assert b"/Subtype /Image" in Path("out/sheets.pdf").read_bytes()
    H_min = json.loads(Path("out/results.json").read_bytes())["masonry"]["H_min"]
    assert H_min == pytest.approx(solved(true_file()).masonry.H_min, rel=0.01)


def test_a_workbook():
    book = openpyxl.Workbook()
    for row in [["x [m]", "y [m]"], *segment(15).tolist()]:
        book.active.append(row)
    book.save("arch.xlsx")
    assert thrust(file="arch.xlsx") == pytest.approx(THRUST, rel=0.01)


@pytest.mark.parametrize("kind", ["arcs", "spline"])
def test_a_drawing(kind):
    document = ezdxf.new(units=6)
    space, half = document.modelspace(), math.degrees(math.asin(SPAN / 2 / RADIUS))
    if kind == "arcs":
        for start in (90, 90 - half):
            space.add_arc((SPAN / 2, RISE - RADIUS), RADIUS, start, start + half)
    else:
        space.add_spline(segment(9).tolist())
    document.saveas("arch.dxf")
    assert thrust(file="arch.dxf") == pytest.approx(THRUST, rel=0.01)


def test_an_svg():
    path = f'<path d="M0 0A{RADIUS} {RADIUS} 0 0 1 {SPAN} 0"/>'
    Path("arch.svg").write_text(f'<svg><g transform="scale(100)">{path}</g></svg>')
    assert thrust(file="arch.svg", unit="cm") == pytest.approx(THRUST, rel=0.01)


def test_a_table_whose_encoding_must_be_guessed():
    lines = [
        "# 石橋の測量、下流側の軸線。単位はメートルです。",
        "x,y",
        *(f"{x},{y}" for x, y in segment(15)),
    ]
    raw = "\n".join(lines).encode("shift_jis")
    for tried_first in ("utf-8", "cp1252"):
        with pytest.raises(UnicodeDecodeError):
            raw.decode(tried_first)
    Path("arch.csv").write_bytes(raw)
    assert thrust(file="arch.csv") == pytest.approx(THRUST, rel=0.01)


def test_every_format():
    run("draw", surveyed(points=segment(15).tolist()), "--format", "svg,pdf,png,dxf", "-o", "out")
    out = Path("out")
    sheet = min(out.glob("*.svg"))
    assert ElementTree.parse(sheet).findall(".//{*}text")
    assert (out / "sheets.pdf").read_bytes().startswith(b"%PDF")
    assert sheet.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    assert all(
        len(ezdxf.readfile(path).modelspace())
        for path in (sheet.with_suffix(".dxf"), out / "model.dxf")
    )


def test_a_report():
    run("new", "beam")
    run("report", "beam.toml")
    assert Path("beam-report.pdf").read_bytes().startswith(b"%PDF")


def test_a_title_in_other_scripts(tmp_path):
    sheets = solved(arch_file() | {"title": "جسر 石"}).sheets(sheets="thrust-line")
    with installed(block_font(tmp_path / "Blocks.ttf", "石")):
        content = sheets["thrust-line-dead"].save("sheet.pdf").read_bytes()
    assert b"+Blocks" in content and b"+DejaVuSans" in content


def test_a_plot():
    figure = Figure()
    assert solved(arch_file()).plot(figure.subplots()).has_data()
    figure.savefig("plot.png")


@pytest.mark.parametrize("on_terminal", [False, True])
def test_a_batch_shows_progress_only_on_a_terminal(on_terminal, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    for name in ("beam", "resultant"):
        run("new", name)
    start = (
        f"import sys, thrustline.__main__ as m; sys.stderr.isatty = lambda: {on_terminal}; m.main()"
    )
    command = [sys.executable, "-c", start, "draw", "beam.toml", "resultant.toml"]
    done = subprocess.run(command, capture_output=True, timeout=120, check=False)
    assert done.returncode == 0, done.stderr
    assert b"2/2" in done.stderr if on_terminal else done.stderr == b""
    assert all(Path(f"{name}-sheets/index.html").exists() for name in ("beam", "resultant"))


def test_the_help_of_every_command():
    listing = run("--help")
    for name in COMMANDS:
        command = get_command(app).get_command(None, name)
        assert name in listing
        shown = run(name, "--help")
        # Some versions of typer escape brackets for rich, and some lose the help of the arguments.
        assert "\\[" not in shown
        for parameter in command.params:
            assert parameter.help, f"{name} {parameter.name}"
            assert "".join(parameter.help.split()) in "".join(shown.split())


def test_the_workbench():
    path = Path(surveyed(points=segment(15).tolist()))
    command = [sys.executable, "-m", "thrustline", "serve", str(path), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as running:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", running.stdout.readline())[1])

            def ask(route, body=None):
                with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
                    method, content = ("GET", None) if body is None else ("POST", json.dumps(body))
                    connection.request(method, route, content, {"Content-Type": "application/json"})
                    answer = connection.getresponse()
                    return answer.status, answer.read()

            assert ask("/")[0] == 200
            text = json.loads(ask("/file")[1])["text"]
            assert (
                "<svg"
                in json.loads(ask("/redraw", {"state": {"text": text}, "room": [900, 500]})[1])[
                    "svg"
                ]
            )
            assert ask("/redraw", {})[0] == 400
        finally:
            running.terminate()


def test_a_wall_in_running_bond_takes_the_interior_point_method():
    """Its top course slides off, at the friction times its weight."""
    loads = [{"type": "wind", "side": "left", "right": 4.0, "from": 3.5}]
    found = assessed(
        section(ground(), *running_bond(8, 15), loads=loads, masonry={"friction": 0.5})
    )
    assert found.structure.assembly.is_bonded
    assert found.collapse.factor == pytest.approx(0.5 * 20 * 4 * 0.25, rel=1e-6)
