"""A building in a few large pieces, as one would divide it to draw its line of thrust by hand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.blocks.contacts import groups
from geometry.plane import Array, Indices, distances_along, norm
from graphic.blocks.assembly import GROUND
from graphic.blocks.joints import LineOfThrust
from graphic.building.structure import Building

_ARCH_PIECES = 40
"""All the arches together have about so many pieces, and one has at most `_MAX_OF_AN_ARCH`."""
_MAX_OF_AN_ARCH = 12
_IN_THE_HEIGHT = 5
"""A pier as high as the building has so many pieces."""
_MAX_ROWS = 40
"""Among more rows of bodies, only the arches are divided."""
_ALIKE = 2e-3


@dataclass(frozen=True, eq=False)
class Pieces:
    """The bodies of a `building` in groups. With an `axis`, only those left of that x count."""

    building: Building
    axis: float | None = None

    @cached_property
    def crowns(self) -> Indices:
        """The most upright section of each arch. Of two alike, the left one."""
        joints = self.building.bodies.sections.joints
        steepness = np.round(np.abs(joints.outwards[:, 1]), 6)
        arches = self.building.arches
        return np.array([each.sections[steepness[each.sections].argmax()] for each in arches], int)

    def _of_arches(self) -> Iterator[Indices]:
        arches = self.building.arches
        spans = [float(norm(each.ends[1] - each.ends[0])) for each in arches]
        least = 2 if 4 * len(arches) <= _ARCH_PIECES else 1
        for arch, span in zip(arches, spans, strict=True):
            share = min(_ARCH_PIECES / sum(spans), _MAX_OF_AN_ARCH / max(spans)) * span
            last = len(arch.sections) - 1
            stride = max(math.ceil(last / 2 / max(share / 2, least)), 1)
            half = np.append(np.arange(last // 2, 0, -stride), 0)
            yield arch.sections[np.append(half, last - half)]

    def _of_piers(self) -> Iterator[Indices]:
        """Even steps up each other row, and the bed under whatever stands free on a fork."""
        bodies = self.building.bodies
        middles, degrees = bodies.sections.joints.middle, np.append(bodies.assembly.degrees, 0)
        of_arches = np.concatenate([[-1], *(each.sections for each in self.building.arches)])
        step = np.ptp(self.building.bounds[:, 1]) / _IN_THE_HEIGHT
        for row in bodies.rows if len(bodies.rows) <= _MAX_ROWS else ():
            ends = degrees[bodies.between[row[[0, -1]], [0, 1]]]
            if ends.min() == 1:
                yield row[[0 if ends[0] > 1 else -1]]
                continue
            for run in np.split(row, np.flatnonzero(np.diff(np.isin(row, of_arches))) + 1):
                upwards = run[np.argsort(middles[run, 1], kind="stable")]
                along = distances_along(middles[upwards])
                if run[0] in of_arches or along[-1] < 0.3 * step:
                    continue
                count = max(round(along[-1] / step), 1)
                wanted = np.linspace(0, along[-1], count + 1)[1:] + 1e-6 * step
                yield upwards[np.abs(along - wanted[:, None]).argmin(axis=1)]

    @cached_property
    def of_body(self) -> Indices:
        """The piece of each body, or −1 if it is left out, and last −1 for the ground."""
        building, bodies = self.building, self.building.bodies
        is_cut = bodies.between.min(axis=1) == GROUND
        is_cut[np.concatenate([self.crowns, *self._of_arches(), *self._of_piers()])] = True
        labels = groups(bodies.assembly.count, bodies.between[~is_cut])
        if self.axis is not None:
            shapes = [each.shape for each in building.layout.stones]
            left = np.full(labels.max() + 1, np.inf)
            np.minimum.at(left, labels[bodies.of_block], shapely.bounds(shapes)[:, 0])
            is_kept = left < self.axis - _ALIKE * building.size
            labels = np.where(is_kept, np.cumsum(is_kept) - 1, GROUND)[labels]
        return np.append(labels, GROUND)

    @property
    def count(self) -> int:
        return int(self.of_body.max()) + 1

    @cached_property
    def of_block(self) -> Indices:
        """The piece of each block, and last that of the ground."""
        return self.of_body[np.append(self.building.bodies.of_block, GROUND)]

    @cached_property
    def sections(self) -> Indices:
        """Those of the bodies that bound a piece."""
        return np.flatnonzero(np.ptp(self.of_body[self.building.bodies.between], axis=1))

    @cached_property
    def centres(self) -> Array:
        """The centre of the area of each piece."""
        shapes = [each.shape for each in self.building.layout.stones]
        areas, owners = shapely.area(shapes), self.of_block[:-1] + 1
        x, y = self.building.solids.centroids.T
        total, *moments = (np.bincount(owners, each * areas)[1:] for each in (1, x, y))
        return np.column_stack(moments) / total[:, None]


def mirror_axis(building: Building, line: LineOfThrust) -> float | None:
    """The x about which the stones, the joints and a line of thrust are symmetric, if they are."""
    axis, across = float(building.bounds[:, 0].mean()), building.bodies.sections.across(line)
    joints = across.joints
    points = np.asarray(shapely.points(joints.middle))
    mirrored = shapely.points(joints.middle * [-1, 1] + [2 * axis, 0])
    twins = shapely.STRtree(points).nearest(mirrored)
    places = np.where(np.isnan(across.points), joints.middle, across.points) - [axis, 0]
    lengths = np.c_[shapely.distance(points[twins], mirrored), joints.half - joints.half[twins]]
    lengths = np.c_[lengths, places - places[twins] * [-1, 1]]
    forces = np.abs(across.thrust[:, :2])
    alike = (
        np.abs(forces - forces[twins]) <= _ALIKE * norm(forces)[:, None] + across.negligible_force
    )
    return axis if alike.all() and np.abs(lengths).max() < _ALIKE * building.size else None
