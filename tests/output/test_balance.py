"""The rules of balance, measured on the finished sheets."""

from functools import cache

import numpy as np
import pytest

import thrustline
from output.drawing.scene import Path, Text
from output.sheets.registry import arch_sheets
from tests.support.arches import EXAMPLES, SELF_WEIGHT, arch_file, point
from tests.support.internals import job_of

LOADS = SELF_WEIGHT, point(6.0)
FILES = {
    "szeged": next(path for path in EXAMPLES if path.stem == "szeged"),
    "flat": arch_file(*LOADS, rise=1.5),
    "tall": arch_file(*LOADS, rise=22.0, supports="three-hinged"),
    "A4": arch_file(*LOADS, rise=5.0, sheet={"paper": "A4"}),
    "steep on A4": arch_file(*LOADS, rise=9.0, sheet={"paper": "A4"}),
    "funicular on A4": arch_file(SELF_WEIGHT, shape="funicular", sheet={"paper": "A4"}),
    "flat and funicular": arch_file(
        SELF_WEIGHT, shape="funicular", rise=2.0, supports="three-hinged", sheet={"paper": "A4"}
    ),
    "thick on A4": arch_file(
        shape="circle",
        span=8.62,
        rise=3.58,
        section={"width": 4.0, "depth": 0.861},
        sheet={"paper": "A4", "language": "de"},
    ),
    "A4 portrait": arch_file(*LOADS, rise=14.0, sheet={"paper": "A4 portrait"}),
    "A1": arch_file(*LOADS, sheet={"paper": "A1"}),
    "1:500": arch_file(*LOADS, sheet={"scale": 500}),
}
CHOICE = ["tied-arch-lorry", "dead-load", "thrust-line", "section-forces-dead", "influence-lines"]


@cache
def sheets(name):
    planned = arch_sheets(job_of(thrustline.solve(thrustline.read(FILES[name]))))
    words = [word for word in CHOICE if any(each.startswith(word) for each in planned.names())]
    return {sheet.name: sheet for sheet in planned.choose(words).draw()}


def views(sheet, role):
    return [view for view in sheet.views if view.role == role]


def points(view, role=None):
    paths = [mark for mark in view.marks if isinstance(mark, Path) and role in (None, mark.role)]
    return np.vstack([path.points for path in paths])


def size(view, role=None):
    return np.ptp(points(view, role), axis=0)


def names(*some_sheets):
    return [view.name for sheet in some_sheets for view in sheet.views]


@pytest.mark.parametrize("name", [name for name in FILES if name != "1:500"])
def test_the_structure_spans_half_the_frame_and_its_force_polygon_can_be_measured(name):
    polygon_count = 0
    for sheet in sheets(name).values():
        frame = np.array([sheet.width_mm - 30, sheet.height_mm - 20])
        for structure in views(sheet, "structure"):
            assert (size(structure) >= frame / 2).any(), sheet.name
        for forces in views(sheet, "forces"):
            (structure,) = views(sheet, "structure")
            assert size(forces, "ray").max() >= 50, sheet.name
            assert size(forces, "ray").prod() <= size(structure).prod(), sheet.name
            polygon_count += 1
        roles = {mark.role for mark in sheet.marks()}
        assert "ray" in roles or "string" not in roles, sheet.name
    assert polygon_count


def test_a_force_polygon_gives_up_the_values_beside_it_only_on_a_crowded_sheet():
    def labels(name):
        (forces,) = views(sheets(name)["thrust-line-dead"], "forces")
        return [mark.markup for mark in forces.marks if isinstance(mark, Text)]

    assert "$V_A$" in labels("thick on A4")
    assert any(label.startswith("$V_A$ = ") for label in labels("A4"))


def test_a_flat_bridge_is_drawn_larger_than_half_the_frame():
    (bridge,) = views(sheets("szeged")["tied-arch-lorry"], "structure")
    assert bridge.per_mm <= 0.5  # At 1:500 its 147 m take three quarters of the frame.


@pytest.mark.parametrize("name", ["flat", "tall", "A4"])
def test_influence_lines_stand_under_the_elevation_in_projection(name):
    sheet = next(sheet for key, sheet in sheets(name).items() if key.startswith("influence"))
    (arch,) = views(sheet, "structure")
    graph = next(view for view in sheet.views if view.name == "Thrust $H$")
    curves = [mark.points for mark in graph.marks if isinstance(mark, Path) and mark.fill]
    x = np.array(max(curves, key=len))[:, 0]
    left, right = points(arch)[:, 0].min(), points(arch)[:, 0].max()
    assert np.ptp(x) * arch.per_mm == pytest.approx(20.0, rel=1e-3)
    assert (x.min() + x.max()) / 2 == pytest.approx((left + right) / 2, abs=0.5)
    assert points(graph)[:, 1].max() < points(arch)[:, 1].min()


@pytest.mark.parametrize("name", ["A4", "steep on A4"])
def test_a_continued_sheet_loses_no_graph_and_no_text(name):
    parts = [sheet for key, sheet in sheets(name).items() if key.startswith("section-forces")]
    assert parts[1].name == "section-forces-dead.continued"
    for graph in ("Normal force $N$", "Shear $Q$", "Moment $M$", "Edge stresses $σ$"):
        assert names(*parts).count(graph) == 1
    assert {"Given", "Notes", "Legend", "Results"} <= set(names(*parts))
    assert [sheet.name for sheet in parts if sheet.steps] == ["section-forces-dead"]


def test_a_small_scale_that_the_user_asks_for_is_kept_and_takes_no_further_sheet():
    drawn = sheets("1:500")
    assert {view.per_mm for sheet in drawn.values() for view in views(sheet, "structure")} == {0.5}
    assert not [name for name in drawn if name.endswith((".continued", ".tables"))]
