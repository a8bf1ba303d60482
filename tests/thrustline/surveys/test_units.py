"""Any statement of a unit in a survey file is either applied or reported.

Every file holds an arch that is 8 of its own units wide.
"""

import pytest

from tests.support.internals import model_of
from tests.support.surveyed import (
    SOFFIT,
    add_face,
    curves,
    drawing,
    model,
    table,
    text_of,
    unsafe,
    width,
    workbook,
)
from thrustline.common.errors import InputError

FOOT, INCH = 0.3048, 0.0254
XY = ("x", "y")
ROWS = text_of("", *SOFFIT.T)


@pytest.mark.parametrize(
    ("heading", "metres"),
    [
        *(
            (f"x {mark},y {mark}", FOOT)
            for mark in ("(')", "[′]", "(’)", "'", "ft.", "[ft]", "(decimal feet)")
        ),
        *(
            (f"x {mark},y {mark}", INCH)
            for mark in ('(")', "[″]", "('')", "″", "in.", "(in)", "(ins)")
        ),
        ("Distance',Height'", FOOT),
        ("Station (ft),Elevation (ft NAVD88)", FOOT),
        ("x (axis) [in],y (axis) [in]", INCH),
        ("x,y\n','", FOOT),
        ("x,y\n″,″", INCH),
        ("ft,ft\nx,y", FOOT),
        ("Mill bridge (in feet)\nx,y", FOOT),
        ("Mill bridge (in mm)\nx,y", 0.001),
        ("Mill bridge (')\nx,y", FOOT),
        ("# The units are feet\nx,y", FOOT),
        ("Units: in\nx,y", INCH),
    ],
)
def test_a_stated_unit_is_honoured(tmp_path, heading, metres):
    for text in (
        f"{heading}\n{ROWS}",
        f"{heading}\n{ROWS}".replace(",", "\t"),
        f"{heading}\n{ROWS}".replace(",", "   "),
    ):
        found = curves(table(tmp_path, text))
        assert width(found) == pytest.approx(8 * metres)
        assert not unsafe(found)


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{heading}\n{ROWS}"
            for heading in ("x',y'", "x km,y km", "u (ells),v (ells)", "x in,y in", "xft,yft")
        ),
        *(
            f"{heading}\n{ROWS}"
            for heading in ("Feet from pier,Feet up", "u [0.1 m],v [0.1 m]", "x/1000,y/1000")
        ),
        *(
            f"{title}\nx,y\n{ROWS}"
            for title in ("Dimensions: feet", "Imperial units", "All in chains", "Units: ells")
        ),
        f"x,y\nells,ells\n{ROWS}",
        f"x,y\n{ROWS}All dimensions in feet\n",
        "x,y,unit\n" + ROWS.replace("\n", ",ft\n"),
        f"x,y,All dimensions in feet\n{ROWS}",
    ],
    ids=lambda text: text[:20],
)
def test_what_may_be_a_unit_blocks_a_pass_until_unit_is_given(tmp_path, text):
    path = table(tmp_path, text)
    assert "`unit`" in unsafe(curves(path, columns=XY))
    settled = curves(path, columns=XY, unit="ft")
    assert width(settled) == pytest.approx(8 * FOOT)
    assert not unsafe(settled)


@pytest.mark.parametrize(
    "heading", ["x,y\nkm,km", "x,y\n[ells],[ells]", 'x;y\nft;""""', "x (ft-in),y (ft-in)"]
)
def test_a_unit_that_cannot_be_converted_is_refused(tmp_path, heading):
    with pytest.raises(InputError, match="not a unit of length"):
        curves(table(tmp_path, f"{heading}\n{ROWS.replace(',', ';') if ';' in heading else ROWS}"))


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{title}\nx,y\n{ROWS}"
            for title in ("Foot bridge at km 12", "Chain Bridge (M. Smith)", "Survey (in 2024)")
        ),
        *(
            f"{title}\nx,y\n{ROWS}"
            for title in ("Span 26 ft, ring 450 mm", "Date dd/mm/yyyy", "Residuals (in mm)")
        ),
        f"Angle unit: gon\nx,y\n{ROWS}",
        f"All dimensions in metres\nx,y\n{ROWS}",
        f"'x','y'\n{ROWS}",
        f"u (local),v (local)\n{ROWS}",
        "x,y,remark\n" + ROWS.replace("\n", ",crack in mm range\n"),
        "x,y,Residual (mm)\n" + ROWS.replace("\n", ",2\n"),
    ],
    ids=lambda text: text[:20],
)
def test_words_that_state_no_other_unit(tmp_path, text):
    found = curves(table(tmp_path, text), columns=(*XY, "") if text.startswith("x,y,") else XY)
    assert (width(found), found.warnings) == (pytest.approx(8), ())


def test_the_names_of_file_and_worksheet_and_a_sheet_of_notes_are_read(tmp_path):
    assert "file's name" in unsafe(curves(table(tmp_path, ROWS, "arch_ft.csv")))
    assert "worksheet's name" in unsafe(
        curves(workbook(tmp_path, lambda sheet: setattr(sheet, "title", "Arch (ft)")))
    )
    notes = workbook(
        tmp_path,
        lambda sheet: sheet.parent.create_sheet("Notes").append(["All dimensions in feet"]),
    )
    assert 'worksheet "Notes"' in unsafe(curves(notes))


