"""The sheets of bridges with piers, separate rings and resisting fill, measured on the paper."""

import io
import re
from functools import cache

import ezdxf.recover
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

import thrustline
from output.drawing import style
from output.drawing.scene import Circle, Path
from output.drawing.style import Ink
from output.lesson.stages import stages
from output.lesson.worksheets import worksheets
from output.page.setting import Options
from output.sheets.masonry import sheet as masonry_sheet
from tests.output.test_masonry_sheets import bodies, circles, prose, texts, view
from tests.output.test_model_drawing import along, on
from tests.support.arches import SELF_WEIGHT, point, solved
from thrustline.publish.solved import outcome_of

SEMICIRCLE = {"shape": "circle", "measured": "intrados", "span": 6.0, "rise": 3.0}
SEGMENT = SEMICIRCLE | {"rise": 1.8}
FILL = {"type": "fill", "level": 2.8, "unit_weight": 18.0, "friction_angle": 30, "passive": 0.4}


def bridge(spans, *loads, pier=1.0, at=3.0, **tables):
    masonry = {"voussoirs": 8, "live": "cart"} | tables.pop("masonry", {})
    return {
        "section": {"width": 1.0, "depth": 0.6},
        "material": {"unit_weight": 20.0},
        "span": spans,
        "pier": [{"width": pier, "height": 4.0, "courses": 4}] * (len(spans) > 1),
        "load": [SELF_WEIGHT, *loads, point(at, down=50.0) | {"case": "cart"}],
        "masonry": masonry,
    } | tables


FILES = {
    # The joints at the springings are level, so the pier is a rectangle of 1.5 by 4.
    "plain": bridge([SEMICIRCLE] * 2, pier=1.5, at=2.0, masonry={"strength": "1 MPa"}),
    "filled": bridge([SEGMENT] * 2, FILL, abutment=[{"width": 2.5, "height": 2.0}]),
    "rings": bridge([SEGMENT], FILL, at=1.6, masonry={"rings": 2, "friction": 0.7}),
    "merged": bridge(
        [SEMICIRCLE] * 2,
        FILL | {"level": 4.0, "backing": 2.0},
        pier=0.7,
        loss=[{"from": 1.0, "to": 3.0, "intrados": 0.1}],
        sheet={"language": "de"},
    ),
    "long": bridge([SEGMENT] * 7, at=38.0, masonry={"voussoirs": 6}, sheet={"paper": "A4"}),
    "train": bridge([SEGMENT] * 2, traffic=[{"name": "lorry", "axles": [40.0]}]),
    "falls": bridge([SEMICIRCLE | {"span": 2.0, "rise": 1.0}, SEGMENT | {"span": 14.0}], pier=0.9),
}


@cache
def result(name):
    return solved(FILES[name])


@cache
def sheets(name, word):
    planned = outcome_of(result(name)).sheets(Options(**FILES[name].get("sheet", {})))
    return {sheet.name: sheet for sheet in planned.choose([word]).draw()}


def collapse(name, ending=""):
    return sheets(name, "masonry-collapse-cart")[f"masonry-collapse-cart{ending}"]


def tagged(sheet, role):
    """The two ends of each ray or string, by its polygon and its index."""
    marks = (mark for mark in sheet.marks() if mark.role == role and isinstance(mark, Path))
    return {tuple(value for _, value in mark.data): np.array(mark.points) for mark in marks}


def red_lines(part):
    paths = [mark for mark in part.marks if isinstance(mark, Path) and mark.pen and not mark.fill]
    heavy = [mark for mark in paths if mark.pen.ink == Ink.RESULT and mark.pen.heavy]
    return [np.array(mark.points) for mark in heavy if not mark.role]


def grounds(part):
    """The middle of each face of the ground, from the left."""
    faces = [m.points for m in part.marks if isinstance(m, Path) and m.pen == style.OUTLINE]
    return np.array(sorted(np.mean(face, axis=0).tolist() for face in faces if len(face) == 2))


def in_model(part, points, ground=0):
    """Points of a view, measured from a face of the ground. The first springing is the origin."""
    return (np.array(points) - grounds(part)[ground]) * part.per_mm


def base_level(elevation):
    """The y on the paper of the pier's base, which is the lowest end of a line of thrust."""
    return min(line[:, 1].min() for line in red_lines(elevation))


