"""What is written on the sheet of the chain."""

import numpy as np

from geometry.plane import norm
from graphic.plane.chain import Chain
from output.drawing import style
from output.drawing.scene import Move
from output.page.blocks import Column, Note, TextBlock, in_turn, notes, tables
from output.sheets.forces import text
from output.text.figures import Notation, amount
from output.text.language import say, sentences


def blocks(chain: Chain, notation: Notation) -> list[TextBlock]:
    """The tables, notes, legend and results of the sheet."""
    trial_step = in_turn(
        Move(
            say(
                "A trial pole at distance {H} gives a chain of the wrong shape.",
                H=amount(chain.trial.H, notation.force),
            )
        ),
        Move(
            say("The ray parallel to its closing line divides the weights at $D$, as on a beam."),
            ("closing",),
        ),
    )
    chain_step = in_turn(
        Move(_true_pole(chain, notation), ("pole", "guide")),
        Move(say("Each link is parallel to its ray, which gives its tension.")),
    )
    arch_step = say(
        "With the pole on the other side the same polygon is inverted, "
        "and every tension becomes a compression."
    )
    steps: list[str | Note] = [_load_line_step(chain, notation), trial_step, chain_step, arch_step]
    aim = say(
        "The aim is to find the shape in which a chain hangs under these weights, "
        "and the arch that stands in that shape."
    )
    rows = [
        ("$H$", notation.force, chain.H, chain.calculated_H),
        *text.reaction_rows(chain.reactions, chain.calculated_reactions, notation),
    ]
    return [
        *text.force_tables(chain.applied, notation),
        *_link_tables(chain, notation),
        notes(steps, say("Principle: R. Hooke (1675)."), task=_task(chain, notation), aim=aim),
        text.legend_with_loads(
            (style.TRIAL, say("Trial polygon")),
            (style.GIRDER, say("Chain")),
            (style.RESULT, say("Thrust line")),
        ),
        text.results(rows, say("The arch has the same forces, in compression.")),
    ]


def _load_line_step(chain: Chain, notation: Notation) -> str:
    total = amount(chain.applied.magnitude, notation.force)
    step = say("The weights are laid end to end: {total} in all.", total=total)
    if not any(chain.on_supports):
        return step
    left_out = say("A weight on a support is left out, and adds only to that reaction.")
    return sentences(step, left_out)


def _true_pole(chain: Chain, notation: Notation) -> str:
    pole_distance = amount(chain.H, notation.force)
    if not chain.sag:
        return say(
            "The true pole lies on the parallel to $AB$ through $D$, at the given $H$ = {H}.",
            H=pole_distance,
        )
    trial_sag = float(np.diff(chain.trial_sag[:, 1])[0])
    return say(
        "The true pole lies on the parallel to $AB$ through $D$. The trial sags {sag} at midspan, "
        "and the sag is inversely proportional to the pole distance, so $H$ = {H}.",
        sag=amount(trial_sag, notation.length),
        H=pole_distance,
    )


def _task(chain: Chain, notation: Notation) -> str:
    if chain.sag:
        return say(
            "Find the chain with this sag at midspan, its horizontal tension $H$, "
            "and the arch that mirrors it."
        )
    return say(
        "Find the chain for $H$ = {H}, its sag, and the arch that mirrors it.",
        H=amount(chain.H, notation.force),
    )


def _link_tables(chain: Chain, notation: Notation) -> list[TextBlock]:
    lengths = norm(np.diff(chain.nodes, axis=0))
    columns = [
        Column((say("Link"),), [str(i) for i in range(len(lengths))]),
        Column.of(say("length"), notation.length, lengths, float(lengths.sum())),
        Column.of(say("tension # in a link"), notation.force, norm(chain.polygon.rays)),
    ]
    return tables(say("Links"), columns)
