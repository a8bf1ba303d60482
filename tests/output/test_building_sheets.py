"""The sheets of sections of blocks, measured on the paper."""

import io
import math
import tomllib
from functools import cache
from importlib.resources import files

import ezdxf.recover
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

from geometry.plane import cross, norm, unit
from output.drawing import style
from output.drawing.scene import Circle, Path
from output.drawing.style import Ink
from output.lesson.stages import stages
from output.lesson.worksheets import worksheets
from output.page.setting import Options
from tests.output.test_masonry_sheets import bodies, prose, texts, view
from tests.output.test_model_drawing import on
from tests.support.sections import box, ground, push, running_bond, section, solved, voussoirs
from thrustline.publish.solved import outcome_of

PIERS = [box(x, 0.0, x + 0.6, 3.0, courses=4, cracks=False) for x in (-3.1, 2.5)]
PORTAL = [*PIERS, *voussoirs(2.75, 0.5, 12, (0.0, 3.0)), ground()]
TIE = {"name": "iron $tie$", "from": [-2.9, 2.8], "to": [2.9, 2.8], "strength": 30.0}
WINDOWS = [box(x, 1, x + 1, 3, courses=2) for x in (0, 2, 4)]
WIND = {"type": "wind", "side": "right", "right": -2.0}
ROOF = {"type": "line", "case": "dead", "down": 10.0}
FILES = {
    "block": section(box(0, 0, 1, 3, cracks=False), ground(), loads=[push(0.0, 3.0, right=4.0)]),
    "buttress": section(
        box(0, 0, 3, 12, cracks=True), ground(), loads=[push(0.0, 8.0, right=50.0)]
    ),
    "apart": section(box(0, 0, 1, 2, courses=3), box(3, 0, 5, 2), ground()),
    "wall": section(
        *running_bond(4, 6), ground(), loads=[push(0.0, 1.4, right=5.0)], masonry={"friction": 0.6}
    ),
    "windows": section(box(0, 0, 5, 1), *WINDOWS, box(0, 3, 5, 4), ground(), loads=[WIND, ROOF]),
    "tied": section(*PORTAL, tie=[TIE]),
    "falls": section(*PORTAL),
    "gothic": tomllib.loads((files("thrustline") / "examples/gothic.toml").read_text("utf-8")),
}
DEAD = [(name, "masonry") for name in FILES]
COLLAPSES = [(name, "masonry-collapse-live") for name in ("block", "buttress", "wall", "windows")]
CONSTRUCTED = [*DEAD, *COLLAPSES, ("tied", "masonry-tilt"), ("gothic", "masonry-collapse-wind")]


@cache
def result(name):
    return solved(FILES[name])


@cache
def sheets(name, word, **options):
    planned = outcome_of(result(name)).sheets(Options(**options))
    return {sheet.name: sheet for sheet in planned.choose([word]).draw()}


def sheet(name, which, **options):
    return sheets(name, which.partition(".")[0] + ".", **options)[which]


def by_role(drawn, role):
    return next(each for each in drawn.views if each.role == role)


def lines(part, role):
    """The two ends of each such line, with its index."""
    return [
        (int(dict(mark.data)["index"]), np.array(mark.points))
        for mark in part.marks
        if mark.role == role and isinstance(mark, Path) and not mark.fill
    ]


def load_ends(forces):
    """The tail and the tip of each load, by its number. An arrowhead comes after its shaft."""
    found = {}
    for mark in (each for each in forces.marks if each.role == "piece"):
        ends = found.setdefault(dict(mark.data)["index"], list(mark.points))
        ends[1] = mark.points[0 if mark.fill else 1]
    return np.array(list(found.values()))


def thrust_line(part):
    return shapely.MultiLineString([mark.points for mark in part.marks if mark.role == "thrust"])


