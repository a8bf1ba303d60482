"""Hidden content of a survey file, and curves that are not the ring, are left out or reported."""

import zipfile

import numpy as np
import pytest
from ezdxf.xclip import XClip
from openpyxl.styles import Font

from tests.support.surveyed import (
    SOFFIT,
    add_face,
    curves,
    drawing,
    face,
    model,
    table,
    text_of,
    unsafe,
    width,
    workbook,
)
from thrustline.common.errors import InputError

ROWS = text_of("", *SOFFIT.T)
ONE_MORE = [("x", "y"), *SOFFIT.tolist(), (8.3, -0.5)]
WIDTH = {"width": 1.0}


def styled(cells, **style):
    def change(sheet):
        for cell in sheet[cells][0]:
            for key, value in style.items():
                setattr(cell, key, value)

    return change


@pytest.mark.parametrize(
    ("change", "blocks_pass"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[19], "hidden", True), True),
        (lambda sheet: setattr(sheet.row_dimensions[19], "height", 0.1), True),
        (styled("A19:B19", number_format=";;;"), True),
        (styled("A19:B19", font=Font(color="FFFFFF")), True),
        (styled("A19:B19", font=Font(strike=True)), False),
    ],
    ids=["hidden", "no height", "blank format", "white", "struck through"],
)
def test_a_row_that_is_not_shown_is_left_out_and_named(tmp_path, change, blocks_pass):
    found = curves(workbook(tmp_path, change, ONE_MORE))
    np.testing.assert_allclose(found.traces[0].points, SOFFIT, atol=1e-12)
    assert "row 19" in found.warnings[0]
    assert bool(unsafe(found)) == blocks_pass


def test_striking_a_hidden_row_through_settles_it(tmp_path):
    def change(sheet):
        sheet.row_dimensions[19].hidden = True
        styled("A19:B19", font=Font(strike=True))(sheet)

    assert not unsafe(model(workbook(tmp_path, change, ONE_MORE)))


def test_half_a_point_struck_through_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"row 19: .* is struck through"):
        curves(workbook(tmp_path, styled("B19:B19", font=Font(strike=True)), ONE_MORE))


def test_hidden_headings_still_count(tmp_path):
    rows = [("x [ft]", "y [ft]"), *SOFFIT.tolist()]
    found = curves(
        workbook(tmp_path, lambda sheet: setattr(sheet.row_dimensions[1], "hidden", True), rows)
    )
    assert width(found) == pytest.approx(8 * 0.3048)
    assert "row 1 is hidden" in found.warnings[0]


def test_a_hidden_column_that_is_read(tmp_path):
    rows = [("x", "y", "corrected"), *np.c_[SOFFIT[:, 0], 2 * SOFFIT[:, 1], SOFFIT[:, 1]].tolist()]
    path = workbook(
        tmp_path, lambda sheet: setattr(sheet.column_dimensions["B"], "hidden", True), rows
    )
    assert 'hidden column was read: column "y"' in unsafe(model(path))
    assert not curves(path, columns=("x", "", "y")).warnings


def test_other_worksheets_do_not_block_a_pass(tmp_path):
    def change(sheet):
        sheet.parent.copy_worksheet(sheet).sheet_state = "hidden"
        costs = sheet.parent.create_sheet("Costs")
        for row in ("hours", "rate"), (2, 3), (4, 5):
            costs.append(row)
        costs.row_dimensions[2].hidden = True

    found = curves(workbook(tmp_path, change))
    assert not unsafe(found)
    assert 'not read: "Sheet Copy"' in found.notes[-1]


