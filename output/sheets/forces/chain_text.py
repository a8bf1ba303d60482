"""What is written on the sheet of the chain."""

import numpy as np

from geometry.plane import norm
from graphic.plane.first_lessons import Chain
from output.drawing import style
from output.page.blocks import Column, TextBlock, notes, tables
from output.sheets.forces import text
from output.text.figures import Notation, amount
from output.text.language import say, sentences


def blocks(chain: Chain, n: Notation) -> list[TextBlock]:
    trial = say(
        "A trial pole at {H} gives a chain that misses the shape. The ray parallel to its closing line divides "
        "the weights at $D$, as on a beam.",
        H=amount(chain.trial.H, n.force),
    )
    steps = [
        _load_line(chain, n),
        trial,
        sentences(
            _true_pole(chain, n), say("Each link is parallel to its ray, which is its pull.")
        ),
        say(
            "With the pole on the other side the same polygon stands upright, and every pull is a thrust."
        ),
    ]
    aim = say(
        "Wanted: the shape in which a chain hangs under these weights, and the arch that stands in that shape."
    )
    rows = [
        ("$H$", n.force, chain.H, chain.calculated_H),
        *text.reaction_rows(chain.reactions, chain.calculated_reactions, n),
    ]
    return [
        *text.force_tables(chain.applied, n),
        *_links(chain, n),
        notes(steps, say("Principle: R. Hooke (1675)."), task=_task(chain, n), aim=aim),
        text.key(
            (style.TRIAL, say("Trial polygon")),
            (style.GIRDER, say("Chain")),
            (style.RESULT, say("Thrust line")),
        ),
        text.results(rows, say("The arch has the same forces, in compression.")),
    ]


def _load_line(chain: Chain, n: Notation) -> str:
    laid = say(
        "The weights are laid end to end: {total} in all.",
        total=amount(chain.applied.magnitude, n.force),
    )
    direct = say("A weight on a support is left out, and adds only to that reaction.")
    return sentences(laid, direct * any(chain.on_supports))


def _true_pole(chain: Chain, n: Notation) -> str:
    pull = amount(chain.H, n.force)
    if not chain.sag:
        return say(
            "The true pole lies on the parallel to $AB$ through $D$, at the given $H$ = {H}.",
            H=pull,
        )
    return say(
        "The true pole lies on the parallel to $AB$ through $D$. The trial sags {sag} at midspan, and the sag "
        "goes inversely as the pole distance, so $H$ = {H}.",
        sag=amount(float(np.diff(chain.trial_sag[:, 1])[0]), n.length),
        H=pull,
    )


def _task(chain: Chain, n: Notation) -> str:
    if chain.sag:
        return say(
            "Find the chain with this sag at midspan, its pull $H$, and the arch that mirrors it."
        )
    return say(
        "Find the chain for $H$ = {H}, its sag, and the arch that mirrors it.",
        H=amount(chain.H, n.force),
    )


def _links(chain: Chain, n: Notation) -> list[TextBlock]:
    lengths = norm(np.diff(chain.nodes, axis=0))
    columns = [
        Column((say("Link"),), [str(i) for i in range(len(lengths))]),
        Column.of(say("length"), n.length, lengths, float(lengths.sum())),
        Column.of(say("pull"), n.force, norm(chain.polygon.rays)),
    ]
    return tables(say("Links"), columns)
