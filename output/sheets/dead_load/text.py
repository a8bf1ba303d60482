"""The text of the dead-load sheet: notes, legend, tables and results."""

from itertools import takewhile

import numpy as np

from geometry.plane import bearing
from graphic.constructions.dead_load import DeadLoadConstruction
from graphic.constructions.form_finding import GOAL
from output.diagrams.comparison import compared, compared_in_parts
from output.diagrams.load_table import load_table
from output.drawing import style, symbols
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.job import Job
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
    legend,
    notes,
    prose,
    table,
)
from output.text.figures import amount, number, short
from output.text.language import say, sentences

_MAX_LISTED_TRIALS = 5


def shown_trials(dead: DeadLoadConstruction) -> int:
    """How many trial axes are drawn: those that differ visibly from the final one, up to three."""
    departures = [trial.departure for trial in dead.form.trials[: len(style.TRIAL_AXES)]]
    visible = max(0.01 * departures[0], 1e-6 * dead.arch.axis.span)
    return len(list(takewhile(lambda departure: departure > visible, departures)))


def blocks(job: Job, dead: DeadLoadConstruction) -> list[TextBlock]:
    """The text blocks, in their order on the sheet."""
    stresses = [_stress_table(job, dead)] if dead.arch.ring.has_depth else []
    return [
        job.given_block(job.shaping_case),
        _trials_table(job, dead),
        _notes(job, dead),
        _legend(dead),
        *stresses,
        _results(job, dead),
    ]