@pytest.mark.parametrize(("name", "which"), CONSTRUCTED)
def test_the_strings_follow_their_rays_and_the_forces_close(name, which):
    drawn = sheet(name, which)
    structure, forces = by_role(drawn, "structure"), by_role(drawn, "forces")
    rays, strings = lines(forces, "ray"), lines(structure, "string")
    ways = {index: unit(ends[1] - ends[0]) for index, ends in rays}
    assert len(strings) >= len(ways) / 2
    for index, ends in strings:
        assert abs(cross(ends[1] - ends[0], ways[index])) < 1e-6

    sides = np.concatenate([[ends for _, ends in rays], load_ends(forces)]).reshape(-1, 2)
    assert ((norm(sides[:, None] - sides) < 1e-3).sum(axis=1) >= 2).all()
    assert np.ptp(sides, axis=0).max() >= 50
    assert texts(drawn.views[0])[0].markup == result(name).verdict.upper()


@pytest.mark.parametrize(("name", "which"), CONSTRUCTED)
def test_the_strings_cross_the_cuts_where_the_line_of_thrust_does(name, which):
    structure = by_role(sheet(name, which), "structure")
    corners = shapely.get_coordinates(thrust_line(structure))
    solid = [
        np.array(mark.points)
        for mark in structure.marks
        if mark.role == "string" and mark.pen == style.CONSTRUCTION
    ]
    misses = [np.abs(cross(corners - start, unit(end - start))).min() for start, end in solid]
    # The string of a tie is the tie.
    assert sum(miss > 1e-3 for miss in misses) == (name == "tied")


def test_a_block_tips_where_its_weight_and_the_push_aim_at_its_toe():
    drawn = sheet("block", "masonry-collapse-live")
    structure, forces = by_role(drawn, "structure"), by_role(drawn, "forces")
    # It weighs 60, and 10 at a height of 3 balances that about the toe.
    loads = np.diff(load_ends(forces), axis=1)[:, 0] * forces.per_mm
    assert loads == pytest.approx(np.array([[0, -60], [10, 0]]), abs=1e-6)
    ((_, ray),) = lines(forces, "ray")
    assert norm(ray[1] - ray[0]) * forces.per_mm == pytest.approx(math.hypot(60, 10))

    stone = next(mark for mark in structure.marks if getattr(mark, "fill", None) == Ink.STONE)
    ((_, string),) = lines(structure, "string")
    string = (string - np.min(stone.points, axis=0)) * structure.per_mm
    assert string[np.argsort(string[:, 1])] == pytest.approx(np.array([[1, 0], [0.5, 3]]), abs=1e-3)


def test_the_load_line_of_a_portal_has_its_weight_and_its_tie_is_level():
    drawn = sheet("tied", "masonry")
    forces = by_role(drawn, "forces")
    ring = 12 * math.sin(math.pi / 12) * (3.0**2 - 2.5**2) / 2
    down = -np.diff(load_ends(forces)[..., 1]).sum() * forces.per_mm
    assert down == pytest.approx(20 * (ring + 2 * 0.6 * 3))
    (tie,) = (mark.points for mark in forces.marks if getattr(mark, "pen", None) == style.GIRDER)
    assert tie[0][1] == pytest.approx(tie[1][1])
    assert 0 < abs(tie[0][0] - tie[1][0]) * forces.per_mm <= 30
    assert "iron \\$tie\\$" in prose(by_role(drawn, "structure"))


def test_a_section_that_falls_shows_where_its_line_leaves_the_stones():
    drawn = sheet("falls", "masonry")
    structure = by_role(drawn, "structure")
    fills = [(mark.fill, mark.points) for mark in structure.marks if isinstance(mark, Path)]
    stones = shapely.Polygon(next(points for fill, points in fills if fill == Ink.STONE))
    assert not stones.buffer(0.5).contains(thrust_line(structure))
    assert sum(fill == Ink.WARNING_DARK for fill, _ in fills) >= 4
    assert "Best-fitting line" in prose(drawn)
    assert not any(mark.role == "pressure" for mark in structure.marks)


