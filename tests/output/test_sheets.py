"""What an engineer could scale off the printed sheets."""

import re

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved, unsymmetric
from tests.support.reading import SVG, Drawing, ends


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    thrustline.draw(solved(unsymmetric()), folder)
    return folder


def drawing(file, folder, name="thrust-line-dead", **options):
    thrustline.draw(solved(file), folder, **options)
    return Drawing(folder / f"{name}.svg")


def test_the_set_of_files(folder):
    cases = ["own", "lorry", "crowd", "summer", "slip"]
    sheets = [f"{kind}-{case}" for kind in ("thrust-line", "section-forces") for case in cases]
    sheets += [
        *(f"elastic-weights-{number}" for number in range(1, 6)),
        "elastic-weights.tables",
        "mohr-circle",
        "influence-lines-1",
        "influence-lines-2",
        "influence-lines-3",
        "section-forces-own.tables",
        "section-forces-lorry.tables",
    ]
    sheets += ["setting-out"]
    others = {
        "setting-out.csv",
        "centering.csv",
        "centres.csv",
        "quantities.csv",
        "results.json",
        "reactions.csv",
        "sections.csv",
        "weights.csv",
        "influence.csv",
        "index.html",
        ".thrustline",
    }
    assert {path.name for path in folder.iterdir()} == {f"{name}.svg" for name in sheets} | others
    assert sorted(
        re.findall(r'<img src="(.*?).svg"', (folder / "index.html").read_text("utf-8"))
    ) == sorted(sheets)


@pytest.mark.parametrize(
    ("case", "H", "V"),
    [("own", 411.721, 464.585), ("lorry", 93.084, 130.820), ("crowd", 125.847, 44.085)],
)
def test_the_reaction_scales_off_the_force_polygon(folder, case, H, V):
    sheet = Drawing(folder / f"thrust-line-{case}.svg")
    (pole, top), per_mm = sheet.lines("ray", "thrust")["thrust", 0]
    assert sheet.view("Force polygon").get("data-unit") == "kN"
    assert f"1 cm = {10 * per_mm:g} kN" in sheet.texts()
    assert (top - pole) * per_mm == pytest.approx([H, V], rel=0.005)


def test_beta_measures_off_every_oblique_axis(folder):
    axes = [
        ends(line)
        for path in (folder / "mohr-circle.svg", *folder.glob("elastic-weights-*.svg"))
        for line in Drawing(path).root.iter(f"{SVG}line")
        if line.get("class") == "oblique-axis"
    ]
    assert len(axes) >= 3
    for start, end in axes:
        assert np.degrees(np.arctan2(*(end - start)[::-1])) == pytest.approx(2.3846, rel=0.01)


def test_the_sums_scale_off_the_string_polygons(folder):
    """Polygon I places O; III's intercept there, times its pole distance, is Σwξ² = ∫ξ² ds/I."""
    first, second = (Drawing(folder / f"elastic-weights-{number}.svg") for number in (1, 2))
    strings = first.lines("string") | second.lines("string")
    lines = {
        key: np.polyfit(*strings[key][0].T, 1)
        for key in [("I", 0), ("I", 20), ("III", 0), ("III", 20)]
    }
    (springing, _), length_per_mm = strings["I", 0]
    centre = np.roots(lines["I", 0] - lines["I", 20])[0]
    assert (centre - springing[0]) * length_per_mm == pytest.approx(17.2037, rel=0.002)

    (pole, top), weight_per_mm = second.lines("ray")["III", 0]
    (springing, _), length_per_mm = strings["III", 0]
    centre = springing[0] + 17.2037 / length_per_mm
    intercept = abs(np.polyval(lines["III", 0] - lines["III", 20], centre)) * length_per_mm
    centre_of_arc = np.linalg.solve([[32, 16], [64, 6]], [320, 1033])
    angles = np.linspace(*np.arctan2(*(np.array([[0, 0], [32, 3]]) - centre_of_arc).T[::-1]), 4001)
    radius, depth = (
        np.hypot(*centre_of_arc),
        np.interp(np.linspace(0, 2, 4001), [0, 1, 2], [1.3, 0.7, 1.0]),
    )
    terms = (centre_of_arc[0] + radius * np.cos(angles) - 17.2037) ** 2 * 12 / depth**3
    true = (terms[1:] + terms[:-1]).mean() / 2 * radius * np.ptp(angles)
    assert intercept * abs(pole[0] - top[0]) * weight_per_mm == pytest.approx(true, rel=0.003)


