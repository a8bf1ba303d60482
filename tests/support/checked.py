"""Arch files that ask for a verdict, in concrete, steel and stone."""

import copy

from tests.support.arches import SELF_WEIGHT, arch_file, point

FILL = {"type": "fill", "level": 6.0, "unit_weight": 20.0}
UNIFORM = {"type": "line", "down": 25.0}


def changed(file, **tables):
    """Tables are merged, lists replaced, and a key with None is taken out."""
    file = copy.deepcopy(file)
    for name, table in tables.items():
        if isinstance(table, dict):
            table = {
                key: value
                for key, value in (file.get(name, {}) | table).items()
                if value is not None
            }
        file[name] = table
    return file


def concrete(*loads, allowable="9 MPa", **tables):
    return changed(
        changed(arch_file(*loads, span=24.0), material={"allowable": allowable}), **tables
    )


def steel(*loads, **tables):
    file = arch_file(
        *loads, supports="two-hinged", span=40.0, rise=8.0, section={"area": 0.012, "inertia": 1e-4}
    )
    file["material"] = {"modulus": "210 GPa", "unit_weight": 78.5, "allowable": "235 MPa"}
    return changed(changed(file, section={"depth": 0.2}), **tables)


def tied(*loads, **tables):
    file = steel(
        SELF_WEIGHT,
        *loads,
        arch={"supports": "tied", "span": 20.0, "rise": 4.0},
        girder={"area": "7 cm2"},
    )
    return changed(file, **tables)


def stone(*loads, **tables):
    file = arch_file(SELF_WEIGHT, *loads, shape="circle", span=10.0, rise=2.5)
    return changed(file | {"material": {"unit_weight": 22.0}, "masonry": {}}, **tables)


def case(name, load):
    return load | {"case": name}


LORRY = {"name": "lorry", "axles": [100, 100], "spacing": 1.2, "draw": []}
FILLED = concrete(SELF_WEIGHT, case("fill", FILL), traffic=[LORRY])
HEAVY = case("cart", point(2.5, down=500.0))
