"""Files that are traced on a photograph of a known arch."""

import base64
import io
import pickle
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdfium2
import pytest
from PIL import Image

import thrustline
from tests.support import photograph as known
from tests.support.arches import solved
from tests.support.photograph import CAMERA, Camera, box, face, traced_file, true_file
from thrustline import InputError
from thrustline.inputs.document import Document
from thrustline.kinds.arch.kind import read_arch

SMALL_MARKS = np.array([[-1.2, 0.3], [-0.6, 0.3], [-0.6, 0.9], [-1.2, 0.9]])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("photograph")


@pytest.fixture(scope="module")
def true():
    return solved(true_file()).masonry


def built(file):
    return read_arch(Document.read(file))


def tolerance(result):
    return next(check for check in result.checks if check.name == "survey tolerance")


def test_exact_clicks_give_the_true_points_from_any_camera(folder):
    for camera in (CAMERA, Camera((9.0, -1.0, 12.0), -8.0), Camera((4.0, 6.0, 14.0), 20.0)):
        arch = built(traced_file(folder, "joints", camera=camera)).file.arch
        assert np.array(arch.intrados) == pytest.approx(face(known.STONES + 1), abs=1e-9)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_turned_scan_is_scaled_from_a_length_and_a_level_line(folder, backwards):
    def scanned(points):
        z = 300 + 700j + 90 * np.exp(0.1j) * (np.array(points) @ [1, -1j])
        return np.c_[z.real, z.imag].tolist()

    file, level = traced_file(folder), scanned([[1, 3], [6, 3]])
    file["picture"] = {
        "file": file["picture"]["file"],
        "line": scanned([[0, 0], [4, 3]]),
        "length": "500 cm",
        "level": level[::-1] if backwards else level,
    }
    file["arch"] = {"shape": "points", "intrados": {"pixels": scanned(face(13))}}
    file["section"]["depth"] = known.DEPTH
    del file["load"][1]
    model = built(file)
    assert np.array(model.file.arch.intrados) == pytest.approx(face(13), abs=1e-9)
    assert model.arch.axis.span == pytest.approx(true_file()["arch"]["span"], rel=1e-3)


@pytest.mark.parametrize("shape", ["points", "joints"])
def test_careless_clicks_give_the_thrust_within_two_percent(folder, true, shape):
    result = solved(traced_file(folder, shape, np.random.default_rng(1)))
    assert result.masonry.H_min == pytest.approx(true.H_min, rel=0.02)
    assert result.masonry.H_max == pytest.approx(true.H_max, rel=0.02)
    assert (result.verdict, tolerance(result).state, result.warnings) == ("passes", "passes", ())
    assert "Lens distortion and points off the plane" in repr(result)


def test_the_manuals_example_prints_what_the_manual_says(folder, true):
    page = (Path(__file__).parents[3] / "docs/photograph.md").read_text("utf-8")
    text, lines = (re.search(rf"```{kind}\n(.*?)```", page, re.S)[1] for kind in ("toml", "text"))
    traced_file(folder)
    (folder / "bridge.toml").write_text(text)
    assert set(lines.splitlines()) <= set(repr(solved(folder / "bridge.toml")).splitlines())
    assert f"true minimum thrust is {true.H_min:.1f} kN" in page


def pointed(count, depth):
    """An equilateral arch of 4 m span, from its two centres."""
    angles = np.linspace(np.pi, np.arccos(-2 / (4 + depth)), count)
    left = (6, 0) + (4 + depth) * np.c_[np.cos(angles), np.sin(angles)]
    return np.vstack([left, (8, 0) + (-1, 1) * left[-2::-1]])


@pytest.mark.parametrize(("shape", "count", "corners"), [(pointed, 7, 1), (face, 25, 0)])
def test_rough_clicks_make_no_corner_but_a_pointed_crown(folder, shape, count, corners):
    rng, file = np.random.default_rng(0), traced_file(folder)
    del file["load"][1]
    for name, depth in (("intrados", 0.0), ("extrados", 0.5)):
        file["arch"][name]["pixels"] = CAMERA.clicks(shape(count, depth), rng, 4.0)
    model = built(file)
    assert [len(curve.course.splines) - 1 for curve in model.survey.curves] == [corners] * 2
    assert model.arch.ring.nodes[1].depth == pytest.approx(0.5, abs=0.07)


def test_a_stray_click_prevents_a_pass(folder):
    file = traced_file(folder, rng=np.random.default_rng(0))
    file["arch"]["intrados"]["pixels"][4][1] += 30
    result = solved(file)
    assert result.verdict == "incomplete"
    assert "intrados: point 5" in result.warnings[0]