@pytest.mark.parametrize("name", ["plain", "filled", "rings", "merged", "long"])
def test_every_string_is_parallel_to_its_ray(name):
    rays, strings = (tagged(collapse(name), role) for role in ("ray", "string"))
    assert len(strings) > 8
    for key, string in strings.items():
        (a, b), (c, d) = string[1] - string[0], rays[key][1] - rays[key][0]
        assert abs(a * d - b * c) <= 1e-6 * np.hypot(c, d), key


def test_one_load_line_holds_both_rings_and_the_pier_between_them():
    sheet = sheets("plain", "masonry.")["masonry"]
    rays, per_mm = tagged(sheet, "ray"), view(sheet, "Force polygon").per_mm
    ends = np.array([ray[1] for (polygon, _), ray in rays.items() if polygon == "thrust"])
    assert np.ptp(ends[:, 0]) < 1e-6
    loads = -np.diff(ends[:, 1]) * per_mm
    pier = int(loads.argmax())
    ring = 20 * 0.6 * np.pi * 3.3
    assert [loads[:pier].sum(), loads[pier], loads[pier + 1 :].sum()] == pytest.approx(
        [ring, 20 * 1.5 * 4, ring], rel=1e-5
    )


@pytest.mark.parametrize("name", ["plain", "filled", "merged"])
def test_the_gap_between_the_poles_leads_to_the_foot_of_the_line_of_thrust(name):
    """The pier's point of thrust is constructed from the two spans' end strings alone."""
    sheet = collapse(name)
    rays, strings = tagged(sheet, "ray"), tagged(sheet, "string")
    fans = [(int(index), ray) for (polygon, index), ray in rays.items() if polygon == "thrust"]
    poles = fans[0][1][0], fans[-1][1][0]
    first_right, to_pier_end = next((i, ray[1]) for i, ray in fans if (ray[0] != poles[0]).any())
    assert rays["pier-1", "2"] == pytest.approx(np.array(poles))

    def meet(start, direction, line):
        along_it, _ = np.linalg.solve(np.c_[direction, line[0] - line[1]], line[0] - start)
        return start + along_it * direction

    on_the_load = strings["pier-1", "0"][1]
    corner = meet(on_the_load, to_pier_end - poles[0], strings["thrust", str(first_right)])
    elevation = next(each for each in sheet.views if each.role == "structure")
    points = np.vstack(red_lines(elevation))
    foot = points[points[:, 1].argmin()]
    base = np.array([foot, foot + np.array([1, 0])])
    assert meet(corner, poles[1] - poles[0], base) == pytest.approx(foot, abs=0.01)


def test_the_zone_is_as_wide_as_the_force_over_the_strength():
    sheet = sheets("plain", "masonry.")["masonry"]
    elevation, gap = view(sheet, "Elevation"), tagged(sheet, "ray")["pier-1", "2"]
    on_base = (gap[0, 1] - gap[1, 1]) * view(sheet, "Force polygon").per_mm
    zone = np.vstack([mark.points for mark in elevation.marks if mark.role == "zone"])
    at_base = zone[np.abs(zone[:, 1] - base_level(elevation)) < 1e-6, 0]
    assert np.ptp(at_base) * elevation.per_mm == pytest.approx(on_base / 1000)
    assert not any(mark.role == "zone" for mark in collapse("filled").marks())


def test_the_earth_pressures_are_rankines_and_lie_behind_the_masonry():
    elevation = view(collapse("filled"), "Elevation")
    labels = {"active": [], "passive": []}
    for text in texts(elevation):
        labels.get(text.role, []).append(text)
    # The intrados springs 0.3 cos(61.9°) under the axis, and the base lies 2 lower.
    at_base = 18 * (2.8 + 0.3 * 8 / 17 + 2.0) / 3 / 1000
    assert [float(text.markup.split()[0]) for text in labels["active"]] == pytest.approx(
        [at_base] * 2, rel=0.005
    )
    areas = [mark for mark in elevation.marks if isinstance(mark, Path) and mark.fill]
    diagrams = [mark for mark in areas if mark.role == "passive" and mark.fill == Ink.RESULT_TINT]
    passive = shapely.union_all([shapely.Polygon(mark.points) for mark in diagrams])
    (earth,) = (shapely.Polygon(mark.points) for mark in areas if mark.fill == Ink.EARTH)
    assert passive.intersection(earth).area > 0.8 * passive.area > 10
    # No passive pressure exceeds 0.4 × 3 times the weight of the fill above it.
    peaks = [1000 * float(text.markup.split()[0]) for text in labels["passive"]]
    assert 0 < max(peaks) <= 0.4 * 3 * 18 * (2.8 - 0.3 * 8 / 17) * 1.005
    assert "Passive resistance gives" in prose(view(collapse("filled"), "Verdict"))


