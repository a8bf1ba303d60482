"""What is written on the sheet of the cracked lune, and on the verdict sheet of a dome."""

import numpy as np

from output.diagrams.headline import markup
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import (
    RESULTS,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    as_given,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.dome.job import DomeJob
from output.sheets.dome.parts import Parts
from output.sheets.dome.section import Section, tie_symbol
from output.text.figures import amount, short
from output.text.language import say, sentences


def blocks(job: DomeJob, parts: Parts) -> list[TextBlock]:
    """The given data, table, notes, legend and results of the construction."""
    entries = [*_entries(job), (arrow_sample(style.BACKING_FORCE), say("Push of the hoops"))]
    if parts.chain is not None:
        entries.append((style.STRING, say("Chain")))
    table = as_given(_table(job, parts))
    return [job.given_block(), *table, _notes(job, parts), legend(entries), _results(job)]


def for_verdict(job: DomeJob) -> list[TextBlock]:
    """What the verdict sheet shows beside its checks."""
    entries = _entries(job)
    return [job.given_block(), *([legend(entries)] if entries else []), _results(job)]


def _entries(job: DomeJob) -> list[tuple[Sample, str]]:
    assessment = job.assessment
    entries: list[tuple[Sample, str]] = []
    if assessment.alone.stands:
        entries.append((style.RESULT, say("Line of minimum thrust")))
        entries.append(
            (lambda canvas, at: canvas.circle(at, 1.0, style.RESULT_HINGE, Ink.PAPER), say("Hinge"))
        )
    elif assessment.best is not None:
        entries.append((style.RESULT_CHAIN, say("Best-fitting line")))
    if job.lune.tie:
        entries.append((tie_symbol, say("Tie ring")))
    if Section(job.lune, job.notation).lantern:
        entries.append((style.HAIRLINE, say("Lantern, a sketch only")))
    return entries


def _results(job: DomeJob) -> TextBlock:
    words, assessment = job.words, job.assessment
    texts = [
        sentences(words.thrust(), words.whole_tie()),
        sentences(words.geometric_factor(), words.depth()),
    ]
    parts = [prose(markup(text)) for text in texts]
    if assessment.stands or assessment.least_tie:
        parts.append(prose(markup(words.tie()), bold=True))
    return TextBlock(say("Results"), parts, RESULTS)


def _table(job: DomeJob, parts: Parts) -> list[TextBlock]:
    n, lune = job.notation, job.lune
    columns = [
        Column((say("Part # of a lune"),), [str(i + 1) for i in range(len(parts.weights))]),
        Column.of("$W$", n.force, parts.weights, float(parts.weights.sum())),
        Column.lengths("$r$", n.length, parts.x - lune.meridian.centre, lune.size),
        Column.of("$ΔH$", n.force, parts.pushes, float(parts.pushes.sum())),
    ]
    return tables(say("Weights and pushes of one lune"), columns)


def _notes(job: DomeJob, parts: Parts) -> TextBlock:
    lune = job.lune
    weights = Note(
        say(
            "One of {count} lunes is divided into {parts} parts, whose weights $W$ act at the "
            "radii $r$. From the pole $O$, each push $ΔH$ of the hoops is laid off outwards, and "
            "each weight downwards.",
            count=lune.lunes,
            parts=len(parts.weights),
        ),
        say(
            "Near the crown the lunes lean on each other. Below that they have cracked apart, so "
            "no hoop pushes and $H$ stays the same."
        ),
    )
    rays = say("Ray $i$ is the force under part $i$.")
    if parts.strings is not None:
        rays = sentences(
            rays, say("Its string is parallel to it, and runs from one weight to the next.")
        )
    if job.assessment.alone.stands:
        line = Note(
            say(
                "The line of thrust joins the points at which those forces cross the joints. "
                "The pushes are the least that keep it within the masonry."
            ),
            say("A dome takes up that state as soon as its supports give way a little."),
        )
    else:
        line = Note(
            say("No line of thrust fits. That which comes nearest to the middle surface is drawn.")
        )
    steps = [weights, Note(rays), line]
    if lune.drum:
        steps.append(Note(_drum_step(job, parts)))
    if parts.chain is not None:
        chain = say(
            "Beads in proportion to the weights hang in the mirror image of the strings. "
            "A thread across the chain does the work of each hoop."
        )
        more = say(
            "Poleni hung such a chain for the cracked dome of St Peter's. Since it lay within the "
            "section when turned over, he judged the shape of the dome to be safe."
        )
        steps.append(Note(chain, more))
    source = say("After G. Poleni (1748) and J. Heyman (1967).")
    aim = say("The aim is to show whether a dome stands when it has cracked into lunes.")
    return notes(steps, source, task=_task(job, parts), aim=aim)


def _drum_step(job: DomeJob, parts: Parts) -> str:
    lune, n = job.lune, job.notation
    weight = amount(parts.drum_weight, n.force)
    text = say(
        "The drum adds {weight}, and the last ray is the force on the ground.", weight=weight
    )
    if not parts.has_drum_ray:
        text = say(
            "The drum adds {weight}, which is too long for the force polygon, and turns the line "
            "down to the ground.",
            weight=weight,
        )
    if pull := lune.pull(parts.line):
        tie = say(
            "With a tension of {force}, the tie pulls each lune inwards with {pull}.",
            force=amount(pull / lune.angle, n.force),
            pull=amount(pull, n.force),
        )
        return sentences(tie, text)
    return text


def _task(job: DomeJob, parts: Parts) -> Task | None:
    """The strings are drawn back from the springing, since the hoops may push at any level."""
    if parts.strings is None or not job.assessment.alone.stands:
        return None
    n, lune = job.notation, job.lune
    r, y = np.round(lune.meridian.radial(parts.strings[-1, 1]), 9) + 0.0
    return Task(
        say(
            "Draw the force polygon of the lune. Draw its strings upwards from the springing, at "
            "$r$ = {r} and $y$ = {y}, and find where the line of thrust touches the faces. "
            "Then draw the hanging chain.",
            r=amount(r, n.length),
            y=f"{short(y, 4)}\u00a0{n.length}",
        )
    )
