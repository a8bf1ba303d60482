"""Text tables and workbooks as people save them."""

import os
import zipfile

import numpy as np
import openpyxl
import pytest

from thrustline.common import limits
from thrustline.common.errors import InputError
from thrustline.inputs import reader
from thrustline.surveys import read_curves, read_joints
from thrustline.surveys.records import Source

AXIS = [(0.0, 0.0), (1.5, 1.25), (4.0, 2.0), (6.5, 1.25), (8.0, 0.0)]
OUTER = [(-0.5, 0.25), (4.0, 2.5), (8.5, 0.25)]
JOINTS = [((0.0, 0.0), (-0.5, 0.25)), ((4.0, 2.0), (4.0, 2.5)), ((8.0, 0.0), (8.5, 0.25))]


def lines(form, points=AXIS, scale=1):
    return "".join(
        form.format(x=x * scale, y=y * scale, i=i) + "\n" for i, (x, y) in enumerate(points, 1)
    )


def german(text):
    return text.replace(".", ",")


def joint_lines(form, joints=JOINTS):
    return "".join(
        form.format(*inner, *outer, i=i) + "\n" for i, (inner, outer) in enumerate(joints, 1)
    )


PLAIN = lines("{x},{y}")
CLEAN = "x,y\n" + PLAIN
JOINT_HEADINGS = "x_intrados,y_intrados,x_extrados,y_extrados\n"


@pytest.fixture
def table(tmp_path):
    def write(content, into="m", **keys):
        path = tmp_path / "survey.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Source(path, path.name, into, **keys)

    return write


@pytest.fixture
def workbook(tmp_path):
    def write(sheets, hidden=(), **keys):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            sheet.sheet_state = "hidden" if title in hidden else "visible"
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "survey.xlsx")
        return Source(tmp_path / "survey.xlsx", "survey.xlsx", "m", **keys)

    return write


def assert_traces(curves, *expected):
    assert len(curves.traces) == len(expected)
    for trace, points in zip(curves.traces, expected, strict=True):
        np.testing.assert_allclose(trace.points, points, rtol=1e-14)


def refusal(source, read=read_curves):
    with pytest.raises(InputError) as caught:
        read(source)
    assert str(caught.value).startswith(source.name)
    return str(caught.value)