def test_the_three_hinged_line_passes_through_the_hinges_at_the_scale_asked_for(tmp_path):
    file = arch_file(
        SELF_WEIGHT, point(4.0, down=50, right=20), supports="three-hinged", right_level=2.0
    )
    sheet = drawing(
        file | {"sheet": {"force_scale": "1 cm = 0.08 MN"}}, tmp_path, scale="1:125", paper="a2"
    )
    strings = [string for string, _ in sheet.lines("string", "thrust").values()]
    assert (sheet.root.get("width"), sheet.root.get("viewBox")) == ("594mm", "0 0 594 420")
    assert sheet.view("Force polygon").get("data-per-mm") == "8"
    assert strings[-1][1] - strings[0][0] == pytest.approx([160, 16], abs=0.002)
    corners = np.array([strings[0][0], *(string[1] for string in strings)]) - strings[0][0]
    assert np.interp(80, *corners.T) == pytest.approx(48, abs=0.002)
    assert len(sheet.lines("string", "trial")) == len(sheet.lines("ray", "trial")) == 22
    assert not list(tmp_path.glob("elastic*")) + list(tmp_path.glob("mohr*"))


def test_a_case_without_forces_shows_the_movement_in_place_of_the_force_polygon(tmp_path):
    sheet = drawing(
        arch_file({"type": "temperature", "change": 20}, supports="three-hinged"), tmp_path
    )
    # The crown rises by ατ(f + l²/4f).
    assert "δ = 5.00 mm" in sheet.texts(sheet.view("Deflected shape"))
    assert not sheet.lines("ray")


def test_a_two_hinged_arch_gets_the_polygons_of_its_one_unknown(tmp_path):
    sheet = drawing(arch_file(supports="two-hinged"), tmp_path, "elastic-weights")
    assert {polygon for polygon, _ in sheet.lines("string")} == {"II", "IV", "V"}
    assert not (tmp_path / "mohr-circle.svg").exists()


@pytest.mark.parametrize(
    ("load", "supports", "words"),
    [
        ({"type": "line", "down": 10}, "three-hinged", "stays inside the kern"),
        (point(5.0), "fixed", "and the ring over"),
        ({"type": "line", "down": -10}, "fixed", "The thrust is negative"),
        ({"type": "line", "down": [10, -10]}, "two-hinged", "The horizontal thrust is zero"),
        ({"type": "temperature", "change": 20}, "three-hinged", "there is no thrust line"),
        ({"type": "temperature", "gradient": 5}, "fixed", "pure bending"),
        (point(0.0), "fixed", "straight into the support"),
    ],
)
def test_the_sheet_says_what_the_thrust_does(tmp_path, load, supports, words):
    assert words in drawing(arch_file(load, supports=supports), tmp_path).prose


@pytest.mark.parametrize(
    ("force", "length", "stress"), [("t", "m", "kg/cm²"), ("kip", "ft", "psi"), ("N", "mm", "MPa")]
)
def test_stresses_are_shown_in_the_customary_unit(tmp_path, force, length, stress):
    # A parabola under its own thrust line: the crown stress is q·l²/(8·f·A) = 1 MPa.
    section = {"width": "1 m", "depth": "0.5 m"}
    file = arch_file(
        {"type": "line", "down": "50 kN/m"},
        supports="three-hinged",
        span="20 m",
        rise="5 m",
        section=section,
    )
    sheet = drawing(
        file | {"units": {"force": force, "length": length}, "material": {}},
        tmp_path,
        "section-forces-dead",
    )
    assert {"kg/cm²": "10.20", "psi": "145.0", "MPa": "1.000"}[stress] in sheet.texts(
        sheet.view("Results")
    )
    assert sheet.view("Edge stresses σ").get("data-unit") == stress


