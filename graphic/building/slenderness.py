"""Cautious estimates of what rigid blocks cannot show: buckling, and snapping through."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.plane import Array, cross, distances_along, norm, unit
from graphic.blocks.joints import LineOfThrust
from graphic.building.assessment import BuildingAssessment
from graphic.building.structure import Building
from graphic.masonry.snapping import Snapping, beam_moment


def _widths(building: Building) -> Array:
    """The least width of each section of the bodies."""
    return building.bodies.sections.least(building.solids.joint_widths)


def _lines(assessment: BuildingAssessment) -> list[LineOfThrust]:
    """Through the sections: that of the dead load, and each with a live load that is carried."""
    loads = (assessment.required_factor * each for each in assessment.live_loads.values())
    lines = [assessment.best, *map(assessment.limits.minimum_thrust, loads)]
    return [assessment.structure.bodies.sections.across(each) for each in lines if each]


def buckling_factor(assessment: BuildingAssessment, modulus: float) -> float:
    """Euler's load over N, in the worst row of stones of a building that stands.

    An arch buckles over half its length, and any other row over twice its length.
    """
    building = assessment.structure
    joints = building.bodies.sections.joints
    normal = np.max([each.N for each in _lines(assessment)], axis=0)
    inertia = _widths(building) * (2 * joints.half) ** 3 / 12
    in_arches = np.concatenate([[-1], *(each.sections[1:-1] for each in building.arches)])
    rows = [(each.sections, 0.5) for each in building.arches]
    for row in building.bodies.rows:
        pieces = np.split(row, np.flatnonzero(np.isin(row, in_arches)))
        rows += [(np.setdiff1d(each, in_arches), 2.0) for each in pieces]
    factor = math.inf
    for row, share in rows:
        if len(row) > 1 and normal[row].max() > 0:
            length = share * distances_along(joints.middle[row])[-1]
            stiffness = modulus / np.mean(1 / inertia[row])
            factor = min(factor, math.pi**2 * stiffness / length**2 / normal[row].max())
    return factor


def snappings(assessment: BuildingAssessment, modulus: float) -> Iterator[tuple[int, Snapping]]:
    """The index and the estimate of each arch that holds a straight line. The building stands."""
    building = assessment.structure
    for i, row in enumerate(each.sections for each in building.arches):
        if len(row) < 3:
            continue
        joints = building.bodies.sections.joints[row]
        middles, across = joints.middle, joints.outer - joints.inner
        chord = middles[-1] - middles[0]
        # A section may run either way, so its ends are told apart by their side of the chord.
        depths, levels = cross(unit(chord), across), cross(unit(chord), middles - middles[0])
        halves = np.abs(depths) / 2
        if (levels - halves).max() >= halves[[0, -1]].min():
            continue
        forces = (np.sign(depths)[:, None] * line.thrust[row] for line in _lines(assessment))
        moment = max(beam_moment(each - each[0], middles) for each in forces)
        sizes = norm(chord), 2 * halves.min(), levels[len(row) // 2], _widths(building)[row].min()
        length, depth, rise, width = map(float, sizes)
        yield i, Snapping(length, depth, rise, width, modulus, moment)
