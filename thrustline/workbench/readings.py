"""The numbers and sentences under the drawing, which are quick enough to follow a drag."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from graphic.elastic.section_forces import Containment
from graphic.masonry.limits import magnitude
from graphic.rounding import denoised
from graphic.trial_line import Trial
from output.diagrams.masonry_words import misfits
from output.live.subjects import ElasticSubject, MasonrySubject, TiedSubject
from output.text.figures import Notation, amount, number
from thrustline.workbench.study import Study

_Value = tuple[str, float, str]
"""A symbol, with _ before its subscript, its value and its unit."""


@dataclass(frozen=True)
class Reading:
    """Beside a trial's `value` stands what it `was` for the line that the trial has left."""

    symbol: str
    value: str
    unit: str
    was: str | None


@dataclass(frozen=True)
class Remark:
    text: str
    tone: Literal["plain", "good", "bad"] = "plain"


def figures(study: Study, trial: Trial) -> list[Reading]:
    found, true = (_values(study.subject, each, study.notation) for each in (trial, Trial()))
    return [
        Reading(symbol, number(value), unit, number(was) if trial else None)
        for (symbol, value, unit), (_, was, _) in zip(found, true, strict=True)
    ]


def _values(
    subject: ElasticSubject | MasonrySubject | TiedSubject, trial: Trial, n: Notation
) -> list[_Value]:
    if isinstance(subject, MasonrySubject):
        ring = subject.lines.tried(trial)[subject.lines.structure.in_ring]
        (h_a, v_a), (h_b, v_b) = denoised(ring.thrust[[0, -1], :2], magnitude(ring.thrust)).tolist()
        e_a, e_b = (np.round(ring.shares[[0, -1]], 9) * ring.joints.half[[0, -1]]).tolist()
        return [
            *_forces(h_a, h_b, v_a, -v_b, subject, n),
            ("e_A", e_a, n.length),
            ("e_B", e_b, n.length),
        ]
    if isinstance(subject, TiedSubject):
        left, right = subject.case.reactions
        sideways = [("H_A", left.H, n.force)] * bool(left.H)
        tie = ("tie", subject.case.tied.tie, n.force)
        return [tie, *sideways, ("V_A", left.V, n.force), ("V_B", right.V, n.force)]
    left, right = subject.solution(trial).reactions
    return [
        *_forces(left.H, right.H, left.V, right.V, subject, n),
        ("M_A", left.M, n.moment),
        ("M_B", right.M, n.moment),
    ]


def _forces(
    h_a: float,
    h_b: float,
    v_a: float,
    v_b: float,
    subject: ElasticSubject | MasonrySubject,
    n: Notation,
) -> list[_Value]:
    if isinstance(subject, MasonrySubject):
        ring = subject.lines.carried[subject.lines.structure.in_ring]
        has_one_thrust = abs(ring[-1, 0]) <= 1e-9 * magnitude(ring)
    else:
        has_one_thrust = subject.case.solution.has_one_thrust
    named = {"H": h_a} if has_one_thrust else {"H_A": h_a, "H_B": h_b}
    return [
        (symbol, value, n.force) for symbol, value in (named | {"V_A": v_a, "V_B": v_b}).items()
    ]


def about(study: Study, trial: Trial) -> str:
    """Which line is drawn."""
    subject = study.subject
    if isinstance(subject, TiedSubject):
        if subject.case.substitute_line is None:
            return (
                "A tied arch has a thrust line only where all loads are vertical and the tie pulls."
            )
        return "The line and its force polygon are those of Haviár's substitute arch. The numbers below are converged."
    start = "It starts where you put it."
    if isinstance(subject, MasonrySubject):
        if not trial:
            return "Masonry has no one true line: any that fits shows that it stands. Drag the pole to try another."
        start = "It has the best start for that pole." if trial.start is None else start
        return (
            f"This is a trial line, for your pole. {start} The pale line is the one that you left."
        )
    if not trial and not subject.case.solution.magnitude:
        return "No force acts on the arch in this case, so there is no thrust line."
    source = "the three hinges fix" if len(subject.arch.hinges) == 3 else "the elastic arch takes"
    if not trial:
        return f"This is the true thrust line, which {source}. Drag the pole to try another."
    start = "It starts where the true line does." if trial.start is None else start
    return f"This is a trial line: in equilibrium, but not the one that {source}, which is drawn pale. {start}"


def notes(study: Study, trial: Trial) -> list[Remark]:
    subject, n = study.subject, study.notation
    if isinstance(subject, MasonrySubject):
        return list(_masonry(subject, trial, n))
    return [
        *(_elastic(subject, trial) if isinstance(subject, ElasticSubject) else ()),
        *_stresses(study, trial),
    ]


def _elastic(subject: ElasticSubject, trial: Trial) -> Iterator[Remark]:
    names = "ACB" if len(subject.arch.hinges) == 3 else "AB"
    if trial and (missed := [names[i] for i in np.flatnonzero(subject.hinge_moments(trial))]):
        yield Remark(
            f"The line misses {' and '.join(f'hinge {name}' for name in missed)}, but a hinge takes no moment.",
            "bad",
        )
    if (stretches := subject.stretches(trial)) and (trial or subject.case.solution.magnitude):
        yield {
            Containment.IN_KERN: Remark(
                "The line stays in the kern, so every section is wholly in compression.", "good"
            ),
            Containment.IN_RING: Remark(
                "The line leaves the kern where the ring is tinted, but stays in the ring."
            ),
            Containment.OUTSIDE: Remark(
                "The line leaves the ring where that is tinted dark.", "bad"
            ),
            Containment.PULL: Remark(
                "Some sections are pulled, not pressed. They are tinted dark.", "bad"
            ),
        }[max(state for state, _, _ in stretches)]


def _stresses(study: Study, trial: Trial) -> Iterator[Remark]:
    fibres, n, allowable = study.fibres, study.notation, study.model.allowable
    if fibres is None or study.case is None:
        return
    least, greatest = (
        n.stress_factor * fibre.at.value for fibre in (fibres.least, fibres.greatest)
    )
    whose = "With the true line, the" if trial else "The"
    text = f"{whose} arch's stresses in this case run from {number(least)} to {amount(greatest, n.stress)}"
    if allowable is None or study.case not in study.model.checked:
        yield Remark(f"{text}.")
    elif fibres.passes(allowable):
        yield Remark(f"{text}, within the allowable to the first order.")
    else:
        yield Remark(f"{text}, beyond the allowable.", "bad")


def _masonry(subject: MasonrySubject, trial: Trial, n: Notation) -> Iterator[Remark]:
    lines = subject.lines
    line, ring = lines.tried(trial), lines.structure.in_ring
    if wrong := misfits(line[ring]):
        yield Remark(f"The line {wrong}.", "bad")
    elif line.fits:
        yield Remark("The line fits every joint.", "good")
    else:
        yield Remark("The line fits the ring, but an abutment would overturn or slide.", "bad")
    if lines.region is None:
        yield Remark("No pole is admissible: the arch cannot stand under this load.", "bad")
        return
    least, most = (amount(float(pick(lines.region[:, 0])), n.force) for pick in (np.min, np.max))
    reach = f"from {least} to more than {most}" if lines.is_cut_off else f"from {least} to {most}"
    yield Remark(
        f"The arch stands under this load. In the red region of admissible poles, H runs {reach}.",
        "good",
    )
