"""shape = "points" and "joints", against the named shapes or plain geometry."""

import tomllib

import numpy as np
import pytest
import shapely

import thrustline
from output.diagrams.model_drawing import ModelDrawing
from output.writers.model_dxf import model_dxf
from tests.support.arches import EXAMPLES, SELF_WEIGHT, arch_file, dead, point, reactions, solved
from tests.support.internals import analysis_of, job_of
from tests.support.measured import FILL, LOADS, WIDTH, arc, from_file, same


def through(points, *loads, **keys):
    return arch_file(*(loads or LOADS), shape="points", points=np.asarray(points).tolist(), **keys)


def saved(path, heading, *blocks):
    """The blocks side by side, however long each is."""
    rows = [
        ",".join(
            ",".join(map(repr, block[i].tolist())) if i < len(block) else "," for block in blocks
        )
        for i in range(max(map(len, blocks)))
    ]
    path.write_text("\n".join([heading, *rows]) + "\n")
    return path


FACES = "x_intrados,y_intrados,x_extrados,y_extrados"


def test_five_points_of_a_parabola_are_that_parabola():
    x = np.array([0, 3, 9, 16, 20.0])
    same(through(np.c_[x, x * (20 - x) / 20]), arch_file(*LOADS), 1e-9)


def test_a_semicircle_in_either_direction_and_with_repeats():
    points, circle = arc(10, 41, 180, 0), arch_file(*LOADS, shape="circle", rise=10.0)
    same(through(points), circle, 1e-5)
    same(through(np.repeat(points[::-1], 2, axis=0)), through(points), 1e-12)


def test_the_apex_of_a_pointed_arch_is_found():
    half = arc(20, 15, 180, 120, (20, 0))
    points = np.vstack([half, (half * [-1, 1] + [20, 0])[::-1]])
    same(through(points), arch_file(*LOADS, shape="pointed", rise=20 * np.sin(np.pi / 3)), 1e-5)


def test_depths_beside_the_points():
    angles = np.linspace(-1, 1, 201)
    rows = np.c_[arc(10, 201, 180, 0), 0.6 + 0.4 * np.abs(angles)]
    tapered = arch_file(
        *LOADS,
        shape="circle",
        rise=10.0,
        section={"width": 1, "depth": 0.6, "springing_depth": 1.0},
    )
    same(through(rows, section=WIDTH), tapered, 1e-4)


def test_two_faces_with_different_numbers_of_points(tmp_path):
    survey = saved(tmp_path / "a.csv", FACES, arc(9.7, 31, 180, 0), arc(10.3, 24, 0, 180))
    same(from_file(survey), arch_file(*LOADS, shape="circle", rise=10.0), 1e-4)


def test_the_intrados_alone():
    same(
        through(arc(9.7, 41, 180, 0), measured="intrados"),
        arch_file(*LOADS, shape="circle", rise=10.0),
        1e-5,
    )


@pytest.mark.parametrize("count", [60, 3000])
def test_noise_is_smoothed_to_the_tolerance(count):
    points = arc(10, count, 180, 0) + np.random.default_rng(count).normal(0, 0.004, (count, 2))
    result = solved(through(points, tolerance="2 cm", analysis={"sections": 2001}))
    axis = shapely.LineString([(each.x, each.y) for each in result.cases["dead"].sections])
    inner = shapely.points(points[np.abs(points[:, 0] - 10) < 9.5])
    assert (
        0.004
        < shapely.distance(axis, inner).max()
        <= result.survey[0].greatest_residual + 1e-4
        <= 0.0201
    )
    assert result.survey[0].rms_residual == pytest.approx(0.004, rel=0.2)
    expected = dead(arch_file(*LOADS, shape="circle", rise=10.0)).left.H
    assert result.cases["dead"].left.H == pytest.approx(expected, rel=2e-3)
    assert not result.warnings


