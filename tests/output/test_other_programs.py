"""What LibreCAD, a browser without DejaVu and a spreadsheet need of the files."""

import base64
import csv
import io
import re

import ezdxf.recover
import numpy as np
import pytest
import shapely
from fontTools.ttLib import TTFont

from output import writers
from output.drawing import style
from output.drawing.scene import Circle, Path, Scene, Text, View
from output.drawing.style import Ink, Pen
from output.lesson.chapter import Chapter
from output.lesson.page import lesson_page
from output.tables.csv_text import csv_text
from output.text.lettering import plain
from output.writers.cad import drafting
from output.writers.svg import svg


def card(*marks):
    return Scene("card", "Card", 100.0, 60.0, True, (), (View("Card", marks),))


def text(markup, **keys):
    return Text((5.0, 30.0), markup, 10.0, layer="Lettering", **keys)


def dxf(*marks):
    return ezdxf.recover.read(io.BytesIO(*writers.write("dxf", "Card", [card(*marks)]).values()))[0]


def test_dxf_texts_have_plain_signs_and_no_invisible_characters():
    document = dxf(text("−235.9\u00a0kN"), text("$M$ = −1\u00a0kN"), text(plain("אב")))
    words = [each.dxf.text for each in document.query("TEXT")]
    assert words == ["-235.9 kN", "M", "= -1 kN", "אב"]


def test_dxf_styles_are_named_after_librecads_fonts_and_still_ask_for_dejavu():
    document = dxf(text("Δ $σ$"), text("Δ $σ$", bold=True))
    names = [each.dxf.style for each in document.query("TEXT")]
    assert [(name, document.styles.get(name).dxf.font) for name in names] == [
        ("lc_opengost-br", "DejaVuSerif.ttf"),
        ("OpenGostTypeB-Regular", "DejaVuSerif-Italic.ttf"),
        ("lc_opengost-ar", "DejaVuSerif-Bold.ttf"),
        ("OpenGostTypeA-Regular", "DejaVuSerif-BoldItalic.ttf"),
    ]


def test_a_dxf_mask_is_not_quite_white():
    (mask,) = dxf(Circle((9.0, 9.0), 2.0, None, Ink.PAPER, layer="Symbols")).query("HATCH")
    assert mask.rgb == (254, 254, 254)


def test_every_dash_pattern_is_kept_even_when_librecads_names_run_out():
    patterns = [(2.2, 1.1), *((float(dash), 1.0) for dash in range(3, 12))]
    pens = [Pen("Results", 0.5, dashes_mm=each) for each in patterns]
    document = dxf(*(Path(((0.0, 0.0), (9.0, 9.0)), pen, layer="Results") for pen in pens))
    types = [document.linetypes.get(line.dxf.linetype) for line in document.query("LINE")]
    assert [each.simplified_line_pattern() for each in types] == patterns
    assert not types[0].dxf.name.startswith("DASHES")


def test_a_dashed_dxf_curve_has_sides_longer_than_a_dash_and_stays_in_place():
    angles = np.linspace(0, 1, 400)
    points = tuple(map(tuple, 80 * np.c_[np.cos(angles), np.sin(angles)]))
    pens = style.RESULT_DASHED, style.RESULT
    dashed, solid = dxf(*(Path(points, pen, layer="Results") for pen in pens)).query("LWPOLYLINE")
    corners = np.array(dashed.get_points("xy"))
    assert np.hypot(*np.diff(corners, axis=0).T).min() > 2.2
    assert shapely.LineString(corners).hausdorff_distance(shapely.LineString(points)) <= 0.051
    assert len(solid) == 400


def test_librecads_page_holds_the_drawing():
    header = dxf().header
    assert (header["$PSVPSCALE"], header["$PLIMMAX"]) == (1, (100, 60))
    # 30 m by 10 m at 1:100 is a page of 0.3 m by 0.1 m.
    with drafting("m", True, (-5.0, 2.0), (25.0, 12.0), per_mm=0.1) as cad:
        header = ezdxf.recover.read(io.BytesIO(cad.content()))[0].header
    page = header["$PSVPSCALE"], *header["$PLIMMAX"], *header["$PINSBASE"]
    assert page == pytest.approx((0.01, 0.3, 0.1, 0.05, -0.02, 0))


def test_an_svg_embeds_just_its_own_characters_in_each_style():
    document = svg(card(text("12 $σ_A$"), text("Tא石", bold=True)))
    fonts = [
        TTFont(io.BytesIO(base64.b64decode(each))) for each in re.findall(r"64,(.*?)\)", document)
    ]
    found = {font["name"].getDebugName(6): set(map(chr, font.getBestCmap())) for font in fonts}
    assert found == {
        "DejaVuSerif": set("12 A"),
        "DejaVuSerif-Italic": {"σ"},
        "DejaVuSerif-Bold": {"T"},
        "DejaVuSans-Bold": {"א"},
    }


@pytest.mark.parametrize("name", ["card.svg", "lesson.html"])
def test_a_browser_without_dejavu_keeps_the_widths(name, page, tmp_path):
    sheet = card(text("0000000000"))
    content = svg(sheet) if name == "card.svg" else lesson_page([Chapter("", "Card", [sheet])])
    # The policy's hash covers the page's own style, so only the drawing loses the installed font.
    hidden, count = re.subn(r"(?<=font-family=\")'DejaVu Serif'", "'Absent'", content)
    (tmp_path / name).write_text(hidden.replace("Cambria, 'Times New Roman', serif", "x"), "utf-8")
    page.goto((tmp_path / name).as_uri())
    states = page.evaluate("document.fonts.ready.then(all => [...all].map(each => each.status))")
    length = page.evaluate("document.querySelector('text').getComputedTextLength()")
    # A digit of DejaVu Serif is 1303 font units wide, and the em is 2048.
    assert (count, states) == (1, ["loaded"])
    assert length == pytest.approx(100 * 1303 / 2048, rel=0.002)


@pytest.mark.parametrize(("anchor", "share"), [("start", 0), ("middle", 0.5), ("end", 1)])
def test_a_right_to_left_line_stands_where_its_anchor_says(anchor, share, page):
    page.set_content(svg(card(text(plain("אב 12 גד"), anchor=anchor))))
    left, width, direction = page.eval_on_selector(
        "text", "each => [each.getBBox().x, each.getBBox().width, getComputedStyle(each).direction]"
    )
    assert (left + share * width, direction) == (pytest.approx(5, abs=0.5), "rtl")


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "name", ["a;=2+2", "=1;+1; -1;@A1", 'a;"=2+2"', "a\t=2", "a,=2+2", '"=2"', ";;=2"]
)
def test_no_piece_of_a_name_is_a_formula_wherever_a_spreadsheet_splits_it(name, separator):
    table = csv_text([name, "H"], [[name, 1.0], [1.0, name]])
    cells = [cell for row in csv.reader(io.StringIO(table), delimiter=separator) for cell in row]
    assert [cell for cell in cells if re.match(r'[\s"]*[=+\-@]', cell)] == []
    rows = list(csv.reader(io.StringIO(table.replace("'", ""))))
    assert rows == [[name, "H"], [name, "1"], ["1", name]]


def test_a_semicolon_is_quoted_and_harmless_cells_are_left_alone():
    assert csv_text(["a-b", "c"], [["x;y", -1.5], [None, 0.0]]) == 'a-b,c\n"x;y",-1.5\n,0\n'
