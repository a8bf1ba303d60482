"""The setting-out and voussoir sheets and their CSV tables, against closed forms."""

import csv
import io
import math

import numpy as np
import pytest
import shapely
from pytest import approx

from output.page.sheet_set import drawn
from output.sheets.setting_out import sheet as setting_out
from output.sheets.voussoirs import sheet as voussoirs
from output.writers.svg import svg
from tests.support.arches import arch_file, point, solved
from tests.support.internals import job_of
from tests.support.reading import SVG, Drawing, ends
from thrustline.publish.solved import outcome_of

SEMICIRCLE = {"shape": "circle", "span": 6.0, "rise": 3.0, "section": {"width": 0.8, "depth": 0.5}}
POINTED = {
    "shape": "pointed",
    "span": 4.0,
    "rise": 2 * math.sqrt(3),
    "section": {"width": 1.0, "depth": 0.4},
}


def stonework(count, **arch):
    return arch_file(**arch) | {"masonry": {"voussoirs": count}}


class Run:
    def __init__(self, file):
        self.result = solved(file)
        self.job = job_of(self.result)
        self.files = outcome_of(self.result).tables()

    def table(self, name):
        """Its columns by their names without the units. An empty cell is NaN."""
        columns = {}
        for head, *cells in zip(*csv.reader(io.StringIO(self.files[f"{name}.csv"])), strict=True):
            words = head in ("centre", "kind", "quantity", "unit")
            columns[head.split()[0]] = (
                cells if words else np.array([float(cell or "nan") for cell in cells])
            )
        return columns

    @property
    def quantities(self):
        table = self.table("quantities")
        return dict(zip(table["quantity"], table["value"], strict=True))

    def sheets(self, kind):
        return {
            each.name: Drawing(io.StringIO(svg(each)))
            for each in drawn(self.job, kind.lay_out(self.job))
        }

    def prose(self, kind):
        return " ".join(sheet.prose for sheet in self.sheets(kind).values())


def marked(sheet, role):
    """The points of each line of that class, in millimetres."""
    for each in sheet.root.iter():
        if each.get("class") == role and each.tag == f"{SVG}line":
            yield ends(each)
        elif each.get("class") == role:
            yield np.array(each.get("points").replace(",", " ").split(), dtype=float).reshape(
                -1, 2
            ) * [1, -1]


@pytest.fixture(scope="module")
def semicircle():
    return Run(stonework(15, sheet={"templates": True}, **SEMICIRCLE))


def test_a_semicircle(semicircle):
    centre, found = semicircle.table("centres"), semicircle.quantities
    keys = ("x", "y", "radius_axis", "radius_intrados", "radius_extrados", "bearing_left", "angle")
    assert np.concatenate([centre[key] for key in keys]) == approx([3, 0, 3, 2.75, 3.25, 180, 180])
    volume = 0.8 * math.pi / 2 * (3.25**2 - 2.75**2)
    expected = {"clear_span": 5.5, "clear_rise": 2.75, "volume": volume, "weight": 24 * volume}
    expected |= {
        "length_axis": 3 * math.pi,
        "length_intrados": 2.75 * math.pi,
        "length_extrados": 3.25 * math.pi,
    }
    expected["soffit_area"] = 0.8 * 2.75 * math.pi
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-6)

    sections, centering = semicircle.table("setting-out"), semicircle.table("centering")
    for face, radius in (("axis", 3), ("intrados", 2.75), ("extrados", 3.25)):
        assert sections[f"x_{face}"] == approx(3 - radius * np.cos(sections["s"] / 3), abs=2e-6)
        assert sections[f"y_{face}"] == approx(radius * np.sin(sections["s"] / 3), abs=2e-6)
    assert centering["x"] == approx([0.25, *np.arange(0.5, 6, 0.5), 5.75])
    assert centering["height"] == approx(np.sqrt(2.75**2 - (centering["x"] - 3) ** 2), abs=2e-6)