SAME = {
    "clean": CLEAN,
    "no headings": PLAIN,
    "no headings, decimal commas": german(lines("{x};{y}")),
    "no headings, blanks and decimal commas": german(lines("{x} {y}")),
    "no headings, point names": lines("P{i},{x},{y}"),
    "no headings, a title": "Mill bridge\n" + PLAIN,
    "remarks that sound like faces": (
        "#,x,y,note\n1,0,0,bottom\n2,1.5,1.25\n3,4,2,top\n4,6.5,1.25\n5,8,0\n"
    ),
    "line ends of Windows": CLEAN.replace("\n", "\r\n"),
    "line ends of old Macs": CLEAN.replace("\n", "\r"),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    **{
        page: ("Station;Höhe\n" + german(lines("{x};{y}"))).encode(page)
        for page in ("cp1252", "cp850", "mac_roman")
    },
    "shift-jis title": ("眼鏡橋の測量、アーチ\n" + CLEAN).encode("shift-jis"),
    "declared separator": "sep=;\nx;y\n" + lines("{x};{y}"),
    "tabs": "X\tY\n" + lines("{x}\t{y}"),
    "blanks": "  Point no   x [mm]   y in mm\n" + lines("{i:4} {x:10.1f} {y:10.1f}", scale=1000),
    "blanks after commas": "x, y\n" + lines("{x}, {y}"),
    "numpy": "# x y\n" + lines("{x:.18e} {y:.18e}"),
    "quoted": '"x","y"\n' + lines('"{x}","{y}"'),
    "quoted decimal commas": "x,y\n" + german(lines('"{x}"|"{y}"')).replace("|", ","),
    "titles": 'Mill bridge, span 2\nSurveyed,2024\n# by tape; 1,2\n"Two\nlines"\n\n' + CLEAN,
    "comments": "x,y\n" + lines("# 7,7\n{x},{y}"),
    "empty rows and columns": ",,,\n,x,,y,\n\n" + lines(",{x},,{y},\n,,,"),
    "y before x": "y,x\n" + lines("{y},{x}"),
    "y and z": "Y,Z\n" + PLAIN,
    "synonyms": "Chainage (m),Level (m AOD)\n" + PLAIN,
    "long headings": "Distance from left springing [m],Height above datum [m]\n" + PLAIN,
    "German": "Pkt.-Nr.;X-Koordinate;Höhe [m ü. NN]\n" + german(lines("{i};{x};{y}")),
    "point numbers and remarks": "N,x,y,remark\n" + lines("{i},{x},{y},at the top"),
    "square brackets": "x [mm],y [mm]\n" + lines("{x},{y}", scale=1000),
    "underscores": "x_mm,Y_MM\n" + lines("{x},{y}", scale=1000),
    "in cm": "x in cm,y / cm\n" + lines("{x},{y}", scale=100),
    "row of units": "no,x,y\n-,cm,[cm]\n" + lines("{i},{x},{y}", scale=100),
    "row of units between blanks": "no x y\n cm cm\n" + lines("{i} {x} {y}", scale=100),
    "thousands": "x [mm];y [mm]\n" + lines("{x:,.1f};{y:,.1f}", scale=1000),
    "German thousands": "x [mm];y [mm]\n"
    + german(lines("{x:_.1f};{y:_.1f}", scale=1000)).replace("_", "."),
    "Swiss thousands": "x [mm];y [mm]\n" + lines("{x:_.0f};{y:_.0f}", scale=1000).replace("_", "'"),
    "spaced thousands": "x [mm];y [mm]\n"
    + lines("{x:_.0f};{y:_.0f}", scale=1000).replace("_", "\u00a0"),
}


@pytest.mark.parametrize("name", SAME)
def test_a_table_as_people_save_it_gives_the_clean_points(table, name):
    curves = read_curves(table(SAME[name]))
    assert_traces(curves, AXIS)
    assert curves.warnings == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lines("{i},{x},{y}"), "point numbers"),
        ("x,y,code\n" + lines("{x},{y},7"), 'column "code" were not used'),
        ("x,y,z\n" + lines("{x},12.5,{y}"), 'column "y" is the same in every row'),
        ("x,y,z\n" + lines("{x},{y},0"), 'column "z" is the same in every row'),
        ("Easting,Northing,Height\n" + lines("7,{x},{y}"), '"Easting" is the same'),
        ("x,y,depth\n" + PLAIN, '"depth" is empty'),
        ("x,y\nn/a,n/a\n" + PLAIN, "no point was taken from row 2"),
        ("Rechtswert,Hochwert\n" + PLAIN, '"Hochwert" was taken as the height'),
        (
            "All dimensions in mm unless noted\nx,y\n" + lines("{x},{y}", scale=1000),
            "row 1: lengths were read in mm",
        ),
        ("point,x,y\n" + lines("{i},{x},{y}") + "Total,20,4.5\n", "no point was taken from row 7"),
        (CLEAN + "Measured from the top of the pier\n", "no point was taken from row 7"),
        (CLEAN + "Page 1 of 1\n", "no point was taken from row 7"),
        ("x y\n" + lines("{x} {y}") + "Surveyed in 2024\n", "no point was taken from row 7"),
        (
            "x,y\n" + lines("{x},{y}", AXIS[:2]) + "x,y\n" + lines("{x},{y}", AXIS[2:]),
            "row 5: this was read as a continuation",
        ),
    ],
)
def test_what_is_assumed_or_left_out_is_reported(table, text, words):
    curves = read_curves(table(text))
    assert_traces(curves, AXIS)
    assert words in " ".join(curves.warnings)


