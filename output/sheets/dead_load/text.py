"""What is written on the dead-load sheet."""

import numpy as np

from geometry.plane import bearing
from graphic.constructions.dead_load import DeadLoadConstruction
from graphic.constructions.form_finding import GOAL
from output.diagrams.comparison import compared, compared_in_parts
from output.diagrams.load_table import load_table
from output.drawing import style, symbols
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    GIVEN,
    NOTES,
    Column,
    Note,
    Part,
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

_MOST_ROWS = 5


def shown_trials(dead: DeadLoadConstruction) -> int:
    """How many trial axes are drawn: those that can be told from the last one, up to three."""
    departures = np.array([trial.departure for trial in dead.form.trials[: len(style.TRIAL_AXES)]])
    return int(np.cumprod(departures > max(0.01 * departures[0], 1e-6 * dead.arch.axis.span)).sum())


def blocks(job: Job, dead: DeadLoadConstruction) -> list[TextBlock]:
    return [
        job.given_block(job.shaping_case),
        _trials(job, dead),
        _notes(job, dead),
        _legend(dead),
        *([_stresses(job, dead)] if dead.arch.ring.has_depth else []),
        _results(job, dead),
    ]


def _trials(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    trials, n = dead.form.trials, job.notation
    which = sorted({*range(min(len(trials), _MOST_ROWS - 1)), len(trials) - 1})
    name, size = n.movement
    columns = [
        Column(
            (say("Trial"),),
            (f"$H_s$, {n.force}", say("Line off the axis by, {unit}", unit=name)),
            left=True,
        ),
        *(
            Column(
                (str(i + 1),), (number(trials[i].H), short(round(size * trials[i].departure, 2), 4))
            )
            for i in which
        ),
    ]
    return TextBlock(say("Trials"), [table(columns)], gives_way=GIVEN)


def _sums(job: Job, dead: DeadLoadConstruction) -> str:
    """Those of the formula for H_e, in its order."""
    assert dead.weights
    segments = dead.weights.weights
    whole, along = dead.squeezed(segments.s, segments.squeeze, dead.weights.direction)
    last = amount(along, f"/{job.notation.length}")
    return say(
        "The sums are {a}, {b} and {c}.", a=number(whole), b=number(dead.weights.sum_eta), c=last
    )


def _notes(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    arch, form = dead.arch, dead.form
    steps = [
        sentences(
            say("The first axis is a circle.")
            if form.start == "circle"
            else say("The first axis is a parabola."),
            say(
                "The thrust line of its loads, through both springings and the rise at midspan, is the next; and so on."
            ),
            say("Where the lines overshoot, the step is shortened.")
            * any(each.share < 0.8 for each in form.trials),
        ),
        say(
            "The loads on the last axis give the mean thrust line, with the pole $P_s$ and the thrust $H_s$."
        ),
    ]
    if dead.H_e:
        formula = "$H_e$ = −$H_s$ Σ($s$/$A$) / (Σ$wη$² + Σ$s$ cos²$φ$/$A$)"
        along = say("along the chord") if arch.hinges else say("along the oblique axis")
        on = say("on the chord") if arch.hinges else say("on the oblique axis")
        steps += [
            sentences(
                say(
                    "The rib shortens, which adds {formula} {along}.", formula=formula, along=along
                ),
                _sums(job, dead),
                say("In it $H_s$ and $φ$ are measured along that line.")
                * (not (dead.weights and dead.weights.is_level)),
                say("Only the thrust that comes after the hinges are closed counts.")
                * bool(arch.temporary),
            ),
            say("$H_e$ moves the pole to $P$. The true line crosses the mean one {on}.", on=on),
        ]
    force = job.notation.force
    more = [
        say("Trial {count} is the axis drawn here.", count=len(form.trials)),
        say(
            "It follows the axis, so $H_s$ = {force} alone bends nothing.",
            force=amount(dead.H_s, force),
        ),
        say("Here {values}.", values=f"$H_e$ = {amount(dead.H_e, force)}"),
        say("The gap between the two lines is the bending that the dead load causes after all."),
    ]
    return notes(
        [Note(*each) for each in zip(steps, more, strict=False)],
        say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906)."),
        task=_task(job, dead),
        aim=say(
            "Span and rise are given. Wanted: the axis that follows the thrust line of its own dead load,"
            " and the thrust in it."
        ),
    )


def _task(job: Job, dead: DeadLoadConstruction) -> Task:
    lumps = dead.mean.lumps
    text = say(
        "The trials have found the axis. Draw the funicular polygon of the loads through $A$, the "
        "crown and $B$, and measure $H_s$."
    )
    if dead.H_e and dead.weights:
        shortened = say(
            "The rib’s shortening adds $H_e$ = {force} on a line through {point} that slopes at {angle}°."
            " Move the pole by it, and draw the true thrust line.",
            force=amount(dead.H_e, job.notation.force),
            point="$O$" if dead.weights.circle else "$A$",
            angle=number(round(np.degrees(bearing(dead.weights.direction)), 9)),
        )
        text = sentences(text, shortened)
    return Task(text, load_table(lumps.forces, lumps.points, dead.arch.axis, job.notation), after=1)


def _legend(dead: DeadLoadConstruction) -> TextBlock:
    entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Loads"))]
    entries += [(style.TRIAL_AXES[0], say("First trial axis"))] * bool(shown_trials(dead))
    if dead.H_e:
        entries += [(style.STRING, say("Mean line")), (style.RESULT_CURVE, say("True line"))]
        entries.append(
            (style.RESULT_CHAIN, say("Chord") if dead.arch.hinges else say("Oblique axis"))
        )
    else:
        entries.append((style.RESULT, say("Thrust line")))
    return legend(
        entries
        + [(symbols.check_point, say("Converged"))]
        + [(Ink.KERN, say("Kern"))] * dead.arch.ring.has_depth
    )


def _stresses(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    n, axis = job.notation, dead.arch.axis
    found = dead.stresses(np.array([0.0, axis.crown, axis.length]))
    heads = [
        ("$N_s$/$A$", ""),
        (say("from $H_e$"), "$σ_e$"),
        ("", "$σ_i$"),
        (say("total"), "$σ_e$"),
        ("", "$σ_i$"),
    ]
    values = [found.mean, *found.added, *found.total, *found.converged]
    heads += [(say("converged"), "$σ_e$"), ("", "$σ_i$")]
    like = n.stress_factor * float(np.abs(values).max())
    columns = [Column((n.stress, ""), ["$A$", say("crown"), "$B$"], left=True)]
    for head, each in zip(heads, values, strict=True):
        column = Column.lengths("", "", n.stress_factor * each, like)
        columns.append(Column((head[0], f"{column.heads[1]}{head[1]}"), column.cells))
    return TextBlock(say("Edge stresses"), [table(columns)], gives_way=NOTES)


def _results(job: Job, dead: DeadLoadConstruction) -> TextBlock:
    arch, force = dead.arch, job.notation.force
    mean = ("$H_s$", force, dead.H_s, dead.mean.solution.reactions[0].H)
    parts: list[Part] = [compared([mean])]
    if dead.H_e:
        rows = [
            (*mean, *mean[2:]),
            ("$H_e$", force, dead.H_e, dead.converged_H_e, dead.H_e, dead.undivided_H_e),
        ]
        parts = [compared_in_parts(rows, last="")]
    share = short(max(np.ceil(1e5 * dead.straying), 1) / 1e3)
    within = say(
        "In bending alone the thrust lies within {share}\u00a0% of the depth from the axis.",
        share=share,
    )
    parts.append(prose(within, Ink.BLACK if dead.straying <= GOAL else Ink.WARNING))
    if dead.weights is None:
        parts.append(prose(say("Three hinges let the rib shorten freely, so there is no $H_e$.")))
    elif not arch.axial:
        parts.append(prose(say("Axial strain is left out, so there is no $H_e$.")))
    elif arch.temporary and abs(dead.supplement(dead.H_s) - dead.H_e) > 1e-9 * dead.H_s:
        would = amount(dead.supplement(dead.H_s), force)
        lessen = say("The temporary hinges lessen $H_e$: without them it is {force}.", force=would)
        remove = say("The temporary hinges remove $H_e$: without them it is {force}.", force=would)
        parts.append(prose(lessen if dead.H_e else remove))
    return TextBlock(say("Results"), parts)