def test_text_that_contradicts_the_headings(tmp_path):
    titled = curves(table(tmp_path, f"All dimensions in feet\nx [m],y [m]\n{ROWS}"))
    assert (width(titled), unsafe(titled)) == (pytest.approx(8), "")
    assert "row 1 says" in titled.warnings[0]
    assert "row 2" in unsafe(curves(table(tmp_path, f"x [m],y [m]\nft,ft\n{ROWS}")))


def formatted(number_format):
    def change(sheet):
        for row in sheet["A2:B18"]:
            for cell in row:
                cell.number_format = number_format

    return change


@pytest.mark.parametrize(
    ("number_format", "metres"),
    [
        *(
            (each, FOOT)
            for each in (
                '0.00" ft"',
                "0.00\\'",
                r"0.0\ \f\t;\-0.0\ \f\t",
                'General"′"',
                "0.0 [$ft]",
            )
        ),
        *((each, INCH) for each in ('0.00\\"', '# ?/?" in"')),
        ('#,##0" mm"', 0.001),
        *(
            (each, 1)
            for each in (
                "0.000",
                "0.00E+00",
                "#,##0.00_);[Red](#,##0.00)",
                '0"+"000.00',
                "@",
                '"x = "0.0',
            )
        ),
    ],
)
def test_the_unit_of_a_number_format(tmp_path, number_format, metres):
    found = curves(workbook(tmp_path, formatted(number_format)))
    assert (width(found), found.warnings) == (pytest.approx(8 * metres), ())


@pytest.mark.parametrize("number_format", ['0.0" ells"', '0.000," m"', "0%", '0"\'-"00\\"'])
def test_a_number_format_that_shows_another_number(tmp_path, number_format):
    path = workbook(tmp_path, formatted(number_format))
    assert "number format" in unsafe(curves(path))
    assert not curves(path, unit="m").warnings


def test_a_number_format_against_its_heading(tmp_path):
    path = workbook(tmp_path, formatted('0.0" ft"'), [("x [m]", "y [m]"), *SOFFIT.tolist()])
    with pytest.raises(InputError, match="row 2: the number format shows ft"):
        curves(path)
    assert width(curves(path, columns=("x [ft]", "y [ft]"))) == pytest.approx(8 * FOOT)


@pytest.mark.parametrize(
    ("heading", "keys", "note"),
    [
        ("x,y", {}, "lengths are in metres, the arch file's unit, as the table gives none."),
        ("x ('),y (')", {}, "lengths are in feet, as the heading says."),
        ("In feet\nx,y", {}, "lengths are in feet, as row 1 says."),
        (
            "In feet\nx,y",
            {"unit": "yd"},
            'lengths are in yards, as `unit` says, though row 1 says "In feet".',
        ),
    ],
)
def test_a_note_gives_the_unit_of_a_table(tmp_path, heading, keys, note):
    path = table(tmp_path, f"{heading}\n{ROWS}")
    assert model_of(model(path, {"width": 1, "depth": 0.2}, **keys)).survey.notes == (
        f"{path}: {note}",
    )


def test_unit_confirms_a_small_arch_with_depths_in_another_unit(tmp_path):
    path = table(tmp_path, text_of("x [cm],y [cm],depth [mm]", *SOFFIT.T, [4] * 17))
    assert "0.08 m wide" in unsafe(model(path, {"width": 1}))
    assert not unsafe(model(path, {"width": 1}, unit="cm"))


@pytest.mark.parametrize(
    ("code", "scale", "blocks_pass"),
    [
        (1, 1000, True),
        (1, 300, True),
        (1, 6, True),
        (4, 150, True),
        (1, 40, False),
        (4, 1000, False),
        (2, 3, False),
    ],
)
def test_the_unit_of_a_template_draws_a_warning_at_an_odd_size(tmp_path, code, scale, blocks_pass):
    path = drawing(
        tmp_path, lambda space: [add_face(space, radius, scale) for radius in (5, 5.45)], code
    )
    found = model(path, {"width": 1})
    name = {1: "inches", 2: "feet", 4: "millimetres"}[code]
    assert model_of(found).survey.notes == (
        f"{path}: lengths are in {name}, as the drawing's header says.",
    )
    assert (f"header says {name}" in unsafe(found)) == blocks_pass
    assert not unsafe(model(path, {"width": 1}, unit="mm"))


@pytest.mark.parametrize(
    ("text", "blocks_pass"), [("All dimensions in feet", True), ("All dimensions in mm", False)]
)
def test_the_text_of_a_drawing_counts_if_the_arch_could_be_in_its_unit(tmp_path, text, blocks_pass):
    path = drawing(
        tmp_path, lambda space: [add_face(space), space.add_mtext(text, {"layer": "notes"})]
    )
    assert (text in unsafe(model(path))) == blocks_pass


def bare_arc(folder, radius, angles="36,8699 51 143,1301"):
    tags = f"0 SECTION 2 ENTITIES 0 ARC 8 0 10 4 20 -3.0 40 {radius} 50 {angles} 0 ENDSEC 0 EOF"
    return table(folder, tags.replace(" ", "\n"), "a.dxf")


def test_decimal_commas_in_a_drawing(tmp_path):
    found = curves(bare_arc(tmp_path, "5,9"), unit="m")
    assert width(found) == pytest.approx(2 * 5.9 * 0.8)
    assert "decimal comma" in found.warnings[0]
    assert not unsafe(found)
    for radius, words in (
        ("5,900", "5.900 or 5900"),
        ("5.900,5", "not a number"),
        ("5'9", "not a number"),
    ):
        with pytest.raises(InputError, match=f"line 14: .*{words}"):
            curves(bare_arc(tmp_path, radius, "37 51 143"))