def test_the_mechanism_runs_through_the_pier_and_no_hinge_parts():
    mechanism = view(collapse("filled", ".continued"), "Mechanism")
    elevation = view(collapse("filled"), "Elevation")
    hinges, at_rest = circles(mechanism), circles(elevation)
    assert len(hinges) == 7
    assert at_rest[:, 1].min() == pytest.approx(base_level(elevation))
    moved = in_model(mechanism, hinges) - in_model(elevation, at_rest)
    assert np.linalg.norm(moved, axis=1).max() > 0.2
    pieces = bodies(mechanism)
    lowest = hinges[:, 1].argmin()
    for i, hinge in enumerate(shapely.points(hinges)):
        touching = {body for body, piece in pieces if piece.distance(hinge) < 0.1}
        assert len(touching) == (1 if i == lowest else 2)


def test_each_separate_ring_has_its_own_line_and_falls_by_itself():
    elevation = view(collapse("rings"), "Elevation")
    radius = (3**2 + 1.8**2) / 3.6
    centre = np.array([3 + 0.3 * 15 / 17, 1.8 - radius - 0.3 * 8 / 17])
    radii = [
        np.linalg.norm(in_model(elevation, line) - centre, axis=1) - radius
        for line in red_lines(elevation)
    ]
    assert {int(np.median(each) // 0.3) for each in radii} == {0, 1}
    assert all(np.ptp(each) < 0.3 + 1e-6 for each in radii)
    mechanism = view(collapse("rings", ".continued"), "Mechanism")
    areas = [piece.area * mechanism.per_mm**2 for _, piece in bodies(mechanism)]
    assert sum(areas) == pytest.approx(2 * np.arcsin(15 / 17) * (radius + 0.3) * 0.6, rel=1e-3)
    assert len({body for body, _ in bodies(mechanism)}) > 5
    assert "upper estimate" in prose(view(collapse("rings"), "Verdict"))


def test_a_german_sheet_shows_the_backing_and_the_loss():
    sheet = collapse("merged")
    assert all(word in prose(sheet) for word in ("Öffnung 2", "Pfeiler 1", "Steinverlust"))
    elevation = next(each for each in sheet.views if each.role == "structure")
    dots = np.array(next(mark for mark in elevation.marks if mark.role == "earth").points)
    assert in_model(elevation, dots)[:, 1].min() == pytest.approx(2, abs=0.1)
    (loss,) = (m for m in elevation.marks if isinstance(m, Path) and m.fill == Ink.WARNING_LIGHT)
    points = in_model(elevation, loss.points)
    radii = np.linalg.norm(points - [3.3, 0], axis=1)
    assert (radii.min(), radii.max()) == pytest.approx((3.0, 3.1))


def test_the_least_factor_lies_under_the_axle_on_the_sheet_of_the_mechanism():
    sheet = sheets("train", "masonry-collapse-lorry")["masonry-collapse-lorry.continued"]
    marks = view(sheet, "Mechanism").marks
    (arrowhead,) = (mark for mark in marks if isinstance(mark, Path) and mark.fill == Ink.LOAD)
    ((x, y),) = circles(view(sheet, "Collapse factor"))
    assert x == pytest.approx(arrowhead.points[0][0])
    assert y < min(mark.centre[1] for mark in marks if isinstance(mark, Circle))
    assert "carries this vehicle up to" in prose(view(sheet, "Verdict"))


def test_the_details_of_a_long_viaduct_show_every_pier_between_two_poles():
    details = [each for each in sheets("long", "masonry.").values() if tagged(each, "ray")]
    polygons = {polygon for each in details for polygon, _ in tagged(each, "ray")}
    assert polygons == {"thrust", *(f"pier-{i}" for i in range(1, 7))}
    assert len(details) == 3


def test_the_key_plan_frames_the_detail_that_holds_the_load():
    sheet = collapse("long")
    key, elevation = view(sheet, "Key plan"), view(sheet, "Elevation")
    (frame,) = (mark.points for mark in key.marks if mark.role == "detail")
    stones = [m.points for m in elevation.marks if isinstance(m, Path) and m.fill == Ink.STONE]
    # Both are measured from the last pier, which stands 0.5 before the seventh span of 6.
    x, in_frame = in_model(elevation, np.vstack(stones), -2)[:, 0], in_model(key, frame, -1)[:, 0]
    assert (x.min(), x.max()) == pytest.approx((in_frame.min(), in_frame.max()), abs=0.01)
    last_pier = 0.3 * 15 / 17 + 6 * 7.0 - 0.5
    assert -25 < x.min() < 38.0 - last_pier
    assert re.search(r"Elevation, spans \d to 7", prose(elevation))


def test_a_bridge_that_cannot_stand_shows_the_line_leaving_its_pier():
    drawn = sheets("falls", "all")
    assert {name.split(".")[0] for name in drawn} == {"verdict", "masonry"}
    elevation = view(drawn["masonry"], "Elevation")
    assert texts(drawn["masonry"])[0].markup == "FAILS"
    assert any(isinstance(m, Path) and m.fill == Ink.WARNING_DARK for m in elevation.marks)


def test_the_verdict_shows_the_pressure_under_a_pier_that_governs():
    file = FILES["filled"] | {"pier": [{"width": 1.0, "height": 4.0, "bearing": "100 kPa"}]}
    (sheet,) = outcome_of(solved(file)).sheets(Options()).choose(["verdict"]).draw()
    figure = re.search(r"pier 1 .*?([\d.]+) MPa", prose(view(sheet, "Verdict")))[1]
    assert f"{figure} MPa" in prose(view(sheet, "Elevation"))
    assert "Bearing pressure" in prose(view(sheet, "Legend"))


def test_choosing_one_masonry_sheet_lays_out_no_other(monkeypatch):
    monkeypatch.delattr(masonry_sheet, "dead_load")
    monkeypatch.delattr(masonry_sheet, "collapse")
    assert list(result("plain").sheets(sheets="masonry-tilt.continued")) == [
        "masonry-tilt.continued"
    ]


def test_the_lesson_gives_the_piers_a_step_and_the_worksheet_three_points_a_span():
    sheet = sheets("plain", "masonry.")["masonry"]
    *_, last = stages(sheet)
    of_piers = {m.step for m in sheet.marks() if dict(m.data).get("polygon") == "pier-1"}
    assert of_piers == {last.last}
    assert "gap between two poles" in last.text
    worksheet = " ".join(map(prose, worksheets([sheet])))
    assert set(re.findall(r"\$P_(\d)\$", worksheet)) == set("123456")
    assert "Pier 1:" not in worksheet


def test_the_model_has_each_span_in_its_place_and_the_line_down_the_pier():
    files = outcome_of(result("plain")).model_files(["dxf"], Options())
    document, audit = ezdxf.recover.read(io.BytesIO(files["model.dxf"]))
    assert not audit.errors
    arcs = [(*arc.dxf.center.vec2, arc.dxf.radius) for arc in on(document, "INTRADOS")]
    assert np.array(arcs) == pytest.approx(np.array([[3.3, 0, 3], [10.8, 0, 3]]), abs=1e-8)
    (pier,) = map(along, on(document, "PIERS"))
    assert shapely.Polygon(pier).bounds == pytest.approx((6.3, -4, 7.8, 0))
    assert len(on(document, "JOINTS")) == 2 * 9 + 3
    for layer in ("THRUST-(dead)", "THRUST-(collapse-cart)"):
        points = np.vstack([along(each) for each in on(document, layer)])
        x, y = points[points[:, 1].argmin()]
        assert 6.3 < x < 7.8
        assert y == pytest.approx(-4)


def test_the_plot_shows_the_dead_load_or_a_collapse():
    for case, gid in ((None, "THRUST-(dead)"), ("cart", "THRUST-(collapse-cart)")):
        axes = result("plain").plot(Figure().subplots(), case)
        assert [line.get_gid() for line in axes.lines if "THRUST" in line.get_gid()] == [gid]
    with pytest.raises(thrustline.InputError, match="cart"):
        result("plain").plot(Figure().subplots(), "carts")
