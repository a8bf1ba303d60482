"""The pieces of sentences that several checks share."""

from collections.abc import Iterable

from graphic.elastic.stress_check import Allowable, Fibres
from graphic.verdict import Governing
from output.diagrams import traffic_marks
from output.text.figures import Notation, amount, coordinate, short
from output.text.language import say
from thrustline.kinds.arch.checks.inspection import Inspection


def some(names: Iterable[str]) -> str:
    names = list(names)
    shown = ", ".join(names[:6])
    return (
        say("{names} and {count} more", names=shown, count=len(names) - 6) if names[6:] else shown
    )


def stress(value: float, n: Notation) -> str:
    return amount(value * n.stress_factor, n.stress)


def round_stress(value: float, n: Notation) -> str:
    """For a limit that was given."""
    return f"{short(value * n.stress_factor, 4)} {n.stress}"


def under(inspection: Inspection, where: Governing) -> str:
    """The name of the case or traffic, with any position."""
    if where.position is None:
        return where.name
    span, unit = inspection.analysis.arch.axis.span, inspection.notation.length
    return f"{where.name} ({traffic_marks.in_words(where.position, span, unit, str, 'x')})"


def fibre(inspection: Inspection, where: Governing, fibres: Fibres, allowable: Allowable) -> str:
    """The governing stress, its place and its limit, as a sentence."""
    found, n, span = (
        fibres.governing(allowable),
        inspection.notation,
        inspection.analysis.arch.axis.span,
    )
    size, is_pulled = stress(abs(found.at.value), n), found.at.value < 0
    edges = {"extrados": say("at the extrados"), "intrados": say("at the intrados")}
    places = {
        "arch": edges[found.edge],
        "girder": say("at the top of the girder")
        if found.edge == "extrados"
        else say("at the bottom of the girder"),
        "tie": say("in the tie"),
        "hangers": say("in the hanger"),
    }
    return say(
        "{stress} {where}, x = {x}, y = {y}, under {name}; allowable {limit}.",
        stress=say("{size} of tension", size=size)
        if is_pulled
        else say("{size} of compression", size=size),
        where=places[where.part],
        x=f"{coordinate(found.at.x, span)} {n.length}",
        y=f"{coordinate(found.at.y, span)} {n.length}",
        name=under(inspection, where),
        limit=round_stress(allowable.tension if is_pulled else allowable.compression, n),
    )