def test_a_stray_point_is_named():
    points = arc(10, 80)
    points[30, 1] += 0.15
    assert "point 31" in thrustline.read(through(points)).warnings[0]
    with pytest.raises(
        thrustline.InputError,
        match=r"point 31: this point lies 0\.1\d+ off.*Correct it or remove it",
    ):
        thrustline.read(through(points, tolerance=0.01))


def test_too_few_points_for_a_bend_draw_a_warning():
    assert "far apart" in thrustline.read(through(arc(10, 5, 180, 0))).warnings[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"points": arc(10, 12)[[0, 1, 2, 3, 5, 4, 6, 7, 8, 9, 10, 11]].tolist()},
            "point 5: the curve doubles back",
        ),
        ({"points": [[0, 0], [5, -1], [10, 0]]}, "no rise"),
        ({"points": [[0, 0], [0, 0], [10, 0]]}, "2 different points"),
        ({"points": [[0, 0, 1], [5, 2], [10, 0, 1]]}, r"point 2: write it as \[x, y, depth\]"),
        ({"points": [[0, 0, 1], [5, 2, 1], [10, 0, 1]]}, r"\[section\] depth: the survey gives"),
        ({"file": "a.csv"}, "either points"),
        ({"layer": "axis"}, r"\[arch\] layer"),
        ({"corners": [99]}, "no point lies near"),
        ({"tolerance": -1}, "0 or more"),
    ],
)
def test_bad_points(change, message):
    file = through(arc(10, 12))
    file["arch"] |= change
    with pytest.raises(thrustline.InputError, match=message):
        thrustline.read(file)


def test_national_grid_coordinates_change_no_force():
    def file(east, north):
        loads = SELF_WEIGHT, FILL | {"level": north + 11}, point(east + 6)
        found = through(
            arc(10, 30) + np.array([east, north]), *loads, section={"width": 1, "depth": 1.0}
        )
        return solved(
            found | {"traffic": [{"axles": [100, 50], "spacing": 2, "uniform": 8}], "masonry": {}}
        )

    near, far = file(0, 0), file(4_512_300, 5_312_400)
    assert reactions(far.cases["dead"]) == pytest.approx(reactions(near.cases["dead"]), rel=1e-6)
    assert far.cases["dead"].sections[7].x - 4_512_300 == pytest.approx(
        near.cases["dead"].sections[7].x, abs=1e-6
    )
    for a, b in zip(far.traffic["traffic"].sections, near.traffic["traffic"].sections, strict=True):
        assert (a.M.least, a.M.greatest) == pytest.approx((b.M.least, b.M.greatest), abs=2e-3)
    for key in ("H_min", "H_max", "geometric_factor", "tilt"):
        assert getattr(far.masonry, key) == pytest.approx(getattr(near.masonry, key), rel=1e-5)


def rough_joints():
    random = np.random.default_rng(4)
    return [arc(radius, 9) + random.normal(0, 0.06, (9, 2)) for radius in (9.0, 10.5)]


def test_straight_sided_stones_have_their_true_weights_and_centroids(tmp_path):
    inner, outer = rough_joints()
    file = from_file(
        saved(tmp_path / "j.csv", FACES, inner[::-1], outer[::-1]),
        SELF_WEIGHT,
        FILL,
        shape="joints",
    )
    ring = shapely.Polygon([*outer, *inner[::-1]])
    fill = shapely.Polygon([*outer, (outer[-1, 0], 15), (outer[0, 0], 15)])
    weight, moment = sum(
        w * body.area * np.array([1, body.centroid.x]) for w, body in ((24, ring), (18, fill))
    )
    file["arch"]["supports"] = "three-hinged"
    case = dead(file)
    (x0, y0), (x1, y1) = (inner + outer)[[0, -1]] / 2
    # Places closer than 1e-9 of the length are one to the solver.
    assert case.left.V + case.right.V == pytest.approx(weight, rel=1e-8)
    assert case.left.V * x0 + case.right.V * x1 + case.left.H * (y1 - y0) == pytest.approx(
        moment, rel=1e-8
    )

    file["arch"]["supports"] = "fixed"
    stones = solved(file | {"masonry": {}}).masonry.voussoirs
    shapes = [shapely.Polygon([inner[i], outer[i], outer[i + 1], inner[i + 1]]) for i in range(8)]
    expected = [(each.area, each.centroid.x, each.centroid.y) for each in shapes]
    assert np.array([(each.area, each.x, each.y) for each in stones]) == pytest.approx(
        np.array(expected), rel=1e-9
    )