def test_depth_names_places_and_units(table):
    [trace] = read_curves(
        table("Title\nNr,x [ft],y [ft],Thickness [in]\nA,0,0,10\n\nB,10,5,20\n", into="cm")
    ).traces
    np.testing.assert_allclose(trace.points, [(0, 0), (304.8, 152.4)])
    np.testing.assert_allclose(trace.depth, [25.4, 50.8])
    assert (list(trace.names), list(trace.places), trace.drawn) == (
        ["A", "B"],
        ["row 3", "row 5"],
        False,
    )


def test_grid_coordinates_keep_every_digit(table):
    [trace] = read_curves(
        table("Rechtswert;Höhe\n32.512.345,6789;101,5\n32.512.346,0001;−0,25\n")
    ).traces
    assert trace.points.tolist() == [[32512345.6789, 101.5], [32512346.0001, -0.25]]


@pytest.mark.parametrize(
    ("text", "keys", "expected"),
    [
        ("x;y\n1.234;2\n5;6\n", {"decimal": "."}, [(1.234, 2), (5, 6)]),
        ("x;y\n1.234;2\n5;6\n", {"decimal": ","}, [(1234, 2), (5, 6)]),
        ("x;y\n1,234;2\n5;0,600\n", {}, [(1.234, 2), (5, 0.6)]),
        ("x,y\n1.234,2\n5,6\n", {}, [(1.234, 2), (5, 6)]),
        (lines("{x},{y}", scale=100), {"unit": "cm"}, AXIS),
        ("a,b,c,d\n" + lines("{i},{x},{i},{y}"), {"columns": ("point", "x", "", "y")}, AXIS),
        (lines("{i},{x},,{y}"), {"columns": ("point", "x", "", "y")}, AXIS),
        (lines(",{x},,{y}"), {"columns": ("x", "y")}, AXIS),
        ("x,y,z\n" + lines("{x},{i},{y}"), {"columns": ("x", "", "y")}, AXIS),
        ("u [cm],v [cm]\n" + lines("{x},{y}", scale=100), {"columns": ("x", "y")}, AXIS),
        ("u,v\ncm,cm\n" + lines("{x},{y}", scale=100), {"columns": ("x", "y")}, AXIS),
    ],
)
def test_the_keys_resolve_ambiguous_input(table, text, keys, expected):
    curves = read_curves(table(text, **keys))
    assert_traces(curves, expected)
    assert curves.warnings == ()


SIDE_BY_SIDE = "0,0,-0.5,0.25\n1.5,1.25,4,2.5\n4,2,8.5,0.25\n6.5,1.25,,\n8,0\n"
FACES = {
    "side by side": JOINT_HEADINGS + SIDE_BY_SIDE,
    "run together": "IntradosX,IntradosY,xExtrados,yExtrados\n" + SIDE_BY_SIDE,
    "in German": "Laibung x,Laibung z,Rücken x,Rücken z\n" + SIDE_BY_SIDE,
    "under two rows of headings": "Intrados,,Extrados,\nx,y,x,y\n" + SIDE_BY_SIDE,
    "the shorter first, between blanks": (
        "  xe   ye  xi   yi\n"
        "-0.5 0.25   0    0\n"
        "   4  2.5 1.5 1.25\n"
        " 8.5 0.25   4    2\n"
        "          6.5 1.25\n"
        "            8    0\n"
    ),
    "named in each row": "face,x,y\n"
    + lines("Extrados,{x},{y}", OUTER)
    + lines("intrados,{x},{y}"),
    "named in each row, no headings": lines("{x},{y},I") + lines("{x},{y},E", OUTER),
    "under captions": "Intrados\n" + CLEAN + "\nExtrados\nx,y\n" + lines("{x},{y}", OUTER),
    "under captions below the headings": "x,y\nRücken\n"
    + lines("{x},{y}", OUTER)
    + "Laibung\n"
    + PLAIN,
    "under comments": "# intrados\n" + PLAIN + "# extrados\n" + lines("{x},{y}", OUTER),
    "under their own headings": "x_intrados,y_intrados\n"
    + PLAIN
    + "x_extrados,y_extrados\n"
    + lines("{x},{y}", OUTER),
}