@pytest.mark.parametrize(
    "given", [{"span": 8.0, "rise": 3.0}, {"span": 7.4, "rise": 2.7, "measured": "intrados"}]
)
def test_a_basket_arch_on_the_triangle_3_4_5(given):
    run = Run(arch_file(shape="basket", **given))
    centres, haunch = run.table("centres"), math.atan2(4, 3)
    assert np.array(
        [centres[key] for key in ("x", "y", "radius_axis", "radius_intrados")]
    ).T == approx(np.array([[2.5, 0, 2.5, 2.2], [4, -2, 5, 4.7], [5.5, 0, 2.5, 2.2]]))
    assert centres["angle"] == approx(np.degrees([haunch, math.pi - 2 * haunch, haunch]))
    length = 5 * haunch + 5 * (math.pi - 2 * haunch)
    found = [run.quantities[key] for key in ("length_axis", "length_intrados", "volume", "weight")]
    assert found == approx(
        [length, length - 0.3 * math.pi, 0.6 * length, 24 * 0.6 * length], rel=1e-6
    )
    assert "M2 (4.000; −2.000)" in run.prose(setting_out)


def test_only_true_circles_have_radii():
    tapered = Run(
        arch_file(shape="circle", section={"width": 1, "depth": 0.5, "springing_depth": 0.9})
    )
    assert tapered.table("centres")["radius_axis"] == approx([12.5])
    assert np.isnan(tapered.table("centres")["radius_intrados"]).all()
    assert "centres.csv" not in Run(arch_file(shape="basket", right_level=2.0)).files
    ellipse = Run(arch_file(shape="ellipse", span=10.0, rise=3.0)).table("centres")
    assert (ellipse["x"], ellipse["half_axis_y"][0]) == (approx([5, 1, 9]), 3)


def test_a_frame_on_a_national_grid():
    origin = np.array([3_500_000.0, 5_400_000.0])
    run = Run(
        arch_file(
            shape="polyline",
            points=(origin + np.array([[0, 0], [0, 4], [12, 4], [12, 0]])).tolist(),
        )
    )
    sections = run.table("setting-out")
    assert sections["x_intrados"] - origin[0] == approx([0.3, 0.3, 6, 11.7, 11.7], abs=2e-6)
    assert sections["y_extrados"] - origin[1] == approx([0, 4.3, 4.3, 4.3, 0], abs=2e-6)
    assert run.table("members")["length"] == approx([4, 12, 4])
    assert run.table("centering")["height"] == approx(3.7, abs=2e-6)
    assert run.quantities["volume"] == approx(12.6 * 4.3 - 11.4 * 3.7)
    assert {"3500011.700", "5400004.300"} <= set(run.prose(setting_out).split())


def test_the_camber_of_a_two_hinged_semicircle_under_a_load_at_the_crown():
    """In bending alone H = P/π, the crown sinks by (3π/8 − 1 − 1/(2π)) PR³/EI, and the springings turn outwards
    by (1/2 + 1/π − π/4) PR²/EI, which lifts the intrados there."""
    run = Run(
        arch_file(
            point(3.0, down=9000.0), supports="two-hinged", analysis={"axial": False}, **SEMICIRCLE
        )
    )
    centering, stiffness = run.table("centering"), 3e7 * 0.8 * 0.5**3 / 12
    sinks = (3 * math.pi / 8 - 1 - 1 / (2 * math.pi)) * 9000 * 3**3 / stiffness
    turn = (1 / 2 + 1 / math.pi - math.pi / 4) * 9000 * 3**2 / stiffness
    assert centering["camber"][[0, 6, -1]] == approx([-0.25 * turn, sinks, -0.25 * turn], abs=1e-6)
    assert centering["cambered_height"][6] == approx(2.75 + sinks, abs=1e-6)
    assert centering["shift_right"][1] > 0, "the haunch spreads, so it is built inwards"


def test_no_camber_without_a_modulus():
    run = Run(arch_file() | {"material": {"unit_weight": 24.0}})
    assert np.isnan(run.table("centering")["camber"]).all()
    assert "No camber is given: without a modulus" in run.prose(setting_out)


