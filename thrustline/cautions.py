"""Input that is allowed, but is more often a slip than meant."""

from collections.abc import Iterator

from graphic.arch import Arch
from thrustline import schema
from thrustline.build_arch import locate
from thrustline.units import Kind, Units, size_of

# In newtons, metres and kelvins: generous bounds on what arches are built of.
_USUAL = {
    "modulus": (Kind.STRESS, 1e8, 1.2e12),
    "allowable": (Kind.STRESS, 5e4, 3e9),
    "unit_weight": (Kind.UNIT_WEIGHT, 5e2, 2e5),
    "expansion": (Kind.EXPANSION, 1e-7, 3e-4),
}


def cautions(file: schema.ArchFile, arch: Arch, units: Units) -> Iterator[str]:
    def unusual(place: str, key: str, value: float | None) -> Iterator[str]:
        kind, least, most = _USUAL[key]
        if value is not None and not least <= value * size_of(kind, units) <= most:
            yield (
                f"{place} {key}: {value:g} is unlike any building material. A bare number is in {units.force} and "
                f'{units.length}; to use another unit write it in quotes, like "{kind.example}".'
            )

    for key in _USUAL:
        yield from unusual("[material]", key, getattr(file.material, key))
    for number, load in enumerate(file.load, 1):
        place = f"[[load]] {number}"
        if isinstance(load, schema.Fill):
            yield from unusual(place, "unit_weight", load.unit_weight)
        if isinstance(load, schema.Shrinkage) and load.strain < 0:
            yield f"{place} strain: a negative strain is taken as swelling. Write shrinkage as a positive number."
        if isinstance(load, schema.Shrinkage) and abs(load.strain) > 0.01:
            yield f'{place} strain: {load.strain:g} is more than 1 %. For millimetres per metre write "0.2 mm/m".'
        if isinstance(load, schema.Settlement) and load.clockwise and arch.hinges:
            yield f"{place} clockwise: the support is hinged, so its turning does nothing to the arch."
        if isinstance(load, schema.Point) and load.clockwise and len(arch.hinges) == 3:
            from_hinge = locate(arch.axis, load, place) - arch.hinges[1]
            if abs(from_hinge) <= arch.axis.tolerance:
                yield f"{place}: the moment stands on the third hinge, and is taken to act on the part right of it."
