"""The summary and index.html lead with the answer, and then with the drawing that shows it."""

import html
import re

import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved

STONE = {**arch_file(), "masonry": {"voussoirs": 12}}
OVERLOADED = arch_file(SELF_WEIGHT, point(5.0, down=900.0))
OVERLOADED["material"]["allowable"] = "5 MPa"


def page_of(file, folder, **choices):
    thrustline.draw(solved(file), folder, **choices)
    return html.unescape((folder / "index.html").read_text("utf-8")).partition("<main>")[2]


def in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


def test_a_stone_arch_has_its_verdict_first_and_its_elastic_results_last(tmp_path):
    page = page_of(STONE, tmp_path, sheets="verdict,setting-out")
    aside = "Elastic results, which are no part of the verdict"
    sets = ("Sheets for the assessment", "Sheets for construction")
    assert in_order(page, "PASSES", "<svg", "Checks", *sets, "Limit analysis", aside, "MPa")
    assert in_order(str(solved(STONE)), "PASSES", "Limit analysis", aside, "MPa")


def test_checked_stresses_are_part_of_a_stone_arch_s_verdict():
    file = {**STONE, "material": {**STONE["material"], "allowable": "5 MPa"}}
    assert "Elastic results:" in str(solved(file))


def test_the_governing_figure_stands_before_the_drawing(tmp_path):
    lead = page_of(OVERLOADED, tmp_path, sheets="verdict").partition("<svg")[0]
    peak = max(abs(row["peak_stress"]) for row in solved(OVERLOADED).rows()) / 1000
    assert "FAILS" in lead
    assert f"utilisation {100 * peak / 5:.0f}\u00a0%" in lead


def test_without_a_verdict_the_reactions_are_the_answer(tmp_path):
    page = page_of(arch_file(), tmp_path, sheets="thrust-line")
    assert in_order(page, "V left", "<svg", "Not chosen: section-forces-dead")
    assert "Checks" not in page


@pytest.mark.parametrize("formats", ["svg", "pdf", "dxf"])
def test_the_drawing_is_shown_in_any_format_and_every_link_leads_to_a_file(formats, tmp_path):
    page = page_of(STONE, tmp_path, sheets="verdict", formats=formats)
    links = set(re.findall(r'<(?:a|img)\b[^>]*? (?:href|src)="([^"#]+)', page))
    assert "<svg" in page
    assert links == {path.name for path in tmp_path.iterdir()} - {"index.html", ".thrustline"}


@pytest.mark.parametrize(("width", "height"), [(1400, 900), (390, 844)])
def test_the_first_screen_holds_the_verdict_and_its_drawing(width, height, page, tmp_path):
    thrustline.draw(solved(STONE), tmp_path, sheets="verdict")
    page.set_viewport_size({"width": width, "height": height})
    page.goto((tmp_path / "index.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    for part in (".verdict", "figure svg"):
        box = page.locator(part).bounding_box()
        assert box["y"] + box["height"] < height
