"""Cross-sections, against closed forms and a steel table. Drawn values are read from the SVG."""

import numpy as np
import pytest
import shapely

import thrustline
from geometry.profile.outline import Outline
from graphic.constructions.kern import Kern
from graphic.constructions.profile import ProfileConstruction
from output.lesson.stages import stages
from output.lesson.worksheets import worksheets
from tests.support.reading import Drawing

ANGLE = [[0, 0], [10, 0], [10, 2], [2, 2], [2, 14], [0, 14]]
SQUARE = [[0, 0], [10, 0], [10, 10], [0, 10]]


def properties(points, *holes):
    return thrustline.read_profile({"profile": {"points": points, "holes": list(holes)}}).profile


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def arc(x, y, radius, start, end, count=40):
    angles = np.radians(np.linspace(start, end, count))
    return np.c_[x + radius * np.cos(angles), y + radius * np.sin(angles)].tolist()


def star(seed):
    """A random outline that is not convex, and a hole in it."""
    random = np.random.default_rng(seed)
    angles = (np.arange(11) + random.uniform(0, 0.7, 11)) * 2 * np.pi / 11
    points = random.uniform(1, 4, (11, 1)) * np.c_[np.cos(angles), np.sin(angles)]
    moved = random.uniform(-50, 50, 2)
    return (points + moved).tolist(), (0.15 * points[::2] + moved).tolist()


def test_a_rectangle_has_the_middle_third_as_its_kern():
    found = properties(box(1, 2, 7, 14)[::-1])
    assert (found.area, *found.centroid) == pytest.approx((72, 4, 8))
    assert (found.Ixx, found.Iyy, found.I1, found.I2) == pytest.approx((864, 216, 864, 216))
    assert (found.Ixy, found.angle_deg) == (0, 0)
    assert np.array(found.kern) == pytest.approx(np.array([[4, 10], [3, 8], [4, 6], [5, 8]]))
    assert properties(box(0, 0, 12, 6)).angle_deg == 90


def test_a_triangle_has_a_kern_of_a_quarter_its_size():
    corners = np.array([[0, 0], [6, 0], [0, 9]])
    found = properties(corners.tolist())
    assert (found.Ixx, found.Iyy, found.Ixy) == pytest.approx(
        (6 * 9**3 / 36, 9 * 6**3 / 36, -(54**2) / 72)
    )
    expected = [2, 3] + (corners[[2, 0, 1]] - [2, 3]) / 4
    assert np.array(found.kern) == pytest.approx(expected)


def test_holes_are_taken_away():
    hollow = properties(box(0, 0, 10, 20), box(1, 2, 9, 18))
    assert (hollow.area, hollow.Ixx) == pytest.approx((72, (10 * 20**3 - 8 * 16**3) / 12))
    tube = properties(arc(0, 0, 5, 0, 359.5, 720), arc(0, 0, 4, 0, 359.5, 720))
    assert (tube.I1, tube.I2) == pytest.approx([np.pi * (5**4 - 4**4) / 4] * 2, rel=1e-4)
    assert np.hypot(*np.transpose(tube.kern)) == pytest.approx((25 + 16) / 20, rel=1e-4)
    assert tube.angle_deg == 0


# The British tables of unequal angles, as the steelsnakes library gives them. Sizes and radii are
# in mm; A, the centroid's x and y, Ixx, Iyy, I1 and I2 are in cm; the last figure is tan α.
@pytest.mark.parametrize(
    ("sizes", "published"),
    [
        ((200, 100, 10, 15, 7.5), (29.2, 2.01, 6.93, 1220, 210, 1290, 135, 0.263)),
        ((150, 90, 10, 12, 6), (23.2, 2.04, 5.00, 533, 146, 591, 88.3, 0.360)),
        ((100, 75, 8, 10, 5), (13.5, 1.87, 3.10, 133, 64.1, 162, 34.6, 0.547)),
        ((80, 40, 6, 7, 3.5), (6.89, 0.884, 2.85, 44.9, 7.59, 47.6, 4.93, 0.258)),
    ],
)
def test_rolled_angles_agree_with_the_steel_table(sizes, published):
    h, b, t, root, toe = np.array(sizes) / 10
    rounded = [
        *arc(b - toe, t - toe, toe, 0, 90),
        *arc(t + root, t + root, root, 270, 180),
        *arc(t - toe, h - toe, toe, 0, 90),
    ]
    found = properties([[0, 0], [b, 0], *rounded, [0, h]])
    slope = np.tan(np.radians(found.angle_deg))
    values = (found.area, *found.centroid, found.Ixx, found.Iyy, found.I1, found.I2, slope)
    assert values == pytest.approx(published, rel=0.005)


@pytest.mark.parametrize("seed", range(6))
def test_a_thrust_at_a_corner_of_the_kern_just_leaves_no_tension(seed):
    points, hole = star(seed)
    found = properties(points, hole)
    inertia = np.array([[found.Iyy, found.Ixy], [found.Ixy, found.Ixx]])
    gradients = np.linalg.solve(inertia, (np.array(found.kern) - found.centroid).T)
    stresses = np.sort(1 + found.area * (np.array(points) - found.centroid) @ gradients, axis=0)
    assert stresses[:2] == pytest.approx(0, abs=1e-9)
    assert shapely.LinearRing(found.kern).is_ccw