def test_two_stones_have_an_unlimited_factor_within_any_tolerance(folder):
    file = traced_file(folder, "joints")
    for name in ("intrados", "extrados"):
        del file["arch"][name]["pixels"][3:]
    del file["load"][1], file["masonry"]["voussoirs"]
    assert "is then ∞" in tolerance(solved(file)).reason


def with_blocks(file, outlines, rng=None):
    """The first of the `outlines` is the ground."""
    blocks = [{"points": {"pixels": CAMERA.clicks(each, rng)}} for each in outlines]
    blocks[0]["fixed"] = True
    return {key: file[key] for key in ("picture", "section", "material")} | {"block": blocks}


def test_blocks_touch_within_the_error_of_their_clicks(folder):
    """Two stones make a column of 1 × 3 m, which overturns at an acceleration of 1/3 g."""
    outlines = [box(1, -0.5, 6, 0), box(3, 0, 4, 1.5), box(3, 1.5, 4, 3)]
    result = solved(with_blocks(traced_file(folder), outlines, np.random.default_rng(3)))
    assert len(result.masonry.contacts) == 2
    assert result.masonry.tilt == pytest.approx(1 / 3, rel=0.04)
    assert not tolerance(result).required
    assert "<image" in result.sheets(sheets="verdict")["verdict"]._repr_svg_()


def test_a_block_that_might_overhang_within_the_error_does_not_pass(folder):
    outlines = [box(1, -0.5, 3.51, 0), box(3, 0, 4, 1)]
    result = solved(with_blocks(traced_file(folder), outlines))
    assert (result.masonry.stands, result.verdict) == (True, "incomplete")
    assert tolerance(result).required


def test_a_span_is_traced_as_an_arch_is_and_survives_pickling(folder, true):
    file = traced_file(folder, "joints")
    file["span"] = [file.pop("arch")]
    result = thrustline.solve(pickle.loads(pickle.dumps(thrustline.read(file))))
    assert result.masonry.H_min == pytest.approx(true.H_min, rel=0.01)
    assert "With clicks that err by 2 px" in tolerance(result).reason


@pytest.mark.parametrize("marks", [known.MARKS, 2 * SMALL_MARKS + (1.2, 0)])
def test_the_estimated_error_is_that_of_random_clicks(folder, marks):
    """Each trial finds its own homography as the null space of the eight equations."""
    rng = np.random.default_rng(2)
    pixels = CAMERA.sees(np.vstack([marks, face(3)]))
    sizes = []
    for clicks in pixels + rng.normal(0, 0.1, (600, *pixels.shape)):
        rows = np.c_[clicks, np.ones(len(clicks))]
        equations = [
            np.kron(across, row)
            for (x, y), row in zip(marks, rows, strict=False)
            for across in ([1, 0, -x], [0, 1, -y])
        ]
        found = rows[4:] @ np.linalg.svd(equations)[2][-1].reshape(3, 3).T
        left, crown, right = found[:, :2] / found[:, 2:]
        sizes.append([right[0] - left[0], crown[1] - (left[1] + right[1]) / 2])
    file = traced_file(folder, marks=marks)
    del file["load"][1]
    file["arch"] = {"shape": "points", "intrados": file["arch"]["intrados"]}
    file["section"]["depth"] = known.DEPTH
    assert built(file).tracing.error_per_pixel == pytest.approx(10 * np.std(sizes, 0), rel=0.12)


def test_a_small_rectangle_far_from_the_arch_leaves_the_verdict_incomplete(folder):
    result = solved(traced_file(folder, "joints", marks=SMALL_MARKS))
    assert result.verdict == "incomplete"
    assert "control points that lie farther apart" in tolerance(result).reason


def test_exchanged_sides_are_noticed(folder):
    file = traced_file(folder, "joints")
    file["picture"] |= {"width": 3.4, "height": 8.0}
    assert "width and height are not exchanged" in thrustline.read(file).warnings[0]
    assert any("exchanged" in check.reason for check in solved(file).checks)
    assert solved(file).verdict != "passes"