def test_hangers_stretch_by_the_difference_of_their_cambers():
    parts = {"girder": {"area": 0.5, "inertia": 0.01}, "hangers": {"count": 3, "area": 0.002}}
    run = Run(arch_file(point(10.0), supports="tied") | parts)
    hangers, forces = (
        run.table("hanger-lengths"),
        np.array([each.force for each in run.result.cases["dead"].hangers]),
    )
    assert hangers["length"] == approx([3.75, 5, 3.75])
    stretch = forces * hangers["length"] / (3e7 * 0.002)
    assert hangers["camber_foot"] - hangers["camber_head"] == approx(stretch, abs=2e-6)


def test_the_sheet_shows_the_numbers_of_the_csv():
    run = Run(arch_file(shape="circle", span=31.0, right_level=2.0, sheet={"stations": 2.5}))
    sheet, centering, sections = (
        run.sheets(setting_out)["setting-out"],
        *map(run.table, ("centering", "setting-out")),
    )

    def cells(view, heads):
        texts = sheet.texts(sheet.view(view))[1 + heads :]
        return np.array([float(text.replace("−", "-").lstrip("P")) for text in texts])

    assert centering["x"][1:4] == approx([2.5, 5, 7.5])
    keys = ("station", "x", "y", "height", "camber", "cambered_height", "shift_right")
    shown = cells("Ordinates of the centering", 13).reshape(-1, 7) / [1, 1, 1, 1, 1e3, 1, 1e3]
    for key, column in zip(keys, shown.T, strict=True):
        assert column == approx(
            centering[key], abs=5.1e-5 if key in ("camber", "shift_right") else 5.01e-4
        )
    del sections["s"]
    assert cells("Coordinates, in m", 10) == approx(
        np.array(list(sections.values())).T.ravel(), abs=5.01e-4
    )


def test_a_step_that_is_too_fine_is_widened():
    run = Run(arch_file(sheet={"stations": 1e-20}))
    assert np.diff(run.table("centering")["x"])[1:-1] == approx(0.05)
    assert "would give too many" in run.prose(setting_out)


def test_the_stone_of_a_semicircle(semicircle):
    stones, wedge = semicircle.table("voussoirs"), math.pi / 15
    assert stones["kind"] == ["A"] * 15
    expected = {"joint_left": 0.5, "joint_right": 0.5}
    for face, radius in (("intrados", 2.75), ("extrados", 3.25)):
        expected[f"chord_{face}"], expected[f"arc_{face}"] = (
            2 * radius * math.sin(wedge / 2),
            radius * wedge,
        )
        expected[f"sagitta_{face}"] = radius * (1 - math.cos(wedge / 2))
    expected["diagonal_p"] = expected["diagonal_q"] = math.sqrt(
        2.75**2 + 3.25**2 - 2 * 2.75 * 3.25 * math.cos(wedge)
    )
    for key, value in expected.items():
        assert stones[key] == approx(value, abs=2e-6), key
    assert (stones["angle_intrados_left"], stones["angle_extrados_right"]) == (
        approx(96),
        approx(84),
    )
    assert stones["weight"] == approx(24 * 0.8 * 0.5 * 3 * wedge, rel=2e-6)
    assert np.isnan(stones["apex_extrados"]).all()
    sheet = semicircle.sheets(voussoirs)["voussoirs"]
    written = set(sheet.texts(sheet.view("Stone A")))
    assert {
        f"{1000 * expected['chord_intrados']:.1f}",
        "500.0",
        "96.00°",
        "84.00°",
        "15 × 6.032 kN",
    } <= written


def test_the_keystone_of_an_equilateral_arch_holds_the_corner():
    stones = Run(stonework(7, **POINTED)).table("voussoirs")
    assert "".join(stones["kind"]) == "AAABAAA"
    at = math.pi / 3 * 6 / 7
    assert stones["chord_intrados"][3] == approx(2 * (3.8 * math.cos(at) - 2), abs=2e-6)
    assert stones["sagitta_intrados"][3] == approx(
        math.sqrt(3.8**2 - 4) - 3.8 * math.sin(at), abs=2e-6
    )
    assert stones["apex_intrados"][3] == approx(stones["chord_intrados"][3] / 2, abs=2e-6)


