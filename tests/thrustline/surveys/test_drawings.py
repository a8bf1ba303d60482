"""DXF drawings, checked against the equations of their curves."""

import math
import random
from itertools import pairwise

import ezdxf
import numpy as np
import pytest

from thrustline.common.errors import InputError
from thrustline.surveys import read_curves, read_joints
from thrustline.surveys.records import Source

MIRRORED = {"extrusion": (0, 0, -1)}


@pytest.fixture
def drawing(tmp_path):
    def write(draw, units=6, version="R2010", fmt="asc", **keys):
        document = ezdxf.new(version, units=units)
        draw(document.modelspace())
        document.saveas(tmp_path / "arch.dxf", fmt=fmt)
        return Source(tmp_path / "arch.dxf", "arch.dxf", "m", **keys)

    return write


def refusal(source, read=read_curves):
    with pytest.raises(InputError) as caught:
        read(source)
    assert str(caught.value).startswith("arch.dxf")
    return str(caught.value)


def on_circle(degrees, radius=2.0):
    return 3 + radius * math.cos(math.radians(degrees)), 1 + radius * math.sin(
        math.radians(degrees)
    )


def arc(space, start=0, end=180, radius=2, **attributes):
    return space.add_arc((3, 1), radius, start, end, dxfattribs=attributes)


def assert_semicircle(trace, radius=2.0):
    x, y = (trace.points - (3, 1)).T
    np.testing.assert_allclose(np.hypot(x, y), radius, atol=1e-9)
    angles = np.degrees(np.arctan2(y + 1e-12, x))
    steps = np.diff(angles) * np.sign(angles[-1] - angles[0])
    assert sorted(angles[[0, -1]]) == pytest.approx([0, 180], abs=1e-6)
    assert 0.3 < steps.min() <= steps.max() < 1.1
    assert (trace.drawn, trace.corners, len(trace.places)) == (True, (), len(x))


def in_blocks(space):
    space.doc.blocks.new("quarter", base_point=(1, 1)).add_arc((1, 1), 1, 0, 90)
    both = space.doc.blocks.new("both")
    both.add_blockref("quarter", (0, 0), {"rotation": -90})
    both.add_blockref("quarter", (0, 0), {"xscale": -1, "rotation": -90})
    space.add_blockref("both", (3, 1), {"rotation": 90, "xscale": 2, "yscale": 2})


def rational_spline(space):
    half = math.sqrt(0.5)
    controls = [(5, 1), (5, 3), (3, 3), (1, 3), (1, 1)]
    space.add_rational_spline(
        controls, [1, half, 1, half, 1], degree=2, knots=[0, 0, 0, 1, 1, 2, 2, 2]
    )


SEMICIRCLES = {
    "arc": arc,
    "arcs out of order": lambda space: [
        arc(space, *angles) for angles in ((120, 180), (0, 50), (50, 120))
    ],
    "mirrored arc": lambda space: [
        arc(space, 0, 90),
        space.add_arc((-3, 1), 2, 0, 90, dxfattribs=MIRRORED),
    ],
    "bulge": lambda space: space.add_lwpolyline([(1, 1, -1), (5, 1, 0)], "xyb"),
    "mirrored bulge": lambda space: space.add_lwpolyline(
        [(-1, 1, 1), (-5, 1, 0)], "xyb", dxfattribs=MIRRORED
    ),
    "old polyline": lambda space: space.add_polyline2d(
        [(5, 1, math.tan(math.pi / 12)), (*on_circle(60), math.tan(math.pi / 6)), (1, 1, 0)], "xyb"
    ),
    "ellipse": lambda space: space.add_ellipse((3, 1), (2, 0), 1, 0, math.pi),
    "mirrored ellipse": lambda space: space.add_ellipse(
        (3, 1), (2, 0), 1, math.pi, math.tau, dxfattribs=MIRRORED
    ),
    "rational spline": rational_spline,
    "nested blocks": in_blocks,
}


@pytest.mark.parametrize("name", SEMICIRCLES)
def test_every_way_to_draw_a_semicircle(drawing, name):
    curves = read_curves(drawing(SEMICIRCLES[name]))
    [trace] = curves.traces
    assert_semicircle(trace)
    assert curves.warnings == ()