def saved_as(path, cell_type, value):
    """Give every formula that value, as a program other than openpyxl would."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            part = part.replace("<v></v>", "<v />").replace("<v />", f"<v>{value}</v>")
            archive.writestr(name, part.replace('"><f>', f'" t="{cell_type}"><f>'))
    return path


def test_formulas_that_may_give_an_empty_cell(tmp_path):
    rows = [*ONE_MORE[:-1], ('=IF(A18="","",A18+1)', '=IF(A18="","",B2)')]
    assert "row 19 were never calculated" in unsafe(model(workbook(tmp_path, str, rows)))
    assert "row 19 were never calculated" in unsafe(
        curves(saved_as(workbook(tmp_path, str, rows), "n", 0))
    )
    assert not curves(saved_as(workbook(tmp_path, str, rows), "str", "")).warnings
    assert "no point was taken from row 19" in unsafe(
        curves(saved_as(workbook(tmp_path, str, rows), "e", "#REF!"))
    )


def test_formulas_in_a_column_of_remarks_do_not_matter(tmp_path):
    rows = [("x", "y", "check"), *((x, y, '=IF(A2>9,"far","")') for x, y in SOFFIT.tolist())]
    assert not curves(workbook(tmp_path, str, rows)).warnings


@pytest.mark.parametrize(
    ("text", "blocks_pass"),
    [
        (f"x,y\n{ROWS}#N/A,#N/A\n", True),
        (f"x,y\n{ROWS}#REF!\n", True),
        (f"x,y\n?,?\n{ROWS}", True),
        (f"x,y\n{ROWS}~8.3,~-0.5\n", True),
        (f"Intrados\nx,y\n{ROWS}n/a,n/a\nExtrados\n" + text_of("x,y", *face(5.45).T), True),
        (
            text_of("point,x,y", (f"P{i}" for i in range(17)), *SOFFIT.T) + "P17,buried,buried\n",
            True,
        ),
        (f"x,y\n{ROWS}Surveyed by,J. Smith\n", False),
        (f"x,y\n-,-\n{ROWS}", False),
        (f"Checked,n/a\n2024-05-01,10:30\nx,y\n{ROWS}", False),
    ],
    ids=range(9),
)
def test_a_row_that_gave_no_point_and_looks_like_one(tmp_path, text, blocks_pass):
    assert bool(unsafe(curves(table(tmp_path, text)))) == blocks_pass


def hidden_layer(space, name, how):
    getattr(space.doc.layers.add(name), how)()
    return name


def in_block(space, own_layer, **attributes):
    add_face(space.doc.blocks.new("old"), 5.45, layer=own_layer)
    return space.add_blockref("old", (0, 0), attributes)


@pytest.mark.parametrize(
    "add_hidden",
    [
        lambda space: add_face(space, 5.45, layer="arch", invisible=1),
        lambda space: in_block(space, "arch", invisible=1),
        lambda space: in_block(space, "arch", layer=hidden_layer(space, "old", "freeze")),
        lambda space: in_block(space, "0", layer=hidden_layer(space, "old", "off")),
        lambda space: add_face(space, 5.45, layer=hidden_layer(space, "old", "freeze")),
        lambda space: add_face(space.doc.paperspace(), 5.45, layer="arch"),
    ],
)
def test_a_curve_that_is_not_shown_is_no_face(tmp_path, add_hidden):
    found = curves(
        drawing(tmp_path, lambda space: [add_face(space, layer="arch"), add_hidden(space)])
    )
    assert (len(found.traces), width(found)) == (1, pytest.approx(8))
    assert found.warnings
    assert not unsafe(found)


def test_switching_off_the_layer_of_a_block_leaves_its_other_layers(tmp_path):
    found = curves(
        drawing(
            tmp_path, lambda space: in_block(space, "arch", layer=hidden_layer(space, "old", "off"))
        )
    )
    assert (width(found), found.warnings) == (pytest.approx(8.72), ())


@pytest.mark.parametrize("how", ["freeze", "off"])
def test_an_arch_on_a_hidden_layer_must_be_asked_for(tmp_path, how):
    def draw(space):
        add_face(space, layer=hidden_layer(space, "Axis", how))
        add_face(space, 6, layer="New")

    path = drawing(tmp_path, draw)
    assert 'switched off: "Axis"' in unsafe(model(path))
    assert not unsafe(model(path, layer="Axis"))


def test_scaled_and_clipped_blocks(tmp_path):
    found = curves(drawing(tmp_path, lambda space: in_block(space, "0", xscale=2, yscale=3)))
    assert (width(found), found.warnings) == (pytest.approx(17.44), ())
    assert "2 by 3" in found.notes[-1]
    clipped = drawing(
        tmp_path,
        lambda space: XClip(in_block(space, "0")).set_block_clipping_path([(0, 0), (5, 5)]),
    )
    assert "clipped block" in unsafe(curves(clipped))


@pytest.mark.parametrize("lean", [0, 20])
def test_an_arch_that_stands_upright_only_in_a_turned_view(tmp_path, lean):
    def in_ucs(space):
        in_block(space, "0", rotation=lean)
        space.doc.header["$UCSXDIR"] = np.cos(np.radians(20)), np.sin(np.radians(20)), 0

    def twisted(space):
        in_block(space, "0", rotation=lean)
        space.doc.viewports.get("*Active")[0].dxf.view_twist = 340

    for draw in (in_ucs, twisted):
        assert ("rotated by 20°" in unsafe(curves(drawing(tmp_path, draw)))) == bool(lean)


def test_a_road_is_not_silently_taken_as_the_extrados(tmp_path):
    path = drawing(tmp_path, lambda space: [add_face(space), space.add_line((-1, 3), (9, 3))])
    # The end of the road lies 5 across and 6 up from the centre of the soffit.
    assert f"1 to {np.hypot(5, 6) - 5:.3g} m apart" in unsafe(model(path, WIDTH))
    assert not unsafe(model(path, WIDTH, measured="extrados"))


@pytest.mark.parametrize(
    ("outer", "blocks_pass"),
    [
        (lambda x: 3 + 0.04 * x, True),
        (lambda x: 3 - 0.02 * (x - 4) ** 2, True),
        (lambda x: 2.4 - 0.08 * (x - 4) ** 2, False),
    ],
    ids=["on a gradient", "humped", "a ring that thickens"],
)
def test_a_road_in_a_table(tmp_path, outer, blocks_pass):
    path = table(tmp_path, text_of("x,intrados,extrados", *SOFFIT.T, outer(SOFFIT[:, 0])))
    assert ("may be the road" in unsafe(model(path, WIDTH))) == blocks_pass


def test_a_curve_that_is_called_the_road(tmp_path):
    path = drawing(
        tmp_path,
        lambda space: [add_face(space, layer="soffit"), add_face(space, 6, layer="C-ROAD")],
    )
    assert 'is called "C-ROAD"' in unsafe(model(path, WIDTH, layer=["soffit", "C-ROAD"]))


def test_a_file_that_is_called_the_soffit_is_not_silently_taken_as_the_axis(tmp_path):
    path = table(tmp_path, ROWS, "soffit.csv")
    assert "may name a face" in unsafe(model(path))
    assert not model(path, measured="intrados").warnings


def test_a_merged_depth_holds_for_all_its_rows(tmp_path):
    def merge(sheet):
        sheet["C1"], sheet["C2"], sheet["C10"] = "depth", 0.6, 0.4
        sheet.merge_cells("C2:C9")
        sheet.merge_cells("C10:C18")

    found = curves(workbook(tmp_path, merge))
    assert found.traces[0].depth.tolist() == [0.6] * 8 + [0.4] * 9
    assert "rows 3 to 9 and 11 to 18" in found.notes[-1]
