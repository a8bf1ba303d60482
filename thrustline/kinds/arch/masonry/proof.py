"""From a limit analysis to its public proof: the blocks, the contacts and the states."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from geometry.plane import UP, Array, norm
from graphic.blocks.analysis import Blockwork, LimitAnalysis
from graphic.blocks.assembly import GROUND, magnitude
from graphic.blocks.joints import LineOfThrust
from graphic.plane.forces import moment_about, nearest_point
from graphic.rounding import denoised
from thrustline.kinds.arch.results.blocks import (
    BlockContact,
    BlockLoad,
    ContactForce,
    EquilibriumState,
    PassiveLoad,
    RigidBlock,
)

_OWN_STATES = ("dead", "collapse", "tilt")


def blocks(structure: Blockwork) -> tuple[RigidBlock, ...]:
    """Every stone and course."""
    outlines = (denoised(each, structure.size).tolist() for each in structure.solids.outlines)
    sizes = np.c_[structure.solids.widths, 0.0 - structure.own_weight[:, 1]].tolist()
    return tuple(
        RigidBlock(tuple(map(tuple, points)), width, weight)
        for points, (width, weight) in zip(outlines, sizes, strict=True)
    )


def contacts(structure: Blockwork) -> tuple[BlockContact, ...]:
    """Every joint. Its block i is the one on its right, unless that is the ground."""
    joints = structure.assembly.joints
    ends = denoised(np.c_[joints.inner, joints.outer], structure.size)
    widths = structure.solids.joint_widths
    strengths = joints.crushing / np.where(widths > 0, widths, 1.0)
    rows = np.c_[ends, widths, joints.friction, strengths].tolist()
    found = []
    for (left, right), row in zip(structure.assembly.between.tolist(), rows, strict=True):
        x0, y0, x1, y1, width, friction, strength = row
        pair = (left, None) if right == GROUND else (right, None if left == GROUND else left)
        friction = friction if math.isfinite(friction) else None
        # Dividing by the width again must not change the last digit of a given strength.
        strength = float(f"{strength:.14g}") if math.isfinite(strength) else None
        found.append(BlockContact(pair, (x0, y0), (x1, y1), width, friction, strength))
    return tuple(found)


def states(assessment: LimitAnalysis) -> dict[str, EquilibriumState]:
    """The state under the dead load and at each collapse. There are none unless it stands."""
    if not assessment.stands or assessment.best is None:
        return {}
    structure = assessment.structure
    dead = (
        *_loads(structure, structure.own_weight, "dead"),
        *_loads(structure, structure.standing - structure.own_weight, "dead"),
    )

    def state(factor: float, live: Array, line: LineOfThrust) -> EquilibriumState:
        loads = (*dead, *_loads(structure, live, "live"), *_passive_loads(structure, line))
        return EquilibriumState(factor, loads, _forces(structure, line))

    collapses = {"collapse": assessment.collapse, "tilt": assessment.tilt}
    for name, collapse in assessment.moving_collapses.items():
        collapses[f"traffic: {name}" if name in _OWN_STATES else name] = collapse
    found = {"dead": state(0.0, 0 * structure.standing, assessment.best)}
    return found | {
        name: state(each.factor, each.live, each.line) for name, each in collapses.items() if each
    }


def _loads(
    structure: Blockwork, loads: Array, kind: Literal["dead", "live"]
) -> Iterator[BlockLoad]:
    """A force for each block, as near its centroid as may be. A couple alone becomes two."""
    centroids = structure.solids.centroids
    couples = moment_about(loads, centroids)
    size = structure.size
    whole = (
        magnitude(loads if kind == "live" else structure.standing) + np.abs(couples).max() / size
    )
    noise = 1e-13 * whole
    has_force = norm(loads) > noise
    rows = np.c_[nearest_point(loads, centroids), loads[:, 0], -loads[:, 1]] + 0.0
    for block in np.flatnonzero(has_force).tolist():
        yield BlockLoad(block, kind, *rows[block].tolist())
    for block in np.flatnonzero(~has_force & (np.abs(couples) > 1e3 * noise * size)).tolist():
        for sign in (1, -1):
            x, y = (centroids[block] + sign * size / 2 * UP).tolist()
            yield BlockLoad(block, kind, x, y, float(sign * couples[block] / size), 0.0)


def _passive_loads(structure: Blockwork, line: LineOfThrust) -> Iterator[PassiveLoad]:
    """Each resistance, and then its reaction if that acts on a block."""
    resistances = structure.assembly.resistances
    centroids = structure.solids.centroids
    pushes = line.pushes if len(line.pushes) else 0 * resistances.limits
    points = nearest_point(resistances.units, centroids[resistances.blocks])
    for block, against, (x, y), (right, up, _), push, limit in zip(
        resistances.blocks.tolist(),
        resistances.against.tolist(),
        points.tolist(),
        resistances.units.tolist(),
        pushes.tolist(),
        resistances.limits.tolist(),
        strict=True,
    ):
        ends = [(block, against, 1.0), (against, block, -1.0)]
        for on, other, sign in (each for each in ends if each[0] != GROUND):
            force = sign * right * push + 0.0, 0.0 - sign * up * push
            partner = None if other == GROUND else other
            yield PassiveLoad(on, "passive", x, y, *force, sign * right * limit + 0.0, partner)


def _forces(structure: Blockwork, line: LineOfThrust) -> tuple[ContactForce, ...]:
    joints = line.joints
    signs = np.where(structure.assembly.between[:, 1] == GROUND, -1.0, 1.0)
    # In a joint that carries next to nothing, e is rounding error.
    e = np.clip(np.nan_to_num(line.e), -joints.half, joints.half)
    points = joints.middle + e[:, None] * joints.outwards
    forces = denoised(line.thrust[:, :2], float(norm(line.thrust).max()))
    rows = np.c_[points, signs * forces[:, 0], -signs * forces[:, 1]] + 0.0
    return tuple(ContactForce(*row) for row in rows.tolist())