@pytest.mark.parametrize("name", FACES)
def test_two_faces_with_different_numbers_of_points(table, name):
    assert_traces(read_curves(table(FACES[name])), AXIS, OUTER)


def test_two_faces_may_share_their_x(table):
    curves = read_curves(table("x,intrados,extrados\n0,0,1\n2,1.5,\n4,0,1\n"))
    assert_traces(curves, [(0, 0), (2, 1.5), (4, 0)], [(0, 1), (4, 1)])


def test_a_unit_above_the_first_face_holds_for_the_second(table):
    text = (
        "Intrados\nx [cm],y [cm]\n"
        + lines("{x},{y}", scale=100)
        + "Extrados\n"
        + lines("{x},{y}", OUTER, 100)
    )
    assert_traces(read_curves(table(text)), AXIS, OUTER)


@pytest.mark.parametrize(
    "text",
    [
        JOINT_HEADINGS + joint_lines("{},{},{},{}"),
        "joint,x_intrados [m],y_intrados [m],x_extrados [m],y_extrados [m]\n"
        + joint_lines("{i},{},{},{},{}"),
        "Extrados X;Extrados Y;Intrados X;Intrados Y\n" + german(joint_lines("{2};{3};{0};{1}")),
        "x1,y1,x2,y2\n" + joint_lines("{2},{3},{0},{1}"),
        joint_lines("{},{},{},{}"),
        joint_lines("{i},{2},{3},{0},{1}"),
        "face,x,y\n" + joint_lines("intrados,{},{}\nextrados,{},{}"),
    ],
)
def test_joints(table, text):
    np.testing.assert_array_equal(read_joints(table(text)).ends, JOINTS)


