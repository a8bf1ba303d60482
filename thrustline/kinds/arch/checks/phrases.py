"""The pieces of sentences that several checks share."""

from collections.abc import Iterable

from geometry.ring import Edge
from graphic.verdict import Governing
from output.diagrams import traffic_marks
from output.text.figures import Notation, amount, coordinate, short
from output.text.language import say
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState

_MAX_NAMES = 6


def name_list(names: Iterable[str]) -> str:
    """The names with commas between them. A long list is cut short."""
    names = list(names)
    shown = ", ".join(names[:_MAX_NAMES])
    if len(names) <= _MAX_NAMES:
        return shown
    return say("{names} and {count} more", names=shown, count=len(names) - _MAX_NAMES)


def stress(value: float, n: Notation) -> str:
    """A stress in the file's units, written in the unit in which stresses are shown."""
    return amount(value * n.stress_factor, n.stress)


def round_stress(value: float, n: Notation) -> str:
    """Like `stress`, but without trailing zeros, for a limit that the file gives."""
    return f"{short(value * n.stress_factor, 4)} {n.stress}"


def load_name(inspection: Inspection, where: Governing) -> str:
    """The name of the case, or of the traffic with its position."""
    if where.position is None:
        return where.name
    span = inspection.analysis.arch.axis.span
    position = traffic_marks.in_words(where.position, span, inspection.notation.length, str, "x")
    return f"{where.name} ({position})"


def governing_stress(inspection: Inspection, judged: MemberState) -> str:
    """The governing stress of a state, with its place and its limit, as a sentence."""
    n = inspection.notation
    span = inspection.analysis.arch.axis.span
    fibre = judged.fibres.governing(judged.allowable)
    magnitude = stress(abs(fibre.at.value), n)
    if fibre.at.value < 0:
        stress_text = say("{size} of tension", size=magnitude)
        limit = judged.allowable.tension
    else:
        stress_text = say("{size} of compression", size=magnitude)
        limit = judged.allowable.compression
    return say(
        "{stress} {where}, x = {x}, y = {y}, under {name}; allowable {limit}.",
        stress=stress_text,
        where=_place(judged.where.part, fibre.edge),
        x=f"{coordinate(fibre.at.x, span)} {n.length}",
        y=f"{coordinate(fibre.at.y, span)} {n.length}",
        name=load_name(inspection, judged.where),
        limit=round_stress(limit, n),
    )


def _place(part: str, edge: Edge) -> str:
    is_top = edge == "extrados"
    return {
        "arch": say("at the extrados") if is_top else say("at the intrados"),
        "girder": say("at the top of the girder") if is_top else say("at the bottom of the girder"),
        "tie": say("in the tie"),
        "hangers": say("in the hanger"),
    }[part]
