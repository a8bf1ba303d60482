"""The sentences under the drawing, which are quick enough to follow a drag."""

from collections.abc import Iterator

import numpy as np

from graphic.elastic.section_forces import Containment
from graphic.trial_line import Trial
from output.diagrams.masonry.words import misfits
from output.live.masonry import BridgeSubject, MasonrySubject
from output.live.subjects import ElasticSubject, TiedSubject
from output.text.figures import Notation, amount, number
from thrustline.kinds.arch.live.bridge_words import about_bridge, bridge_notes
from thrustline.kinds.arch.live.study import ArchSubject, Study
from thrustline.publish.live import Remark

_CONTAINMENT = {
    Containment.IN_KERN: Remark(
        "The line stays in the kern, so every section is wholly in compression.", "good"
    ),
    Containment.IN_RING: Remark(
        "The line leaves the kern in the tinted parts, but stays inside the ring."
    ),
    Containment.OUTSIDE: Remark(
        "The line leaves the ring in the parts that are tinted dark.", "bad"
    ),
    Containment.TENSION: Remark("The sections that are tinted dark are in axial tension.", "bad"),
}
_OWN_START = "It starts where you put it."


def about(subject: ArchSubject, trial: Trial) -> str:
    """Say which line is drawn."""
    if isinstance(subject, ElasticSubject):
        return _about_elastic(subject, trial)
    if isinstance(subject, MasonrySubject):
        return _about_masonry(trial)
    if isinstance(subject, BridgeSubject):
        return f"{about_bridge(subject.position)} No one pole fixes the lines of separate rings."
    if isinstance(subject, TiedSubject):
        return _about_tied(subject)
    raise TypeError(f"no words for {type(subject).__name__}")


def _about_elastic(subject: ElasticSubject, trial: Trial) -> str:
    if trial:
        start = "It starts where the true line does." if trial.start is None else _OWN_START
        return f"This trial line is in equilibrium, but the true line is the pale one. {start}"
    if not subject.case.solution.magnitude:
        return "No force acts on the arch in this case, so there is no thrust line."
    source = "the three hinges" if len(subject.arch.hinges) == 3 else "the elastic solution"
    return f"This is the true thrust line, from {source}. Drag the pole to try another."


def _about_masonry(trial: Trial) -> str:
    if not trial:
        return (
            "Masonry has no unique thrust line: any line that fits shows that the arch stands. "
            "Drag the pole to try another."
        )
    start = "It starts where it fits best." if trial.start is None else _OWN_START
    return f"This is a trial line for your pole. {start} The pale line is the original one."


def _about_tied(subject: TiedSubject) -> str:
    if subject.case.substitute_line is None:
        return (
            "A tied arch has a thrust line only if all loads are vertical "
            "and the tie is in tension."
        )
    return (
        "The line and its force polygon are those of Haviár's substitute arch. "
        "The numbers below come from the converged solution."
    )


def notes(study: Study, trial: Trial) -> list[Remark]:
    """Say how the line lies in the ring, and what the stresses or the admissible poles are."""
    subject = study.subject
    if isinstance(subject, ElasticSubject):
        return [*_elastic_fit(subject, trial), *_stresses(study, trial)]
    if isinstance(subject, MasonrySubject):
        return [_masonry_fit(subject, trial), *_admissible_poles(subject, study.notation)]
    if isinstance(subject, BridgeSubject):
        assert study.model.masonry
        required = study.model.masonry.least_collapse_factor
        return list(bridge_notes(subject.position, required, study.notation))
    if isinstance(subject, TiedSubject):
        return list(_stresses(study, trial))
    raise TypeError(f"no notes for {type(subject).__name__}")


def _elastic_fit(subject: ElasticSubject, trial: Trial) -> Iterator[Remark]:
    if trial:
        names = "ACB" if len(subject.arch.hinges) == 3 else "AB"
        missed = [f"hinge {names[i]}" for i in np.flatnonzero(subject.hinge_moments(trial))]
        if missed:
            hinges = " and ".join(missed)
            yield Remark(f"The line misses {hinges}, but a hinge takes no moment.", "bad")
    stretches = subject.stretches(trial)
    if stretches and (trial or subject.case.solution.magnitude):
        yield _CONTAINMENT[max(state for state, _, _ in stretches)]


def _stresses(study: Study, trial: Trial) -> Iterator[Remark]:
    fibres = study.fibres
    if fibres is None or study.case is None:
        return
    notation = study.notation
    minimum = number(notation.stress_factor * fibres.least.at.value)
    maximum = amount(notation.stress_factor * fibres.greatest.at.value, notation.stress)
    opening = "With the true line, the" if trial else "The"
    text = f"{opening} arch's stresses in this case range from {minimum} to {maximum}"
    allowable = study.model.allowable
    if allowable is None or study.case not in study.model.checked:
        yield Remark(f"{text}.")
    elif fibres.passes(allowable):
        yield Remark(f"{text}, within the allowable stress (first order).")
    else:
        yield Remark(f"{text}, and exceed the allowable stress.", "bad")


def _masonry_fit(subject: MasonrySubject, trial: Trial) -> Remark:
    line = subject.lines.tried(trial)
    if faults := misfits(subject.structure, line):
        return Remark(f"The line {faults}.", "bad")
    if line is subject.lines.aided:
        return Remark("The line fits every joint, with the resistance that is drawn.", "good")
    if line.fits:
        return Remark("The line fits every joint.", "good")
    return Remark("The line fits the ring, but an abutment would overturn or slide.", "bad")


def _admissible_poles(subject: MasonrySubject, notation: Notation) -> Iterator[Remark]:
    region = subject.lines.region
    if subject.lines.aided:
        yield Remark(
            "The arch stands under this load only with passive resistance or backing. "
            "A trial line counts on neither, so no pole is admissible."
        )
        return
    if region is None:
        yield Remark("No pole is admissible: the arch cannot stand under this load.", "bad")
        return
    minimum = amount(float(region[:, 0].min()), notation.force)
    maximum = amount(float(region[:, 0].max()), notation.force)
    if subject.lines.is_cut_off:
        maximum = f"more than {maximum}"
    yield Remark(
        "The arch stands under this load. "
        f"In the red region of admissible poles, H ranges from {minimum} to {maximum}.",
        "good",
    )
    if len(subject.structure.assembly.resistances):
        yield Remark("The lines and the region count on no passive resistance and no backing.")
