"""The graphical constructions: the geometry of their lines, and their convergence."""

import numpy as np
import pytest

from geometry.plane import UP, cross, norm, unit, vec
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from graphic.plane.forces import force, moment_about
from graphic.plane.funicular import Funicular
from graphic.plane.three_points import through_three_points, trial_polygon
from output.page.sheet_set import drawn
from tests.support.arches import (
    SELF_WEIGHT,
    arch_file,
    point,
    random_file,
    reactions,
    solved,
    unsymmetric,
)
from tests.support.internals import analysis_of


def drawn(case):
    return np.array([[side.H, side.V, side.M] for side in (case.drawn_left, case.drawn_right)])


def inclined_forces(random, count=7):
    points = vec(np.sort(random.uniform(0, 10, count)), random.uniform(0, 4, count))
    return points, force(random.uniform([-3, -9], [3, -2], (count, 2)), points)


@pytest.mark.parametrize("seed", range(5))
def test_the_polygon_is_the_one_a_ruler_and_set_square_would_draw(seed):
    points, forces = inclined_forces(np.random.default_rng(seed))
    pole, corner, end, corners = vec(-20, -15), vec(0, 1), vec(0, 0), []
    polygon = Funicular.through(forces, pole, corner)
    for through, vector in zip(points, forces[:, :2], strict=True):
        corner = (
            corner + (end - pole) * np.linalg.solve(np.c_[end - pole, vector], through - corner)[0]
        )
        corners.append(corner)
        end = end + vector
    assert polygon.corners(points) == pytest.approx(np.array(corners))


def test_a_couple_moves_the_string_and_leaves_the_ray():
    polygon = Funicular.through(np.array([[0.0, 0, 12]]), vec(-4, 0), vec(0, 0))
    assert polygon.rays.tolist() == [[4, 0], [4, 0]]
    assert polygon.intercept(0, 1, vec(1, 0), UP) == pytest.approx(3)


@pytest.mark.parametrize("seed", range(8))
def test_any_trial_pole_leads_to_the_line_through_three_points(seed):
    random = np.random.default_rng(seed)
    near, forces = inclined_forces(random)
    if seed % 4 == 3:
        forces[:seed, :2] = 0  # Only couples on the left: it has no closing line.
    points, middle = np.array([[-1.0, 0], [5, 5], [11, 1]]), seed
    for trial in (
        trial_polygon(forces, near, points, -2.0),
        Funicular.through(forces, random.uniform(5, 30, 2), near[0]),
    ):
        found = through_three_points(forces, points, middle, trial)
        assert moment_about(found.polygon.strings[[0, middle, -1]], points) == pytest.approx(
            0, abs=1e-8
        )
        assert (found.loci[0].closing is None) == (seed % 4 == 3 or seed == 0)


@pytest.mark.parametrize("seed", range(2, 23, 3))
def test_the_three_hinged_construction_is_exact(seed):
    for name, case in solved(random_file(seed)).cases.items():
        assert drawn(case) == pytest.approx(
            reactions(case), abs=1e-8 * np.abs(reactions(case)).max()
        ), name


def test_the_polygons_measure_the_sums_of_their_weights():
    construction = analysis_of(solved(unsymmetric())).weights
    w, points = construction.weights.w, construction.weights.points
    centre = w @ points / w.sum()
    xi, y1 = (points - centre).T
    beta = np.arctan(w @ (xi * y1) / (w @ xi**2))
    circle = construction.circle
    assert construction.origin == pytest.approx(centre)
    assert (circle.xx, circle.xy, circle.yy) == pytest.approx((w @ xi**2, w @ (xi * y1), w @ y1**2))
    assert (circle.beta, construction.ellipse.beta) == pytest.approx((beta, beta))
    assert construction.sum_eta == pytest.approx(w @ (y1 * np.cos(beta) - xi * np.sin(beta)) ** 2)
    polygon = construction.polygons["III"]
    assert polygon.redrawn(1, 7).total_moment(centre) == pytest.approx(polygon.total_moment(centre))


@pytest.mark.parametrize(
    ("xx", "xy", "yy"),
    [(9, 2, 3), (9, -4, 3), (2, 1, 7), (5, 0, 1), (1, 0, 5), (3, 0, 3), (4, 1e-7, 1)],
)
def test_circle_and_ellipse_against_the_eigenvalues(xx, xy, yy):
    circle, tensor = InertiaCircle(xx, xy, yy), np.array([[xx, xy], [xy, yy]])
    ellipse = CentralEllipse.of(circle, 2.0)
    assert (np.tan(circle.beta), np.tan(ellipse.beta)) == pytest.approx((xy / xx, xy / xx))
    assert circle.principal_sums == pytest.approx(np.linalg.eigvalsh(tensor))
    assert circle.principal_axes @ tensor == pytest.approx(
        circle.principal_axes * circle.principal_sums[::-1, None]
    )
    assert norm(circle.chord_end - circle.centre) == pytest.approx((xx + yy) / 2)
    outline = ellipse.outline()
    assert ((outline @ np.linalg.inv(tensor / 2)) * outline).sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize("supports", ["fixed", "two-hinged"])
