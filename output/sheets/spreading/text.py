"""The text blocks of the spreading sheets, with their lesson and their worksheet."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.plane import norm
from graphic.spreading.state import State
from output.diagrams import mechanism
from output.diagrams.load_table import load_table
from output.diagrams.masonry.spreading_words import SpreadingWords, face_name, title
from output.drawing import style
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.job import MasonryJob
from output.page.blocks import (
    GIVEN,
    NOTES,
    RESULTS,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    notes,
    prose,
    table,
)
from output.sheets.masonry.elevation import contact_letter
from output.sheets.spreading.construction import MOVED_STEP, Construction
from output.sheets.spreading.elevation import Elevation
from output.text.figures import amount, listed, number, percent
from output.text.language import say, sentences


def given(job: MasonryJob) -> TextBlock:
    return TextBlock(say("Given"), [facts(job.given)], gives_way=GIVEN, kind="given")


def key(shown: Elevation) -> TextBlock:
    """The legend of an elevation."""
    entries: list[tuple[Sample, str]] = [
        (style.AS_BUILT, say("As built")),
        (arrow_sample(style.LOAD), say("Live load") if shown.state.live else say("Movement")),
        (Ink.GREY, say("Open crack")),
        (style.RESULT, say("Line of thrust")),
        (mechanism.open_hinge, say("Hinge")),
    ]
    kinds = {each.kind for each in shown.further}
    if "hinge" in kinds:
        entries.append((mechanism.solid_hinge, say("Further hinge")))
    if "slide" in kinds:
        entries.append((mechanism.slide, say("Sliding joint")))
    if shown.construction:
        entries += [
            (style.CHORD, say("Closing line")),
            (style.PRODUCED, say("Chord of two hinges")),
        ]
    return legend(entries)


def cracks(shown: Elevation) -> TextBlock:
    """The table of the cracks, to compare with the building."""
    found, n = shown.state.cracks, shown.job.notation
    (unit, scale), span = n.movement, shown.state.stones.structure.span
    x, y = np.array([each.mouth.mean(axis=0) for each in found]).T
    columns = [
        Column((say("Hinge"), ""), [contact_letter(i) for i in range(3)], left=True),
        Column((say("Joint"), ""), [str(each.joint) for each in found]),
        Column((say("Opens"), ""), [face_name(each.face) for each in found], left=True),
        Column.lengths("$x$", n.length, x, span),
        Column.lengths("$y$", n.length, y, span),
        Column((say("Width"), unit), [number(scale * each.width, 3) for each in found]),
        Column((say("Angle"), "°"), [number(math.degrees(each.angle), 3) for each in found]),
    ]
    return TextBlock(say("Cracks"), [table(columns)], gives_way=NOTES)


def _milestones(words: SpreadingWords) -> Iterator[tuple[str, State]]:
    assessment = words.assessment
    assert assessment.path
    if not assessment.movement.is_included:
        yield say("As built"), assessment.path.states[0]
    if assessment.moved and assessment.survives:
        yield say("Given"), assessment.moved
    last = say("Collapse") if assessment.ends_in_collapse else say("Last step")
    yield last, assessment.path.steps[-1]


def results(words: SpreadingWords, construction: Construction) -> TextBlock:
    """The first, the given and the last state, and the drawn thrust beside the converged one."""
    n, leading = words.notation, words.assessment.movement.leading
    names, states = zip(*_milestones(words), strict=True)
    (unit, size), (length, scale) = words.unit_of(leading), n.movement
    columns = [
        Column(("", ""), names, left=True),
        Column.of(title(leading), unit, np.array([size * each.amount for each in states])),
        Column.of("$H$", n.force, np.array([each.H for each in states])),
        Column.of(say("Crown sinks"), length, np.array([scale * each.sinking for each in states])),
        Column((say("Hinges"), ""), [listed(map(str, each.hinges.joints)) for each in states]),
    ]
    drawn, converged = construction.H, construction.state.H
    comparison = say(
        "The drawing gives $H$ = {drawn}, and the analysis {converged}: {difference} % apart.",
        drawn=amount(drawn, n.force),
        converged=amount(converged, n.force),
        difference=percent(drawn - converged, converged),
    )
    texts = [comparison, *map(words.live, words.assessment.loaded)]
    return TextBlock(say("Results"), [table(columns), *map(prose, texts)], gives_way=RESULTS)


def assumptions(words: SpreadingWords) -> TextBlock:
    return TextBlock(say("Assumptions"), [prose(sentences(*words.assumptions()))], NOTES)


def steps(words: SpreadingWords, construction: Construction) -> TextBlock:
    """The notes, with what a lesson adds to them and what a worksheet asks."""
    state, n = construction.state, words.notation
    total = amount(float(norm(construction.polygon.load_line[-1])), n.force)
    trial = say("A trial pole $O′$ gives a polygon between the outer hinges.")
    dividing = say("The rays parallel to its two closing lines divide the load line.")
    any_pole = say("These two points are the same for every pole.")
    trial_moves = [Move(trial), Move(sentences(dividing, any_pole), ("closing",))]
    pole = say("Parallels to the chords of the hinges meet in the pole $O$.")
    thrust = say(
        "At the left springing {values}.", values=f"$H$ = {amount(construction.H, n.force)}"
    )
    line = say("Its polygon cuts the joints in the line of thrust.")
    explained = [
        Note(
            say(
                "The supports move, and the ring follows on three hinges. "
                "It is drawn at {movement}, without exaggeration.",
                movement=words.movement(state.amount),
            ),
            say("Opposite each hinge a crack opens. The stones between them stay rigid."),
        ),
        Note(
            say(
                "The loads on the displaced stones make the load line. Its numbers are the joints."
            ),
            say("The loads on the ring come to {force}.", force=total),
        ),
        Note(sentences(trial, dividing), moves=trial_moves),
        Note(sentences(pole, line), moves=[Move(sentences(pole, thrust), ("pole",)), Move(line)]),
        Note(
            say(
                "Repeated for each movement, this gives the graph. "
                "Where the line leaves a joint, a hinge jumps there, or the arch falls."
            ),
            words.limit(),
        ),
    ]
    aim = say(
        "An arch follows its supports by cracking. The aim is to find its thrust on the displaced "
        "stones, and how far the supports can move before it falls."
    )
    question = say(
        "The table gives the load on each stone, and the crosses mark their lines of action. "
        "Draw their funicular polygon through the hinges $a$, $b$ and $c$, and measure its thrust. "
        "Mark it in the graph. "
        "Find the joints at which the polygon comes nearest to making a further hinge."
    )
    axis = state.stones.barrel.span.ring.axis
    givens = load_table(construction.forces, construction.near, axis, n)
    source = say("Method: J. Ochsendorf, The masonry arch on spreading supports, 2006.")
    return notes(explained, source, task=Task(question, givens, MOVED_STEP), aim=aim)
