"""The masses and arches of a section, and how an arch is built into a mass."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely import Polygon

from geometry.blocks import outlines
from geometry.errors import ShapeError
from geometry.stones.bridge import Bond, Bridge, Span


@dataclass(frozen=True, eq=False)
class Mass:
    """An `outline` of masonry with joints at the y of its `beds`, or of ground if it is `fixed`.

    `place` names it in messages. Upright joints cut it at the x of any `breaks`.
    """

    place: str
    outline: Polygon
    beds: tuple[float, ...] = ()
    fixed: bool = False
    breaks: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Vault:
    """An arch. If it is `built_in`, its end stones that run into a mass become part of that."""

    place: str
    span: Span
    built_in: bool = False

    @cached_property
    def bond(self) -> Bond:
        """Its stones and joints, from the left."""
        return Bridge((self.span,)).bond

    @cached_property
    def shapes(self) -> list[Polygon]:
        """Its stones. In a mitre, points of a face may coincide."""
        made = (shapely.make_valid(Polygon(each)) for each in self.bond.outlines)
        return [max(outlines.areas_in(each), key=lambda part: part.area) for each in made]


@dataclass(frozen=True, eq=False)
class BuiltIn:
    """Some parts after their arches have been built in, each by its index.

    `masses` have taken in the `ends` of the arches, and the voussoirs `free` are left.
    """

    masses: Mapping[int, Polygon]
    free: Mapping[int, range]
    ends: Mapping[int, Sequence[Polygon]]


def built_in(parts: Sequence[Mass | Vault], tolerance: float) -> BuiltIn:
    """Each end of an arch joins the mass that its last overlapping stone lies in most."""
    masses = {i: part.outline for i, part in enumerate(parts) if isinstance(part, Mass)}
    vaults = {i: part for i, part in enumerate(parts) if isinstance(part, Vault)}
    free = {i: range(len(vault.shapes)) for i, vault in vaults.items()}
    ends: dict[int, list[Polygon]] = {}
    for i, vault in vaults.items():
        if not vault.built_in:
            continue
        whole = shapely.union_all(list(masses.values()))
        is_in = shapely.intersects(whole.buffer(-tolerance), vault.shapes)
        if (~is_in).sum() < 2:
            raise ShapeError(vault.place, "nearly all of it lies inside blocks. Check its x and y")
        first, stop = int(is_in.argmin()), len(is_in) - int(is_in[::-1].argmin())
        free[i] = range(first, stop)
        for stones in filter(None, (vault.shapes[:first][::-1], vault.shapes[stop:])):
            host = max(masses, key=lambda k: masses[k].intersection(stones[0]).area)
            showing = outlines.areas_in(shapely.union_all(stones).difference(whole))
            masses[host] = _united(masses[host], showing, tolerance / 1000)
            ends.setdefault(i, []).extend(showing)
    return BuiltIn(masses, free, ends)


def _united(shape: Polygon, additions: Sequence[Polygon], hair: float) -> Polygon:
    """The additions grow by a `hair`, which makes sure that they unite with the shape."""
    grown = (each.buffer(hair, join_style="mitre") for each in additions)
    joined = outlines.areas_in(shapely.union_all([shape, *grown]))
    return outlines.areas_in(max(joined, key=lambda each: each.area).simplify(10 * hair))[0]
