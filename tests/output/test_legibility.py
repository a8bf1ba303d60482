"""The rules that every sheet keeps, on the examples, on awkward arches and on random ones."""

import numpy as np
import pytest
import shapely

import thrustline
from geometry.plane import cross, norm, unit
from output.drawing.labels import text_box
from output.drawing.scene import Circle, Path, Text
from output.page import layout
from output.sheets.registry import arch_sheets
from tests.support.arches import EXAMPLES, SELF_WEIGHT, arch_file, point, random_file, unsymmetric
from tests.support.internals import job_of

LOADS = [SELF_WEIGHT, point(6.0) | {"case": "point"}]
DOZEN = [point(1.5 * i + 1) | {"case": f"axle at place {i}"} for i in range(12)]
RAMPANT = {"right_level": 9.0}
TRAFFIC = {
    "traffic": [{"name": "<b>$1", "axles": [60, 120, 120], "spacing": [3, 1.3], "uniform": 5}]
}


def some_of(seed):
    file = random_file(seed)
    loads = [file["load"][(seed + step) % 8] for step in (0, 3)]
    return file | {"load": loads, "combinations": {}}


SURVEY = [
    [8 - 8 * np.cos(t), 8 * np.sin(t) + 0.004 * (-1) ** i]
    for i, t in enumerate(np.linspace(0.05, 3.09, 25))
]

FILES = {
    **{path.name: path for path in EXAMPLES},
    "flat, on A1": arch_file(*LOADS, rise=1.0, sheet={"paper": "A1"}),
    "horseshoe": arch_file(shape="circle", radius=5, angle=260, supports="three-hinged"),
    "300 segments": arch_file(analysis={"segments": 300}, **RAMPANT),
    "no loads": arch_file() | {"load": []},
    "funicular, tall": arch_file(shape="funicular", rise=28.0) | TRAFFIC,
    "traffic on a frame": arch_file(shape="polyline", points=[[0, 0], [0, 5], [12, 5], [12, 0]])
    | TRAFFIC,
    "masonry that falls": arch_file(shape="circle", radius=5, angle=260)
    | {"masonry": {"voussoirs": 300}},
    "a plain tie": arch_file(supports="tied") | {"girder": {"area": 0.01}},
    "a Langer beam with side spans": arch_file(supports="tied", langer=True)
    | {
        "girder": {"area": 0.5, "inertia": 0.1, "side_spans": [8, 0]},
        "hangers": {"count": 5, "area": 0.004},
    },
    "soft hangers": arch_file(supports="tied", section={"area": 0.4, "inertia": 0.1})
    | {"girder": {"area": 0.7, "inertia": 0.5}, "hangers": {"count": 15, "area": 0.001}},
    "a steep survey on A1 portrait": arch_file(
        shape="points",
        points=SURVEY,
        tolerance=0.02,
        supports="three-hinged",
        sheet={"paper": "A1 portrait"},
    ),
    "a dozen cases": arch_file(*DOZEN, section={"area": 0.3, "inertia": 0.02}),
    "1:100, with long words": unsymmetric()
    | {"load": [SELF_WEIGHT], "title": "Long " * 80}
    | {"sheet": {"scale": 100} | dict.fromkeys(["owner", "drawn_by", "number"], "W" * 90)},
    **{paper: arch_file(sheet={"paper": paper}, **RAMPANT) for paper in ("A4 portrait", "ANSI A")},
    **{f"random {seed}": some_of(seed) for seed in range(4)},
}


def covered(sheet):
    """The area inside the box around any of its views."""
    boxes = []
    for view in sheet.views:
        points = [point for mark in view.marks if isinstance(mark, Path) for point in mark.points]
        points += [
            point
            for mark in view.marks
            if isinstance(mark, Text)
            for point in text_box(mark).corners[::2]
        ]
        boxes += [shapely.envelope(shapely.multipoints(np.array(points)))] if points else []
    return shapely.union_all(boxes).area


def heavy_lines(marks):
    for mark in marks:
        if isinstance(mark, Path) and mark.pen and mark.pen.width_mm >= 0.35:
            yield shapely.LineString(mark.points + mark.points[: mark.closed])
        if isinstance(mark, Circle) and mark.pen and mark.pen.width_mm >= 0.35:
            yield shapely.Point(mark.centre).buffer(mark.radius_mm).exterior


@pytest.mark.parametrize("name", FILES)
def test_sheets_are_legible_and_true(name):
    job = job_of(thrustline.solve(thrustline.read(FILES[name])))
    assert_legible_and_true(job, arch_sheets(job).draw())


def assert_legible_and_true(job, sheets):
    frame = layout.frame(job.options.paper).grown(0.01)
    for sheet in sheets:
        marks = [*sheet.frame, *(mark for view in sheet.views for mark in view.marks)]
        texts, paths = ([mark for mark in marks if isinstance(mark, kind)] for kind in (Text, Path))
        boxes = shapely.polygons([text_box(text).corners for text in texts])
        tree = shapely.STRtree(boxes)
        touching = [
            (texts[a].markup, texts[b].markup)
            for a, b in tree.query(boxes, "intersects").T
            if a < b
        ]
        struck = [texts[i].markup for i in tree.query(list(heavy_lines(marks)), "intersects")[1]]
        assert (touching, struck) == ([], []), sheet.name
        assert covered(sheet) >= 0.4 * frame.area, sheet.name
        assert min(text.size_mm for text in texts) >= 2.5
        assert frame.holds(
            np.vstack([shapely.get_coordinates(boxes), *(path.points for path in paths)])
        ).all(), sheet.name

        steps = {
            (path.role, path.data): np.subtract(*path.points)
            for path in paths
            if path.role in ("ray", "string")
        }
        for (role, data), string in steps.items():
            if role == "string":
                assert abs(cross(unit(steps["ray", data]), string)) <= 1e-6 * (1 + norm(string)), (
                    sheet.name,
                    data,
                )
        for view in sheet.views:
            if view.unit:
                lengths = view.per_mm * job.notation.length_mm
                rule = {"1.000", "1.250", "2.000", "2.500", "3.000", "4.000", "5.000", "7.500"}
                assert {f"{value:e}"[:5] for value in (view.per_mm, lengths)} & rule
