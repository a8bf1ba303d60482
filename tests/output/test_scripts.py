"""Titles and names in other scripts: their fonts, their order and their widths."""

import io

import numpy as np
import pdfplumber
import pytest
from matplotlib.font_manager import fontManager
from PIL import Image

from output import writers
from output.drawing.scene import Scene, Text, View
from output.text.lettering import plain, shortened, width, wrapped
from output.text.names import file_stems
from output.text.system_fonts import fonts_for, missing_characters
from output.text.typeface import font_file
from tests.support.fonts import block_font, installed

MM = 25.4 / 72


def written(form, markup, anchor="start"):
    text = Text((50.0, 10.0), markup, 5.0, anchor, layer="Lettering")
    sheet = Scene("card", "Card", 150.0, 30.0, True, (), (View("Card", (text,)),))
    return io.BytesIO(*writers.write(form, "Card", [sheet]).values())


def printed(markup, anchor="start"):
    """The PDF's characters, from left to right."""
    with pdfplumber.open(written("pdf", markup, anchor)) as document:
        return sorted(document.pages[0].chars, key=lambda each: each["x0"])


def test_the_characters_that_no_font_has(tmp_path):
    (tmp_path / "broken.ttf").write_text("no font")
    useless = tmp_path / "broken.ttf", tmp_path / "gone.ttf", font_file("LastResortHE-Regular")
    text = "Brücke Δ גשר ☂\ufe0f\n石桥\u3000石\u200d"
    with installed(*useless):
        assert missing_characters(text) == "石桥"
    with installed(*useless, block_font(tmp_path / "Part.ttf", "石")):
        assert missing_characters(text) == "桥"


def test_one_font_for_the_whole_text_is_preferred_and_then_the_right_weight(tmp_path):
    part = block_font(tmp_path / "A.ttf", "石")
    bold = block_font(tmp_path / "B.ttf", "石桥", weight=700)
    regular = block_font(tmp_path / "C.ttf", "石桥")
    with installed(part, bold, regular):
        for is_bold, expected in ((False, regular), (True, bold)):
            files = [font.file for font in fonts_for("石桥", is_bold)]
            assert [file for file in files if "DejaVu" not in file] == [str(expected)]


def test_an_installed_font_sets_what_dejavu_lacks(tmp_path):
    before = list(fontManager.ttflist)
    with installed(block_font(tmp_path / "Blocks.ttf", "石桥")):
        letters = printed("a石桥", anchor="end")
        pixels = np.asarray(Image.open(written("png", "石桥")).convert("L"))
    assert [each["fontname"].split("+")[1] for each in letters] == ["DejaVuSerif", *["Blocks"] * 2]
    assert letters[-1]["x1"] * MM == pytest.approx(50, abs=0.02)
    assert (pixels < 128).sum() * (25.4 / 200) ** 2 == pytest.approx(2 * 4.0**2, rel=0.05)
    assert fontManager.ttflist == before


@pytest.mark.parametrize(
    ("markup", "from_the_left"),
    [
        (plain("אב ☂ גד 12"), "12 דג ☂ בא"),
        (plain("אבג No דהו"), "והד No גבא"),
        (f"{plain('אב')}: −235.9 kN", "בא: −235.9 kN"),
        (plain("אב 2: 1.5 times the load"), "2 בא: 1.5 times the load"),
        (f"$H_A$ of {plain('אב גד')}", "HA of דג בא"),
    ],
)
def test_hebrew_runs_from_the_right_and_leaves_the_figures_beside_it_alone(markup, from_the_left):
    shown = "".join(each["text"] for each in printed(markup))
    assert shown == from_the_left


def test_arabic_letters_are_joined():
    def ink(markup):
        return np.asarray(Image.open(written("png", markup)).convert("L"))

    # The initial, medial and final forms of jeem, seen and reh have code points of their own.
    assert np.array_equal(ink(plain("جسر")), ink(plain("\ufe9f\ufeb4\ufeae")))


@pytest.mark.parametrize("text", ["גשר האבן הישן", "الجسر الحجري القديم"])
def test_the_layout_leaves_enough_room_and_not_far_more(text):
    letters = printed(plain(text), anchor="end")
    assert letters[-1]["x1"] * MM == pytest.approx(50, abs=0.1)
    assert 1 <= width(plain(text), 5.0) / (50 - letters[0]["x0"] * MM) + 0.01 < 1.5


def test_a_chinese_character_takes_one_em_and_a_vowel_mark_none():
    assert width("石桥", 5.0) == 10
    assert width("पुल", 5.0) == width("पल", 5.0)


def test_each_line_of_a_broken_title_keeps_its_direction():
    title = plain("אבג דהו זחט 12")
    lines = [*wrapped(title, 5.0, 14.0), shortened(title, 5.0, 14.0)]
    assert len(lines) > 2
    assert {(line[0], line[-1]) for line in lines} == {("\u2068", "\u2069")}


def test_file_names_keep_the_marks_on_letters_and_no_others():
    names = ["हिन्दी भार", "हन्द भर", "น้ำหนัก", "a ☂\ufe0f b", "u\u0308/../x_1 - y"]
    stems = ["हिन्दी-भार", "हन्द-भर", "น้ำหนัก", "a-b", "ü-x_1---y"]
    assert list(file_stems(names).values()) == stems
