"""The reactions under the drawing, which are quick enough to follow a drag."""

import numpy as np

from graphic.blocks.assembly import magnitude
from graphic.rounding import denoised
from graphic.trial_line import Trial
from output.live.masonry import BridgeSubject, MasonrySubject
from output.live.subjects import ElasticSubject, TiedSubject
from output.text.figures import Notation, number
from thrustline.kinds.arch.live.bridge_words import bridge_readouts
from thrustline.kinds.arch.live.study import ArchSubject, Study
from thrustline.publish.live import Readout

_Values = dict[str, tuple[float, str]]
"""The value and unit of each symbol."""


def readouts(study: Study, trial: Trial) -> list[Readout]:
    """The reactions of the line that is drawn. During a trial, each also has its value without."""
    if isinstance(study.subject, BridgeSubject):
        return bridge_readouts(study.subject.position, study.notation)
    shown = _values(study.subject, trial, study.notation)
    without = _values(study.subject, Trial(), study.notation)
    # Passive resistance can give the line two thrusts, where a trial has one.
    was = {symbol: number(value) for symbol, (value, _) in without.items()} if trial else {}
    return [
        Readout(symbol, number(value), unit, was.get(symbol))
        for symbol, (value, unit) in shown.items()
    ]


def _values(subject: ArchSubject, trial: Trial, notation: Notation) -> _Values:
    if isinstance(subject, ElasticSubject):
        return _elastic(subject, trial, notation)
    if isinstance(subject, MasonrySubject):
        return _masonry(subject, trial, notation)
    if isinstance(subject, TiedSubject):
        return _tied(subject, notation)
    raise TypeError(f"no readouts for {type(subject).__name__}")


def _elastic(subject: ElasticSubject, trial: Trial, notation: Notation) -> _Values:
    left, right = subject.solution(trial).reactions
    return {
        **_thrusts(left.H, right.H, subject.case.solution.has_one_thrust, notation),
        "V_A": (left.V, notation.force),
        "V_B": (right.V, notation.force),
        "M_A": (left.M, notation.moment),
        "M_B": (right.M, notation.moment),
    }


def _masonry(subject: MasonrySubject, trial: Trial, notation: Notation) -> _Values:
    line = subject.lines.tried(trial)[subject.structure.ring_joints]
    springings = [0, -1]
    forces = denoised(line.thrust[springings, :2], magnitude(line.thrust))
    (h_a, v_a), (h_b, v_b) = forces.tolist()
    e_a, e_b = (np.round(line.shares[springings], 9) * line.joints.half[springings]).tolist()
    has_one_thrust = abs(h_a - h_b) <= 1e-9 * magnitude(forces)
    return {
        **_thrusts(h_a, h_b, has_one_thrust, notation),
        "V_A": (v_a, notation.force),
        "V_B": (-v_b, notation.force),
        "e_A": (e_a, notation.length),
        "e_B": (e_b, notation.length),
    }


def _tied(subject: TiedSubject, notation: Notation) -> _Values:
    left, right = subject.case.reactions
    forces = {"tie": subject.case.tied.tie, "H_A": left.H, "V_A": left.V, "V_B": right.V}
    if not left.H:
        del forces["H_A"]
    return {symbol: (force, notation.force) for symbol, force in forces.items()}


def _thrusts(left: float, right: float, are_equal: bool, notation: Notation) -> _Values:
    if are_equal:
        return {"H": (left, notation.force)}
    return {"H_A": (left, notation.force), "H_B": (right, notation.force)}