def test_mirror_images_are_of_one_kind():
    stones = Run(stonework(9, section={"width": 1, "depth": 0.5, "springing_depth": 0.9})).table(
        "voussoirs"
    )
    assert "".join(stones["kind"]) == "ABCDEDCBA"
    assert stones["mirrored"].tolist() == [0] * 5 + [1] * 4
    assert stones["joint_left"] == approx(stones["joint_right"][::-1])


def test_many_kinds_get_a_schedule_and_as_many_templates_as_there_is_paper_for():
    section = {"width": 1, "depth": 0.5, "springing_depth": 0.9}
    run = Run(stonework(140, section=section, sheet={"templates": True}))
    drafts = voussoirs.lay_out(run.job)
    assert len(run.table("voussoirs")["stone"]) == 140
    assert 50 < sum("template" in draft.name for draft in drafts) <= 60
    prose = Drawing(io.StringIO(svg(drawn(run.job, drafts[:1])[0]))).prose
    assert "too many kinds to draw" in prose
    assert "There is no template for" in prose


def test_a_template_on_one_sheet_is_full_size():
    run = Run(stonework(15, sheet={"templates": True, "paper": "A0"}, **SEMICIRCLE))
    sheet = run.sheets(voussoirs)["voussoirs-template-A"]
    (outline,), (check,) = marked(sheet, "template"), marked(sheet, "check-length")
    assert sheet.root.get("width") == f"{sheet.root.get('viewBox').split()[2]}mm"
    assert shapely.Polygon(outline).area == approx(500 * 3000 * math.pi / 15, rel=1e-5)
    assert np.ptp(outline[:, 0]) == approx(2 * 3250 * math.sin(math.pi / 30), abs=0.002)
    assert np.ptp(check[:, 0]) == approx(100)


def test_the_parts_of_a_template_join_cross_on_cross(semicircle):
    parts = [sheet for name, sheet in semicircle.sheets(voussoirs).items() if "template" in name]
    assert len(parts) == 6
    pieces = []
    for i, sheet in enumerate(parts):
        pitch = np.ptp([line.mean(axis=0) for line in marked(sheet, "registration")], axis=0)
        pieces += [piece + pitch * [i % 2, -(i // 2)] for piece in marked(sheet, "template")]
    points = np.vstack(pieces)
    centre = np.array([(points[:, 0].min() + points[:, 0].max()) / 2, points[:, 1].max() - 3250])
    spokes = np.pi / 2 + np.linspace(-np.pi / 30, np.pi / 30, 400)
    arc = np.c_[np.cos(spokes), np.sin(spokes)]
    stone = shapely.LinearRing(centre + np.vstack([3250 * arc, 2750 * arc[::-1]]))
    drawn = shapely.MultiLineString(pieces)
    assert drawn.within(stone.buffer(0.02))
    assert stone.within(drawn.buffer(0.02))


def test_surveyed_stones_keep_their_own_joints(tmp_path):
    rows = [
        "x_intrados,y_intrados,x_extrados,y_extrados",
        "0,0,-1,0",
        "1,2,1,3",
        "3,2,3,3",
        "5,0,6,0",
    ]
    (tmp_path / "joints.csv").write_text("\n".join(rows))
    arch = {"supports": "fixed", "shape": "joints", "file": str(tmp_path / "joints.csv")}
    run = Run(arch_file() | {"arch": arch, "section": {"width": 0.5}, "masonry": {}})
    stones = run.table("voussoirs")
    assert stones["chord_extrados"] == approx(np.sqrt([13, 4, 18]), abs=1e-6)
    assert stones["angle_intrados_right"][1:] == approx([90, 135])
    assert stones["volume"] == approx([1, 1, 1.25])
    assert run.quantities["volume"] == approx(3.25)
    assert run.table("setting-out")["x_extrados"] == approx([-1, 1, 2, 3, 6], abs=1e-6)


def test_a_fixed_scale_that_leaves_little_room_is_kept():
    run = Run(arch_file(span=35.0, sheet={"scale": 100}))
    assert float(run.sheets(setting_out)["setting-out"].view("Elevation").get("data-per-mm")) == 0.1
