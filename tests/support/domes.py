"""Files of domes for the tests, as dicts."""

from importlib.resources import files

from tests.support.arches import SELF_WEIGHT, solved

EXAMPLE = files("thrustline") / "examples" / "dome.toml"
HEMISPHERE = {"shape": "circle", "radius": 10.0, "angle": 180}


def dome(*loads, arch=HEMISPHERE, depth=1.0, masonry=None, drum=None, tables=None, **keys):
    """A dome of 20 kN/m³ and 30 courses. The `keys` are those of [dome]."""
    return {
        "dome": keys,
        "arch": arch,
        "section": {"depth": depth},
        "material": {"unit_weight": 20.0},
        "load": [SELF_WEIGHT, *loads],
        "masonry": {"voussoirs": 60, **(masonry or {})},
        "abutment": [drum] if drum else [],
        **(tables or {}),
    }


def masonry_of(file):
    return solved(file).masonry
