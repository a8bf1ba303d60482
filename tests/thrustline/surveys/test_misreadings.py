"""Surveys that are easy to misread.

The expected values are those of the circles that the points were taken from.
"""

import re

import ezdxf
import numpy as np
import pytest

import thrustline
from geometry.centres import centres
from tests.support.arches import SELF_WEIGHT, arch_file, solved
from tests.support.internals import model_of, remarks_of
from tests.support.measured import WIDTH, arc, from_file, same

SECTION = {"width": 1.0, "depth": 0.6}
POINTS = arc(10, 21)


@pytest.fixture
def table(tmp_path):
    def write(heading, rows=POINTS, form="{},{}", section=SECTION, **keys):
        lines = [row if isinstance(row, str) else form.format(*row) for row in rows]
        (tmp_path / "a.csv").write_text("\n".join([heading, *lines]), "utf-8")
        return from_file(tmp_path / "a.csv", SELF_WEIGHT, section=section, **keys)

    return write


@pytest.fixture
def drawing(tmp_path):
    def write(draw, units=6, section=SECTION, **keys):
        document = ezdxf.new(units=units)
        draw(document.modelspace())
        document.saveas(tmp_path / "a.dxf")
        return from_file(tmp_path / "a.dxf", SELF_WEIGHT, section=section, **keys)

    return write


def radius_and_warnings(file):
    """The radius of the axis at the crown, from the centre of `arc`, and the warnings as text."""
    model = thrustline.read(file)
    axis = model_of(model).arch.axis
    return pytest.approx(axis.point(axis.crown)[1], abs=1e-3), " ".join(model.warnings)


def refusal(file):
    with pytest.raises(thrustline.InputError) as caught:
        thrustline.read(file)
    return str(caught.value)


@pytest.mark.parametrize(
    ("heading", "form", "radius", "said"),
    [
        ("x,Soffit level [m]", "{},{}", 10.3, "names the intrados"),
        ("x_lower,y_lower", "{},{}", 10.3, "names the intrados"),
        ("Aufmaß der Bogenlaibung\nx,y", "{},{}", 10.3, "names the intrados"),
        ("x,y,face", "{},{},soffit", 10.3, "names the intrados"),
        ("Station,Rücken", "{},{}", 9.7, "names the extrados"),
        ("Outer face\nx,y", "{},{}", 9.7, "names the extrados"),
        ("Lower Mill Bridge\nx,y", "{},{}", 10, "may name a face"),
        ("Axis, from the soffit\nx,y", "{},{}", 10, "may name a face"),
        ("Soffit (extrados buried)\nx,y", "{},{}", 10, "may name a face"),
    ],
)
def test_a_single_face_is_not_silently_taken_as_the_axis(table, heading, form, radius, said):
    found, warnings = radius_and_warnings(table(heading, form=form))
    assert found == radius
    assert said in warnings


def test_words_that_name_no_face(table):
    rows = [*POINTS[:10], "10,10,top", *POINTS[11:]]
    assert radius_and_warnings(table("Brücken in Saarbrücken\nx,y,note", rows)) == (10, "")
    assert radius_and_warnings(table("x,y,check", form="{},{},OK")) == (10, "")


def test_measured_overrides_the_labels(table):
    assert radius_and_warnings(table("x,soffit", measured="intrados")) == (10.3, "")
    assert radius_and_warnings(table("x,y", measured="extrados")) == (9.7, "")
    found, warnings = radius_and_warnings(table("x,soffit", measured="axis"))
    assert found == 10
    assert "as `measured` says" in warnings
    assert "needs the depth" in refusal(table("x,soffit", section={"area": 1, "inertia": 0.1}))


def test_a_layer_names_its_face(drawing):
    file = drawing(
        lambda space: space.add_arc((0, 0), 10, 30, 150, dxfattribs={"layer": "A-SOFFIT"})
    )
    assert radius_and_warnings(file)[0] == 10.3


def test_two_heights_at_each_x_of_a_concentric_ring(table):
    x = np.linspace(-6, 6, 25)
    rows = np.c_[x, np.sqrt(100 - x**2), np.sqrt(10.6**2 - x**2)]
    assert radius_and_warnings(table("x,intrados,extrados", rows, "{},{},{}", WIDTH)) == (10.3, "")
    assert (
        "lies inside"
        in radius_and_warnings(table("x,extrados,intrados", rows, "{},{},{}", WIDTH))[1]
    )


def test_metres_in_a_drawing_that_claims_inches(drawing):
    def faces(space):
        for radius in (9.5, 10.5):
            space.add_arc((0, 0), radius, 0, 180)

    result = solved(drawing(faces, 1, WIDTH))
    assert "0.5334 m wide" in result.warnings[0]
    assert "span of 0.508" in str(result)
    assert not thrustline.read(drawing(faces, 1, WIDTH, unit="m")).warnings