A, B, C, D = [100, 900], [1500, 900], [1100, 500], [500, 500]
REFUSED = [
    ("picture.rectangle", [A, D, C, B], "would mirror the picture. List them in this order"),
    ("picture.rectangle", [A, B, D, C], "its sides cross"),
    ("picture.rectangle", [B, C, D, A], "its width is turned by 90°"),
    ("picture.rectangle", [A, B, [600, 800], D], "one corner lies inside"),
    ("picture.rectangle", [A, B, [1000, 700], D], "nearly in line"),
    ("picture.rectangle", [A, B, C, C], "less than 20 pixels apart"),
    ("picture.rectangle", [A, B, C], r"\[picture\] rectangle: give 4 points"),
    ("picture.rectangle", [A, B, [900, 700], [700, 700]], r"\[arch\] intrados: point 3 .* horizon"),
    ("picture.height", None, "height: this key is missing"),
    ("picture.length", 3.0, "either rectangle, width and height, or line"),
    ("picture.widht", 3.0, 'Did you mean "width"'),
    ("picture.file", "missing.jpg", r"\[picture\] file: missing.jpg: there is no such file"),
    ("picture", None, r"pixels need a \[picture\]"),
    ("arch.intrados.pixels[2]", [5, float("nan")], "point 3: write it as"),
    ("arch.extrados.pixels[17]", [1700, 800], "point 18 lies outside .* 1600 × 1060 pixels"),
    ("arch.extrados.pixels[17]", None, "Give both ends of every joint"),
    ("arch.extrados", None, "or intrados and extrados"),
    ("arch.file", "joints.csv", "file: intrados gives the points"),
]


@pytest.mark.parametrize(("key", "value", "message"), REFUSED)
def test_faults_are_refused_with_their_fix(folder, key, value, message):
    with pytest.raises(InputError, match=message):
        read_arch(Document.read(traced_file(folder, "joints")).with_value(key, value))


def test_a_confined_file_cannot_name_a_picture_elsewhere(folder, tmp_path):
    document = replace(Document.read(traced_file(folder, "joints")), folder=tmp_path, confined=True)
    with pytest.raises(InputError, match=r"\[picture\] file: the workbench reads only"):
        read_arch(document)


def test_the_picture_lies_true_to_scale_under_the_drawing_in_every_format(folder, tmp_path):
    """A black spot is painted on the face, and must be found at its place beside the ring."""
    spot, (u, v) = np.array([2.8, 1.1]), np.mgrid[: known.SIZE[0], : known.SIZE[1]] + 0.5
    [(spot_u, spot_v)] = CAMERA.sees(spot[None])
    Image.fromarray(np.hypot(u - spot_u, v - spot_v).T > 70).save(tmp_path / "spot.png")
    file = traced_file(folder, "joints")
    file["picture"]["file"] = str(tmp_path / "spot.png")
    file["sheet"] = {"paper": "A4", "scale": 75}
    del file["load"][1]
    sheet = solved(file).sheets(sheets="masonry.")["masonry"]
    svg, png, pdf, dxf = (sheet.save(tmp_path / f"a.{end}") for end in ["svg", "png", "pdf", "dxf"])

    view = ElementTree.parse(svg).find(".//*[@data-role='structure']")
    ring = view.find(".//{*}polygon[@stroke-width='0.35']").get("points")
    corners = np.array(re.split("[ ,]", ring), float).reshape(-1, 2)
    left, springing = corners[:, 0].min(), corners[:, 1].max()
    expected = (left, springing) + (spot - (face(2, known.DEPTH)[0, 0], 0)) * (1, -1) / 0.075

    def found(image, x, y, width, height):
        grey = np.asarray(image.convert("L"), float)
        rows, columns = np.indices(grey.shape) + 0.5
        at = np.dstack([x + columns * width / image.width, y + rows * height / image.height])
        is_near = np.hypot(*(at - expected).T).T < 8
        assert grey[is_near].min() > 170
        return at[is_near & (grey < 240)].mean(axis=0)

    element = view.find(".//{*}image")
    data = element.get("{http://www.w3.org/1999/xlink}href").partition(",")[2]
    place = [float(element.get(key)) for key in ("x", "y", "width", "height")]
    page = pypdfium2.PdfDocument(pdf)[0].render(scale=2.5).to_pil()
    for image, frame in [
        (Image.open(io.BytesIO(base64.b64decode(data))), place),
        (Image.open(png), (0, 0, 297, 210)),
        (page, (0, 0, 297, 210)),
    ]:
        assert found(image, *frame) == pytest.approx(expected, abs=0.2)
    assert not ezdxf.readfile(dxf).modelspace().query("IMAGE")

    file["picture"]["show"] = False
    assert "<image" not in solved(file).sheets(sheets="masonry.")["masonry"]._repr_svg_()
