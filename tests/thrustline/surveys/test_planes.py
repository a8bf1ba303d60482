"""Arches that are skew to the axes of their survey.

The points are those of a known circle, turned about the vertical.
"""

import numpy as np
import pytest

from tests.support.internals import model_of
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
)
from thrustline.common.errors import InputError

X, Y = SOFFIT.T
NUMBERS = range(1, 18)
SKIPPING = ("x", "", "y")


def turned(points=SOFFIT, degrees=35):
    x, y = points.T
    return 500_000 + x * np.cos(np.radians(degrees)), 200_000 + x * np.sin(np.radians(degrees)), y


def assert_soffit(found):
    points = found.traces[0].points
    np.testing.assert_allclose(np.abs(points - points[0]), SOFFIT, atol=1e-6)


@pytest.mark.parametrize("degrees", [3, 35, 45, 80, 120, -35, 215])
@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("Easting,Northing,Height", SKIPPING),
        ("Easting,Northing,Height", ("", "x", "y")),
        ("E,N,Z", ()),
        ("X,Y,Z", SKIPPING),
        ("X,Y,Z", ()),
        ("", ("easting", "northing", "y")),
        ("a,b,c", ("x", "northing", "y")),
    ],
)
def test_points_are_projected_onto_their_own_plane(tmp_path, heading, columns, degrees):
    found = curves(table(tmp_path, text_of(heading, *turned(degrees=degrees))), columns=columns)
    assert_soffit(found)
    assert "projected" in found.warnings[0]
    assert not unsafe(found)


def test_x_starts_from_the_coordinate_of_the_left_end_and_each_column_keeps_its_unit(tmp_path):
    east, north, y = turned()
    found = curves(
        table(tmp_path, text_of("E [m],N [mm],H [m]", east, 1000 * north, y)), columns=SKIPPING
    )
    np.testing.assert_allclose(found.traces[0].points[:, 0], 500_000 + X, rtol=0, atol=1e-6)
    assert "35.0°" in found.warnings[0]


@pytest.mark.parametrize(
    ("heading", "skipped"),
    [
        ("x,Point,y", NUMBERS),
        ("x,N,y", NUMBERS),
        ("", NUMBERS),
        ("", range(100, 270, 10)),
        ("x,Chainage,y", X + 1200),
        ("x,Time [s],y", 60.5 * X),
        ("x,Arc length,y", np.linspace(0, 9.27, 17)),
        ("x,Road level,y", 3 + 0.08 * X),
        ("Chainage,Northing,Level", 0.5 * X),
        ("Easting,Northing,Height", 2000 + 0.003 * np.sin(7 * X)),
        ("", np.sin(7 * X)),
    ],
)
def test_what_is_no_coordinate_in_plan_changes_nothing(tmp_path, heading, skipped):
    found = curves(table(tmp_path, text_of(heading, X, skipped, Y)), columns=SKIPPING)
    np.testing.assert_array_equal(found.traces[0].points, SOFFIT)
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("heading", "north"),
    [
        ("", turned()[1]),
        ("a,b,c", turned()[1]),
        ("Chainage,Offset,Level", turned()[1]),
        ("E,N,H", turned()[1] + 0.5 * np.sin(7 * X)),
        ("E,N,H", ["", *turned()[1][1:]]),
    ],
)
def test_a_possible_second_coordinate_blocks_a_pass_until_it_is_named(tmp_path, heading, north):
    path = table(tmp_path, text_of(heading, turned()[0], north, Y))
    found = curves(path, columns=SKIPPING)
    assert width(found) == pytest.approx(8 * np.cos(np.radians(35)))
    assert '"ignore"' in unsafe(found)
    assert curves(path, columns=("x", "ignore", "y")).warnings == ()


def test_an_arch_along_the_grid_keeps_its_coordinate(tmp_path):
    found = curves(table(tmp_path, text_of("E,N,H", 7 + 0.002 * np.sin(7 * X), X, Y)))
    np.testing.assert_array_equal(found.traces[0].points, SOFFIT)
    assert 'column "E" was not used' in found.warnings[0]


def test_a_plan_without_heights_is_not_silently_taken_as_the_arch(tmp_path):
    assert "taken as the height" in unsafe(curves(table(tmp_path, text_of("E,N", *turned()[:2]))))
    assert not unsafe(curves(table(tmp_path, text_of("E,N", X, Y))))


