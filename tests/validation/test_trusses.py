"""Trusses against closed forms, and against anaStruct's stiffness method."""

import math

import numpy as np
import pytest
from anastruct import SystemElements

import thrustline
from graphic.truss.sections import Cutter
from tests.support import trusses
from tests.support.trusses import analysis_of, example, girder, truss_file


def by_anastruct(truss):
    """The bar forces, and the movements as (right, up). anaStruct keeps single precision."""
    system = SystemElements(invert_y_loads=False)
    stiffness = truss.areas * truss.moduli
    for ends, EA in zip(truss.points[truss.bars].tolist(), stiffness.tolist(), strict=True):
        system.add_truss_element(ends, EA=EA)
    ids = [system.find_node_id(point) for point in truss.points.tolist()]
    for node, direction in truss.supports.items():
        if direction is None:
            system.add_support_hinged(ids[node])
        else:
            system.add_support_roll(ids[node], direction="x" if direction[1] else "y")
    for node in truss.loaded:
        system.point_load(ids[node], Fx=truss.loads[node, 0], Fy=-truss.loads[node, 1])
    system.solve()
    forces = [each["Nmax"] for each in system.get_element_results()]
    moved = [system.get_node_displacements(each) for each in ids]
    return np.array(forces), np.array([[each["ux"], each["uy"]] for each in moved])


NAMED = {
    "polonceau": example("polonceau"),
    "two-hinged": example("trussed-arch"),
    "three-hinged": trusses.three_hinged(),
    "three-hinged in wind": trusses.three_hinged(60.0),
    "cantilever": trusses.cantilever(),
    "tower": trusses.tower(5),
    "crossed": girder(3, crossed=True),
    "complex": trusses.complex_truss(),
    "continuous": girder(4, supports={"L0": "pin", "L2": "roller", "L4": "roller"}),
    "on a wall": girder(3, supports={"L0": "pin", "U0": "vertical roller"}),
    **{f"tangled {seed}": trusses.tangled_truss(seed) for seed in range(12)},
}


@pytest.mark.parametrize("name", [*NAMED, *range(40)])
def test_the_calculation_and_every_construction_agree_with_a_stiffness_solver(name):
    analysis = analysis_of(NAMED.get(name) or trusses.random_truss(name))
    truss = analysis.truss
    forces, moved = by_anastruct(truss)
    close = {"abs": 1e-4 * np.abs(forces).max()}
    assert analysis.solution.forces == pytest.approx(forces, **close)
    assert analysis.cremona.forces == pytest.approx(forces, **close)
    assert analysis.cremona.misclosure < 1e-9 * np.abs(forces).max()
    for found in (analysis.movements, analysis.williot.movements):
        assert found == pytest.approx(moved, abs=1e-4 * np.abs(moved).max())

    unbalanced = truss.loads.copy()
    np.add.at(unbalanced, truss.bars[:, 0], forces[:, None] * truss.directions)
    np.add.at(unbalanced, truss.bars[:, 1], -forces[:, None] * truss.directions)
    assert analysis.reactions == pytest.approx(-unbalanced, **close)
    assert analysis.solution.reactions == pytest.approx(-unbalanced, **close)

    cutter = Cutter(truss, analysis.reactions)
    for section in filter(None, map(cutter.section, range(0, len(forces), 3))):
        assert section.force == pytest.approx(forces[section.bars[0]], **close)
        if parts := [section.resolved(each) for each in section.resolutions]:
            summed = [sum(part[bar] for part in parts) for bar in section.bars]
            assert summed == pytest.approx(forces[list(section.bars)], **close)


@pytest.mark.parametrize("right_level", [0.0, 1.5])
def test_the_influence_line_of_the_thrust_is_the_thrust_of_a_unit_load(right_level):
    file = example("trussed-arch")
    file["truss"]["nodes"]["B"][1] = right_level
    file["truss"]["area"] = np.linspace(0.004, 0.02, 33).tolist()
    arch = analysis_of(file).arch
    reported = thrustline.read_truss(file).two_hinged.influence
    assert list(reported) == [f"U{i}" for i in range(9)]
    for i in (0, 2, 4, 7):
        truss = analysis_of(file | {"force": [{"node": f"U{i}", "down": 1.0}]}).truss
        forces, _ = by_anastruct(truss)
        # The bar L7–B alone has a horizontal component at B.
        thrust = -forces[7] * truss.directions[7, 0]
        assert arch.ordinates[i] == pytest.approx(thrust, abs=1e-5)
        assert reported[f"U{i}"] == pytest.approx(thrust, abs=1e-5)


def test_a_triangle():
    nodes = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
    file = truss_file(nodes, "A-B A-C B-C", {"A": "pin", "B": "roller"}, {"C": (0, 6)})
    result = thrustline.read_truss(file)
    assert [bar.force for bar in result.bars] == pytest.approx([4, -5, -5])
    EA = 40e-4 * 200e6
    assert result.nodes["B"].move_right == pytest.approx(4 * 8 / EA)
    assert result.nodes["C"].move_down == pytest.approx((16 * 8 + 2 * 25 * 5) / 6 / EA)


def test_three_bars_share_a_load_by_their_stiffness():
    nodes = {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]}
    file = truss_file(nodes, "A-D B-D C-D", dict.fromkeys("ABC", "pin"), {"D": (0, 10)})
    middle = 10 / (1 + 2 * 0.8**3)
    expected = [middle * 0.8**2, middle, middle * 0.8**2]
    assert analysis_of(file).cremona.forces == pytest.approx(expected)


def test_the_polonceau_roof_needs_one_section_and_no_calculated_force():
    file = example("polonceau")
    file["force"] = file["force"][:2]
    diagram = analysis_of(file).cremona
    (section,) = (move.section for move in diagram.moves if move.section)
    assert not any(move.is_calculated for move in diagram.moves)
    # The moment at midspan, over the depth from the ridge to the tie.
    assert section.force == pytest.approx((35 * 8 - 10 * (2 + 4 + 6)) / 4.4)
    assert section.pole == pytest.approx([8, 4.8])


def test_a_very_shallow_girder_is_no_mechanism():
    analysis = analysis_of(girder(100, depth=0.2))
    moment = 5 * 200**2 / 8
    assert analysis.cremona.forces.min() == pytest.approx(-moment / 0.2)
    assert analysis.solution.forces.min() == pytest.approx(-moment / 0.2)


def test_a_turned_mirrored_and_moved_truss_in_other_units_keeps_its_forces():
    file = trusses.three_hinged(60.0)
    forces = analysis_of(file).cremona.forces
    cos, sin = math.cos(0.7), math.sin(0.7)
    mirror = np.array([[cos, sin], [sin, -cos]])
    for name, point in file["truss"]["nodes"].items():
        file["truss"]["nodes"][name] = 1000 * mirror @ point + [5e8, 4e9]
    for load in file["force"]:
        right, up = 1000 * mirror @ [load.get("right", 0), -load.get("down", 0)]
        load.update(right=right, down=-up)
    moved = analysis_of(file | {"units": {"length": "mm", "force": "N"}})
    assert moved.cremona.forces == pytest.approx(1000 * forces, abs=0.01)