def test_a_scale_that_does_not_fit_is_refused_with_a_paper_that_holds_it(tmp_path):
    result = solved(arch_file())
    with pytest.raises(
        thrustline.InputError, match="1:25 the drawings do not fit on A3"
    ) as refusal:
        thrustline.draw(result, tmp_path / "out", scale=25)
    assert not (tmp_path / "out").exists()
    paper = re.search(r'paper = "(.*?)"', str(refusal.value))[1]
    for path in thrustline.draw(result, tmp_path / "out", scale=25, paper=paper):
        if path.suffix == ".svg":
            assert "0.025" in [view.get("data-per-mm") for view in Drawing(path).views]


def test_black_and_white_has_no_colour(tmp_path):
    thrustline.draw(solved(arch_file(point(5.0), sheet={"colour": False})), tmp_path)
    colours = {
        colour
        for path in tmp_path.glob("*.svg")
        for colour in re.findall(r'"#(\w{6})"', path.read_text("utf-8"))
    }
    assert len(colours) > 3
    assert all(colour == colour[:2] * 3 for colour in colours)


def test_the_users_text_stays_text(tmp_path):
    title, case = '<b>&"ü" $H_A$ \\ </svg>', "=1+1/../<i>$x$"
    file = arch_file(
        {"case": case, **SELF_WEIGHT}, {"case": "A", **SELF_WEIGHT}, {"case": "a", **SELF_WEIGHT}
    )
    paths = thrustline.draw(
        solved(file | {"title": title + "\0", "sheet": {"owner": "$a_b$"}}), tmp_path / "out"
    )
    assert {path.parent for path in paths} == {tmp_path / "out"}
    assert len({path.name.lower() for path in paths}) == len(paths)
    assert {title, "$a_b$", f"Thrust line, case {case}"} <= set(Drawing(paths[0]).texts())
    assert not re.search("<[bi]>", (tmp_path / "out/index.html").read_text("utf-8"))
    assert (
        (tmp_path / "out/reactions.csv").read_text("utf-8").splitlines()[1].startswith(f"'{case},")
    )


def test_the_thrust_scales_off_the_influence_line(tmp_path):
    """For the fixed parabola in bending alone, H = 15 l/(64 f) under a load at the crown.

    Twenty segments draw it within 1 %.
    """
    file = arch_file(section={"width": 1, "depth": 0.6, "law": "secant"}, analysis={"axial": False})
    thrustline.draw(solved(file), tmp_path)
    view = Drawing(min(tmp_path.glob("influence-lines*.svg"))).view("Thrust H")
    heights = [
        -float(pair.split(",")[1])
        for pair in next(view.iter(f"{SVG}polyline")).get("points").split()
    ]
    assert np.ptp(heights) * float(view.get("data-per-mm")) == pytest.approx(
        15 * 20 / 64 / 5, rel=0.01
    )


def test_H_e_scales_off_the_dead_load_sheet(tmp_path):
    result = solved(arch_file(shape="funicular", rise=1.5))
    thrustline.draw(result, tmp_path)
    sheet = Drawing(tmp_path / "dead-load.svg")
    (mean, per_mm), (true, _) = (sheet.lines("ray", name)[name, 0] for name in ("mean", "thrust"))
    assert (mean[0, 0] - true[0, 0]) * per_mm == pytest.approx(result.dead_load.H_e, rel=0.02)


def test_the_envelopes_sheet_gives_the_verdict_and_keeps_a_name_as_text(tmp_path):
    file = arch_file() | {"traffic": [{"name": "=<b>$1", "axles": 400}]}
    file["material"]["allowable"] = "3 MPa"
    prose = drawing(file, tmp_path, "envelopes-b-1").prose
    assert all(words in prose for words in ("=<b>$1", "FAILS", "The linear stresses hold only"))
    assert (tmp_path / "thrust-line-b-1-worst.svg").exists()
    assert (tmp_path / "envelopes.csv").read_text().splitlines()[1].startswith("'=<b>$1,")
