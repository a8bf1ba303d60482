"""The text of an envelopes sheet: notes, legend, tables and results."""

import numpy as np

from geometry.plane import Array
from geometry.ring import Ring
from graphic.elastic.influence import REACTIONS
from graphic.elastic.section_forces import Quantity
from graphic.traffic.envelopes import Envelope, Traffic
from output.diagrams import stress_text, traffic_marks
from output.diagrams.comparison import (
    REACTION_SYMBOLS,
    SYMBOLS,
    coordinates,
    extremes_table,
    units_of,
)
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    NOTES,
    RESULTS,
    Column,
    Note,
    Sample,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    notes,
    prose,
    table,
)
from output.text.figures import amount, number, numbered
from output.text.language import say, sentences

_MAX_LISTED_SECTIONS = 11


def plotted_quantities(ring: Ring) -> list[Quantity]:
    """The quantities that get a graph. A ring without a depth has no stresses."""
    return ["M", "stress_extrados", "stress_intrados"] if ring.has_depth else ["M", "N"]


def graph_heading(quantity: Quantity) -> tuple[str, str]:
    """The title of a quantity's graph, and its sign convention."""
    headings = {
        "N": (say("Normal force $N$"), say("compression positive")),
        "M": (say("Moment $M$"), say("tension in the intrados positive")),
        "stress_extrados": (say("Extrados $σ_e$"), say("compression positive")),
        "stress_intrados": (say("Intrados $σ_i$"), say("compression positive")),
    }
    return headings[quantity]


def equation(job: Job, ring: Ring, quantity: Quantity, value: float) -> str:
    """Write a `value` in model units as "symbol = amount", in the unit that the sheets use."""
    unit, factor = units_of(job, ring)[quantity]
    return f"{SYMBOLS[quantity]} = {amount(factor * value, unit)}"


def blocks(
    job: Job,
    name: str,
    envelope: Envelope,
    hanger_forces: tuple[Array, Array] | None,
    shows_limits: bool,
) -> list[TextBlock]:
    """The text blocks for the traffic `name`, in their order on the sheet.

    `hanger_forces` are the minimum and maximum tensions, if the sheet shows them. `shows_limits`
    says whether any graph shows an allowable stress.
    """
    return [
        job.given_block(name, [name]),
        _notes(job, envelope),
        _legend(envelope.traffic, shows_limits),
        _sections_table(job, envelope),
        _positions(job, envelope),
        _reactions_table(job, envelope),
        _results(job, name, envelope, hanger_forces),
    ]


def _notes(job: Job, envelope: Envelope) -> TextBlock:
    arch = job.analysis.arch
    span = arch.axis.span
    unit = job.notation.length
    quantity, sign = envelope.worst
    extreme, position = envelope.extreme(quantity, sign)

    if arch.road is arch.axis:
        load_path = say("The loads act directly on the axis.")
    else:
        load_path = say("The loads act directly on the girder.")
    placing = sentences(_placing_note(envelope.traffic), load_path)
    worst_position = say(
        "The governing position is drawn: {position}.",
        position=traffic_marks.in_words(position, span, unit),
    )

    included = _included_note(envelope.traffic)
    if envelope.ring.has_depth:
        stresses = say(
            "An edge stress is the moment about the far kern point divided by $W$, with no "
            "cracking assumed."
        )
        included = sentences(included, stresses)
    worst_value = say(
        "The position drawn gives {value} at $x$ = {place}.",
        value=equation(job, envelope.ring, quantity, extreme.value),
        place=f"{traffic_marks.length(extreme.x, span)} {unit}",
    )

    steps = [Note(placing, worst_position), Note(included, worst_value)]
    aim = say(
        "The aim is to find the minimum and maximum values that the traffic can cause in each "
        "section."
    )
    return notes(steps, stress_text.theory(arch), aim=aim)


def _placing_note(traffic: Traffic) -> str:
    """Say how the traffic is placed on the influence lines."""
    if not traffic.uniform:
        return say(
            "On the influence line of each section, the axles run across in both directions."
        )
    if not traffic.axles:
        return say(
            "On the influence line of each section, the uniform load covers the adverse lengths."
        )
    return say(
        "On the influence line of each section, the axles run across in both directions, and the "
        "uniform load covers the adverse lengths."
    )


