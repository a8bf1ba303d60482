"""The masonry and verdict sheets, measured on the paper as a checker would."""

import re
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely

from output.drawing.labels import text_box
from output.drawing.scene import Circle, Path, Text
from output.drawing.style import Ink
from output.lesson.worksheets import worksheets
from output.sheets.registry import arch_sheets
from tests.support.arches import EXAMPLES, SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import job_of
from tests.thrustline.kinds.arch.test_verdict import UNIFORM, case, changed, steel, stone

FILL = {"type": "fill", "level": 3.2, "unit_weight": 18.0}
CART = case("cart", point(2.6, down=20.0))
LOADED = stone(FILL, point(7.0, down=9.0), CART, masonry={"voussoirs": 12, "live": "cart"})
FILES = {
    "bridge": next(path for path in EXAMPLES if path.name == "stone-bridge.toml"),
    "piers": next(path for path in EXAMPLES if path.name == "piers.toml"),
    "loaded": LOADED,
    "slides": changed(LOADED, masonry={"friction": 0.25, "least_collapse_factor": 50}),
    "grouped": changed(LOADED, masonry={"voussoirs": 90}),
    "small": changed(LOADED, sheet={"paper": "A4"}, abutment=[{"width": 2.5, "height": 3.0}]),
}


def draw(file, *words):
    return {sheet.name: sheet for sheet in arch_sheets(job_of(solved(file))).choose(words).draw()}


@cache
def sheets(name):
    return draw(FILES[name], "verdict", "masonry")


def view(sheet, name):
    return next(each for each in sheet.views if each.name == name)


def texts(part):
    marks = part.marks() if callable(part.marks) else part.marks
    return [mark for mark in marks if isinstance(mark, Text)]


def prose(part):
    return " ".join(text.markup for text in texts(part)).replace("\u00a0", " ")


def bodies(mechanism):
    """The filled outline of each piece, with the number of its body."""
    return [
        (int(dict(mark.data)["index"]), shapely.Polygon(mark.points))
        for mark in mechanism.marks
        if mark.role == "body" and mark.fill
    ]


def circles(part):
    return np.array([mark.centre for mark in part.marks if isinstance(mark, Circle)])


def test_the_bridge_is_large_and_the_least_factor_lies_under_the_axle():
    sheet = sheets("bridge")["masonry-collapse-axle"]
    elevation, graph = view(sheet, "Elevation"), view(sheet, "Collapse factor")
    assert 15.2 / elevation.per_mm > 390 / 2
    arrowhead = next(
        mark for mark in elevation.marks if isinstance(mark, Path) and mark.fill == Ink.LOAD
    )
    ((x, y),) = circles(graph)
    assert x == pytest.approx(arrowhead.points[0][0])
    assert y < circles(elevation)[:, 1].min()
    stations = {text.markup: text_box(text).centre[0] for text in texts(graph)}
    assert (stations["8"] - stations["2"]) * elevation.per_mm == pytest.approx(6, abs=0.01)


@pytest.mark.parametrize(
    ("name", "sheet"), [("loaded", "masonry-collapse-cart"), ("piers", "masonry-tilt")]
)
def test_the_bodies_keep_their_shape_and_gape_about_their_hinges(name, sheet):
    mechanism, elevation = (view(sheets(name)[sheet], each) for each in ("Mechanism", "Elevation"))
    hinges, at_rest = circles(mechanism), circles(elevation)
    links = [np.linalg.norm(np.diff(each, axis=0), axis=1) for each in (hinges, at_rest)]
    assert links[0] * mechanism.per_mm == pytest.approx(links[1] * elevation.per_mm, rel=1e-6)
    moved = (hinges - hinges[0]) - (at_rest - at_rest[0]) * elevation.per_mm / mechanism.per_mm
    assert np.abs(moved[-1]).max() < 1e-6
    assert np.linalg.norm(moved[1:3], axis=1).max() > 3.0

    pieces = bodies(mechanism)
    numbers = sorted({body for body, _ in pieces})
    whole = [shapely.union_all([p for body, p in pieces if body == i]) for i in numbers]
    pins = shapely.points(hinges)
    assert len(whole) >= 3
    assert (shapely.union_all(whole).distance(pins) < 0.02).all()
    for left, right in pairwise(whole):
        assert np.maximum(left.distance(pins), right.distance(pins)).min() < 0.02
        # Only the stone that is crushed at a hinge overlaps.
        assert left.intersection(right).area < 0.02
    assert not any(mark.pen.dashes_mm for mark in mechanism.marks if getattr(mark, "pen", None))


def test_sliding_stones_step_but_still_face_each_other():
    for name in ("masonry-collapse-cart", "verdict"):
        sheet = sheets("slides")[name]
        assert "Sliding joint" in prose(sheet)
        mechanism = view(sheet, "Mechanism")
        pieces = [piece for _, piece in bodies(mechanism)]
        gaps = shapely.distance(pieces[:-1], pieces[1:]) * mechanism.per_mm
        # A slip of up to 0.4 of the depth, 0.6 m, opens the joint at the angle of friction.
        assert 0.01 < gaps.max() < 1.1 * 0.4 * 0.6 * 0.25


def test_a_mechanism_that_has_no_room_follows_on_the_next_sheet():
    small = sheets("small")
    names = [
        {each.name for each in small[f"masonry-tilt{end}"].views} for end in ("", ".continued")
    ]
    assert {"Elevation", "Force polygon"} <= names[0]
    assert "Mechanism" in names[1] - names[0]


