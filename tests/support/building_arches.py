"""Files of single masonry arches for the tests, as dicts."""

from tests.support.arches import SELF_WEIGHT

JACK = {"shape": "flat", "span": 2.0, "measured": "intrados"}


def masonry(arch, *loads, table="arch", section=None, **keys):
    """Twelve stones of 20 kN/m³, 1 wide and 0.3 deep, as an [arch] or as one [[span]]."""
    return {
        table: arch if table == "arch" else [arch],
        "section": section or {"width": 1.0, "depth": 0.3},
        "material": {"unit_weight": 20.0},
        "load": [SELF_WEIGHT, *loads],
        "masonry": {"voussoirs": 12, **keys},
    }


def wall(level, **keys):
    return {"type": "wall", "level": level, **keys}