def _included_note(traffic: Traffic) -> str:
    """Say what the envelopes include besides the traffic."""
    if traffic.base and traffic.temperatures:
        return say("The envelopes include the base case and the adverse temperature.")
    if traffic.base:
        return say("The envelopes include the base case.")
    if traffic.temperatures:
        return say("The envelopes include the adverse temperature.")
    return say("The envelopes are those of the traffic alone.")


def _legend(traffic: Traffic, shows_limits: bool) -> TextBlock:
    entries: list[tuple[Sample, str]] = []
    if traffic.axles:
        entries.append((arrow_sample(style.LOAD), say("Axles")))
    if traffic.uniform:
        entries.append((traffic_marks.band_sample, say("Uniform load")))
    entries.append((style.RESULT_CURVE, say("Minimum and maximum")))
    if traffic.base:
        entries.append((style.BASE_CASE, say("Base case")))
    if shows_limits:
        entries.append((style.LIMIT, say("Allowable stress")))
    return legend(entries)


def _sections_table(job: Job, envelope: Envelope) -> TextBlock:
    """The minimum and maximum of each plotted quantity at a few evenly chosen sections."""
    ring = envelope.ring
    all_s = job.sections_of(ring)
    chosen = np.linspace(0, len(all_s) - 1, min(len(all_s), _MAX_LISTED_SECTIONS))
    s = all_s[np.round(chosen).astype(int)]
    columns = coordinates(ring.axis.at(s).point, ring.axis, job.notation.length)
    for quantity in plotted_quantities(ring):
        bounds = envelope.bounds(envelope.carrier.effects(quantity, s))
        unit, factor = units_of(job, ring)[quantity]
        columns.append(Column.of(f"min {SYMBOLS[quantity]}", unit, factor * bounds.least))
        columns.append(Column.of(f"max {SYMBOLS[quantity]}", unit, factor * bounds.greatest))
    return TextBlock(say("Sections"), [table(columns)], spare=True)


def _positions(job: Job, envelope: Envelope) -> TextBlock:
    """Where the traffic stands for the minimum and the maximum of each plotted quantity."""
    span = job.analysis.arch.axis.span
    rows = []
    for quantity in plotted_quantities(envelope.ring):
        for bound, sign in (("min", -1), ("max", 1)):
            _, position = envelope.extreme(quantity, sign)
            words = traffic_marks.in_words(position, span, job.notation.length)
            rows.append((f"{bound} {SYMBOLS[quantity]}", words))
    return TextBlock(say("Worst positions"), [facts(rows)], gives_way=NOTES)


def _reactions_table(job: Job, envelope: Envelope) -> TextBlock:
    arch = job.analysis.arch
    bounds = envelope.bounds(envelope.carrier.reactions())
    # The last two reactions are the springing moments, which only a fixed arch has.
    names = REACTIONS[:3] if arch.hinges or arch.tie else REACTIONS
    columns = [Column(("", ""), [say("minimum"), say("maximum")], left=True)]
    for i, name in enumerate(names):
        unit = job.notation.moment if name.startswith("M") else job.notation.force
        cells = [number(bounds.least[i]), number(bounds.greatest[i])]
        columns.append(Column((REACTION_SYMBOLS[name], unit), cells))
    return TextBlock(say("Reactions"), [table(columns)], gives_way=NOTES)


def _results(
    job: Job, name: str, envelope: Envelope, hanger_forces: tuple[Array, Array] | None
) -> TextBlock:
    parts = [extremes_table(job, envelope, envelope.ring)]
    parts += stress_text.verdict(job, name, envelope, envelope.ring)
    if hanger_forces is not None:
        is_compressed = hanger_forces[0] < 0
        if is_compressed.any():
            hangers = numbered("hanger", is_compressed, first=1)
            parts.append(prose(say("In compression: {hangers}.", hangers=hangers), Ink.WARNING))
    return TextBlock(say("Results"), parts, gives_way=RESULTS)
