"""Influence lines by Haviár's method, for a unit load at each hanger in turn."""

from dataclasses import dataclass

import numpy as np

from geometry.axis import Places
from geometry.calculus import merged
from geometry.plane import Array
from graphic.elastic.loads import PointLoad
from graphic.tied.haviar import Haviar


@dataclass(frozen=True, eq=False)
class DrawnLines:
    """For a load on each of `places`: the tie; one hanger, as it is, rigid, and in a Langer beam; the moments there.

    `section` holds s on the arch of that hanger, or of the quarter point if there is none.
    """

    places: Places
    section: Array
    tie: Array
    hanger: Array
    rigid: Array
    langer: Array
    arch: Array
    girder: Array


def drawn_lines(method: Haviar, hanger: int) -> DrawnLines:
    """`hanger` counts from 1, and is 0 if there is none."""
    frame, road = method.frame, method.frame.arch.road
    nodes, axis = frame.nodes[frame.tie.loaded], frame.arch.axis
    section = frame.nodes["arch"][[hanger]] if hanger else axis.under(axis.left[:1] + axis.span / 4)
    sides = [np.linspace(end, nodes[0 if end == 0 else -1], 9) for end in frame.side_ends]
    more = [] if hanger else [np.linspace(*road.roof, 25), section]
    places = road.at(merged(np.clip(nodes, *road.roof), *sides, *more, tolerance=road.tolerance))
    rows = []
    for s in places.s.tolist():
        shared = method.solve(frame.loadings(((1.0, PointLoad(s, down=1.0, on=frame.tie.loaded)),)))
        hangers = [
            each[hanger - 1] if hanger else 0.0
            for each in (shared.hangers, shared.rigid, shared.langer)
        ]
        rows.append([shared.tie, *hangers, *np.ravel(shared.moments(section))])
    values = np.transpose(rows)
    return DrawnLines(places, section, *(values * (np.abs(values) > 1e-12 * axis.length)))
