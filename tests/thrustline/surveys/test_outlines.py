"""Closed outlines from DXF and SVG, checked against areas and corners known in closed form."""

import hashlib
import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely

from thrustline.common.errors import InputError, SafetyWarning
from thrustline.surveys import read_outlines
from thrustline.surveys.records import Source

INKSCAPE = 'xmlns:i="http://www.inkscape.org/namespaces/inkscape"'


@pytest.fixture
def dxf(tmp_path):
    def read(draw, units=6, **keys):
        document = ezdxf.new(units=units)
        draw(document.modelspace())
        document.saveas(tmp_path / "a.dxf")
        return read_outlines(Source(tmp_path / "a.dxf", "a.dxf", "m", table="[[block]] 1", **keys))

    return read


@pytest.fixture
def svg(tmp_path):
    def read(body, page='viewBox="0 0 10 10"', before="", **keys):
        text = f'{before}<svg xmlns="http://www.w3.org/2000/svg" {INKSCAPE} {page}>{body}</svg>'
        (tmp_path / "a.svg").write_text(text)
        return read_outlines(Source(tmp_path / "a.svg", "a.svg", "m", **({"unit": "m"} | keys)))

    return read


def box(space, x=0, y=0, width=2, height=1, **attributes):
    corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
    return space.add_lwpolyline(corners, close=True, dxfattribs=attributes)


def polar(radius, degrees):
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))


def voussoir(start, end, inner=2, outer=2.5):
    bulge = math.tan(math.radians(end - start) / 4)
    corners = (inner, start, 0), (outer, start, bulge), (outer, end, 0), (inner, end, -bulge)
    return [(*polar(radius, angle), own) for radius, angle, own in corners]


def polygons(read):
    found = [shapely.Polygon(outline.points) for outline in read.outlines]
    assert all(polygon.exterior.is_ccw for polygon in found)
    return found


def areas(read):
    return sorted(polygon.area for polygon in polygons(read))


def bounds(read):
    return np.array(sorted(polygon.bounds for polygon in polygons(read)))


def doubts(read):
    return " ".join(warning for warning in read.warnings if isinstance(warning, SafetyWarning))


def test_outlines_come_with_layer_unit_and_digest(dxf, tmp_path):
    def draw(space):
        box(space, 0, 0, 2000, 1000, layer="Pier")
        space.add_lwpolyline([(0, 1000), (0, 3000), (2000, 1000), (0, 1000)])
        space.add_circle((5000, 0), 1000)
        space.add_text("Section")

    read = dxf(draw, units=4)
    assert [outline.layer for outline in read.outlines] == ["Pier", "0", "0"]
    assert [len(outline.points) for outline in read.outlines[:2]] == [4, 3]
    assert areas(read) == pytest.approx([2, 2, math.pi], rel=3e-4)
    assert "millimetres, as the drawing's header says" in read.notes[0]
    assert read.digest == hashlib.sha256((tmp_path / "a.dxf").read_bytes()).hexdigest()
    assert "1 TEXT" in read.warnings[0] and not doubts(read)
    assert areas(dxf(draw, units=4, layers=("pier",))) == [2]
    assert "`unit` in [[block]] 1" in doubts(dxf(draw))


def test_two_rings_in_running_bond_share_their_points(dxf):
    def draw(space):
        for start, end in pairwise(np.linspace(0, 180, 8)):
            space.add_lwpolyline(voussoir(start, end), "xyb", close=True)
        for start, end in pairwise([0, 13, 77, 180]):
            space.add_lwpolyline(voussoir(start, end, 2.5, 3), "xyb", close=True)

    read = dxf(draw)
    assert sum(areas(read)) == pytest.approx(math.pi / 2 * (9 - 4), rel=3e-4)
    rings = [
        np.vstack([outline.points for outline in ring])
        for ring in (read.outlines[:7], read.outlines[7:])
    ]
    inner, outer = (
        {tuple(point) for point in ring.round(9) if abs(math.hypot(*point) - 2.5) < 1e-6}
        for ring in rings
    )
    assert inner == outer and len(inner) > 90


@pytest.mark.parametrize("overrun", [0, -1e-4, 0.05])
@pytest.mark.parametrize("closed", [False, True])
def test_loose_joints_divide_a_ring(dxf, overrun, closed):
    def draw(space):
        if closed:
            space.add_lwpolyline(voussoir(0, 180), "xyb", close=True)
        else:
            space.add_arc((0, 0), 2, 0, 180)
            space.add_arc((0, 0), 2.5, 0, 180)
        for angle in np.linspace(0, 180, 8)[slice(1, -1) if closed else slice(None)]:
            space.add_line(polar(2 - overrun, angle), polar(2.5 + overrun, angle))

    read = dxf(draw)
    assert areas(read) == pytest.approx([math.pi / 14 * 2.25] * 7, rel=1e-3)
    assert not doubts(read)