def test_drawn_reactions_converge_at_second_order(supports):
    def errors(segments):
        file = unsymmetric(supports, axial=False, segments=segments)
        file["load"] += [
            {"case": "couple", "type": "moment", "x": 21.0, "clockwise": 50.0},
            {"case": "wind", "type": "wind", "side": "left", "right": 2.0},
            {
                "case": "turn",
                "type": "settlement",
                "support": "right",
                "right": 0.001,
                "clockwise": 0.002,
            },
        ]
        cases = solved(file).cases.values()
        return np.array(
            [
                np.abs(drawn(case) - reactions(case)).max() / np.abs(reactions(case)).max()
                for case in cases
            ]
        )

    coarse, middle, fine = errors(20), errors(80), errors(320)
    smooth = [0, 3, 4, 7]
    assert np.log(middle / fine)[smooth] / np.log(4) == pytest.approx(2, abs=0.05)
    # The error from a kink varies with its position within a segment, so the cases that are not
    # smooth are only checked against a second-order bound.
    assert (np.array([coarse, 16 * middle, 256 * fine]) < 0.02).all()


ARCHES = {
    "flat": {"rise": 1.0},
    "tall": {"rise": 28.0},
    "rampant": {"right_level": 9.0},
    "semicircle": {"shape": "circle", "rise": 10.0},
    "horseshoe": {"shape": "circle", "radius": 10.0, "angle": 250.0},
    "ellipse": {"shape": "ellipse", "rise": 4.0},
    "basket": {"shape": "basket", "rise": 4.0},
    "pointed": {"shape": "pointed", "rise": 16.0},
    "portal": {"shape": "polyline", "points": [[0, 0], [0, 5], [20, 5], [20, 0]]},
}


def test_on_a_squat_frame_moerschs_axial_allowance_is_the_main_error():
    """The allowance takes the horizontal thrust as the axial force, even in the columns."""

    def error(**analysis):
        frame = {"shape": "polyline", "points": [[0, 0], [0, 1.5], [10, 1.5], [10, 0]]}
        case = solved(
            arch_file(section={"width": 1.0, "depth": 0.8}, analysis=analysis, **frame)
        ).cases["dead"]
        return abs(case.drawn_left.H / case.left.H - 1)

    assert error(axial=False) < 0.02 < error() < error(segments=200) < 0.07


@pytest.mark.parametrize("name", ARCHES)
@pytest.mark.parametrize("supports", ["fixed", "two-hinged"])
@pytest.mark.parametrize("axial", [False, True])
def test_the_default_division_gives_the_thrust_within_two_per_cent(name, supports, axial):
    loads = [
        SELF_WEIGHT,
        point(7.0) | {"case": "point"},
        {"case": "heat", "type": "temperature", "change": 10},
    ]
    loads.append(point(5.0) | {"case": "quarter"})
    result = solved(arch_file(*loads, supports=supports, analysis={"axial": axial}, **ARCHES[name]))
    assert 20 <= result.segments <= 32
    for case in result.cases.values():
        assert case.drawn_left.H == pytest.approx(case.left.H, rel=0.02)


def test_the_allowance_for_axial_strain_holds_for_a_sideways_load_on_a_flat_arch():
    case = solved(arch_file(point(10.0, right=100.0), rise=1.0)).cases["dead"]
    assert (case.left.H, case.drawn_left.H) == pytest.approx((-50, -50), rel=1e-3)


@pytest.mark.parametrize("many", [3, 50])
def test_lumped_loads_give_the_true_thrust_at_every_joint(many):
    loads = [point(x, down=9.0, right=2.0) for x in np.linspace(1, 19, many)]
    file = arch_file(
        SELF_WEIGHT,
        {"type": "fill", "level": 7, "unit_weight": 18},
        *loads,
        supports="three-hinged",
    )
    case = analysis_of(solved(file)).cases["dead"]
    joints = case.joints[1:-1]
    strings, true = case.thrust_line.strings[case.strings_at(joints)], case.solution.thrust(joints)
    assert strings == pytest.approx(true, rel=1e-8, abs=1e-6)
    assert np.abs(cross(unit(case.thrust_line.rays[0]), unit(case.solution.left[:2]))) < 1e-9
