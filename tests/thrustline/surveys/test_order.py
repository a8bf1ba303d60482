"""Points in no order, and slices of laser scans, of arches whose circles are known."""

import re

import numpy as np
import pytest

import thrustline
from tests.support.surveyed import (
    SOFFIT,
    START,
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
from thrustline.surveys import read_joints
from thrustline.surveys.records import Source


def shuffled(*parts):
    return np.random.default_rng(1).permutation(np.vstack(parts))


def listed(folder, points, heading="x,y"):
    return table(folder, text_of(heading, *np.round(points, 4).T))


def scanned(radius=5.0, count=2000, noise=0.004, angles=(START, 180 - START)):
    random = np.random.default_rng(count)
    turn = np.radians(random.uniform(*angles, count))
    points = np.c_[4 + radius * np.cos(turn), radius * np.sin(turn) - 3]
    return points + random.normal(0, noise, points.shape)


def line(start, end, count):
    return np.linspace(start, end, count) + np.random.default_rng(2).normal(0, 0.004, (count, 2))


def complaint(path):
    """The error for an intrados, or else its warnings that prevent a pass."""
    try:
        return unsafe(model(path, measured="intrados"))
    except InputError as error:
        return str(error)


def assert_on_circle(trace, radius=5.0):
    np.testing.assert_allclose(np.hypot(*(trace.points - (4, -3)).T), radius, atol=0.005)
    np.testing.assert_allclose(trace.points[[0, -1]], face(radius)[[0, -1]], atol=0.025)


@pytest.mark.parametrize(
    "points",
    [
        shuffled(SOFFIT),
        np.vstack([SOFFIT[:8], SOFFIT[:7:-1]]),
        SOFFIT[[*range(8), *range(9, 17), 8]],
    ],
    ids=["shuffled", "from both springings", "the crown last"],
)
def test_points_are_sorted_with_their_depths_and_rows(tmp_path, points):
    found = curves(listed(tmp_path, np.c_[points, 1 + points[:, 0]], "x,y,depth"))
    [trace] = found.traces
    np.testing.assert_allclose(trace.points, SOFFIT, atol=1e-4)
    np.testing.assert_allclose(trace.depth, 1 + SOFFIT[:, 0], atol=1e-4)
    assert trace.places[8] == f"row {points[:, 1].argmax() + 2}"
    assert "sorted along the arch" in found.notes[-1]


def test_a_table_of_joints_is_sorted(tmp_path):
    joints = np.c_[SOFFIT, face(5.45)]
    path = listed(tmp_path, shuffled(joints), "x_intrados,y_intrados,x_extrados,y_extrados")
    found = read_joints(Source(path, path.name, "m"))
    np.testing.assert_allclose(found.ends.reshape(-1, 4), joints, atol=1e-4)
    assert "sorted along the arch" in found.notes[-1]


def test_points_in_order_are_left_alone(tmp_path):
    found = curves(listed(tmp_path, face(count=1500)[::-1]))
    np.testing.assert_allclose(found.traces[0].points, face(count=1500)[::-1], atol=1e-4)
    assert len(found.notes) == 1


@pytest.mark.parametrize("is_drawn", [False, True])
def test_two_faces_without_names_are_told_apart(tmp_path, is_drawn):
    points = shuffled(SOFFIT, face(5.45, 12))
    path = (
        drawing(tmp_path, lambda s: [*map(s.add_point, points)])
        if is_drawn
        else listed(tmp_path, points)
    )
    inner, outer = curves(path).traces
    np.testing.assert_allclose(inner.points, SOFFIT, atol=1e-4)
    np.testing.assert_allclose(outer.points, face(5.45, 12), atol=1e-4)


@pytest.mark.parametrize(("index", "x"), [(16, 0.8), (4, 7.164), (13, 3.7)])
def test_sorting_does_not_hide_a_mistyped_point(tmp_path, index, x):
    points = SOFFIT.copy()
    points[index, 0] = x
    path = listed(tmp_path, points)
    np.testing.assert_allclose(curves(path).traces[0].points, points, atol=1e-4)
    assert re.search(r"row \d+", complaint(path))


def test_a_station_among_unordered_points_is_named(tmp_path):
    with pytest.raises(InputError, match="row 19: the points are in no order"):
        curves(listed(tmp_path, np.vstack([shuffled(SOFFIT), (4, 0.5)])))


@pytest.mark.parametrize(
    ("name", "head", "row"),
    [
        ("a.xyz", "", "{:.4f} {:.4f} {:.4f}"),
        ("a.pts", "2000\n", "{:.4f} {:.4f} {:.4f} -1203 90 85 80"),
        ("a.txt", "//X,Y,Z,R,G,B,Intensity\n2000\n", "{:.4f},{:.4f},{:.4f},90,85,80,0.31"),
    ],
)
def test_a_skew_scan_on_a_national_grid(tmp_path, name, head, row):
    x, y = scanned().T
    across = np.random.default_rng(3).uniform(-0.05, 0.05, len(x))
    points = np.c_[432_100 + 0.8 * x - 0.6 * across, 5_654_300 + 0.6 * x + 0.8 * across, 87 + y]
    found = curves(table(tmp_path, head + "\n".join(row.format(*each) for each in points), name))
    assert width(found) == pytest.approx(8, abs=0.02)
    assert found.traces[0].points[:, 1].max() == pytest.approx(89, abs=0.004)
    assert found.traces[0].scatter == pytest.approx(0.004, rel=0.2)
    assert "2,000 points were read as a scan" in found.notes[-1] and not unsafe(found)


def test_a_scan_of_both_faces_with_strays_gives_the_thrust_of_the_true_arch(tmp_path):
    strays = np.random.default_rng(4).uniform((-1, -1), (9, 4), (100, 2))
    path = listed(tmp_path, shuffled(scanned(count=4000), scanned(5.45), strays))
    found = curves(path)
    assert_on_circle(found.traces[0])
    assert_on_circle(found.traces[1], 5.45)
    assert "stray points" in found.warnings[0] and not unsafe(found)
    rest = {"material": {"unit_weight": 20}, "load": [{"type": "self-weight"}], "masonry": {}}
    arch = {"shape": "points", "file": str(path)}
    result = thrustline.solve(thrustline.read({"arch": arch, "section": {"width": 1}, **rest}))
    true = {"shape": "circle", "span": 8, "rise": 2, "measured": "intrados"}
    section = {"width": 1, "depth": 0.45}
    expected = thrustline.solve(thrustline.read({"arch": true, "section": section, **rest}))
    found, wanted = (each.to_dict() for each in (result, expected))
    assert found["masonry"]["H_min"] == pytest.approx(wanted["masonry"]["H_min"], rel=0.005)
    assert "average of a short length" in result.sheets(sheets="survey")["survey"].save(
        tmp_path / "s.svg"
    ).read_text("utf-8")
    [check] = [each for each in found["checks"] if each["name"] == "survey tolerance"]
    assert check["value"] == pytest.approx(0.004, rel=0.2)


def test_a_lamp_and_a_shadow_do_not_change_the_arch(tmp_path):
    points = scanned(count=3000)
    lamp = line((3.9, 1.5), (4.1, 1.5), 90)
    found = curves(listed(tmp_path, shuffled(points[np.abs(points[:, 0] - 4) > 0.15], lamp)))
    assert_on_circle(found.traces[0])


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ([line((0, 0), (0, -2), 400), line((8, 0), (8, -2), 400)], "may be an abutment"),
        ([line((0, 0), (0, -0.6), 120), line((8, 0), (8, -0.6), 120)], "may be an abutment"),
        ([line((0, 0), (-2, 0), 400), line((8, 0), (10, 0), 400)], "Crop the slice"),
        ([line((0, 0), (8, 0), 1500)], "may be a water or springing line"),
        ([line((-1, 3), (9, 3), 1500)], "may be the road"),
        ([scanned(5.45, 700, angles=(70, 110))], "a second surface"),
        ([scanned(5.45), line((-1, 3.2), (9, 3.2), 2000)], "over two surfaces"),
        ([scanned(5.06, 1999)], "scatter by"),
        ([scanned(5.2, 9000, noise=0.2)], "Crop the slice"),
    ],
)
def test_a_scan_of_more_than_the_ring_is_not_read_quietly(tmp_path, more, words):
    assert words in complaint(listed(tmp_path, shuffled(scanned(), *more)))


def test_a_thinly_scanned_end_is_not_dropped_quietly(tmp_path):
    points = shuffled(scanned(count=20_000, angles=(55, 180 - START)), face(count=200)[165:])
    assert "continue the curve" in unsafe(curves(listed(tmp_path, points)))


def test_a_scan_that_was_cut_short_prevents_a_pass(tmp_path):
    x, y = scanned().T
    path = table(tmp_path, "3000\n" + text_of("", x, 0 * x, y).replace(",", " "), "a.pts")
    assert "announces 3,000 points" in unsafe(curves(path))


@pytest.mark.parametrize("wall", [0.0, 0.4])
def test_a_short_wall_under_a_scanned_semicircle_prevents_a_pass(tmp_path, wall):
    walls = [line((x, -3), (x, -3 - wall), int(160 * wall)) for x in (0, 8)]
    said = complaint(listed(tmp_path, shuffled(scanned(4.0, angles=(0, 180)), *walls)))
    assert ("may be an abutment" in said) == (wall > 0)


def test_a_scanned_surface_does_not_pass_as_the_axis(tmp_path):
    path = listed(tmp_path, scanned())
    assert "taken as the axis" in unsafe(model(path))
    assert not complaint(path)