def read_table(name, sheet):
    """The rows of the table of loads as {number: {heading: value}}, and the remark below it."""
    views = [
        each
        for page in sheets(name).values()
        for each in page.views
        if page.name.split(".")[0] == sheet and each.name.startswith("Loads on the stones")
    ]
    rows = {}
    for each in views:
        cells = [text for text in texts(each) if text.anchor == "end"]
        top = max(cell.at[1] for cell in cells)
        heads = {cell.at[0]: cell.markup for cell in cells if cell.at[1] == top}
        for cell in cells:
            head = heads[cell.at[0]]
            if head == "No." and cell.markup[0].isdigit():
                row = rows[cell.markup] = {}
            elif re.fullmatch(r"–|−?[\d.]+", cell.markup):
                row[head] = float(cell.markup.replace("–", "0").replace("−", "-"))
    return rows, prose(views[-1]).replace("−", "-")


def test_the_table_divides_each_load_into_its_parts():
    rows, _ = read_table("loaded", "masonry-collapse-cart")
    sums = {head: sum(row[head] for row in rows.values()) for head in rows["1"]}
    radius, half_angle = 6.25, np.arcsin(0.8)
    outer = radius + 0.3
    # The fill is a rectangle down to the extrados' chord, less the segment above that chord.
    chord_level = 2.5 - radius + outer * 0.6
    fill = 1.6 * outer * (3.2 - chord_level) - outer**2 * (half_angle - 0.48)
    factor = solved(LOADED).masonry.collapse_factor
    assert list(rows) == [str(i) for i in range(1, 13)]
    assert [sums[head] for head in ("stone", "fill", "other", "live")] == pytest.approx(
        [22 * 0.6 * 2 * half_angle * radius, 18 * fill, 9, 20 * factor], rel=4e-3
    )


@pytest.mark.parametrize(
    ("name", "sheet"),
    [("loaded", "masonry-collapse-cart"), ("loaded", "masonry-tilt"), ("grouped", "masonry")],
)
def test_the_line_can_be_redone_from_the_table_alone(name, sheet):
    """Each of these lines has a hinge at an end of the right springing joint."""
    rows, remark = read_table(name, sheet)
    start = remark.partition("At joint 0")[2]
    H, V, x, y = map(float, re.findall(r"= (-?\d+\.?\d*)", start)[:4])
    moment = x * V - y * H
    for row in rows.values():
        down = sum(row.get(head, 0) for head in ("stone", "fill", "other", "live"))
        down, right = row.get("total", down), row.get("right", 0)
        H, V = H + right, V - down
        moment -= row["$x$"] * down + row.get("$y$", 0) * right
    # The joint runs from (10, 0) along (0.8, 0.6).
    e = (moment - 10 * V) / (0.8 * V - 0.6 * H)
    assert abs(e) == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize(("name", "word"), [("bridge", "PASSES"), ("slides", "FAILS")])
def test_every_drawing_opens_with_the_verdict_of_the_whole_arch(name, word):
    reasons = set()
    for sheet in (each for each in sheets(name).values() if ".tables" not in each.name):
        first, reason, *_ = texts(sheet)
        assert first.markup == word
        assert first.size_mm == max(text.size_mm for text in texts(sheet))
        assert first.at[0] < 30 < 270 < first.at[1]
        reasons.add(reason.markup[:30])
        assert all(word not in prose(page) for page in worksheets([sheet]))
    assert len(reasons) == 1
    assert "no part of the verdict" in prose(view(sheets(name)["masonry-tilt"], "Verdict"))


def test_fill_is_stippled_earth_that_stays_out_of_the_stones():
    marks = view(sheets("bridge")["masonry"], "Elevation").marks
    areas = [mark for mark in marks if isinstance(mark, Path) and mark.fill]
    (earth,) = (shapely.Polygon(mark.points) for mark in areas if mark.fill == Ink.EARTH)
    stones = [shapely.Polygon(mark.points).buffer(0) for mark in areas if mark.fill == Ink.STONE]
    dots = shapely.points(next(mark for mark in marks if mark.role == "earth").points[::2])
    assert 500 < len(dots) < 3500
    assert earth.contains(dots).all()
    assert not shapely.union_all(stones).intersects(dots).any()


@pytest.mark.parametrize(("rise", "paper", "has_graph"), [(5.0, "A3", True), (24.0, "A4", False)])
def test_the_verdict_explains_only_the_graphs_that_it_has(rise, paper, has_graph):
    file = arch_file(SELF_WEIGHT, point(6.0), rise=rise, sheet={"paper": paper})
    pages = draw(changed(file, material={"allowable": "3 MPa"}), "verdict").values()
    names = {each.name for page in pages for each in page.views}
    legend = " ".join(prose(each) for page in pages for each in page.views if each.kind == "legend")
    assert ("Edge stresses $σ$" in names, "extrados" in legend) == (has_graph, has_graph)


def test_a_large_deflection_is_never_drawn_smaller_than_it_is():
    file = steel(UNIFORM | {"down": 0.01}, point(10.0, down=12.0), section={"inertia": 2e-5})
    file["load"].append({"type": "settlement", "support": "right", "down": 3.0})
    sheet = draw(file, "verdict")["verdict"]
    assert "Deflected shape, × 1 " in prose(sheet)
    marks = view(sheet, "Elevation").marks
    shape = next(
        m
        for m in marks
        if isinstance(m, Path) and m.pen and m.pen.ink == Ink.RESULT and len(m.points) > 9
    )
    drop = shape.points[0][1] - shape.points[-1][1]
    assert drop * view(sheet, "Elevation").per_mm == pytest.approx(3.0, rel=0.01)
