"""PDF, PNG and DXF, read back with other programs' readers and held against the SVG."""

import csv
import io
import json
import os
import re
import subprocess
import sys
from html.parser import HTMLParser
from urllib.parse import unquote

import ezdxf
import ezdxf.recover
import matplotlib
import numpy as np
import pdfplumber
import pytest
from ezdxf.tools.text import MTextParser, TokenType
from PIL import Image
from typer.testing import CliRunner

import thrustline
from output import writers
from output.drawing import style
from output.drawing.scene import Circle, Path, Scene, Text, View
from output.drawing.style import Ink
from output.text.lettering import plain
from tests.support.arches import arch_file, point, solved
from tests.support.reading import SVG, Drawing, ends
from thrustline.cli.app import app

TITLE, MM = '<b>&"ü"', 25.4 / 72
# A central load P on a three-hinged arch gives H = P l / 4 f = 120 kN, and V = 60 kN.
FILE = arch_file(
    point(10, down=120.0), supports="three-hinged", sheet={"scale": "1:100", "force_scale": 20}
)


@pytest.fixture(scope="module")
def result():
    return solved(FILE | {"title": TITLE})


@pytest.fixture(scope="module")
def saved(result, tmp_path_factory):
    """The thrust-line sheet in every format."""
    sheet, folder = result.sheets()["thrust-line-dead"], tmp_path_factory.mktemp("sheet")
    return {form: sheet.save(folder / f"sheet.{form}") for form in writers.FORMATS}


@pytest.fixture(scope="module")
def page(saved):
    with pdfplumber.open(saved["pdf"]) as document:
        yield document.pages[0]


def card(*texts, coloured=True, size=(100.0, 60.0)):
    """A small sheet with a mark of each kind."""
    marks = [
        Text((5.0, 50.0 - 6 * i), text, 3.0, layer="Lettering") for i, text in enumerate(texts)
    ]
    marks += [Path(((60.0, 5.0), (90.0, 5.0), (90.0, 9.0)), style.RESULT_DASHED, layer="Results")]
    marks += [Circle((80.0, 20.0), 5.0, style.LOAD, Ink.RESULT_BAND, layer="Symbols")]
    return Scene("card", "Card", *size, coloured, (), (View("Card", tuple(marks)),))


def written(form, sheet):
    return io.BytesIO(*writers.write(form, sheet.title, [sheet]).values())


def dxf_texts(document):
    def read(entity):
        if entity.dxftype() == "TEXT":
            return entity.plain_text()
        return "".join(
            each.data if each.type == TokenType.WORD else " " for each in MTextParser(entity.text)
        )

    return [read(entity).replace("\u00a0", " ") for entity in document.query("TEXT MTEXT")]


def test_a_length_and_a_force_measure_the_same_in_svg_pdf_and_dxf(saved, page):
    lines = {
        "svg": [
            np.add(ends(line), [0, 297]) for line in Drawing(saved["svg"]).root.iter(f"{SVG}line")
        ],
        "pdf": [np.array(line["pts"]) * [MM, -MM] + [0, 297] for line in page.lines],
        "dxf": [
            np.array([each.dxf.start, each.dxf.end])[:, :2]
            for each in ezdxf.readfile(saved["dxf"]).query("LINE")
        ],
    }
    chord, ray = (200.0, 0.0), (60.0, 30.0)
    for size in (chord, ray):
        found = {
            form: np.array(
                [line for line in every if np.allclose(np.abs(line[1] - line[0]), size, atol=0.002)]
            )
            for form, every in lines.items()
        }
        assert len(found["svg"])
        assert found["pdf"] == pytest.approx(found["svg"], abs=0.002)
        assert found["dxf"] == pytest.approx(found["svg"], abs=0.002)


def test_the_pdf_has_its_true_size_embedded_fonts_and_searchable_text(saved, page):
    assert (page.width * MM, page.height * MM) == pytest.approx((420, 297))
    assert page.pdf.metadata["Title"] == "Thrust line, case dead"
    assert "CreationDate" not in page.pdf.metadata
    content = saved["pdf"].read_bytes()
    assert content.count(b"/FontFile2") == content.count(b"/CIDFontType2") > 0
    assert b"/Type3" not in content
    letters = "".join(letter["text"] for letter in page.chars)
    assert letters == "".join(Drawing(saved["svg"]).texts())
    assert TITLE in letters
    assert page.search("l = 20.00 m", regex=False)


