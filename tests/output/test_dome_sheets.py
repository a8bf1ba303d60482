"""The sheets and the report of a dome, read as a user would."""

import math

import numpy as np
import pytest
from pytest import approx

import thrustline
from tests.output.test_legibility import assert_legible_and_true
from tests.support.arches import solved
from tests.support.domes import EXAMPLE, dome
from tests.support.independent.sphere import Sphere
from tests.support.printed import Printed, rows, stated
from tests.support.reading import SVG, Drawing
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of

CONE = {"shape": "polyline", "points": [[0, 0], [5, 12], [10, 0]]}
FILL = {"type": "fill", "level": 5.0, "unit_weight": 16.0}
FILES = {
    "the example": EXAMPLE,
    "a cone, in German": dome(arch=CONE, lantern=800, tables={"sheet": {"language": "de"}}),
    "one that falls, on A4": dome(
        FILL, depth=0.1, drum={"width": 3, "height": 9}, tables={"sheet": {"paper": "A4 portrait"}}
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_sheets_are_legible_and_true(name):
    outcome = outcome_of(solved(FILES[name]))
    sheets = outcome.sheets(Order().options(outcome.sheet_table))
    drawn = [sheet for sheet in sheets.draw() if "tables" not in sheet.name]
    assert [sheet.name for sheet in drawn] == ["verdict", "dome-lune", "dome-hoops"]
    assert_legible_and_true(sheets.setting, drawn)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("dome")
    thrustline.draw(
        solved(dome(masonry={"voussoirs": 72})),
        path,
        sheets="dome",
        worksheet=True,
        formats=["svg", "dxf"],
    )
    return path


def test_the_hoop_forces_and_the_cracking_level_can_be_scaled_off_eddys_sheet(folder):
    sheet = Drawing(folder / "dome-hoops.svg")
    rays = sheet.lines("ray", "thrust")
    H = np.array([(ends[1] - ends[0])[0] * scale for ends, scale in map(rays.get, sorted(rays))])
    angles = np.radians(7.5 * np.arange(1, 8))
    membrane = Sphere().weight(angles) / np.tan(angles)
    assert H * 24 / math.tau == approx([*membrane, *[membrane[-1]] * 5], rel=2e-3)

    ((level, scale),) = sheet.lines("crack-level").values()
    radius = (level[1] - level[0])[0] * scale
    assert math.degrees(math.asin(radius / 10)) == approx(51.83, abs=0.1)
    assert "Cracking, slope φ ° 51.75 51.83" in sheet.prose


def test_the_chain_is_the_mirror_image_of_the_strings(folder):
    sheet = Drawing(folder / "dome-lune.svg")
    strings = sheet.lines("string", "thrust")
    corners = np.array([strings[key][0][0] for key in sorted(strings)])
    chain = next(e for e in sheet.root.iter(f"{SVG}polyline") if e.get("class") == "chain")
    points = np.array(chain.get("points").replace(",", " ").split(), float).reshape(-1, 2)
    beads = points[::2] * [1, -1]
    assert beads[:, 0] == approx(corners[:, 0], abs=2e-3)
    assert np.ptp(beads[:, 1] + corners[:, 1]) < 4e-3


def test_worksheets_give_no_answer_away(folder):
    for name in ("dome-hoops", "dome-lune"):
        sheet = Drawing(folder / f"worksheet-{name}.svg")
        assert "Task" in sheet.texts() and not sheet.lines("ray") and "51.8" not in sheet.prose
    assert "THRUST-(least)" in (folder / "model.dxf").read_text("utf-8")


def test_the_line_of_thrust_can_be_redone_from_the_report(tmp_path):
    snow = {"type": "snow", "down": 2.0, "case": "snow"}
    masonry = {"live": "snow", "friction": 0.7, "strength": 5000}
    drum = {"width": 1.0, "height": 8.0, "bearing": 2000}
    result = solved(dome(snow, masonry=masonry, drum=drum, tie=300))
    thrustline.report(result, tmp_path / "dome.pdf", sheets="verdict")
    text = Printed(tmp_path / "dome.pdf").text
    _, W, r_W, push, y_H, r, y, slope, _, N, e = np.array(
        rows(text, "One lune, and its line", 12)
    ).T
    V, H, slope = np.cumsum(W), np.cumsum(push), np.radians(slope)
    assert H * np.cos(slope) + V * np.sin(slope) == approx(N, rel=1e-3)
    assert (np.cumsum(W * r_W + push * y_H) - V * r - H * y) / N == approx(e, abs=3e-3)

    dead, absorbed = stated(text, "Work of the dead load", "Work of crushing, and of any tie")
    assert absorbed - dead == approx(result.masonry.collapse_factor, rel=1e-3)
    holding, tipping = stated(text, "Moment of the weights about the toe", "Moment of the thrust")
    factors = [base.overturning for base in result.masonry.abutments]
    assert holding / tipping == approx(min(factors), rel=1e-3)