@pytest.mark.parametrize("seed", range(3))
def test_turning_and_enlarging_a_section_turns_its_axes(seed):
    points, hole = star(seed)
    cos, sin = np.cos(np.radians(25)), np.sin(np.radians(25))
    change = 3 * np.array([[cos, sin], [-sin, cos]])
    first, second = (
        properties(points, hole),
        properties((points @ change).tolist(), (hole @ change).tolist()),
    )
    assert (second.I1, second.I2) == pytest.approx((81 * first.I1, 81 * first.I2))
    assert (second.angle_deg - first.angle_deg) % 180 == pytest.approx(25)


@pytest.mark.parametrize(
    "shape", [*map(star, range(4)), (ANGLE,), (SQUARE,), ([[0, 0], [4, 0], [2, 9]],)]
)
def test_the_constructions_reach_the_exact_values(shape):
    outline = Outline.of(shape[0], shape[1:])
    exact, drawn = properties(*shape), ProfileConstruction.of(outline, 5)
    assert drawn.centroid == pytest.approx(exact.centroid)
    assert drawn.circle.principal_sums == pytest.approx([exact.I2, exact.I1])
    kern = Kern(drawn.ellipse, outline.corners - drawn.centroid)
    assert drawn.centroid + kern.points == pytest.approx(np.array(exact.kern))


def test_strips_taken_as_points_miss_their_own_inertia():
    drawn = ProfileConstruction.of(Outline.of(SQUARE), 5)
    assert drawn.measured("II") == pytest.approx(10**4 / 12 * (1 - 1 / 25))
    assert "V" not in drawn.polygons


def test_the_sheets_give_the_second_moment_and_teach_it(tmp_path):
    file = {"units": {"length": "cm"}, "profile": {"points": ANGLE}, "sheet": {"language": "de"}}
    section = thrustline.read_profile(file)
    sheets = section.sheets()
    assert all(name.startswith("profile") for name in sheets)
    drawing = Drawing(sheets["profile-strips-1"].save(tmp_path / "sheet.svg"))
    strings, rays = drawing.lines("string", "II"), drawing.lines("ray", "II")
    (first, per_mm), (last, _) = strings["II", 0], strings["II", len(strings) - 1]
    (pole, start), weights_per_mm = rays["II", 0]
    measured = abs(last[1, 0] - first[0, 0]) * per_mm * abs(pole[1] - start[1]) * weights_per_mm
    # The leg is 2 × 12 with its middle at y = 8, and the foot 10 × 2 with its middle at y = 1.
    exact = 2 * 12**3 / 12 + 10 * 2**3 / 12 + 24 * 20 / 44 * 7**2
    count = len(strings) - 2
    assert measured + 24 * (12 / count) ** 2 / 12 + 10 * 2**3 / 12 == pytest.approx(exact, rel=1e-4)
    scenes = [sheet._scene for name, sheet in sheets.items() if "tables" not in name]
    assert len(worksheets(scenes)) >= len(scenes)
    assert all(len(stages(scene)) == len(scene.steps) + 1 for scene in scenes)
    assert thrustline.report(section, tmp_path / "report.pdf", sheets="profile-kern").exists()


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        ({"points": [[0, 0], [4, 2], [4, 0], [0, 2]]}, r"points: .*crosses .* at \[2, 1\]"),
        ({"points": [[0, 0], [1, 1], [2, 2]]}, "points: the outline encloses nothing"),
        ({"points": [[0, 0], [1, 0], [1, 1e-7]]}, "hardly more than a line"),
        ({"holes": [box(11, 1, 12, 2)]}, r"hole 1 lies outside the outline, at \[11, 1\]"),
        ({"holes": [box(-1, -1, 12, 12)]}, "hole 1 lies outside"),
        ({"holes": [box(8, 1, 12, 2)]}, r"hole 1 meets the outline at \[10, [12]\]"),
        ({"holes": [box(1, 1, 4, 4), box(3, 3, 6, 6)]}, r"1 and 2 overlap .* at \[[34], [34]\]"),
        ({"holes": [box(1, 1, 8, 8), box(3, 3, 6, 6)]}, "1 and 2 overlap"),
        ({"holes": [[[1, 1], [3, 3], [3, 1], [1, 3]]]}, r"hole 1 crosses .* at \[2, 2\]"),
        ({"holes": box(1, 1, 2, 2)}, "a list of points for each hole"),
        ({"holes": [box(1, 1, 2, 2)] * 101}, "the limit is 100"),
    ],
)
def test_impossible_outlines_are_refused_with_their_place(profile, message):
    with pytest.raises(thrustline.InputError, match=message):
        thrustline.read_profile({"profile": {"points": SQUARE} | profile})


def test_tables_of_forces_are_not_sent_to_the_units():
    file = {"profile": {"points": [[0, 0], [1, 0], [0, 1]]}}
    with pytest.raises(thrustline.InputError, match=r"force: unknown key\. The keys here"):
        thrustline.read_profile(file | {"force": [{"x": 1, "down": 1}]})
