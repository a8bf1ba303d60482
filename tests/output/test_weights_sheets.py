"""The elastic-weights sheets, read from their SVG with a ruler."""

from functools import cache
from io import StringIO

import numpy as np
import pytest
import shapely

from output.drawing.labels import text_box
from output.drawing.paper import Box, paper_size
from output.drawing.scene import Path, Text
from output.lesson.worksheets import worksheets
from output.sheets.registry import arch_sheets
from output.sheets.weights import numbering, packing
from output.writers.svg import inline_svg
from tests.support.arches import arch_file, solved
from tests.support.internals import job_of
from tests.support.reading import LABEL, SVG, Drawing

FLAT = {"shape": "circle", "span": 24.0, "rise": 2.4, "section": {"area": 0.7, "inertia": 0.03}}
FILES = {
    "flat": arch_file(**FLAT),
    "flat, on A4": arch_file(**FLAT, sheet={"paper": "A4"}),
    "rampant": arch_file(right_level=-6.0),
    "horseshoe": arch_file(shape="circle", radius=5, angle=260),
    "two-hinged, in German": arch_file(supports="two-hinged", sheet={"language": "de"}),
}


@cache
def scenes(name):
    return arch_sheets(job_of(solved(FILES[name]))).choose(["elastic-weights"]).draw()


@cache
def sheets(name):
    """The sheets by the polygons that they show."""
    drawings = [Drawing(StringIO(inline_svg(scene))) for scene in scenes(name)]
    return {polygon: each for each in drawings for polygon, _ in each.lines("string")}


def lines(sheet, role, polygon):
    """The ends of a polygon's rays or strings, as `[index, end]`, and their units per mm."""
    found, scales = zip(*sheet.lines(role, polygon).values(), strict=True)
    return np.array(found), scales[0]


def flat_weights():
    """The weight of each of the 20 segments of the flat arch, and the heights of their middles."""
    radius = (12.0**2 + 2.4**2) / (2 * 2.4)
    half = np.arcsin(12.0 / radius)
    angles = half * np.linspace(-0.95, 0.95, 20)
    return radius * half / 10 / 0.03, radius * (np.cos(angles) - np.cos(half))


@pytest.mark.parametrize("name", FILES)
def test_each_force_polygon_can_be_measured_and_stands_by_its_strings(name):
    assert {"II", "IV", "V"} <= set(sheets(name))
    for polygon, sheet in sheets(name).items():
        rays, _ = lines(sheet, "ray", polygon)
        strings, _ = lines(sheet, "string", polygon)
        assert np.ptp(rays.reshape(-1, 2), axis=0).max() >= 50, polygon
        if polygon not in ("I", "III", "V"):
            assert np.ptp(strings.reshape(-1, 2), axis=0).min() >= 30, polygon
        one, other = (shapely.MultiLineString(list(each)).envelope for each in (rays, strings))
        assert one.distance(other) < 60, polygon


@pytest.mark.parametrize("name", FILES)
def test_the_arch_alone_spans_half_the_frame(name):
    width, height = paper_size(FILES[name].get("sheet", {}).get("paper", "A3"))
    for scene in (each for each in scenes(name) if each.aim):
        (arch,) = [view for view in scene.views if view.role == "structure"]
        assert "string" not in {mark.role for mark in arch.marks}
        points = [point for mark in arch.marks for point in getattr(mark, "points", ())]
        assert (np.ptp(points, axis=0) >= [(width - 30) / 2, (height - 20) / 2]).any(), scene.name


@pytest.mark.parametrize("name", FILES)
def test_every_string_and_every_ray_has_its_number(name):
    for polygon, sheet in sheets(name).items():
        numbers = [
            [
                int("".join(text.itertext()))
                for text in view.iter(f"{SVG}text")
                if (text.get("class"), text.get("data-polygon")) == ("number", polygon)
            ]
            for view in sheet.views
        ]
        every = [index for _, index in sheet.lines("ray", polygon)]
        assert [sorted(each) for each in numbers if each] == [every] * 2, polygon


