"""From the path of a moving arch to its public results."""

import math
from dataclasses import replace

import numpy as np

from graphic.rounding import denoised
from graphic.spreading.state import State
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.masonry.results import base_result, finite, hinge_result, joint_thrusts
from thrustline.kinds.arch.results.masonry import (
    AbutmentCheck,
    OpenJoint,
    SpreadingResult,
    SpreadStep,
)


def spreading_result(words: SpreadingWords) -> SpreadingResult:
    """The public form of a path, and of the state at any measured movement."""
    assessment = words.assessment
    movement, path, moved = assessment.movement, assessment.path, assessment.moved
    spread = movement.components["spread"]
    last = path.last if path and path.end.falls else None
    numbers = {
        "collapse": last.amount * spread if last and spread else None,
        "H_start": path.states[0].H if path else None,
        "H_collapse": last.H if last and path and not path.is_unbounded else None,
        "used": finite(assessment.used) if movement.is_measured else None,
        "geometric_factor": finite(moved.geometric_factor) if moved else None,
    }
    values = {**numbers, "measured": moved, "cause": path}
    reasons = {key: _why_none(words, key) for key, value in values.items() if value is None}
    factors = {name: finite(each.factor) for name, each in assessment.loaded.items()}
    bases = map(base_result, assessment.moved_bearings)
    return SpreadingResult(
        geometry="now" if movement.is_included else "built",
        cause=path.end.cause if path else None,
        measured=_step(words, moved) if moved else None,
        joints=joint_thrusts(moved.line, assessment.structure.size) if moved else (),
        collapse_factors=FrozenMap(factors),
        abutments=tuple(each for each in bases if isinstance(each, AbutmentCheck)),
        steps=tuple(_step(words, state) for state in (path.steps if path else ())),
        reasons=FrozenMap(reasons),
        **numbers,
    )


def _why_none(words: SpreadingWords, key: str) -> str:
    assessment = words.assessment
    if key in ("used", "measured", "geometric_factor") and not assessment.movement.is_measured:
        return "the file gives no measured movement"
    if assessment.moved and key == "geometric_factor":
        return "a thrust line runs through the middle of every joint"
    if assessment.path and assessment.end.falls and key == "collapse":
        return "the span does not change; the last step has the movement at collapse"
    if assessment.path and assessment.path.is_unbounded and key == "H_collapse":
        return "the thrust grows without bound as the ring snaps through"
    return words.limit().replace("\u00a0", " ")


def _step(words: SpreadingWords, state: State) -> SpreadStep:
    assessment = words.assessment
    size = assessment.structure.size
    cracks = []
    for crack in state.cracks:
        x, y, width = denoised(np.append(crack.mouth.mean(axis=0), crack.width), size).tolist()
        angle = math.degrees(crack.angle) if width else 0.0
        cracks.append(OpenJoint(crack.joint, crack.face, x, y, width, angle))
    first_joint = int(state.stones.ring.joints[0])
    return SpreadStep(
        **{name: state.amount * each + 0.0 for name, each in state.movement.components.items()},
        H=state.H,
        sinking=float(denoised(np.array(state.sinking), size)),
        hinges=tuple(
            hinge_result(assessment, replace(each, joint=first_joint + each.joint))
            for each in state.contacts
        ),
        cracks=tuple(cracks),
    )


def steps_csv(spreading: SpreadingResult, n: Notation) -> str:
    """A row for each step, with its three cracks."""
    length = f"[{n.length}]"
    headings = [f"spread {length}", f"settlement {length}", "rotation [rad]", f"H [{n.force}]"]
    headings.append(f"sinking {length}")
    for i in (1, 2, 3):
        headings += [f"joint_{i}", f"face_{i}", f"width_{i} {length}"]
    rows = []
    for step in spreading.steps:
        row: list[Cell] = [step.spread, step.settlement, step.rotation, step.H, step.sinking]
        for crack in step.cracks:
            row += [crack.joint, crack.face, crack.width]
        rows.append(row)
    return csv_text(headings, rows)