def _trials_table(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    """The first few trials and the last, one to a column."""
    trials = dead.form.trials
    first_few = range(min(len(trials), _MAX_LISTED_TRIALS - 1))
    small_unit, factor = job.notation.movement
    row_heads = (
        f"$H_s$, {job.notation.force}",
        say("Maximum deviation, {unit}", unit=small_unit),
    )
    columns = [Column((say("Trial"),), row_heads, left=True)]
    for i in sorted({*first_few, len(trials) - 1}):
        departure = round(factor * trials[i].departure, 2)
        columns.append(Column((str(i + 1),), (number(trials[i].H), short(departure, 4))))
    return TextBlock(say("Trials"), [table(columns)], gives_way=GIVEN)


def _notes(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    mean_line = say(
        "The loads on the last axis give the mean thrust line, with the pole $P_s$ and the thrust "
        "$H_s$."
    )
    no_bending = say(
        "It follows the axis, so $H_s$ = {force} alone causes no bending.",
        force=amount(dead.H_s, job.notation.force),
    )
    moves = [
        Move(say("The loads are laid end to end as the load line."), ("piece",)),
        Move(sentences(mean_line, no_bending)),
    ]
    steps = [_trials_note(dead), Note(mean_line, moves=moves)]
    if dead.H_e:
        steps += [_shortening_note(job, dead), _true_line_note(dead)]
    source = say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906).")
    aim = say(
        "Span and rise are given. The aim is to find the axis that follows the thrust line of its "
        "own dead load, and the thrust in it."
    )
    return notes(steps, source, task=_task(job, dead), aim=aim)


def _trials_note(dead: DeadLoadConstruction) -> Note:
    form = dead.form
    if form.start == "circle":
        start = say("The first axis is a circle.")
    else:
        start = say("The first axis is a parabola.")
    iteration = say(
        "The thrust line of its loads, through both springings and the rise at midspan, becomes "
        "the next axis, and so on."
    )
    if any(trial.share < 0.8 for trial in form.trials):
        iteration = sentences(iteration, say("Where the lines overshoot, the step is shortened."))
    last = say("Trial {count} is the axis drawn here.", count=len(form.trials))
    moves = [Move(start, ("first axis",)), Move(sentences(iteration, last))]
    return Note(sentences(start, iteration), moves=moves)


def _shortening_note(job: Job, dead: DeadLoadConstruction) -> Note:
    """The formula for H_e, with the values of its three sums."""
    weights = dead.weights
    assert weights
    segments = weights.weights
    sum_axial, sum_axial_cos2 = dead.axial_sums(
        segments.s, segments.axial_weights, weights.direction
    )
    formula = "$H_e$ = −$H_s$ Σ($s$/$A$) / (Σ$wη$² + Σ$s$ cos²$φ$/$A$)"
    along = say("along the chord") if dead.arch.hinges else say("along the oblique axis")
    texts = [
        say("Rib shortening adds {formula} {along}.", formula=formula, along=along),
        say(
            "The sums are {a}, {b} and {c}.",
            a=number(sum_axial),
            b=number(weights.sum_eta),
            c=amount(sum_axial_cos2, f"/{job.notation.length}"),
        ),
    ]
    if not weights.is_level:
        texts.append(say("Here $H_s$ and $φ$ are measured along that line."))
    if dead.arch.temporary:
        texts.append(say("Only thrust that arises after the hinges are closed is included."))
    value = f"$H_e$ = {amount(dead.H_e, job.notation.force)}"
    return Note(sentences(*texts), say("Here {values}.", values=value))


def _true_line_note(dead: DeadLoadConstruction) -> Note:
    on = say("on the chord") if dead.arch.hinges else say("on the oblique axis")
    return Note(
        say("$H_e$ moves the pole to $P$. The true line crosses the mean one {on}.", on=on),
        say(
            "The gap between the two lines shows the bending that rib shortening causes under dead "
            "load."
        ),
    )


def _task(job: Job, dead: DeadLoadConstruction) -> Task:
    text = say(
        "The trials have found the axis. Draw the funicular polygon of the loads through $A$, the "
        "crown and $B$, and measure $H_s$."
    )
    if dead.H_e and dead.weights:
        slope = np.degrees(bearing(dead.weights.direction))
        shortening = say(
            "Rib shortening adds $H_e$ = {force} on a line through {point} that slopes at "
            "{angle}°. Move the pole by it, and draw the true thrust line.",
            force=amount(dead.H_e, job.notation.force),
            point="$O$" if dead.weights.circle else "$A$",
            angle=number(round(slope, 9)),
        )
        text = sentences(text, shortening)
    lumps = dead.mean.lumps
    return Task(text, load_table(lumps.forces, lumps.points, dead.arch.axis, job.notation), after=1)


def _legend(dead: DeadLoadConstruction) -> TextBlock:
    entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Loads"))]
    if shown_trials(dead):
        entries.append((style.TRIAL_AXES[0], say("First trial axis")))
    if dead.H_e:
        entries += [
            (style.STRING, say("Mean line")),
            (style.RESULT_CURVE, say("True line")),
            (style.RESULT_CHAIN, say("Chord") if dead.arch.hinges else say("Oblique axis")),
        ]
    else:
        entries.append((style.RESULT, say("Thrust line")))
    entries.append((symbols.check_point, say("Converged")))
    if dead.arch.ring.has_depth:
        entries.append((Ink.KERN, say("Kern")))
    return legend(entries)


def _stress_table(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    """The edge stresses at the springings and the crown."""
    notation = job.notation
    axis = dead.arch.axis
    stresses = dead.stresses(np.array([0.0, axis.crown, axis.length]))
    heads = [("$N_s$/$A$", "")]
    values = [stresses.mean]
    for heading, both_edges in (
        (say("from $H_e$"), stresses.added),
        (say("total"), stresses.total),
        (say("converged"), stresses.converged),
    ):
        heads += [(heading, "$σ_e$"), ("", "$σ_i$")]
        values += list(both_edges)

    # All columns get the decimals of the largest stress.
    largest = notation.stress_factor * float(np.abs(values).max())
    columns = [Column((notation.stress, ""), ["$A$", say("crown"), "$B$"], left=True)]
    for (heading, symbol), stress in zip(heads, values, strict=True):
        column = Column.lengths("", "", notation.stress_factor * stress, largest)
        power_of_ten = column.heads[1]
        columns.append(Column((heading, f"{power_of_ten}{symbol}"), column.cells))
    return TextBlock(say("Edge stresses"), [table(columns)], gives_way=NOTES)


def _results(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    unit = job.notation.force
    converged_H_s = dead.mean.solution.reactions[0].H
    if dead.H_e:
        # The last two values of a row differ only by the division into segments.
        rows = [
            ("$H_s$", unit, dead.H_s, converged_H_s, dead.H_s, converged_H_s),
            ("$H_e$", unit, dead.H_e, dead.converged_H_e, dead.H_e, dead.undivided_H_e),
        ]
        comparison = compared_in_parts(rows, last="")
    else:
        comparison = compared([("$H_s$", unit, dead.H_s, converged_H_s)])

    # An upper bound, so it is rounded up, to a thousandth of a per cent.
    percentage = max(np.ceil(1e5 * dead.max_eccentricity), 1) / 1e3
    within = say(
        "In bending alone the eccentricity is at most {share}\u00a0% of the depth.",
        share=short(percentage),
    )
    parts = [comparison, prose(within, Ink.BLACK if dead.max_eccentricity <= GOAL else Ink.WARNING)]
    if remark := _shortening_remark(dead, unit):
        parts.append(prose(remark))
    return TextBlock(say("Results"), parts, gives_way=RESULTS)


def _shortening_remark(dead: DeadLoadConstruction, unit: str) -> str:
    """Say why H_e is absent or reduced. Empty if it has its full value."""
    if dead.weights is None:
        return say("Three hinges let the rib shorten freely, so there is no $H_e$.")
    if not dead.arch.axial:
        return say("Axial strain is neglected, so there is no $H_e$.")
    if not dead.arch.temporary:
        return ""
    without_hinges = dead.supplement(dead.H_s)
    if abs(without_hinges - dead.H_e) <= 1e-9 * dead.H_s:
        return ""
    force = amount(without_hinges, unit)
    if dead.H_e:
        return say("The temporary hinges reduce $H_e$: without them it is {force}.", force=force)
    return say("The temporary hinges remove $H_e$: without them it is {force}.", force=force)
