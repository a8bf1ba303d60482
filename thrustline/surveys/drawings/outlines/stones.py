"""The joints of a ring that is drawn with one closed outline for each stone."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from geometry.plane import Array, cross, dot, norm, unit
from geometry.survey.least_squares import turns
from thrustline.common.errors import SafetyWarning, refuse
from thrustline.surveys.drawings.outlines.enclosed import polygons_of
from thrustline.surveys.drawings.outlines.junctions import lines_of, near_pairs
from thrustline.surveys.messages import listed, point_text
from thrustline.surveys.records import Outline

_CORNER = np.radians(25)
_MORTAR = 0.05
"""How far apart two stones may be drawn, as a share of the side of a square of their usual area."""
_AS_BLOCKS = "Keep only one ring of stones on the layer, or read the drawing with [[block]]"


@dataclass(frozen=True, eq=False)
class _Contact:
    """The `ends` of a joint, in the direction of the stone's own `side` that it lies on."""

    side: int
    ends: Array


def joints_between(
    stones: Sequence[Outline], name: str, warnings: list[str]
) -> tuple[Array, list[str]]:
    """The `ends[joint, end, xy]` from the left, with end 0 on the intrados, and their places.

    A joint is the edge that two stones share. That at a springing is the side of the last stone
    which follows its intrados.
    """
    polygons = polygons_of(stones)
    if not (is_valid := shapely.is_valid(polygons)).all():
        place = stones[int(is_valid.argmin())].place
        raise refuse(f"{name}, {place}", "this outline crosses itself. Draw it again")
    reach = _MORTAR * float(np.sqrt(np.median(shapely.area(polygons))))
    sides = [_sides(stone.points) for stone in stones]
    contacts = _contacts(sides, reach, name)
    order = _chain(stones, contacts, name)
    inner = [contacts[left][right].ends for left, right in pairwise(order)]
    springings = []
    for stone, other, way in ((order[0], order[1], -1), (order[-1], order[-2], 1)):
        own = sides[stone]
        side = own[(contacts[stone][other].side + 2 * way) % len(own)]
        if len(own) < 4 or not _is_straight(side, reach):
            raise refuse(
                f"{name}, {stones[stone].place}",
                "this stone ends the ring, but has no straight side opposite its joint for the "
                "springing. Draw it with four corners",
            )
        springings.append(side[[0, -1]][::way])
        if len(own) > 4:
            warnings.append(
                f"{name}, {stones[stone].place}: this stone has {len(own)} sides. That from "
                f"{point_text(side[0])} to {point_text(side[-1])} was taken as the springing joint."
            )
    ends = np.array([springings[0], *inner, springings[1]])
    warnings += _lost_stone(ends, polygons[order], [stones[i].place for i in order], name)
    places = [f"the left side of {stones[i].place}" for i in order]
    return ends, [*places, f"the right side of {stones[order[-1]].place}"]


def _sides(points: Array) -> list[Array]:
    """The points of an outline from each corner to the next."""
    steps = np.diff(np.vstack([points[-1], points, points[0]]), axis=0)
    corners = np.flatnonzero(np.abs(turns(steps)) > _CORNER).tolist() or [0]
    twice = np.vstack([points, points])
    return [twice[a : b + 1] for a, b in pairwise([*corners, corners[0] + len(points)])]


def _is_straight(side: Array, reach: float) -> bool:
    return bool(np.abs(cross(unit(side[-1] - side[0]), side - side[0])).max() <= reach)


def _contacts(sides: list[list[Array]], reach: float, name: str) -> list[dict[int, _Contact]]:
    """For each stone, its contact with each neighbour: midway between their two sides."""
    owners = [(stone, i) for stone, own in enumerate(sides) for i in range(len(own))]
    runs = [side for own in sides for side in own]
    lines = lines_of(runs)
    pairs = near_pairs(lines, lines, reach, name)
    chords = np.array([run[[0, -1]] for run in runs])
    ways = unit(chords[:, 1] - chords[:, 0])
    contacts: list[dict[int, _Contact]] = [{} for _ in sides]
    for a, b in pairs[:, (pairs[0] < pairs[1]) & (dot(*ways[pairs]) < -0.9)].T.tolist():
        (stone, side), (other, other_side) = owners[a], owners[b]
        way = unit(ways[a] - ways[b])
        own, facing = dot(chords[a] - chords[a, 0], way), dot(chords[b] - chords[a, 0], way)
        shared = np.array([max(own[0], facing[1]), min(own[1], facing[0])])
        if stone == other or shared[1] - shared[0] < 2 * reach:
            continue
        here, there = (
            chord[0] + np.outer((shared - at[0]) / (at[1] - at[0]), chord[1] - chord[0])
            for chord, at in ((chords[a], own), (chords[b], facing))
        )
        if norm(here - there).max() > reach:
            continue
        ends = (here + there) / 2
        if other in contacts[stone] or not (
            _is_straight(runs[a], reach) and _is_straight(runs[b], reach)
        ):
            cause = f"the joint at {point_text(ends.mean(axis=0))} is not one straight line"
            raise refuse(name, f"{cause}. {_AS_BLOCKS}")
        contacts[stone][other] = _Contact(side, ends)
        contacts[other][stone] = _Contact(other_side, ends[::-1])
    return contacts


def _chain(stones: Sequence[Outline], contacts: list[dict[int, _Contact]], name: str) -> list[int]:
    """The stones in order from the left, if each touches only the one before and the one after."""
    middles = np.array([stone.points.mean(axis=0) for stone in stones])
    for stone, middle, neighbours in zip(stones, middles, contacts, strict=True):
        if len(neighbours) > 2:
            cause = f"the stone at {point_text(middle)} touches {len(neighbours)} others"
            raise refuse(f"{name}, {stone.place}", f"{cause}. {_AS_BLOCKS}")
    last_stones = [i for i, neighbours in enumerate(contacts) if len(neighbours) < 2]
    if not last_stones:
        raise refuse(name, "its stones form a closed ring. Keep those above the springings")
    order = [min(last_stones, key=lambda i: middles[i, 0])]
    while following := set(contacts[order[-1]]) - set(order[-2:]):
        order.append(following.pop())
    if rest := sorted(set(range(len(stones))) - set(order)):
        nearest = rest[norm(middles[rest] - middles[order[-1]]).argmin()]
        raise refuse(
            f"{name}, {stones[order[-1]].place}",
            f"the stone at {point_text(middles[order[-1]])} shares no edge with the next, "
            f"{stones[nearest].place} at {point_text(middles[nearest])}. Close the gap or remove "
            "the overlap, and move what is no stone of the ring to another layer",
        )
    return order


def _lost_stone(ends: Array, drawn: Array, places: Sequence[str], name: str) -> list[str]:
    """A warning if the stones, taken as straight from joint to joint, differ from those drawn."""
    taken = shapely.make_valid(shapely.polygons(np.hstack([ends[:-1], ends[1:, ::-1]])))
    lost = shapely.area(shapely.difference(drawn, taken))
    gained = shapely.area(shapely.difference(taken, drawn))
    changes = np.abs(lost - gained)
    share = changes.sum() / shapely.area(drawn).sum()
    if share < 0.005:
        return []
    worst = [places[i] for i in np.argsort(-changes) if changes[i] > 0.5 * changes.max()]
    warning = (
        f"{name}: each stone was taken as straight from joint to joint, which changes the weights "
        f"by {100 * share:.2g} % of the whole, most of all at {listed(worst, 3)}. To keep the "
        "stones as drawn, read the drawing with [[block]]."
    )
    return [SafetyWarning(warning) if share > 0.05 else warning]