def test_joints_keep_their_direction_and_lose_their_repeats(table):
    found = read_joints(
        table(JOINT_HEADINGS + joint_lines("{},{},{},{}", [JOINTS[i] for i in (2, 1, 1, 0)]))
    )
    np.testing.assert_array_equal(found.ends, JOINTS[::-1])
    assert list(found.places) == ["row 2", "row 3", "row 5"]
    assert "left out: row 4" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN, "one curve"),
        (JOINT_HEADINGS + SIDE_BY_SIDE, "row 5: the joint has only one end"),
        (FACES["under captions"], "5 and 3 points"),
        (JOINT_HEADINGS + joint_lines("{2},{3},{0},{1}"), "the intrados lies outside the extrados"),
    ],
)
def test_what_is_not_a_table_of_joints(table, text, words):
    assert words in refusal(table(text), read_joints)


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        ("x;y\n0;0\n1.234;2\n", {}, ["row 3", "1.234 or 1234", "decimal"]),
        ("x\ty\n0\t0\n1,234\t2\n", {}, ["row 3", "1.234 or 1234", "decimal"]),
        ("x;y\n0,5;0\n1.5;2\n", {}, ["row 3", '"1.5"', "decimal comma"]),
        ("x;y\n0,5;0\n", {"decimal": "."}, ["row 2", "`decimal`"]),
        ("x,y\n0,0\n1,5,2,5\n", {}, ["row 3", "4 cells under 2 headings"]),
        ("x,y,z\n" + lines("{x},{i},{y}"), {}, ["row 2", "3 coordinates", "`columns`"]),
        ("Easting,Northing,Height\n" + lines("{x},{y},{y}"), {}, ["3 coordinates", "`columns`"]),
        (lines("{x},{y},0.5"), {}, ["row 1", "3 columns", "columns ="]),
        ("1,0,0.5\n2,1,0.5\n3,0,0.5\n", {}, ["3 columns", "columns ="]),
        ("a,b\n" + PLAIN, {}, ["row 1", '"a" and "b"', "columns ="]),
        ("x,y,x,y\n" + SIDE_BY_SIDE, {}, ["row 1", "twice", "`columns`"]),
        ("x,y\n0,0\n1,\n2,0\n", {}, ["row 3", 'column "y" is empty']),
        ("x,y\n0,0\n1,1\n2\n", {}, ["row 4", 'column "y" is empty']),
        ("x,y,depth\n0,0,1\n1,1\n", {}, ["row 3", 'column "depth" is empty']),
        ("x,y,depth\n0,0,\n1,1,\n2,0,1\n", {}, ["row 2", 'column "depth" is empty']),
        ("x,y\n0,0\n1,abc\n2,0\n", {}, ["row 3", '"abc"', "not a number"]),
        ("x,y\n0,0\n#N/A,1\n2,0\n", {}, ["row 3", '"#N/A"']),
        ("x,y\n0,0\n#DIV/0!,1\n2,0\n", {}, ["row 3", '"#DIV/0!"']),
        ("x,y\n0,0\n#####,1\n2,0\n", {}, ["row 3", '"#####"']),
        ("x,y\n0,0\nnan,nan\n2,0\n", {}, ["row 3", '"nan"']),
        ("x,y\n0 m,0 m\n1,1\n2,0\n", {}, ["row 2", '"0 m"']),
        ("x,y\n0,0\n1,1\n2 m,0 m\n", {}, ["row 4", '"2 m"']),
        ("o.5,0\n1,1\n2,0\n", {}, ["row 1", '"o.5"']),
        ("x,y\n0,0\n1,1e999\n", {}, ["row 3", "too large"]),
        ('x,y\n0,0\n1,"1\n2,0\n3,0\n', {}, ["row 3", "quotation mark"]),
        ("x [mm],y [mm]\n" + PLAIN, {"unit": "m"}, ["row 1", "is in mm", "`unit`"]),
        ("x [mm],y\n" + PLAIN, {}, ["row 1", 'column "y" has no unit', 'unit = "mm"']),
        ("x [km],y [m]\n" + PLAIN, {}, ["row 1", '"km"']),
        ("face,x,y\nintrados,0,0\nextrados,1,1\nroad,2,2\n", {}, ["row 4", '"road"']),
        ("face,x,y\nintrados,0,0\nintrados,1,\nextrados,2,2\n", {}, ["row 3", "is empty"]),
        (CLEAN, {"columns": ("x", "why")}, ["`columns`", '"why"']),
        (CLEAN, {"columns": ("point", "x", "y")}, ["3 names", "2 columns"]),
        (CLEAN, {"columns": ("x", "")}, ["lacks a column"]),
        (CLEAN, {"layers": ("AXIS",)}, ["`layer` does not apply"]),
        (CLEAN, {"worksheet": "Survey"}, ["`worksheet` does not apply"]),
        (CLEAN, {"unit": "furlong"}, ["`unit`"]),
        ("", {}, ["no rows of coordinates"]),
        ("x,y\n", {}, ["no rows of coordinates"]),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", {}, ["not a table"]),
        (b"AC1032\0\0", {}, ["DWG"]),
        (b"\xd0\xcf\x11\xe0\xa1", {}, ["XLS"]),
        (b"PK\x03\x04 and no more", {}, ["damaged"]),
    ],
)
def test_ambiguous_input_is_refused_with_its_place_and_fix(table, content, keys, words):
    message = refusal(table(content, **keys))
    assert [word for word in words if word not in message] == []


def test_limits_of_a_text_table(table):
    assert "100,000 points" in refusal(table("1,2\n" * 2 * limits.SURVEY_POINTS))
    assert "more than 200 times" in refusal(table("x,y\n1,2\n" * 300))
    assert "256 columns" in refusal(table("1," * 300 + "\n"))
    assert "10 MB" in refusal(table(b"\n" * (limits.FILE_BYTES + 1)))