def test_the_church_is_constructed_by_half_and_its_line_stays_in_the_stones():
    drawn = sheet("gothic", "masonry")
    half, forces, detail = (view(drawn, name) for name in ("Half section", "Forces", "Arches"))
    assert result("gothic").verdict == "passes"
    assert detail.per_mm < forces.per_mm / 1.5
    indices = [index for index, _ in lines(forces, "ray")]
    assert len(indices) == len(set(indices))
    assert sum(mark.role == "pressure" for mark in half.marks) == 2

    whole = view(sheet("gothic", "verdict"), "Section")
    stones = [mark for mark in whole.marks if getattr(mark, "fill", None) == Ink.STONE]
    assert len(stones) == 1
    masonry = shapely.make_valid(shapely.Polygon(stones[0].points))
    assert masonry.area < 0.6 * shapely.convex_hull(masonry).area
    assert masonry.buffer(0.4).contains(thrust_line(whole))
    assert thrust_line(whole).buffer(0.01).geom_type == "Polygon"
    assert sum(mark.role == "pressure" for mark in whole.marks) == 4


def test_a_buttress_turns_about_its_toe_and_leaves_its_wedge_behind():
    mechanism = view(sheet("buttress", "masonry-collapse-live.continued"), "Mechanism")
    pieces = bodies(mechanism)
    assert sum(each.area for _, each in pieces) * mechanism.per_mm**2 == pytest.approx(36, rel=2e-3)
    wedge = shapely.union_all([each for body, each in pieces if body == 0])
    turning = max((each for _, each in pieces), key=lambda each: each.area)
    left, bottom, _, _ = wedge.bounds
    right = left + 3 / mechanism.per_mm
    assert wedge.bounds[2] == pytest.approx(right, abs=0.5)
    assert turning.distance(shapely.Point(right, bottom)) < 0.5
    assert turning.bounds[2] > right + 3
    assert turning.intersection(wedge).area < 1e-3 * wedge.area
    (hinge,) = (mark.centre for mark in mechanism.marks if isinstance(mark, Circle))
    assert hinge == pytest.approx((right, bottom), abs=0.5)
    assert "cracked wedge" in prose(mechanism)


def test_a_course_that_slides_is_one_entry_among_the_hinges():
    drawn = sheet("wall", "masonry-collapse-live.continued")
    assert prose(view(drawn, "Hinges")).count("slides") == 1


def test_the_lesson_and_the_worksheet_follow_the_notes():
    drawn = sheet("tied", "masonry")
    assert [stage.last for stage in stages(drawn)] == [0, 1, 2, 3, 4, 5]
    (blank,) = worksheets([drawn])
    assert not {mark.role for mark in blank.marks()} & {"ray", "string", "thrust", "pressure"}
    assert {"Loads", "Given forces", "Task"} <= {each.name for each in blank.views}
    assert "PASSES" not in prose(blank)
    # The crown and the tie are all that statics leaves open.
    assert [each.markup for each in by_role(drawn, "structure").prompts] == ["$P_{1}$", "$P_{2}$"]


def test_small_paper_and_german():
    drawn = sheet("tied", "masonry", paper="A4", language="de")
    assert (drawn.width_mm, drawn.height_mm) == (297, 210)
    assert {"Querschnitt", "Kräfte"} <= {each.name for each in drawn.views}


def test_the_model_and_the_plot_are_in_the_coordinates_of_the_file():
    content = outcome_of(result("block")).model_files(["dxf"], Options())["model.dxf"]
    document, audit = ezdxf.recover.read(io.BytesIO(content))
    assert not audit.errors
    (outline,) = on(document, "MASONRY")
    assert shapely.Polygon(outline.get_points("xy")).bounds == pytest.approx((0, 0, 1, 3))
    assert on(document, "GROUND")
    assert on(document, "THRUST-(dead)")

    axes = result("block").plot(Figure().subplots(), case="live")
    line = next(each for each in axes.lines if each.get_gid() == "THRUST-(collapse-live)")
    points = line.get_xydata()
    assert points[points[:, 1].argmin()] == pytest.approx([1, 0], abs=1e-6)