@pytest.mark.parametrize(
    ("version", "fmt"), [("R12", "asc"), ("R12", "bin"), ("R2000", "asc"), ("R2018", "bin")]
)
def test_versions(drawing, version, fmt):
    def draw(space):
        arc(space, layer="Rücken")
        space.add_line((0, 0), (1, 0))

    assert_semicircle(
        read_curves(drawing(draw, version=version, fmt=fmt, layers=("RÜCKEN",))).traces[0]
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_drawing_saved_by_a_text_editor(drawing, encoding):
    source = drawing(arc)
    source.path.write_text(source.path.read_text(), encoding, newline="\r\n")
    assert_semicircle(read_curves(source).traces[0])


def test_a_flat_ellipse_is_sampled_closely_where_it_turns(drawing):
    [trace] = read_curves(
        drawing(lambda space: space.add_ellipse((0, 0), (10, 0), 0.2, 0, math.pi))
    ).traces
    x, y = trace.points.T
    np.testing.assert_allclose((x / 10) ** 2 + (y / 2) ** 2, 1)
    assert np.degrees(np.diff(np.unwrap(np.arctan2(y / 4, x / 100)))).max() < 1.1


def test_a_spline_of_control_points_is_its_parabola_even_in_the_millions(drawing):
    controls = np.array([(0, 0), (4, 4), (8, 0)]) + 5e6
    [trace] = read_curves(drawing(lambda space: space.add_open_spline(controls, degree=2))).traces
    x, y = (trace.points - 5e6).T
    np.testing.assert_allclose(y, x * (8 - x) / 8, atol=1e-8)
    assert x[[0, -1]].tolist() == [0, 8]


def test_a_spline_passes_through_its_fit_points(drawing):
    fit = [on_circle(angle) for angle in range(0, 181, 20)]
    [trace] = read_curves(drawing(lambda space: space.add_spline(fit))).traces
    x, y = trace.points[::-1].T
    np.testing.assert_allclose(
        [np.interp(px, x, y) for px, _ in fit], [py for _, py in fit], atol=5e-4
    )


def corners(source):
    [trace] = read_curves(source).traces
    return sorted(trace.points[list(trace.corners)].round(6).tolist()), trace.drawn


def test_corners_of_curves(drawing):
    def pointed(space):
        space.add_arc((0, 0), 2, 0, 60)
        space.add_arc((2, 0), 2, 120, 180)
        space.add_line((0, -1), (0, 0))

    def kinked(space):
        space.add_open_spline(
            [(0, 0), (0, 1), (1, 2), (2, 1), (2, 0)], degree=2, knots=[0, 0, 0, 1, 1, 2, 2, 2]
        )

    assert corners(drawing(pointed)) == ([[1, round(math.sqrt(3), 6)]], True)
    assert corners(drawing(kinked)) == ([[1, 2]], True)


def test_a_frame_has_corners_and_a_tracing_has_none(drawing):
    frame = drawing(lambda space: space.add_lwpolyline([(0, 0), (0, 3), (4, 3.2), (8, 3), (8, 0)]))
    assert corners(frame) == ([[0, 3], [4, 3.2], [8, 3]], True)
    assert len(read_curves(frame).traces[0].points) > 4 * 24
    traced = [on_circle(angle) for angle in range(0, 181, 10)]
    np.testing.assert_allclose(
        read_curves(drawing(lambda space: space.add_polyline3d(traced))).traces[0].points, traced
    )
    assert corners(drawing(lambda space: space.add_lwpolyline([(6, 1), *traced]))) == (
        [[5, 1]],
        False,
    )


def outline(space):
    space.add_lwpolyline([(1, 1, -1), (5, 1, 0), (5.5, 1, 1), (0.5, 1, 0)], "xyb", close=True)


def exported(space):
    for layer, radius in (("AXIS", 2.25), ("INTRADOS", 2), ("EXTRADOS", 2.5)):
        arc(space, radius=radius, layer=layer)


@pytest.mark.parametrize(
    ("draw", "keys"),
    [
        (lambda space: [arc(space), arc(space, radius=2.5)], {}),
        (outline, {}),
        (exported, {}),
        (exported, {"layers": ("intrados", "Extrados")}),
    ],
)
def test_two_faces(drawing, draw, keys):
    inner, outer = sorted(
        read_curves(drawing(draw, **keys)).traces, key=lambda trace: trace.points[:, 1].max()
    )
    assert_semicircle(inner)
    assert_semicircle(outer, 2.5)


@pytest.mark.parametrize(
    ("units", "keys", "metres", "is_reported"),
    [
        (4, {}, 0.001, False),
        (1, {}, 0.0254, False),
        (4, {"unit": "cm"}, 0.01, False),
        (0, {}, 1, True),
    ],
)
def test_units(drawing, units, keys, metres, is_reported):
    curves = read_curves(drawing(arc, units, **keys))
    assert curves.traces[0].points[:, 0].max() == pytest.approx(5 * metres)
    assert any("`unit`" in warning for warning in curves.warnings) == is_reported


def block_with_notes(space):
    block = space.doc.blocks.new("arch")
    arc(block)
    block.add_line((0, 0), (1, 1), {"layer": "notes"})
    space.add_blockref("arch", (0, 0), {"layer": "axis"})


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (
            lambda s: [arc(s), s.add_text("a"), s.add_text("b"), s.add_circle((3, 3), 0.1)],
            "1 CIRCLE and 2 TEXT",
        ),
        (
            lambda s: [arc(s), s.add_lwpolyline([(1, 1, -1), (5, 1, 0)], "xyb")],
            "drawn twice: LWPOLYLINE",
        ),
        (lambda s: [arc(s), s.add_line((9, 9), (9, 9))], "zero length: LINE"),
        (lambda s: [arc(s, layer="Axis"), s.add_line((0, 0), (9, 9))], 'taken from "Axis"'),
        (lambda s: [arc(s), s.doc.paperspace().add_line((0, 0), (9, 9))], "paper space: 1 LINE"),
        (block_with_notes, 'they lie on "notes": 1 LINE'),
    ],
)
def test_nothing_is_dropped_silently(drawing, draw, words):
    curves = read_curves(drawing(draw))
    assert_semicircle(curves.traces[0])
    assert words in " ".join(curves.warnings)


