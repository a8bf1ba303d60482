"""Arch files as people write them, rightly and wrongly."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import thrustline
from tests.support.arches import EXAMPLES, arch_file, point, solved
from thrustline.common.units import Dimension, Units, quantity


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("30 GPa", Dimension.STRESS, 3e7),
        ("140000 kg/cm2", Dimension.STRESS, 140000 * 98.0665),
        ("20 N/mm²", Dimension.STRESS, 2e4),
        ("1 psi", Dimension.STRESS, 6.894757),
        ("2.4 t/m3", Dimension.UNIT_WEIGHT, 23.53596),
        ("150 lb/ft^3", Dimension.UNIT_WEIGHT, 23.56312),
        ("78 ft 6 in", Dimension.LENGTH, 23.9268),
        ("2.4 g/cm3", Dimension.UNIT_WEIGHT, 23.53596),
        ("60cm", Dimension.LENGTH, 0.6),
        (" −12 ft ", Dimension.LENGTH, -3.6576),
        ("1.5", Dimension.LENGTH, 1.5),
        ("5 kip", Dimension.FORCE, 22.24111),
        ("40 kNm", Dimension.MOMENT, 40),
        ("2 t·m", Dimension.MOMENT, 19.6133),
        ("1 kip-ft", Dimension.MOMENT, 1.355818),
        ("45000 cm4", Dimension.INERTIA, 4.5e-4),
        ("1.2e-5 1/K", Dimension.EXPANSION, 1.2e-5),
        ("5e-6 /°F", Dimension.EXPANSION, 9e-6),
        ("0.2 ‰", Dimension.RATIO, 2e-4),
        ("1 rad", Dimension.DEGREES, 57.29578),
        ("180°", Dimension.RADIANS, 3.141593),
    ],
)
def test_quantities(text, kind, value):
    assert quantity(text, kind, Units()) == pytest.approx(value, rel=1e-6)


@settings(derandomize=True, database=None, max_examples=300)
@given(st.text("0123456789.,e-+ /*^()kNmt²°"), st.sampled_from(Dimension))
def test_any_text_gives_a_number_or_a_mend(text, kind):
    try:
        assert abs(quantity(text, kind, Units())) < 1e30
    except ValueError as error:
        assert any(word in str(error) for word in ("Write", "Give", "such as"))


def changed(table, **keys):
    file = arch_file()
    file[table] = {
        key: value for key, value in (file.get(table, {}) | keys).items() if value is not None
    }
    return file


def frame(*points, **more):
    return arch_file(shape="polyline", points=points, **more)


PROFILE = {"area": 0.1, "inertia": 0.01}
BAD = [
    (
        changed("arch", span=None, spann=20),
        '[arch] spann: unknown key for shape = "parabola". Did you mean "span"?',
    ),
    (changed("section", thickness=1), '[section] thickness: unknown key. Did you mean "depth"?'),
    (changed("section", modulus=1), "It belongs in [material]"),
    (changed("materials"), 'materials: unknown key. Did you mean "material"?'),
    (changed("arch", shape="parabolic"), 'Did you mean "parabola"?'),
    (changed("arch", supports="fix"), 'Did you mean "fixed"?'),
    (changed("arch", supports=None), "[arch] supports: this key is missing"),
    (changed("arch", shape=None), "[arch] shape: this key is missing"),
    (changed("arch", span="20 kN"), "[arch] span: '20 kN' is a force, but a length is needed"),
    (changed("arch", span="20,5 m"), "Write a decimal point"),
    (changed("arch", span=True), "[arch] span: expected a length"),
    (changed("arch", span=float("nan")), "[arch] span: nan is out of range"),
    (changed("material", modulus="30 Gpa"), 'Did you mean "GPa"?'),
    (changed("units", force="KN"), "[units] force: 'KN' is not known. Did you mean \"kN\"?"),
    (changed("arch", rise=0), "[arch] rise: 0 is not above zero"),
    (
        changed("arch", shape="pointed", radius=1),
        "[arch] radius: the two arcs would dip to the apex",
    ),
    (changed("arch", shape="circle", radius=9), "either span and rise, or radius and angle"),
    (changed("arch", shape="catenary", load_ratio=0.5), "[arch] load_ratio"),
    (changed("arch", hinge_x=9), "only supports"),
    (
        changed("arch", supports="three-hinged", hinge_x=0),
        "[arch] hinge_x: the three hinges lie in line",
    ),
    (
        frame([0, 0], [4, 3], [8, 0], [12, 0], supports="three-hinged", hinge_x=10),
        "three hinges lie in line",
    ),
    (frame([0, 0], [5, 1], [10, 2]), "[arch] points: the arch has no rise"),
    (frame([0, 0], [8, 4], [2, 4], [10, 0]), "[arch] points: the axis crosses itself"),
    (frame([0, 0], [6, 2], [3, 4], [9, 6], [10, 0]), "doubles back at (6, 2)"),
    (frame([0, 0], [0, 4], [0.5, 4], [0.5, 0]), "[section] depth: the ring crosses itself"),
    (frame([0, 0], [1, "4 kN"], [2, 0]), "[arch] points: point 2"),
    (changed("arch", shape="ellipse", rise=1), "[section] depth: the ring crosses itself at x = 0"),
    (
        arch_file(shape="circle", radius=1, angle=300, section={"width": 1, "depth": 2.1}),
        "crosses itself",
    ),
    (
        arch_file(shape="ellipse", section={"width": 1, "depth": 0.5, "law": "secant"}),
        "[section] law",
    ),
    (arch_file(point(5, down="5 ton")), "Write t for 1000 kg"),
    (changed("material", modulus="2.1*10^6 kg/cm2"), "such as 2.1e6"),
    (changed("combinations", **{"1": {"35G": {"dead": 1.35}}}), 'Put the name in quotes: "1.35G"'),
    (frame([0, 0], [1, 2], [0, 4], [8, 4], [8, 0]), "doubles back at (1, 2)"),
    (changed("section", law="cubic"), "[section] k"),
    (changed("section", area=1), "[section] inertia"),
    (arch_file(section=PROFILE | {"depth": 0.1}), "no section of this area and depth"),
    (
        changed("material", unit_weight=None),
        "[material] unit_weight: [[load]] 1 (self-weight) needs it",
    ),
    (arch_file({"type": "shrinkage", "strain": 1e-4}) | {"material": {}}, "[material] modulus"),
    (arch_file({"type": "temperature", "gradient": 5}, section=PROFILE), "[section] depth"),
    (
        arch_file(point(5), point(21)),
        "[[load]] 2 x: x = 21 is off the span. Give a value from 0 to 20",
    ),
    (arch_file({"type": "point", "x": 5}), "[[load]] 1: this point load has no magnitude"),
    (arch_file({"type": "point", "down": 5}), "give either x, or side and y"),
    (
        arch_file({"type": "point", "side": "left", "y": 6, "down": 5}),
        "[[load]] 1 y: y = 6 is off the left side",
    ),
    (arch_file({"type": "pont"}), 'Did you mean "point"?'),
    (arch_file({"type": "line", "from": 12, "to": 3, "down": 1}), "Make `to` greater than `from`"),
    (arch_file({"type": "line", "to": 23, "down": 1}), "[[load]] 1 to: x = 23 is off the span"),
    (arch_file({"type": "line", "down": [[5, 1], [2, 1]]}), "x must increase"),
    (
        arch_file({"type": "fill", "level": -1, "unit_weight": 18}),
        "[[load]] 1 level: the surface lies below",
    ),
    (
        arch_file({"type": "fill", "level": 9, "unit_weight": 18}, section=PROFILE),
        "[[load]] 1 width",
    ),
    (arch_file() | {"load": {"type": "self-weight"}}, "double brackets"),
    (changed("combinations", both={"daed": 1}), 'Did you mean "dead"?'),
    (changed("combinations", dead={"dead": 1}), "a load case has this name already"),
    (changed("analysis", segments=2), "[analysis] segments: 2 is not allowed"),
    (changed("analysis", sections=[3, 30]), "[analysis] sections x: x = 30 is off the span"),
    (changed("analysis", sections=[3, "4 kN"]), "[analysis] sections"),
    (changed("analysis", axial="no"), "write true or false"),
    (changed("sheet", paper="B5"), "[sheet] paper"),
    (changed("sheet", scale="big"), 'Write it like "1:100"'),
    (arch_file() | {"format": 2}, "Upgrade thrustline"),
]


@pytest.mark.parametrize(("file", "words"), BAD, ids=[words for _, words in BAD])
def test_bad_input_names_the_place_and_the_mend(file, words):
    with pytest.raises(thrustline.InputError) as error:
        thrustline.read(file)
    assert words in str(error.value)
    assert len(str(error.value).splitlines()) == 1


def test_every_fault_is_reported_at_once():
    with pytest.raises(thrustline.InputError) as error:
        thrustline.read(changed("arch", span=-1, rise="5 t"))
    assert [line.split(":")[0] for line in str(error.value).splitlines()] == [
        "[arch] span",
        "[arch] rise",
    ]


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        ("depth = 60 cm", "in quotes"),
        ("depth = 0,6", "decimal point"),
        ("shape = circle", "in quotes"),
        ("ULS 1 = { a = 1 }", "name with spaces"),
        ("G+Q = { a = 1 }", "name with spaces"),
        ("title = “x”", "straight quotes"),
    ],
)
def test_bad_toml_gives_its_line(tmp_path, line, fix):
    (tmp_path / "a.toml").write_text(f"[section]\n{line}\n", "utf-8")
    with pytest.raises(thrustline.InputError, match=rf"a\.toml: line 2: .*{fix}"):
        thrustline.read(tmp_path / "a.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    example = next(path for path in EXAMPLES if path.name == "two-hinged.toml")
    (tmp_path / "a.toml").write_bytes(
        example.read_text("utf-8").replace("\n", "\r\n").encode(encoding)
    )
    result = solved(tmp_path / "a.toml")
    assert (result.title, result.cases) == (solved(example).title, solved(example).cases)
    assert ["Windows-1252" in warning for warning in result.warnings] == [True] * (
        encoding == "cp1252"
    )


def test_json_is_the_same_structure(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(arch_file()))
    assert solved(tmp_path / "a.json").to_dict() == solved(arch_file()).to_dict()
    (tmp_path / "a.json").write_text('{"title": "a", "title": "b"}')
    with pytest.raises(thrustline.InputError, match="appears twice"):
        thrustline.read(tmp_path / "a.json")


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (
            changed("material", modulus=30000),
            "[material] modulus: 30000 is unlike any building material",
        ),
        (arch_file({"type": "shrinkage", "strain": -2e-4}), "taken as swelling"),
        (
            arch_file({"type": "moment", "x": 10, "clockwise": 1}, supports="three-hinged"),
            "is at the third hinge",
        ),
        (
            arch_file(measured="intrados", section={"width": 1, "depth": 60}),
            "[section]: its radius of gyration",
        ),
        (changed("material", modulus=210000), "unlike any building material"),
        (
            arch_file(point(5), section={"area": "53.8 cm2", "inertia": 8356}),
            "[section]: its radius of gyration",
        ),
        (
            arch_file({"type": "settlement", "support": "left", "down": 10}),
            'case "dead": the arch moves',
        ),
        (arch_file({"type": "fill", "level": 1, "unit_weight": 18}), "not the depth of cover"),
        (
            arch_file({"type": "line", "down": 1}, shape="circle", radius=5, angle=270),
            "from = -1.46447 and to = 8.53553",
        ),
        (
            frame([0, 0], [0, 4], [8, 4], [8, 0.01], supports="three-hinged"),
            "is the top of a post",
        ),
        (arch_file(point(5), point(6) | {"case": "Dead"}), '"dead" and "Dead" are separate cases'),
    ],
)
def test_likely_slips_are_warned_of(file, words):
    assert words in solved(file).to_dict()["warnings"][0]
