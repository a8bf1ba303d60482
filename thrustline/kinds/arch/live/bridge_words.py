"""The numbers and sentences under the drawing of several spans or rings."""

import math
from collections.abc import Iterator

from graphic.masonry.one_position import OnePosition
from output.diagrams.masonry.words import Words
from output.text.figures import Notation, coordinate, number, short
from thrustline.publish.live import Readout, Remark

_MAX_THRUSTS = 6


def _is_loaded(position: OnePosition) -> bool:
    return bool(position.live or position.train)


def about_bridge(position: OnePosition) -> str:
    """Say which line is drawn."""
    if position.collapse:
        return (
            "This is the line of thrust at collapse, under λ times the live load, with its hinges."
        )
    if position.dead.stands:
        return "This is the line of thrust of the dead load, in which any supports are checked."
    if position.line is None:
        return "There is no line of thrust to draw."
    return "No line of thrust fits under the dead load. This one shows where it fails."


def bridge_readouts(position: OnePosition, n: Notation) -> list[Readout]:
    """The collapse factor, the place of any train, and H at the left springing of each span."""
    structure, line, train = position.structure, position.line, position.train
    found = []
    if _is_loaded(position):
        factor = number(position.factor) if math.isfinite(position.factor) else "∞"
        found.append(Readout("λ", factor, "", None))
    if train:
        found.append(Readout("x", coordinate(train.x, structure.span), n.length, None))
    barrels = structure.barrels
    if line and len(barrels) <= _MAX_THRUSTS:
        for count, barrel in enumerate(barrels, 1):
            symbol = f"H_{count}" if len(barrels) > 1 else "H_A"
            found.append(Readout(symbol, number(position.dead.thrust(line, barrel)), n.force, None))
    return found


def bridge_notes(position: OnePosition, required: float, n: Notation) -> Iterator[Remark]:
    """Say whether it stands, and how the collapse factor compares with the `required` one."""
    dead, collapse = position.dead, position.collapse
    if not _is_loaded(position) or not dead.stands or dead.needs_passive:
        yield Remark(Words(dead, n).standing(), "good" if dead.stands else "bad")
    if not (_is_loaded(position) and dead.stands):
        return
    if collapse is None:
        yield Remark("No multiple of the live load in this position forms a mechanism.")
        return
    text = (
        f"In this position the collapse factor is {number(collapse.factor)}; "
        f"at least {short(required)} is required."
    )
    if collapse.factor < required:
        yield Remark(text, "bad")
    else:
        yield Remark(text, "plain" if collapse.mechanism.slides else "good")
    if collapse.mechanism.slides:
        yield Remark("Joints slide, so that is an upper estimate. The verdict allows for this.")
    if collapse.mechanism.advances.max(initial=0.0) > 0:
        yield Remark("It counts on the passive resistance or backing that is drawn.")
