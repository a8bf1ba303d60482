"""The file of a truss: its results, its warnings and what is refused."""

import json
import re

import pytest
from typer.testing import CliRunner

import thrustline
from tests.support.trusses import example, girder, truss_file
from thrustline.cli.app import app

NODES = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
SIMPLE = {"A": "pin", "B": "roller"}


def triangle(**keys):
    file = truss_file(NODES, "A-B A-C B-C", SIMPLE, {"C": (0, 6)})
    return file | {"truss": {k: v for k, v in (file["truss"] | keys).items() if v is not None}}


def test_solve_prints_the_results_and_check_gives_no_verdict(tmp_path):
    path = tmp_path / "truss.json"
    path.write_text(json.dumps(triangle(modulus=None)))
    data = json.loads(CliRunner().invoke(app, ["solve", str(path), "--json"]).stdout)
    truss = data["truss"]
    assert truss["bars"][1] == {"from": "A", "to": "C", "force": pytest.approx(-5), "length": 5}
    assert truss["reactions"]["B"] == {"right": 0, "up": pytest.approx(3)}
    assert truss["nodes"]["C"]["move_down"] is None
    assert "modulus" in truss["nodes"]["C"]["move_down_reason"]
    assert data["verdict"] is None
    checked = CliRunner().invoke(app, ["check", str(path)])
    assert checked.exit_code == 2
    assert "no verdict" in checked.output


def test_a_forgotten_unit_is_warned_of_although_the_displacements_look_right():
    modulus, area = thrustline.read_truss(triangle(area=20, modulus=210)).warnings
    assert "modulus: 210 is unlike" in modulus
    assert "area: 20 m2 is too large" in area
    assert not thrustline.read_truss(triangle(area="20 cm2", modulus="210 GPa")).warnings
    assert not thrustline.read_truss(triangle(area=[20, 10, 10], modulus=None)).warnings


def test_loads_on_one_node_add_up_and_one_on_a_support_goes_into_it():
    forces = [
        {"node": ["C", "A"], "down": "2000 N"},
        {"node": "C", "size": 4, "angle": -90},
    ]
    result = thrustline.read_truss(triangle() | {"force": forces})
    assert result.force("C", "B") == pytest.approx(-5)
    assert result.reactions["A"].up == pytest.approx(5)
    assert "Strength and buckling are not checked" in repr(result)
    with pytest.raises(KeyError):
        result.force("A", "Z")


def test_nodes_may_be_numbers():
    nodes = {1: [0, 0], 2: [8, 0], "3": [4, 3]}
    file = truss_file(nodes, [[1, 2], [1, 3], ["2", 3]], {1: "pin", 2: "roller"}, {3: (0, 6)})
    assert thrustline.read_truss(file).force("1", "2") == pytest.approx(4)


def misplaced_diagonal():
    """Both diagonals are in the first panel, and the second has none."""
    file = girder(2)
    file["truss"]["bars"][-1] = ["L0", "U1"]
    return file


def in_line(sag):
    nodes = {"A": [0, 0], "B": [8, 4], "C": [4, 2 - sag]}
    return truss_file(nodes, "A-C B-C", {"A": "pin", "B": "pin"}, {"C": (0, 6)})


@pytest.mark.parametrize(
    ("file", "moving", "fix"),
    [
        (triangle(bars=[["A", "C"], ["B", "C"]]), "nodes B, C can", "at least 1 more"),
        (triangle(supports={"A": "pin"}), "nodes B, C can", "a pin and a roller"),
        (triangle(supports={"A": "pin", "B": "vertical roller"}), "nodes B, C can", "badly placed"),
        (triangle(supports=dict.fromkeys("ABC", "roller")), "nodes A, B, C can", "badly placed"),
        (in_line(0.0), "node C can", "badly placed"),
        (misplaced_diagonal(), "nodes L1, U0, U1, U2 can", "badly placed"),
    ],
)
def test_a_mechanism_is_refused_with_the_nodes_that_move(file, moving, fix):
    with pytest.raises(thrustline.InputError, match=f"mechanism: {moving} move.*{fix}"):
        thrustline.read_truss(file)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (
            triangle(bars=[["A", "B"], ["A", "c"]]),
            "bar 2: there is no node 'c'. Did you mean \"C\"",
        ),
        (triangle(bars=[["A", "B"], ["B", "A"]]), "bar 1 already joins B and A"),
        (triangle(bars=[["A", "A"]]), "both its ends"),
        (triangle(bars=["A", "B"]), "bars: bar 1: give it as the names"),
        (triangle(bars=[["A", "B"]]), "no bar ends at C"),
        (triangle(nodes=NODES | {"C": [8, 0]}), "B and C are at the same place"),
        (triangle(nodes=NODES | {"C": 3}), "nodes.C: write it as [x, y]"),
        (triangle(nodes=[[0, 0]]), "give the nodes by name"),
        (triangle(nodes=NODES | {"x" * 17: [1, 1]}), "the limit is 16"),
        (triangle(supports={"A": "pinned"}), 'The choices are "pin"'),
        (triangle(area=[1, 2]), "2 values for 3 bars"),
        (triangle(area=None), "[truss] area: the modulus needs it"),
        (triangle(sections=[["A", "B"]]), "no section through three bars"),
        (girder(2, sections=[["L0", "L2"]]), "no bar joins L0, L2"),
        (girder(125), "the limit is 250"),
        (girder(100, crossed=True), "the limit is 500"),
        (triangle() | {"force": []}, "carries no load"),
        (triangle() | {"force": [{"x": 4, "down": 1}]}, 'Did you mean "node"'),
        (triangle() | {"force": [{"node": ["C", "C"], "down": 1}]}, "each of its nodes once"),
        (triangle() | {"sheet": {"camber": "dead"}}, "only to an arch"),
    ],
)
def test_bad_input_is_refused_with_its_place(file, message):
    with pytest.raises(thrustline.InputError, match=re.escape(message)):
        thrustline.read_truss(file)


def without_areas():
    file = example("trussed-arch")
    del file["truss"]["area"], file["truss"]["modulus"]
    return file


@pytest.mark.parametrize(
    ("file", "warning"),
    [
        (without_areas(), "All are taken as equal"),
        (in_line(0.001), "nearly a mechanism"),
        (triangle(modulus=210), "too large for first-order theory"),
        (
            truss_file(NODES | {"D": [4, 1]}, "A-B A-C B-C A-D C-D", SIMPLE, {"D": (0, 1)}),
            "inside the truss, at D",
        ),
        (
            truss_file(NODES | {"D": [4, 0]}, "A-B A-C B-C A-D C-D", SIMPLE, {"D": (0, 1)}),
            "A–B passes through node D",
        ),
    ],
)
def test_what_could_mislead_is_warned_of(file, warning):
    assert any(warning in each for each in thrustline.read_truss(file).warnings)


@pytest.mark.parametrize("name", ["pratt", "polonceau", "trussed-arch"])
def test_the_examples_give_no_warning(name):
    assert thrustline.read_truss(example(name)).warnings == ()
