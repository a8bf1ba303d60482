"""A thrust line that the user chooses: through three points, or through two with a given H."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, dot, norm
from graphic.elastic.loads import LoadCase
from graphic.masonry.joints import Joints
from graphic.masonry.limits import THRUST, unknowns
from graphic.plane.forces import moment_measure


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
    rows = _conditions(chosen) @ unknowns(joints).T
    return bool(np.linalg.cond(rows / np.linalg.norm(rows, axis=1, keepdims=True)) < 1e7)


def springing_thrust(joints: Joints, carried: Array, chosen: Chosen) -> Array:
    """The thrust across the first joint, given the loads `carried` between it and each joint."""
    loads = carried[nearest_joints(joints, chosen.points)]
    moments = (moment_measure(chosen.points) * loads).sum(axis=1)
    prescribed = -moments if chosen.H is None else np.append(-moments, chosen.H)
    return np.linalg.solve(_conditions(chosen), prescribed)
