"""What the numbers in [material] tell of the material."""

from thrustline.common.units import Dimension, Units, size_of
from thrustline.kinds.arch.build import schema

# In newtons and metres. Timber is lighter, and metals are stiffer and stronger.
_STONE_OR_CONCRETE = {
    "unit_weight": (Dimension.UNIT_WEIGHT, 12e3, 35e3),
    "modulus": (Dimension.STRESS, 0.0, 65e9),
    "allowable": (Dimension.STRESS, 0.0, 60e6),
}


def cracks(file: schema.ArchFile, units: Units) -> bool:
    """Whether the material seems to be stone or concrete.

    Every value must lie in their range. A profile must also be weaker in tension than in
    compression, since most profiles are of steel.
    """
    material = file.material
    for key, (kind, minimum, maximum) in _STONE_OR_CONCRETE.items():
        value = getattr(material, key)
        if value and not minimum <= value * size_of(kind, units) <= maximum:
            return False
    if material.allowable and material.allowable_tension is not None:
        return material.allowable_tension < material.allowable
    return file.widest is not None
