"""The usual range of each property of a material, by which a forgotten unit shows."""

from collections.abc import Iterator

from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Dimension, Units, size_of

# In newtons, metres and kelvins: generous bounds on what structures are built of.
USUAL = {
    "modulus": (Dimension.STRESS, 4e8, 1.2e12, "30 GPa"),
    **dict.fromkeys(
        ["allowable", "allowable_tension", "strength"], (Dimension.STRESS, 5e4, 3e9, "6 MPa")
    ),
    "bearing": (Dimension.STRESS, 2e4, 1e8, "300 kPa"),
    "unit_weight": (Dimension.UNIT_WEIGHT, 5e2, 2e5, "24 kN/m3"),
    "surfacing_weight": (Dimension.UNIT_WEIGHT, 5e2, 2e5, "23 kN/m3"),
    "expansion": (Dimension.EXPANSION, 1e-7, 3e-4, "1e-5 /K"),
}


def unusual_value(place: str, key: str, value: float | None, units: Units) -> Iterator[str]:
    """A warning if a material property, in the file's units, is unlike any building material."""
    kind, minimum, maximum, example = USUAL[key]
    if value and not minimum <= value * size_of(kind, units) <= maximum:
        yield SafetyWarning(
            f"{place} {key}: {value:g} is unlike any building material. "
            f"A bare number is in {units.force} and {units.length}; "
            f'to use another unit write it in quotes, like "{example}".'
        )