def test_loose_lines_in_bond_keep_single_edges(dxf):
    def draw(space):
        lines = [(0, y, 4, y) for y in (0, 1, 2)] + [(0, 0, 0, 2), (4, 0, 4, 2)]
        for x, y, u, v in [*lines, (2, 0, 2, 1), (1, 1, 1, 2), (3, 1, 3, 2), (0, 0, 2, 0)]:
            space.add_line((x + 0.1 * y, y + 0.3 * x), (u + 0.1 * v, v + 0.3 * u))

    read = dxf(draw)
    assert areas(read) == pytest.approx(0.97 * np.array([1, 1, 2, 2, 2]))
    assert {len(outline.points) for outline in read.outlines} == {4}
    assert not read.warnings


def test_a_ground_line_may_close_an_opening(dxf):
    def draw(space):
        for start, end in pairwise(np.linspace(0, 180, 8)):
            space.add_lwpolyline(voussoir(start, end), "xyb", close=True)
        space.add_line((-4, 0), (4, 0))

    assert "may be an opening" in doubts(dxf(draw))


@pytest.mark.parametrize(
    ("more", "named"),
    [
        (lambda space: space.add_lwpolyline([(0, 1), (0, 2), (2, 2), (2, 1.1)]), "LWPOLYLINE"),
        (lambda space: space.add_line((1, 0), (1, 0.9)), "LINE"),
        (lambda space: space.add_solid([(0, 1), (2, 1), (0, 2)]), "SOLID"),
        (
            lambda space: space.add_hatch().paths.add_polyline_path([(0, 1), (2, 1), (0, 2)]),
            "HATCH",
        ),
    ],
)
def test_what_may_be_a_lost_block_prevents_a_pass(dxf, more, named):
    read = dxf(lambda space: (box(space), more(space)))
    assert areas(read) == [2]
    assert named in doubts(read)


def test_overlaps_and_crossings_are_kept_and_repeats_are_not(dxf):
    def draw(space):
        box(space)
        box(space, 1)
        space.add_lwpolyline([(2, 1), (2, 0), (1, 0), (0, 0), (0, 1)], close=True)
        space.add_lwpolyline([(5, 0), (6, 1), (6, 0), (5, 1)], close=True)

    read = dxf(draw)
    assert [shapely.Polygon(each.points).is_valid for each in read.outlines] == [True, True, False]
    assert "drawn twice" in read.warnings[0]


def test_blocks_mirrors_and_hidden_layers(dxf):
    def draw(space):
        box(space.doc.blocks.new("stone"))
        space.add_blockref("stone", (10, 0), {"layer": "Wall", "yscale": 2}).grid((2, 1), (2, 0))
        box(space, 1, extrusion=(0, 0, -1))
        space.doc.layers.add("Old").off()
        box(space, 20, layer="Old")

    read = dxf(draw)
    assert bounds(read) == pytest.approx(np.array([(-3, 0, -1, 1), (10, 0, 12, 2), (10, 2, 12, 4)]))
    assert '"Old"' in read.warnings[0]


def test_a_section_in_the_xz_plane(dxf):
    upright = {"extrusion": (0, -1, 0), "elevation": 7}
    read = dxf(lambda s: s.add_lwpolyline(voussoir(0, 90), "xyb", close=True, dxfattribs=upright))
    assert bounds(read)[0] == pytest.approx((0, 0, 2.5, 2.5))
    assert areas(read) == pytest.approx([math.pi / 4 * 2.25], rel=3e-4)


def test_hatches_are_read_if_nothing_else_is_drawn(dxf):
    def draw(space):
        space.add_hatch().paths.add_polyline_path(voussoir(0, 90))
        path = space.add_hatch().paths.add_edge_path()
        path.add_line((0, 2), (0, 2.5))
        path.add_arc((0, 0), 2.5, 90, 180)
        path.add_line((-2.5, 0), (-2, 0))
        path.add_arc((0, 0), 2, 90, 180, ccw=False)

    assert areas(dxf(draw)) == pytest.approx([math.pi / 4 * 2.25] * 2, rel=3e-4)


def test_an_outline_with_a_gap_is_located(dxf):
    with pytest.raises(InputError, match=r"no closed outline.*ends at \(0, 0\), 0.1 from"):
        dxf(lambda space: space.add_lwpolyline([(0, 0), (2, 0), (2, 1), (0, 1), (0, 0.1)]))


def test_the_limits(dxf, monkeypatch):
    def grid(space):
        for i in range(12):
            space.add_line((i, 0), (i, 11))
            space.add_line((0, i), (11, i))

    assert areas(dxf(grid)) == [1] * 121
    monkeypatch.setattr("thrustline.surveys.drawings.outlines.closed.OUTLINES", 100)
    with pytest.raises(InputError, match="121 outlines"):
        dxf(grid)
    monkeypatch.setattr("thrustline.surveys.drawings.outlines.junctions.MEETINGS", 100)
    with pytest.raises(InputError, match="meet in more than 100"):
        dxf(grid)