def test_only_regular_files_of_ordinary_size_are_read(tmp_path, table):
    table(CLEAN)
    assert "Did you mean survey.csv?" in refusal(Source(tmp_path / "survy.csv", "survy.csv", "m"))
    assert "folder" in refusal(Source(tmp_path, "here", "m"))
    (tmp_path / "large.toml").write_bytes(b"\n" * (limits.FILE_BYTES + 1))
    with pytest.raises(InputError, match="10 MB"):
        reader.load(tmp_path / "large.toml")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a regular file" in refusal(Source(tmp_path / "pipe", "pipe", "m"))
    with pytest.raises(InputError, match="not a regular file"):
        reader.load(tmp_path / "pipe")


SHEET = [("x", "y"), *AXIS]


def rewrite(source, old, new):
    with zipfile.ZipFile(source.path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(source.path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))


@pytest.mark.parametrize(
    ("sheets", "keys"),
    [
        ({"Survey": SHEET}, {}),
        (
            {
                "Notes": [["Mill bridge"]],
                "Survey": [["Title"], [], *[(None, *row) for row in SHEET]],
                "Empty": [],
            },
            {},
        ),
        ({"Survey": [("x", "y"), *[(german(f" {x}"), y) for x, y in AXIS]]}, {}),
        ({"Old": [("x", "y"), *OUTER], "New": SHEET}, {"worksheet": "new"}),
        ({"Survey": SHEET, "Old": [("x", "y"), *OUTER]}, {"hidden": ["Old"]}),
        ({"Survey": SHEET, "Costs": [("hours", "rate"), (2, 3), (4, 5)]}, {}),
    ],
)
def test_workbooks(workbook, sheets, keys):
    assert_traces(read_curves(workbook(sheets, **keys)), AXIS)


def test_a_stored_number_is_never_ambiguous(workbook):
    assert_traces(
        read_curves(workbook({"A": [(1.234, "2,5"), (5432109.8765, 1)]})),
        [(1.234, 2.5), (5432109.8765, 1)],
    )


def test_a_face_on_each_worksheet(workbook):
    curves = read_curves(workbook({"Extrados": [("x", "y"), *OUTER], "Intrados": SHEET}))
    assert_traces(curves, AXIS, OUTER)
    assert curves.traces[1].places[0] == 'worksheet "Extrados", row 2'


def test_a_formula_needs_its_saved_value(workbook):
    source = workbook({"Survey": [*SHEET[:-1], ("=2*4", 0)]})
    assert 'row 6: the formula "=2*4" in column "x" has no saved value' in refusal(source)
    with zipfile.ZipFile(source.path) as archive:
        empty = b"<v />" if b"<v />" in archive.read("xl/worksheets/sheet1.xml") else b"<v></v>"
    rewrite(source, empty, b"<v>8</v>")
    assert_traces(read_curves(source), AXIS)


def test_a_wrong_size_in_a_worksheet_loses_no_rows(workbook):
    source = workbook({"Survey": SHEET})
    rewrite(source, b"A1:B6", b"A1:B3")
    assert_traces(read_curves(source), AXIS)


def test_workbooks_that_are_refused(workbook, monkeypatch):
    assert '"A" and "B" all hold numbers. Choose one with `worksheet`' in refusal(
        workbook({"A": SHEET, "B": SHEET})
    )
    assert "`worksheet`" in refusal(workbook({"A": SHEET, "B": [*SHEET, (1, "slip")]}))
    assert 'Did you mean "Survey"' in refusal(workbook({"Survey": SHEET}, worksheet="Survy"))
    assert 'worksheet "A", row 7: "True"' in refusal(workbook({"A": [*SHEET, (1, True)]}))
    assert "no rows of coordinates" in refusal(workbook({"A": [], "B": []}))
    monkeypatch.setattr("thrustline.surveys.tables.workbook.WORKBOOK_TAGS", 100)
    assert "too many cells" in refusal(workbook({"A": SHEET}))
    monkeypatch.setattr("thrustline.surveys.tables.workbook.WORKBOOK_BYTES", 1000)
    assert "unpacks to more than" in refusal(workbook({"A": SHEET}))