def test_two_faces_and_their_joints_share_one_origin(tmp_path):
    inner, outer = turned(), turned(face(5.45))
    both = text_of("Intrados\nE,N,H", *inner) + text_of("Extrados\nE,N,H", *outer)
    beside = text_of(
        "East inner,North inner,Z inner,East outer,North outer,Z outer", *inner, *outer
    )
    names = ["x_intrados", "", "y_intrados", "x_extrados", "", "y_extrados"]
    files = [
        str(table(tmp_path, text_of("E,N,H", *each), name))
        for each, name in ((inner, "1.csv"), (outer, "2.csv"))
    ]
    for keys in (
        {"file": str(table(tmp_path, both))},
        {"file": files},
        {"file": str(table(tmp_path, beside, "b.csv")), "columns": names, "shape": "joints"},
    ):
        axis = model_of(model("", {"width": 1}, **keys)).arch.axis
        assert axis.span == pytest.approx(8 * 5.225 / 5, abs=1e-3)
        assert axis.point(axis.crown) == pytest.approx([500_004, 2.225], abs=1e-3)
    with pytest.raises(InputError, match="same coordinates"):
        model(
            "", {"width": 1}, file=[files[0], str(table(tmp_path, text_of("x,y", *face(5.45).T)))]
        )


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1)], ids=["z upwards", "y upwards"])
@pytest.mark.parametrize("is_polyline", [False, True])
def test_a_drawing_in_three_dimensions(tmp_path, order, is_polyline):
    points = np.array(turned()).T[:, order]
    found = curves(
        drawing(
            tmp_path,
            lambda s: s.add_polyline3d(points) if is_polyline else [*map(s.add_point, points)],
        )
    )
    assert_soffit(found)
    assert "35.0°" in found.warnings[-1]


def test_a_z_that_is_dropped_is_named(tmp_path):
    found = curves(drawing(tmp_path, lambda s: [*map(s.add_point, np.c_[SOFFIT, 0.05 * Y])]))
    assert_soffit(found)
    assert "varies by 0.1 m" in found.warnings[-1]


@pytest.mark.parametrize("order", [(0, 1), (1, 0)], ids=["z upwards", "y upwards"])
def test_in_the_yz_plane_the_arch_stands_upright(tmp_path, order):
    points = np.c_[0 * X, SOFFIT[:, order]]
    assert_soffit(curves(drawing(tmp_path, lambda s: s.add_polyline3d(points))))


def test_an_arc_in_a_skew_plane_stays_an_arc(tmp_path):
    found = curves(drawing(tmp_path, lambda s: add_face(s, extrusion=(3, -4, 0))))
    points = found.traces[0].points
    assert width(found) == pytest.approx(8)
    np.testing.assert_allclose(np.hypot(*(points - (points[:, 0].mean(), -3)).T), 5)
    assert found.traces[0].strokes is not None


@pytest.mark.parametrize("degrees", [0, 35, 90, 200])
@pytest.mark.parametrize("is_numbered", [False, True])
def test_three_coordinates_without_headings_and_with_scatter(tmp_path, degrees, is_numbered):
    east, north, y = turned(degrees=degrees)
    across = 0.12 * np.cos(8 * np.pi * np.arange(17) / 16)
    east = east - across * np.sin(np.radians(degrees))
    north = north + across * np.cos(np.radians(degrees))
    columns = [range(101, 118)] * is_numbered + [north, east, y, ["SOFFIT 2 15"] * 17]
    found = curves(table(tmp_path, text_of("", *columns)))
    assert_soffit(found)
    assert "no headings" in found.warnings[0] and not unsafe(found)


@pytest.mark.parametrize(
    "columns",
    [
        (X, Y, 0.45 + 0 * X),
        (range(10, 180, 10), X, Y),
        (X, np.linspace(0, 9.27, 17).round(2), Y),
        (X, face(5.45)[:, 0], Y, face(5.45)[:, 1]),
    ],
    ids=["a depth", "a count", "an arc length", "two faces"],
)
def test_other_columns_without_headings_are_not_taken_for_a_plane(tmp_path, columns):
    with pytest.raises(InputError, match="no headings"):
        curves(table(tmp_path, text_of("", *columns)))


def test_y_may_point_upwards_between_x_and_z(tmp_path):
    east, north, y = turned()
    found = curves(table(tmp_path, text_of("X,Y,Z", east, y, north)))
    assert_soffit(found)
    assert 'column "Y" was taken as the height' in found.warnings[0]


def test_a_cross_section_by_offset_and_height(tmp_path):
    for heading, columns in (
        ("Offset,Height", (X - 4, Y)),
        ("Chainage,Offset,Level", ([1200] + [""] * 16, X - 4, Y)),
        ("x,y,x offset", (X - 4, Y, 0 * X)),
        ("Chainage,Offset [m],Level", (1200 + 0.01 * np.sin(7 * X), X - 4, Y)),
    ):
        found = curves(table(tmp_path, text_of(heading, *columns)))
        np.testing.assert_allclose(found.traces[0].points, SOFFIT - (4, 0))
        assert not unsafe(found)
    several = text_of("Chainage,Offset,Level", [10] * 17 + [15] * 17, [*X, *X], [*Y, *Y])
    with pytest.raises(InputError, match="cross-sections at 2 values"):
        curves(table(tmp_path, several))