def test_italics_and_subscripts_stand_in_their_places_in_the_pdf():
    with pdfplumber.open(written("pdf", card("a $H_A$ fixed"))) as document:
        _, _, symbol, subscript, after, *rest = document.pages[0].chars
    assert [letter["text"] for letter in rest] == list("fixed")
    assert ["Italic" in letter["fontname"] for letter in (symbol, subscript, after)] == [
        True,
        False,
        False,
    ]
    assert [letter["matrix"][5] * MM for letter in (symbol, subscript, after)] == pytest.approx(
        [50, 49.4, 50]
    )
    assert (subscript["size"] * MM, subscript["x0"], after["x0"]) == pytest.approx(
        (2.25, symbol["x1"], subscript["x1"]), abs=0.02
    )


def test_the_png_prints_true_to_size(saved):
    with Image.open(saved["png"]) as picture:
        per_mm = picture.info["dpi"][0] / 25.4
        assert np.array(picture.size) / per_mm == pytest.approx((420, 297), abs=0.13)
        pixels = np.asarray(picture.convert("RGB"))
    for ray, _ in Drawing(saved["svg"]).lines("string", "thrust").values():
        # Another line may cross a string at one of the places.
        x, y = (np.abs(np.linspace(*ray, 7)[1:-1]) * per_mm).astype(int).T
        assert np.median(pixels[y, x], axis=0) == pytest.approx((0xB3, 0x26, 0x1E), abs=1)


def test_the_dxf_is_clean_and_keeps_the_pens_and_the_words(saved):
    document = ezdxf.readfile(saved["dxf"])
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.units) == ([], [], 4)
    assert "".join(dxf_texts(document)).replace(" ", "") == Drawing(saved["svg"]).prose.replace(
        " ", ""
    )
    small = ezdxf.recover.read(written("dxf", card("$H_A$ = 12 kN")))[0]
    assert [(text.dxf.text, text.dxf.insert.y) for text in small.query("TEXT")] == [
        ("H", 50),
        ("A", 49.4),
        ("= 12 kN", 50),
    ]
    (line,), (fill,) = small.query("LWPOLYLINE"), small.query("HATCH")
    assert (line.dxf.layer, line.dxf.lineweight, line.rgb) == ("RESULTS", 50, (0xB3, 0x26, 0x1E))
    assert small.linetypes.get(line.dxf.linetype).simplified_line_pattern() == (2.2, 1.1)
    assert (fill.dxf.solid_fill, fill.rgb) == (1, (0xE9, 0xA9, 0xA2))


@pytest.mark.filterwarnings("error")
def test_a_users_text_stays_text():
    texts = [
        TITLE,
        "=1+1",
        r"$\frac{a}$ 5 %%c %%%d",
        r"a\Pb {\H9;x} ^J ^ \U+0041 %<",
        "{0} {data} %s",
        "橋 ☂",
    ]
    sheet = card(*map(plain, texts))
    assert Drawing(written("svg", sheet)).texts() == texts
    assert dxf_texts(ezdxf.recover.read(written("dxf", sheet))[0]) == texts
    with pdfplumber.open(written("pdf", sheet)) as document:
        *lines, last = document.pages[0].extract_text().splitlines()
    assert (lines, last[-1]) == (texts[:-1], "☂")
    with Image.open(written("png", sheet)) as picture:
        assert picture.text["Title"] == "Card"


@pytest.mark.parametrize("coloured", [True, False])
def test_black_and_white_in_every_format(coloured):
    sheet = card(coloured=coloured)
    with pdfplumber.open(written("pdf", sheet)) as document:
        inks = [
            each[key]
            for each in document.pages[0].curves
            for key in ("stroking_color", "non_stroking_color")
        ]
    drawing = ezdxf.recover.read(written("dxf", sheet))[0]
    tinted = [
        any(
            len(set(rgb)) > 1
            for rgb in re.findall(r'"#(..)(..)(..)"', written("svg", sheet).read().decode())
        ),
        any(np.ptp(ink) for ink in inks),
        bool(np.ptp(np.asarray(Image.open(written("png", sheet)).convert("RGB")), axis=2).any()),
        any(np.ptp(each.rgb or 0) for each in [*drawing.modelspace(), *drawing.layers]),
    ]
    assert tinted == [coloured] * 4