def astray(scene):
    """The numbers that neither stand nearest to their own string nor have a leader to it."""
    for view in scene.views:
        marks = {role: [m for m in view.marks if m.role == role] for role in ("string", "number")}
        strings = {mark.data: shapely.LineString(mark.points) for mark in marks["string"]}
        for text in (mark for mark in marks["number"] if strings and isinstance(mark, Text)):
            box = shapely.Polygon(text_box(text).corners)
            leaders = [
                shapely.LineString(mark.points)
                for mark in marks["number"]
                if mark.data == text.data and isinstance(mark, Path) and mark.pen
            ]
            nearest = min(strings, key=lambda key: strings[key].distance(box.centroid))
            if nearest != text.data and not any(line.distance(box) < 2.5 for line in leaders):
                yield scene.name, text.data


@pytest.mark.parametrize("name", FILES)
def test_each_number_leads_to_its_own_string(name):
    assert [number for scene in scenes(name) for number in astray(scene)] == []


@pytest.mark.parametrize("name", ["flat", "flat, on A4"])
def test_exaggerated_polygons_say_so_and_give_the_centre_and_the_sum(name):
    w, y = flat_weights()
    for polygon in ("II", "IV"):
        sheet = sheets(name)[polygon]
        strings, per_mm = lines(sheet, "string", polygon)
        factor = float(sheet.view("Arch and weights").get("data-per-mm")) / per_mm
        texts = sheet.texts(sheet.view(f"String polygon {polygon}"))
        assert factor >= 2
        assert f"heights exaggerated × {factor:g}" in texts
        assert any(text.endswith(f" 1:{1000 * per_mm:g}") for text in texts)
        corners = strings[1:, 0, 1]
        assert (corners - corners[0]) * per_mm == pytest.approx(y - y[0], abs=1e-3)

        # Each end string is a line x(y), and the axis lies at the level of the mean height.
        first, last = (np.polyfit(*string.T[::-1], 1) for string in strings[[0, -1]])
        level = corners[0] + (y.mean() - y[0]) / per_mm
        intercept = abs(np.polyval(first - last, level)) * per_mm
        rays, weight_per_mm = lines(sheet, "ray", polygon)
        pole_distance = abs(rays[0, 0, 1] - rays[0, 1, 1]) * weight_per_mm
        expected = 0.0 if polygon == "II" else w * ((y - y.mean()) ** 2).sum()
        assert intercept * pole_distance == pytest.approx(expected, abs=0.2)


def test_a_tall_arch_is_not_exaggerated():
    assert not any("exaggerated" in sheet.prose for sheet in sheets("horseshoe").values())


def test_the_worksheet_gives_the_exaggerated_heights_and_their_scale_but_not_the_centre():
    scene = scenes("flat")[0]
    (view,) = [view for view in scene.views if view.name == "String polygon II"]
    levels = np.array([prompt.at[1] for prompt in view.prompts if not prompt.markup])
    _, y = flat_weights()
    assert (levels - levels[0]) * view.per_mm == pytest.approx(y - y[0], abs=1e-6)

    worksheet = Drawing(StringIO(inline_svg(worksheets([scene])[0])))
    assert {"String polygon II", "Force polygon II"} <= {
        each.get(LABEL) for each in worksheet.views
    }
    assert "heights exaggerated ×" in worksheet.prose
    answer = f"yO = {y.mean():.3f} m"
    assert answer in sheets("flat")["II"].prose
    assert answer not in worksheet.prose


def test_crowded_numbers_move_apart_evenly_and_others_stay():
    wanted = np.array([0.0, 10.0, 10.5, 11.0, 30.0])
    assert numbering.spread(wanted, np.full(5, 3.0)) == pytest.approx([0, 7.5, 10.5, 13.5, 30])


def test_a_fine_division_numbers_both_end_strings_and_round_ones_between():
    assert numbering.numbered(101) == [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 101]


def test_a_box_is_placed_by_its_partner_or_not_at_all():
    partner, size, room = Box(0, 0, 50, 50), Box(0, 0, 30, 30), Box(0, 0, 200, 50)
    assert packing.beside_partners([size], [partner], [partner], room) == [Box(54, 10, 84, 40)]
    between = Box(50, 0, 120, 50)
    assert packing.beside_partners([size], [partner], [partner, between], room) is None
