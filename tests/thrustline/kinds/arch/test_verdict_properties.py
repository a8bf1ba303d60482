"""Seeded properties of the verdict."""

import numpy as np
import pytest

from tests.support.arches import SELF_WEIGHT, point, solved
from tests.support.checked import (
    FILL,
    UNIFORM,
    case,
    changed,
    concrete,
    steel,
    stone,
    tied,
)


def on_piers(random):
    rise, size = random.uniform([1.5, 0.5], [4.5, 1.0])
    pier = {
        "width": random.uniform(1.8, 4),
        "height": random.uniform(1, 3),
        "friction": 0.9,
        "bearing": 900.0,
    }
    pier |= {"base_width": pier["width"] * random.choice([1.0, 1.3])}
    loads = (
        FILL | {"level": rise + 0.9},
        case("cart", point(random.uniform(1, 9), down=random.uniform(5, 40))),
    )
    masonry = {"live": "cart", "friction": 0.9, "strength": 9000.0, "voussoirs": 16}
    return stone(
        *loads, arch={"rise": rise}, section={"depth": size}, masonry=masonry, abutment=[pier]
    )


def elastic(random):
    loads = (
        UNIFORM | {"down": random.uniform(1, 8)},
        point(random.uniform(2, 18), down=random.uniform(2, 20)),
    )
    kind = random.integers(4)
    if kind == 0:
        return concrete(
            SELF_WEIGHT, *loads, material={"allowable": 9000.0, "allowable_tension": 3000.0}
        )
    limits = {"allowable": 4e5, "modulus": None if kind == 1 else 2.1e8}
    if kind < 3:
        return steel(*loads, material=limits)
    return tied(
        *loads,
        material=limits,
        girder={"area": 0.003, "allowable": 4e5},
        hangers={"count": 3, "area": 1e-3, "allowable": 4e5},
    )


def lowered(file, table, key, factor):
    if table == "abutment":
        return file | {table: [file[table][0] | {key: factor * file[table][0][key]}]}
    return changed(file, **{table: {key: factor * file[table][key]}})


@pytest.mark.parametrize("seed", range(12))
def test_less_strength_friction_bearing_or_allowable_stress_never_turns_a_failure_into_a_pass(seed):
    random = np.random.default_rng(seed)
    file = on_piers(random) if seed % 2 else elastic(random)
    tables = {name: table[0] if name == "abutment" else table for name, table in file.items()}
    limits = ("strength", "friction", "bearing", "allowable", "allowable_tension")
    keys = [(name, key) for name, table in tables.items() for key in limits if key in table]
    if seed % 2:
        # With the ground only just too weak, any relief that a weaker joint brought would show.
        most = max(each.pressure for each in solved(file).masonry.abutments)
        file["abutment"][0]["bearing"] = most * random.choice([0.999, 1.5])
    for table, key in keys:
        passes = [
            solved(lowered(file, table, key, factor)).verdict == "passes"
            for factor in (1, 0.6, 0.3, 0.1, 0.03)
        ]
        assert passes == sorted(passes, reverse=True), (table, key)
    weakest = file
    for table, key in keys:
        weakest = lowered(weakest, table, key, 0.03)
    assert solved(weakest).verdict == "fails"


@pytest.mark.parametrize("key", ["strength", "friction"])
def test_a_weaker_ring_does_not_relieve_the_heel_of_an_abutment(key):
    """The weaker ring's minimum thrust is greater, and moves the force off a wide base's heel."""
    pier = {"width": 3.4, "height": 2.0, "base_width": 4.0}
    file = stone(FILL | {"level": 6.0}, arch={"rise": 4.0}, section={"depth": 0.9}, abutment=[pier])
    values = {"strength": (9000.0, 2000.0, 1000.0, 700.0), "friction": (0.9, 0.4, 0.3, 0.25)}[key]
    bases = [solved(changed(file, masonry={key: value})).masonry.abutments[0] for value in values]
    pressures = [each.pressure for each in bases]
    assert bases[0].e < 0
    assert min(pressures) < 0.98 * pressures[0]
    file["abutment"][0]["bearing"] = 0.99 * pressures[0]
    assert {solved(changed(file, masonry={key: value})).verdict for value in values} == {"fails"}


@pytest.mark.parametrize("seed", range(4))
def test_what_is_drawn_never_changes_a_check(seed):
    random = np.random.default_rng(seed)
    file = changed(elastic(random), material={"modulus": 2.1e8}) if seed else on_piers(random)
    traffic = {"uniform": random.uniform(1, 4)}
    sheet = {
        "paper": "A1",
        "scale": 100,
        "force_scale": 50,
        "language": "de",
        "colour": False,
        "templates": True,
    }
    sheet |= {"stations": 1.0, "owner": "x"} | ({"camber": "dead"} if seed else {})
    positions = [{"greatest": "N"}, {"least": "M", "x": 5.0}]
    others = [
        {"traffic": [traffic | {"draw": []}], "sheet": sheet},
        {
            "traffic": [traffic | {"draw": positions}],
            "analysis": {"segments": 6, "sections": [3.0]},
        },
    ]
    expected = solved(file | {"traffic": [traffic]}).checks
    assert [solved(file | other).checks for other in others] == [expected] * 2