def test_ends_that_nearly_meet_are_joined(drawing):
    curves = read_curves(drawing(lambda space: [arc(space, 0, 90), arc(space, 90.003, 180)]))
    assert len(curves.traces) == 1
    assert "gap is 0.0001" in curves.warnings[0]


def self_containing_block(space):
    space.doc.blocks.new("a").add_blockref("a", (0, 0))
    space.add_blockref("a", (0, 0))


def billion_arcs(space):
    arc(space.doc.blocks.new("0"))
    for level in range(1, 10):
        block = space.doc.blocks.new(str(level))
        for i in range(10):
            block.add_blockref(str(level - 1), (i, 0))
    space.add_blockref("9", (0, 0))


def rows_of_arcs(space):
    arc(space.doc.blocks.new("a"))
    space.add_blockref("a", (0, 0)).grid((30, 30), (9, 9))


@pytest.mark.parametrize(
    ("draw", "keys", "words"),
    [
        (lambda s: [arc(s, 0, 90), arc(s, 91, 180)], {}, ["gap of 0.0349", "(3, 3)"]),
        (lambda s: [arc(s, -50, 90), arc(s, 91, 230)], {}, ["gap of 0.0349"]),
        (
            lambda s: [arc(s), arc(s, radius=2.5), s.add_line((5, 1), (5.5, 1))],
            {},
            ["gap of 0.5", "(1, 1)"],
        ),
        (lambda s: [arc(s), s.add_line((0, 0), (6, 0))], {}, ["2 separate curves"]),
        (lambda s: [arc(s), s.add_line((1, 1), (5, 1))], {}, ["closed outline"]),
        (lambda s: [arc(s, radius=r) for r in (2, 2.25, 2.5)], {}, ["3 separate curves"]),
        (
            lambda s: [arc(s, 0, 90), arc(s, 90, 180), s.add_line((3, 3), (3, 5))],
            {},
            ["branches at (3, 3)"],
        ),
        (lambda s: [arc(s, 0, 100), arc(s, 80, 180)], {}, ["gap"]),
        (lambda s: [arc(s, layer="a"), arc(s, layer="b")], {}, ['"a" and "b"', "`layer`"]),
        (exported, {"layers": ("axes",)}, ['Did you mean "AXIS"']),
        (
            lambda s: [arc(s), s.add_text("a", dxfattribs={"layer": "t"})],
            {"layers": ("t",)},
            ["only 1 TEXT"],
        ),
        (lambda s: s.add_circle((0, 0), 1), {}, ["only 1 CIRCLE"]),
        (lambda s: [arc(s), s.add_circle((3, 1), 2.5)], {}, ["CIRCLE #", "Trim it"]),
        (
            lambda s: [arc(s), s.add_3dface([(0, 0), (1, 0), (1, 1)])],
            {},
            ["3DFACE #", "cannot be read"],
        ),
        (lambda s: [arc(s), s.add_blockref("lost", (0, 0))], {}, ["INSERT #"]),
        (lambda s: arc(s, extrusion=(0, 1, 1)), {}, ["ARC #", "XY plane"]),
        (lambda s: s.add_line((0, 0), (1e300, 0)), {}, ["too large"]),
        (arc, {"units": 7}, ["$INSUNITS = 7", "`unit`"]),
        (arc, {"columns": ("x", "y")}, ["`columns` does not apply"]),
        (lambda s: s.add_spline([(i, i % 2) for i in range(1001)]), {}, ["1,000 fit points"]),
        (
            lambda s: [arc(s), s.add_open_spline([(0, 0), (1, 1), (2, 0)], 2, [0, 1])],
            {},
            ["SPLINE #", "no valid curve"],
        ),
        (self_containing_block, {}, ["contain themselves"]),
        (billion_arcs, {}, ["200,000 entities"]),
        (rows_of_arcs, {}, ["100,000 points"]),
    ],
)
def test_drawings_that_are_refused(drawing, draw, keys, words):
    message = refusal(drawing(draw, **keys))
    assert [word for word in words if word not in message] == []


