"""Which blocks act together: those that a stone bonds, and the stages of one buttress."""

from collections.abc import Callable, Collection

import numpy as np

from geometry.blocks.contacts import groups
from geometry.blocks.layout import GROUND, Layout
from geometry.plane import cross, unit

_ASKEW = 0.2
"""A contact runs the same way as another, or is level, if the sine between them is less."""


def bond_of(layout: Layout) -> Callable[[int, int], bool]:
    """A test of whether the masonry is bonded across the point at which two contacts meet.

    It is if one part lies along both, or if a third block bridges their two blocks. Blocks that
    only stand side by side, such as a wall and a floor, are not.
    """
    contacts = layout.contacts
    ways, between = unit(contacts.ends - contacts.starts), contacts.between.tolist()
    parts = np.append(layout.part_of[: len(layout.stones)], GROUND)[contacts.between].tolist()
    of_block: dict[int, list[int]] = {}
    for contact, pair in enumerate(between):
        for block in pair:
            of_block.setdefault(block, []).append(contact)

    def beyond(contact: int) -> set[int]:
        """The blocks that lie flat on those of a contact."""
        near = np.array([k for each in between[contact] if each != GROUND for k in of_block[each]])
        flat = near[np.abs(cross(ways[near], ways[contact])) < _ASKEW]
        return {block for k in flat for block in between[k]} - {GROUND}

    def are_bonded(one: int, other: int) -> bool:
        return bool(set(parts[one]) & set(parts[other]) - {GROUND} or beyond(one) & beyond(other))

    return are_bonded


def stacks(layout: Layout, parts: Collection[int]) -> list[list[int]]:
    """Some parts in groups, in each of which one stands on the next and on nothing else.

    Of several that stand on one part, the one with the longest bed continues it.
    """
    contacts = layout.contacts
    run, rise = unit(contacts.ends - contacts.starts).T
    upper, lower = np.where(run > 0, layout.contact_parts.T, layout.contact_parts.T[::-1])
    is_bed = (np.abs(rise) < _ASKEW) & (upper != lower)
    carried: dict[int, tuple[float, int]] = {}
    for part in parts:
        beds = is_bed & (upper == part)
        under = set(lower[beds].tolist())
        if len(under) == 1 and (support := under.pop()) in parts:
            bed = float(contacts.lengths[beds].sum()), part
            carried[support] = max(carried.get(support, bed), bed)
    pairs = np.array([(below, above) for below, (_, above) in carried.items()], dtype=np.intp)
    labels = groups(len(layout.parts), pairs.reshape(-1, 2))
    found: dict[int, list[int]] = {}
    for part in parts:
        found.setdefault(labels[part], []).append(part)
    return list(found.values())