def test_halves_that_are_measured_from_each_springing_are_refused_at_their_row(table):
    message = refusal(table("x,y", [*POINTS[:11], "x,y", *(POINTS[:10] + 0.01)]))
    assert "row 14: the points jump" in message
    assert "continuation of the curve above" in message
    assert "end to end" in refusal(
        table("x1,y1,x2,y2", np.c_[POINTS[:11], POINTS[10:]], "{},{},{},{}")
    )


def test_a_refusal_says_how_the_numbers_were_read(table):
    assert radius_and_warnings(table("Mill bridge (residuals in mm)\nx,y")) == (10, "")
    message = refusal(table("Accuracy 5 mm - all in mm\nx,y"))
    assert "lengths were read in mm" in message
    assert "[section]" not in message
    rows = [f"{x:_.0f},{y:_.0f}".replace("_", ".") for x, y in 1000 * (POINTS - POINTS[0])]
    assert "marks thousands" in refusal(table("x [mm],y [mm]", rows))


def corners(file):
    model = thrustline.read(file)
    return np.array(
        [spline.ends[0] for spline in model_of(model).survey.curves[0].course.splines[1:]]
    ), model.warnings


def test_a_drawn_polygon_is_not_silently_rounded(drawing, table):
    polygon = arc(10, 9, 130, 50)
    found, [warning] = corners(drawing(lambda space: space.add_lwpolyline(polygon)))
    assert not len(found)
    assert f"about {10 * (1 - np.cos(np.radians(5))):.2g} from them" in warning
    for file in (
        drawing(lambda space: space.add_lwpolyline(polygon), corners="all"),
        table("x,y", polygon, corners="all"),
    ):
        same(
            file,
            arch_file(SELF_WEIGHT, shape="polyline", points=polygon.tolist(), section=SECTION),
            1e-9,
        )


def equilateral(count, shift=0.0):
    """Points of a pointed arch of span 20, whose apex is at (10, 10 √3)."""
    along = np.linspace(0, 120, count)
    along[1:-1] += shift * along[1]
    angles = np.radians(np.minimum(along, 120 - along))
    return np.c_[
        np.where(along > 60, 20 * np.cos(angles), 20 - 20 * np.cos(angles)), 20 * np.sin(angles)
    ]


@pytest.mark.parametrize(
    ("count", "shift", "keys"), [(10, 0, {}), (20, 0.25, {}), (60, 0, {}), (10, 0, {"corners": 10})]
)
def test_an_apex_between_two_points(table, count, shift, keys):
    [apex], _ = corners(table("x,y", equilateral(count, shift), **keys))
    assert apex == pytest.approx([10, 10 * np.sqrt(3)], abs=0.01)


def test_the_tight_crown_of_a_parabola_is_no_apex(table):
    x = np.array([0, 1.8, 4, 7, 13, 16, 18.2, 20])
    assert not len(corners(table("x,y", np.c_[x, x * (20 - x) / 5]))[0])


@pytest.mark.parametrize("keys", [{}, {"tolerance": 0.04}])
def test_a_shaky_tracing_has_only_its_true_corner(drawing, keys):
    points = equilateral(301) + np.random.default_rng(0).normal(0, 0.01, (301, 2))
    [apex], _ = corners(drawing(lambda space: space.add_lwpolyline(points), **keys))
    assert apex == pytest.approx([10, 10 * np.sqrt(3)], abs=0.03)


@pytest.mark.parametrize("count", [9, 21])
def test_one_outlier_is_reported_and_not_smoothed_over(table, count):
    points = arc(10, count)
    points[3] = arc(9.2, count)[3]
    [warning] = thrustline.read(table("x,y", points)).warnings
    for message in (warning, refusal(table("x,y", points, tolerance=0.01))):
        assert float(re.search(r"row 5: this point lies (\S+) off", message)[1]) == pytest.approx(
            0.8, abs=0.01
        )
        assert "tolerance" not in message


@pytest.mark.parametrize(("form", "start"), [("1+{:07.3f},{}", 1200), ("10+{:07.3f};{}", 10200)])
def test_chainage_with_a_plus_sign(table, form, start):
    file = table(
        "Chainage,Level" if "," in form else "Station;Höhe", POINTS + np.array([200, 0]), form
    )
    assert solved(file).elastic_centre.x == pytest.approx(start + 10, abs=1e-3)