def test_the_users_matplotlib_settings_change_nothing_and_are_kept():
    sheet, theirs = (
        card("$H_A$"),
        {"savefig.bbox": "tight", "text.usetex": True, "figure.facecolor": "k"},
    )
    usual = [written(form, sheet).read() for form in ("pdf", "png")]
    with matplotlib.rc_context(theirs | {"pdf.use14corefonts": True, "savefig.transparent": True}):
        assert [written(form, sheet).read() for form in ("pdf", "png")] == usual
        assert matplotlib.rcParams["text.usetex"]


class Links(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = {"href": set(), "src": set()}
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        assert tag != "b"
        for key, value in attributes:
            if key in self.found and not value.startswith("#"):
                self.found[key].add(unquote(value.partition("#")[0]))


@pytest.mark.parametrize(
    ("formats", "shown"), [("PDF, dxf", None), ("png", "png"), ("png,svg", "svg")]
)
def test_the_index_links_what_was_written_and_no_name_leaves_the_folder(
    formats, shown, tmp_path, monkeypatch
):
    real, folder = writers.write, tmp_path / "deep" / "out"

    def small(form, title, sheets):
        """The real names on empty sheets, which are far quicker to write."""
        return real(
            form,
            title,
            [Scene(sheet.name, sheet.title, 20.0, 20.0, True, (), ()) for sheet in sheets],
        )

    monkeypatch.setattr(writers, "write", small)
    loads = [point(10) | {"case": name} for name in ("../x", "=1+1")]
    (tmp_path / "arch.json").write_text(json.dumps(FILE | {"title": TITLE, "load": loads}))
    run = CliRunner().invoke(
        app, ["draw", str(tmp_path / "arch.json"), "-o", str(folder), "--format", formats]
    )
    names = {path.name for path in folder.iterdir()} - {".thrustline", "index.html"}
    assert {path.parent for path in tmp_path.rglob("*.*")} == {tmp_path, folder}
    links = Links((folder / "index.html").read_text("utf-8")).found
    assert links["href"] == names
    assert links["src"] == {name for name in names if name.endswith(f".{shown}")}
    assert f"thrust-line-x.{shown or 'dxf'}" in names
    with (folder / "reactions.csv").open(encoding="utf-8-sig") as table:
        assert [row[0] for row in csv.reader(table)][1:] == ["../x", "'=1+1"]
    count = len(links["src"])
    if shown is None:
        with pdfplumber.open(folder / "sheets.pdf") as document:
            count = len(document.pages)
            assert document.metadata["Title"] == TITLE
        model = ezdxf.readfile(folder / "model.dxf")
        assert {TITLE, "../x: H = 100.0 kN", "=1+1: H = 100.0 kN"} <= set(dxf_texts(model))
        assert {"THRUST-x", "THRUST-1-1"} <= {layer.dxf.name for layer in model.layers}
    assert f"Wrote {count} sheets" in run.stdout


@pytest.mark.parametrize(
    ("formats", "words"), [("svg,pfd", "'pfd' is not a format"), ([], "no format"), (3, "'3'")]
)
def test_a_wrong_format_is_refused(result, formats, words, tmp_path):
    with pytest.raises(thrustline.InputError, match=f"formats: {words}"):
        thrustline.draw(result, tmp_path / "out", formats=formats)
    assert not (tmp_path / "out").exists()


def test_svg_needs_no_slow_import_and_another_process_gives_equal_bytes(saved, tmp_path):
    script = f"""
import sys, thrustline, thrustline.cli
result = thrustline.solve(thrustline.read({FILE | {"title": TITLE}!a}))
thrustline.draw(result, sys.argv[1] + "/set")
print([name for name in ("matplotlib", "ezdxf", "scipy") if name in sys.modules])
sheet = result.sheets()["thrust-line-dead"]
for form in {writers.FORMATS}:
    sheet.save(f"{{sys.argv[1]}}/sheet.{{form}}")
print("matplotlib.pyplot" in sys.modules)
"""
    settings = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    run = subprocess.run(
        [sys.executable, "-c", script, tmp_path], capture_output=True, text=True, env=settings
    )
    assert (run.stdout, run.stderr) == ("[]\nFalse\n", "")
    assert [
        form
        for form, path in saved.items()
        if path.read_bytes() != (tmp_path / path.name).read_bytes()
    ] == []
