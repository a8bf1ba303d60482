"""A thrust line that the user chooses: through three points, or through two with a given H."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, dot, norm
from graphic.elastic.loads import LoadCase
from graphic.masonry.joints import Joints
from graphic.masonry.limits import unknowns
from graphic.plane.forces import moment_measure


@dataclass(frozen=True, eq=False)
class Chosen:
    """The thrust across the joint nearest each of `points` passes through it. `live` stands with the dead load."""

    points: Array
    H: float | None = None
    live: LoadCase = ()
    live_name: str | None = None


def nearest_joints(joints: Joints, points: Array) -> list[int]:
    away = points[:, None] - joints.middle
    along = np.clip(dot(away, joints.outwards), -joints.half, joints.half)
    return norm(away - along[..., None] * joints.outwards).argmin(axis=1).tolist()


def _conditions(chosen: Chosen) -> Array:
    return np.vstack([moment_measure(chosen.points), np.eye(3)[: int(chosen.H is not None)]])


def is_determined(joints: Joints, chosen: Chosen) -> bool:
    """Three points in line, or two one over the other with H, fix no line."""
    rows = _conditions(chosen) @ unknowns(joints).T
    return bool(np.linalg.cond(rows / np.linalg.norm(rows, axis=1, keepdims=True)) < 1e7)


def springing_thrust(joints: Joints, carried: Array, chosen: Chosen) -> Array:
    """The thrust across the first of `joints`, given the loads `carried` between it and each of them."""
    moments = (moment_measure(chosen.points) * carried[nearest_joints(joints, chosen.points)]).sum(
        axis=1
    )
    return np.linalg.solve(
        _conditions(chosen), np.append(-moments, [] if chosen.H is None else [chosen.H])
    )