def test_a_drawing_of_points_alone(drawing):
    def dots(**radii):
        def draw(space):
            for layer, radius in radii.items():
                for point in np.random.default_rng(0).permutation(arc(radius, 21)):
                    space.add_point(point, dxfattribs={"layer": layer})

        return draw

    assert radius_and_warnings(drawing(dots(survey=10)))[0] == 10
    assert radius_and_warnings(drawing(dots(Soffit=10, Extrados=11), section=WIDTH))[0] == 10.5
    assert radius_and_warnings(drawing(dots(Soffit=10, road=12), layer="soffit"))[0] == 10.3
    assert "Choose one with `layer`" in refusal(drawing(dots(Soffit=10, road=12)))


def basket(space, *offsets):
    """Three centres, on a 3-4-5 triangle."""
    joint = np.degrees(np.arctan2(4, 3))
    for offset in offsets:
        space.add_arc((-3, 0), 2 + offset, 180 - joint, 180)
        space.add_arc((3, 0), 2 + offset, 0, joint)
        space.add_arc((0, -4), 7 + offset, joint, 180 - joint)


def lancet(space):
    space.add_arc((0, 0), 8, 0, 60)
    space.add_arc((8, 0), 8, 120, 180)


@pytest.mark.parametrize(
    ("draw", "keys", "expected"),
    [
        (lambda space: basket(space, 0), {}, [(-3, 0, 2), (0, -4, 7), (3, 0, 2)]),
        (
            lambda space: basket(space, 0.5, 0),
            {"section": WIDTH},
            [(-3, 0, 2.25), (0, -4, 7.25), (3, 0, 2.25)],
        ),
        (lancet, {"measured": "intrados"}, [(8, 0, 8.3), (0, 0, 8.3)]),
        (lambda space: space.add_ellipse((0, 0), (5, 0), 0.999, 0, np.pi), {}, []),
        (
            lambda space: [space.add_arc((0, y), 5 + y, 0, 180) for y in (0, 0.2)],
            {"section": WIDTH},
            [],
        ),
    ],
)
def test_drawn_arcs_keep_their_centres(drawing, draw, keys, expected):
    found = [
        (*each.point, each.radii[0])
        for each in centres(model_of(thrustline.read(drawing(draw, **keys))).arch.ring)
    ]
    assert np.array(found) == pytest.approx(np.array(expected), abs=1e-9)


def test_measured_picks_its_layer_and_warns_of_a_curve_called_the_axis(drawing, table):
    def draw(space):
        for layer, radius in ("INTRADOS", 10), ("AXIS", 10.3):
            space.add_arc((0, 0), radius, 30, 150, dxfattribs={"layer": layer})

    assert radius_and_warnings(drawing(draw, measured="intrados"))[0] == 10.3
    assert "names the axis" in radius_and_warnings(table("Axis\nx,y", measured="intrados"))[1]


@pytest.mark.parametrize(
    ("heading", "radius"), [("x,soffit,depth", 10.4), ("x_extrados,y_extrados,Dicke", 9.6)]
)
def test_a_single_face_keeps_its_column_of_depths(table, heading, radius):
    assert radius_and_warnings(table(heading, form="{},{},0.8", section=WIDTH))[0] == radius


def test_a_code_that_may_name_a_face_draws_a_warning(table):
    assert '"INT" may name a face' in radius_and_warnings(table("x,y,code", form="{},{},INT"))[1]


@pytest.mark.parametrize(("end", "row"), [(0, 2), (-1, 22)])
def test_a_wrong_level_at_a_springing_is_named(table, end, row):
    points = np.array(POINTS)
    points[end, 1] -= 0.3
    assert (
        f"row {row}: this end point" in radius_and_warnings(table("x,y", points, tolerance=0.01))[1]
    )


def test_an_outlier_that_makes_the_ring_cross_itself_is_named_first(table):
    points = np.array(POINTS)
    points[14, 1] += 2
    assert "row 16: this point lies" in refusal(table("x,y", points)).splitlines()[0]


def test_the_centre_of_a_survey_about_the_origin_is_written_as_zero(table):
    assert "Elastic centre at x = 0 m" in " ".join(
        remarks_of(solved(table("x,y", np.array(POINTS) - [10, 0])))
    )


@pytest.mark.parametrize("shape", ["points", "joints"])
@pytest.mark.parametrize("path", [r"data\north.csv", r"data\south.csv", r"C:\Users\a.csv"])
def test_a_backslash_in_a_path_is_named(tmp_path, shape, path):
    (tmp_path / "a.toml").write_text(f'[arch]\nshape = "{shape}"\nfile = "{path}"\n')
    with pytest.raises(thrustline.InputError, match="write / in place of each backslash"):
        thrustline.read(tmp_path / "a.toml")
