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
    """The ordinates for a unit load down on each of `places`.

    `tie` and `hanger` are the tensions in the tie and in one hanger. `rigid` is the latter with
    rigid hangers, and `langer` that in a Langer beam. `arch` and `girder` are the moments at
    `section`, which holds s on the arch of that hanger, or of the quarter point if there is none.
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
    """The influence lines at a `hanger`, which counts from 1 and is 0 if there is none."""
    frame = method.frame
    axis, road = frame.arch.axis, frame.arch.road
    nodes = frame.nodes[frame.tie.loaded]
    stops = [np.clip(nodes, *road.roof)]
    for end in frame.side_ends:
        springing = nodes[0] if end == 0 else nodes[-1]
        stops.append(np.linspace(end, springing, 9))
    if hanger:
        section = frame.nodes["arch"][[hanger]]
    else:
        section = axis.under(axis.left[:1] + axis.span / 4)
        stops += [np.linspace(*road.roof, 25), section]
    places = road.at(merged(*stops, tolerance=road.tolerance))

    rows = []
    for s in places.s.tolist():
        load = PointLoad(s, down=1.0, on=frame.tie.loaded)
        found = method.solve(frame.loadings(((1.0, load),)))
        variants = found.hangers, found.rigid, found.langer
        in_hanger = [each[hanger - 1] if hanger else 0.0 for each in variants]
        rows.append([found.tie, *in_hanger, *np.ravel(found.moments(section))])
    values = np.transpose(rows)
    values = values * (np.abs(values) > 1e-12 * axis.length)
    return DrawnLines(places, section, *values)
