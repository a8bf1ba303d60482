"""A thrust line that the user chooses: through three points, or through two with a given H."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, dot, norm
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.blocks.limits import THRUST
from graphic.elastic.loads import LoadCase
from graphic.masonry.structure import Structure
from graphic.plane.forces import force, moment_measure


@dataclass(frozen=True, eq=False)
class Chosen:
    """The thrust across the joint nearest to each of `points` must pass through that point.

    `H` replaces the third point. The load case `live` acts together with the dead load.
    """

    points: Array
    H: float | None = None
    live: LoadCase = ()
    live_name: str | None = None


def nearest_joints(joints: Joints, points: Array) -> list[int]:
    """The index of the joint nearest to each point."""
    away = points[:, None] - joints.middle
    along = np.clip(dot(away, joints.outwards), -joints.half, joints.half)
    return norm(away - along[..., None] * joints.outwards).argmin(axis=1).tolist()


def _conditions(chosen: Chosen) -> Array:
    """The measures that the choice prescribes: the moment about each point, and any H."""
    moments = moment_measure(chosen.points)
    return moments if chosen.H is None else np.vstack([moments, THRUST])


def is_determined(joints: Joints, chosen: Chosen) -> bool:
    """Whether the choice fixes one line. Three collinear points, or two on a vertical, do not."""
    size = float(np.ptp(joints.middle, axis=0).max())
    units = force(np.eye(3)[:, :2], joints.middle.mean(axis=0), np.array([0, 0, size]))
    rows = _conditions(chosen) @ units.T
    return bool(np.linalg.cond(rows / np.linalg.norm(rows, axis=1, keepdims=True)) < 1e7)


def carried(structure: Structure, live: Array | float = 0.0) -> Array:
    """For each joint of a single ring, the resultant of the dead and live loads left of it."""
    (stones,) = structure.barrels[0].stones
    return np.vstack([np.zeros(3), np.cumsum((structure.standing + live)[stones], axis=0)])


def line_from(structure: Structure, live: Array, springing: Array) -> LineOfThrust:
    """The line of a single ring with the force `springing` across its first joint."""
    part = structure.rings_alone(structure.barrels[0])
    ring = LineOfThrust(part.assembly.joints, springing + carried(structure, live))
    return structure.continued([(part, ring)], live)


def line_through(structure: Structure, live: Array, chosen: Chosen) -> LineOfThrust:
    """The chosen line of a single ring. It counts on no passive resistance."""
    joints = structure.joints[structure.ring_joints]
    loads = carried(structure, live)[nearest_joints(joints, chosen.points)]
    moments = (moment_measure(chosen.points) * loads).sum(axis=1)
    prescribed = -moments if chosen.H is None else np.append(-moments, chosen.H)
    return line_from(structure, live, np.linalg.solve(_conditions(chosen), prescribed))