@pytest.mark.parametrize(
    ("body", "area", "corners"),
    [
        ('<rect x="1" y="7" width="20%" height="3"/>', 6, (1, 0, 3, 3)),
        ('<polygon points="0,10 4,10 0,7"/>', 6, (0, 0, 4, 3)),
        ('<path d="M0 10a2 2 0 0 1 4 0z"/>', 2 * math.pi, (0, 0, 4, 2)),
        ('<path d="M4 10A1 2 90 0 0 0 10z"/>', math.pi, (0, 0, 4, 1)),
        ('<path d="M0 10Q3 4 6 10Z"/>', 12, (0, 0, 6, 3)),
        ('<path d="M0 10C2 6 4 6 6 10C4 10 2 10 0 10"/>', 12, (0, 0, 6, 3)),
        ('<circle cx="2" cy="5" r="1" transform="scale(2 1)"/>', 2 * math.pi, (2, 4, 6, 6)),
        (
            '<g transform="translate(5)"><rect width="2" height="1" transform="rotate(90)"/></g>',
            2,
            (4, 8, 5, 10),
        ),
        ('<defs><rect id="s" width="2" height="1"/></defs><use href="#s" y="9"/>', 2, (0, 0, 2, 1)),
        (
            '<symbol id="s" viewBox="0 0 2 1"><rect width="2" height="1"/></symbol>'
            '<use href="#s" x="1" width="4" height="2"/>',
            8,
            (1, 8, 5, 10),
        ),
    ],
)
def test_svg_shapes_with_y_upwards(svg, body, area, corners):
    read = svg(body)
    assert areas(read) == pytest.approx([area], rel=5e-4)
    assert bounds(read)[0] == pytest.approx(corners, abs=1e-3)
    assert not read.warnings


def test_svg_layers_and_hidden_things(svg):
    def rect(width, more=""):
        return f'<rect width="{width}" height="1" y="{width}" {more}/>'

    body = (
        f"<style>.off {{display: none}}</style><marker>{rect(9)}</marker>"
        f'<g i:groupmode="layer" i:label="Wall" id="layer1">{rect(1)}<g id="cap">{rect(2)}</g>'
        + rect(3, 'class="off"')
        + rect(4, 'visibility="hidden"')
        + '</g><g i:groupmode="layer" i:label="Old" style="display:none">'
        + rect(5, 'style="display:inline"')
        + "</g>"
    )
    read = svg(body)
    assert areas(read) == [1, 2] and {outline.layer for outline in read.outlines} == {"Wall"}
    assert "rect no. 3 and rect no. 4" in read.warnings[0] and '"Old"' in read.warnings[1]
    assert areas(svg(body, layers=("cap",))) == [2]
    assert areas(svg(body, layers=("old",))) == [5]
    plain = svg(f'<g id="a"><g id="b">{rect(1)}</g></g><g id="c">{rect(2)}</g>')
    assert [outline.layer for outline in plain.outlines] == ["a", "c"]


def test_an_svg_needs_its_true_size(svg):
    body = '<rect width="40" height="20"/>'
    paper = 'width="21cm" height="10cm" viewBox="0 0 420 200"'
    assert areas(svg(body, paper, unit=None, scale=100)) == pytest.approx([2])
    assert areas(svg(body, paper, unit="dm")) == pytest.approx([8])
    with pytest.raises(InputError, match=r"does not say how large.*`scale`.*`unit`"):
        svg(body, paper, unit=None)
    with pytest.raises(InputError, match="no size in mm"):
        svg(body, 'width="400" height="200"', unit=None, scale=100)
    with pytest.raises(InputError, match="Remove one"):
        svg(body, paper, scale=100)


@pytest.mark.parametrize(
    ("body", "before", "message"),
    [
        ("&e;", '<!DOCTYPE svg [<!ENTITY e SYSTEM "other.svg">]>', "XML entities"),
        ("&b;", '<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>', "XML entities"),
        ('<g id="a"><use href="#a"/></g>', "", "refer to themselves"),
        (
            "".join(f'<g id="g{i}">' + f'<use href="#g{i + 1}"/>' * 9 + "</g>" for i in range(9)),
            "",
            "more than 200,000",
        ),
        ('<path id="p" d="M0 0L1 0L1 NaN z"/>', "", 'path "p": its data'),
        ('<path d="M0 0L1 0L1 z"/>', "", "path no. 1: its data"),
        ('<rect width="1" height="1" transform="turn(3)"/>', "", "transform cannot be read"),
        ("<g>", "", "damaged"),
        ('<image href="a.png"/>', "", "only 1 image"),
    ],
)
def test_a_bad_svg_is_refused(svg, body, before, message):
    with pytest.raises(InputError, match=message):
        svg(body, before=before)


def test_a_reference_to_another_file_is_named_and_not_followed(svg, tmp_path):
    (tmp_path / "b.svg").write_text('<svg><rect id="s" y="1" width="1" height="1"/></svg>')
    read = svg('<rect width="2" height="1"/><use href="b.svg#s"/>')
    assert areas(read) == [2] and "use no. 1" in doubts(read)
