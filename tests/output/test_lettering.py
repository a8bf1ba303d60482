import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import ImageFont

from graphic.rounding import round_down, round_up
from output.text import typeface
from output.text.direction import parts
from output.text.figures import aligned, number, percent
from output.text.lettering import Run, plain, printable, runs, width, wrapped


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (411.721, "411.7"),
        (-38.4851, "−38.49"),
        (0.0, "0"),
        (9.99996, "10.00"),
        (38740.7, "38740"),
        (3e7, "3.000·10⁷"),
        (-2e-5, "−2.000·10⁻⁵"),
    ],
)
def test_numbers_have_four_significant_figures(value, text):
    assert number(value) == text


def test_columns_share_decimals_and_a_power_of_ten():
    assert aligned([12.345, -0.0001, float("nan")]) == (["12.35", "0.00", "–"], "")
    assert aligned([2.5e8, 1e6]) == (["250.0", "1.0"], "10⁶ ")


def test_a_percentage_is_positive_where_the_magnitude_grows():
    assert percent(-1, -50) == "+2.00"
    assert percent(1, 0) == "–"


def test_scales_are_rounded_to_the_standard_steps():
    assert [round_up(value) for value in (0.021, 100, 101, 260)] == [0.025, 100, 200, 500]
    assert [round_down(value) for value in (0.021, 100, 99)] == [0.02, 100, 50]


def test_symbols_are_italic_with_true_subscripts():
    assert runs("Σ$wy_1$²") == (
        Run("Σ"),
        Run("wy", italic=True),
        Run("1", subscript=True),
        Run("²"),
    )


def test_width_is_the_sum_of_the_advances():
    # A digit of DejaVu Serif is 1303 font units wide, and the em is 2048.
    assert width("00", 2.5) == pytest.approx(2 * 2.5 * 1303 / 2048)


@settings(derandomize=True, database=None)
@given(st.text() | st.text("$\\_{} a"))
def test_plain_text_is_never_markup_and_wraps_within_its_room(text):
    shown = re.sub("[\u2066-\u2069]", "", printable(text))
    assert [replace(run, text="".join(parts(run.text))) for run in runs(plain(text))] == (
        [Run(shown)] if shown else []
    )
    assert all(width(line, 2.5) <= 20 + 1e-9 for line in wrapped(plain(text), 2.5, 20))


@pytest.mark.parametrize(
    "name", ["DejaVuSerif", "DejaVuSerif-Bold", "DejaVuSerif-BoldItalic", "DejaVuSans"]
)
def test_widths_agree_with_freetype(name):
    file = typeface.font_file(name)
    # Pillow measures with FreeType. At 2048 pixels to the em, a pixel is one font unit.
    font = ImageFont.truetype(file, 2048, layout_engine=ImageFont.Layout.BASIC)
    for character in "AWgil 0.−·²Σσä\u00a0":
        assert typeface.advance(typeface.Font(file), character) == font.getlength(character) / 2048