def test_a_truncated_drawing_is_refused(drawing):
    source = drawing(lambda space: [arc(space, 0, 90), arc(space, 90, 180)])
    raw = source.path.read_bytes()
    source.path.write_bytes(raw[: raw.rindex(b"  0\nARC")])
    assert "truncated" in refusal(source)


def test_a_bare_list_of_entities_has_no_unit(tmp_path):
    tags = "0 SECTION 2 ENTITIES 0 ARC 8 0 10 3 20 1 40 2 50 0 51 180 0 ENDSEC 0 EOF"
    (tmp_path / "arch.txt").write_text(tags.replace(" ", "\n"))
    curves = read_curves(Source(tmp_path / "arch.txt", "arch.txt", "cm"))
    assert_semicircle(curves.traces[0])
    assert "no unit, and was read in cm" in curves.warnings[0]


def test_a_damaged_drawing_is_recovered_with_a_warning(drawing):
    source = drawing(arc)
    source.path.write_text(source.path.read_text().replace("  0\nENDSEC\n", "", 1))
    curves = read_curves(source)
    assert_semicircle(curves.traces[0])
    assert "damaged" in curves.warnings[0]


def radial(angles):
    return [(on_circle(angle), on_circle(angle, 2.5)) for angle in angles]


@pytest.mark.parametrize(
    "joints",
    [
        radial(range(180, -1, -15)),
        radial(range(230, -51, -20)),
        radial([100, 95, 80]),
        radial(range(200, 59, -10)),
        [((x, 0), (1.2 * x, 1)) for x in range(-3, 4)],
    ],
    ids=["semicircle", "horseshoe", "shallow", "rampant", "flat"],
)
def test_joints_are_put_in_order_with_the_intrados_first(drawing, joints):
    def draw(space):
        chance = random.Random(1)
        for joint in chance.sample(joints, len(joints)):
            space.add_line(*chance.sample(joint, 2), {"layer": "JOINTS"})
        space.add_lwpolyline(joints[1], dxfattribs={"layer": "JOINTS"})
        arc(space)

    found = read_joints(drawing(draw))
    np.testing.assert_allclose(found.ends, joints)
    assert "repeated joints" in found.warnings[-1]


def test_what_is_not_a_joint_is_refused(drawing):
    joints = radial(range(0, 181, 30))
    soffit = list(pairwise(inner for inner, _ in joints))
    assert "one straight line" in refusal(drawing(arc), read_joints)
    assert "no voussoir" in refusal(
        drawing(lambda s: [s.add_line(*line) for line in joints + soffit]), read_joints
    )


@pytest.mark.parametrize(
    "paths",
    [
        ["M1 0A2 2 0 0 1 5 0", "M0.5 0A2.5 2.5 0 0 1 5.5 0"],
        ["M1 0a2 2 0 0 1 2 -2a2 2 0 0 1 2 2h.5A2.5 2.5 0 0 0 .5 0z"],
    ],
    ids=["two curves", "one outline"],
)
def test_the_faces_from_an_svg_keep_their_arcs(tmp_path, paths):
    body = "".join(f'<path d="{path}" transform="translate(0 3)"/>' for path in paths)
    page = 'width="120mm" height="80mm" viewBox="0 0 6 4"'
    (tmp_path / "a.svg").write_text(f"<svg {page}>{body}</svg>")
    found = read_curves(Source(tmp_path / "a.svg", "a.svg", "m", scale=50))
    inner, outer = sorted(found.traces, key=lambda trace: trace.points[:, 1].max())
    assert_semicircle(inner)
    assert_semicircle(outer, 2.5)
    assert inner.strokes is not None and "1:50" in found.notes[0]