def test_many_straight_stones_come_to_milankovitchs_semicircle(tmp_path):
    for ratio, stands in ((0.1080, True), (0.1070, False)):
        faces = (arc(10 + side * 5 * ratio, 301, 180, 0) for side in (-1, 1))
        file = from_file(saved(tmp_path / "j.csv", FACES, *faces), SELF_WEIGHT, shape="joints")
        assert analysis_of(thrustline.read(file | {"masonry": {}})).assessment.stands == stands


def test_the_sheet_counts_the_surveyed_stones(tmp_path):
    file = from_file(saved(tmp_path / "j.csv", FACES, *rough_joints()), SELF_WEIGHT, shape="joints")
    job = job_of(solved(file | {"masonry": {}}))
    assert dict(job.given_masonry)["Masonry"] == "8 voussoirs"


def test_bad_joints(tmp_path):
    inner, outer = rough_joints()
    crossed = outer[[0, 1, 2, 4, 3, 5, 6, 7, 8]]
    for faces, message in (
        ((outer, inner), "intrados lies outside"),
        ((inner, crossed), "row 5 and row 6"),
    ):
        with pytest.raises(thrustline.InputError, match=message):
            thrustline.read(from_file(saved(tmp_path / "j.csv", FACES, *faces), shape="joints"))
    file = from_file(saved(tmp_path / "j.csv", FACES, inner, outer), shape="joints")
    with pytest.raises(thrustline.InputError, match="the surveyed joints give 8"):
        thrustline.read(file | {"masonry": {"voussoirs": 20}})


def test_a_survey_is_found_beside_its_arch_file(tmp_path):
    saved(tmp_path / "a.csv", "x,y", arc(10, 20))
    text = '[arch]\nsupports = "fixed"\nshape = "points"\nfile = "a.csv"\n'
    text += "[section]\nwidth = 1\ndepth = 0.5\n"
    (tmp_path / "a.toml").write_text(text)
    assert thrustline.solve(thrustline.read(tmp_path / "a.toml")).elastic_centre.x == pytest.approx(
        10
    )


@pytest.mark.parametrize("name", ["basket", "spandrel", "portal", "pointed", "unsymmetric"])
def test_an_arch_exported_to_dxf_reads_back_with_the_same_thrust(name, tmp_path):
    file = tomllib.loads(next(path for path in EXAMPLES if path.stem == name).read_text("utf-8"))
    result = solved(file)
    (tmp_path / "model.dxf").write_bytes(model_dxf(ModelDrawing.of(job_of(result))))
    kept = {
        key: value for key, value in file["arch"].items() if key in ("supports", "temporary_hinges")
    }
    for layer, section in (
        ("axis", file["section"]),
        (["intrados", "extrados"], {"width": file["section"]["width"]}),
    ):
        arch = kept | {"shape": "points", "file": str(tmp_path / "model.dxf"), "layer": layer}
        again = solved(file | {"arch": arch, "section": section})
        for case in result.cases:
            assert again.cases[case].left.H == pytest.approx(result.cases[case].left.H, rel=1e-4)


def test_the_sheet_names_the_points_with_the_greatest_residuals():
    points = arc(10, 80) + np.random.default_rng(1).normal(0, 0.001, (80, 2))
    points[56] *= 1.001
    sheets = solved(through(points, tolerance=0.03)).sheets()
    views = {
        view.name: [getattr(mark, "markup", "") for mark in view.marks]
        for view in sheets["survey"]._scene.views
    }
    assert "57" in views["Elevation"]
    assert [text for text in views["Axis: largest residuals"] if text.isdigit()][:1] == ["57"]
