"""The masonry sheets: the arch under its dead load, each collapse, and the user's own lines."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geometry.plane import UP, Array, norm, polar, vec
from graphic.elastic.loads import PointLoad
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import BasePlacing
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.limits import Collapse, magnitude
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep
from graphic.verdict import Governing
from output.diagrams import traffic_marks
from output.diagrams.headline import Headline
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import TextBlock
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Planner
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry.diagrams import (
    GIVEN_STEP,
    LINES_STEP,
    TRAIN_STEP,
    MasonryDiagrams,
    ShownLine,
)
from output.sheets.masonry.graphs import StripGraph, factor_graph, thrust_graph
from output.sheets.masonry.mechanism import MechanismDiagram
from output.sheets.masonry.text import MasonryText
from output.text.figures import amount, number
from output.text.language import say
from output.text.lettering import plain
from output.text.names import file_stems

_HEADLINE_ZOOM = 0.85
"""The verdict is a little smaller here than on its own sheet."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out all the masonry sheets. There are none if the arch is not assessed as masonry."""
    assessment = job.analysis.assessment
    if assessment is None:
        return []
    text = MasonryText(job, assessment)
    sheets: list[Draft] = []

    def add(
        name: str, subject: str, diagrams: MasonryDiagrams, blocks: list[TextBlock], finding: str
    ) -> None:
        last_step = max(step.number for block in blocks for step in block.steps)
        headline = Headline(job.checks, finding, last_step, _HEADLINE_ZOOM)
        subject = say("Masonry: {subject}", subject=subject)
        sheets.extend(_drafts(name, subject, diagrams, blocks, headline))

    diagrams = _dead_load(job, assessment)
    add("masonry", say("dead load"), diagrams, text.dead_load(diagrams), text.dead_load_finding())

    for name, stem in file_stems(assessment.collapses).items():
        if collapse := assessment.collapses[name]:
            diagrams = _collapse_under(job, assessment, name, collapse)
            subject = say("collapse under {name}", name=plain(name))
            blocks = text.collapse(diagrams, collapse, name)
            add(f"masonry-collapse-{stem}", subject, diagrams, blocks, text.collapse_finding(name))

    if tilt := assessment.tilt:
        diagrams = _tilt_collapse(job, assessment, tilt)
        blocks = text.collapse(diagrams, tilt, None)
        add("masonry-tilt", say("horizontal acceleration"), diagrams, blocks, text.tilt_finding())

    for name, stem in file_stems(assessment.own_lines).items():
        diagrams = _own_line(job, assessment, name)
        subject = say("line {name}", name=plain(name))
        blocks = text.own_line(diagrams, name)
        add(f"masonry-line-{stem}", subject, diagrams, blocks, text.own_line_finding(name))
    return sheets


def _drafts(
    name: str,
    subject: str,
    diagrams: MasonryDiagrams,
    blocks: Sequence[TextBlock],
    headline: Headline,
) -> list[Draft]:
    """One sheet with its tables. A mechanism that would crowd it gets a sheet of its own.

    The graph of a train's collapse factor then goes with the mechanism.
    """
    job, mechanism = diagrams.job, diagrams.mechanism
    sheet = partial(drafts, job, name, subject, blocks)
    together = partial(sheet, headline.above(diagrams.plans))
    if mechanism is None:
        return together()
    moved = diagrams.strip if diagrams.strip and diagrams.strip.required else None
    rest = replace(diagrams, mechanism=None, strip=None if moved else diagrams.strip)
    apart = partial(sheet, headline.above(rest.plans), headline.above(mechanism.planner(moved)))
    return best_of([together, apart])


def governing_versions(
    job: Job, assessment: Assessment, governing: Governing
) -> list[tuple[list[TextBlock], Planner]]:
    """The blocks and diagrams that the verdict sheet may show of a masonry arch, the best first.

    They are of an abutment under its worst load or of a collapse, if one of them governs.
    Otherwise they are of the arch under its dead load. There is no force polygon.
    """
    name = governing.name
    text = MasonryText(job, assessment)
    if governing.placed:
        diagrams = _ground_pressures(job, assessment, governing, governing.placed)
        return [(text.for_abutment_verdict(diagrams, name), diagrams.plans)]
    if collapse := assessment.collapses.get(name):
        diagrams = _collapse_under(job, assessment, name, collapse)
    else:
        diagrams = _dead_load(job, assessment)
    lines = [replace(shown, polygon="") for shown in diagrams.lines]
    strip = replace(diagrams.strip, required=False) if diagrams.strip else None
    diagrams = replace(diagrams, lines=lines, strip=strip, pole_region=None)
    blocks = text.for_verdict(diagrams, name if collapse else None)
    versions = [diagrams, replace(diagrams, mechanism=None)] if collapse else [diagrams]
    return [(blocks, version.plans) for version in versions]


def _thrust_graph(job: Job, structure: Structure, lines: Sequence[ShownLine]) -> StripGraph:
    return thrust_graph(job, structure, [(shown.line, shown.pen) for shown in lines], LINES_STEP)


def _traffic_level(canvas: Canvas, structure: Structure) -> float:
    """The y on the paper at which traffic stands, just above the structure and its fill."""
    top = masonry_elevation.covered(structure).top
    return float(canvas.at(vec(0, top))[1]) + 1.0


def _total_load(job: Job, live: Array) -> str:
    """The resultant of a live load, or the sum of its magnitudes if its parts cancel."""
    resultant = float(norm(live[-1] - live[0]))
    return amount(resultant or magnitude(live), job.notation.force)


def _ground_pressures(
    job: Job, assessment: Assessment, governing: Governing, placed: BasePlacing
) -> MasonryDiagrams:
    structure = assessment.structure
    line = placed.bases[0 if governing.part == "left" else -1].line

    def overlay(canvas: Canvas) -> None:
        if sweep := assessment.sweeps.get(governing.name):
            level = _traffic_level(canvas, structure)
            traffic_marks.draw_labelled(
                canvas, sweep.traffic, sweep.reach, placed, level, job.notation
            )
        elif governing.name and assessment.live is not None:
            total = _total_load(job, assessment.live)
            masonry_elevation.draw_live(canvas, structure, assessment.live, total)
        masonry_elevation.draw_pressures(canvas, structure, line, job.notation)

    hinges = [contact for contact in line.contacts() if contact.kind == "hinge"]
    return MasonryDiagrams(job, structure, [ShownLine(line, style.RESULT, hinges)], None, overlay)


def _dead_load(job: Job, assessment: Assessment) -> MasonryDiagrams:
    """The limiting lines if the arch stands, or else the line that comes nearest to fitting."""
    structure = assessment.structure
    if assessment.least is not None:
        return _limiting_lines(job, assessment, assessment.least)
    if assessment.best is None:
        return MasonryDiagrams(job, structure, [], None)
    lines = [ShownLine(assessment.best, style.RESULT, polygon="thrust")]
    return MasonryDiagrams(job, structure, lines, _thrust_graph(job, structure, lines))


def _limiting_lines(job: Job, assessment: Assessment, minimum: LineOfThrust) -> MasonryDiagrams:
    """The lines of minimum and maximum thrust, and that of the geometric factor of safety."""
    structure, maximum = assessment.structure, assessment.greatest
    total_load = magnitude(structure.standing[structure.in_ring])
    # A pole much farther off than this would shrink the load line to nothing.
    reach = 2.5 * max(total_load, abs(assessment.thrust(minimum)))
    has_both_poles = maximum is not None and assessment.thrust(maximum) <= reach

    lines = [ShownLine(minimum, style.RESULT, minimum.contacts(), "least", "$H_{min}$")]
    if maximum is not None:
        polygon = "greatest" if has_both_poles else ""
        hinges = maximum.contacts()
        lines.append(ShownLine(maximum, style.RESULT_DASHED, hinges, polygon, "$H_{max}$"))
    if assessment.geometric_line is not None:
        lines.append(ShownLine(assessment.geometric_line, style.BASE_CASE))
    shown_reach = max(total_load, 1.3 * abs(assessment.thrust(minimum)))
    region = assessment.limits.poles(math.inf if has_both_poles else shown_reach)
    graph = _thrust_graph(job, structure, lines)
    return MasonryDiagrams(job, structure, lines, graph, pole_region=region)


def _collapse(
    job: Job, structure: Structure, collapse: Collapse, draw_loads: Callable[[Canvas], None]
) -> MasonryDiagrams:
    """The thrust line and the mechanism at collapse, under whatever `draw_loads` shows."""
    lines = [ShownLine(collapse.line, style.RESULT, collapse.mechanism.contacts, "thrust")]
    graph = _thrust_graph(job, structure, lines)
    mechanism = MechanismDiagram(job, structure, collapse)
    return MasonryDiagrams(
        job, structure, lines, graph, draw_loads, lettered=True, mechanism=mechanism
    )


def _collapse_under(
    job: Job, assessment: Assessment, name: str, collapse: Collapse
) -> MasonryDiagrams:
    if name in assessment.sweeps:
        return _traffic_collapse(job, assessment, assessment.sweeps[name])
    return _live_load_collapse(job, assessment, collapse)


def _live_load_collapse(job: Job, assessment: Assessment, collapse: Collapse) -> MasonryDiagrams:
    assert assessment.masonry.live
    structure = assessment.structure
    _, case = assessment.masonry.live
    point_loads = [load for _, load in case if isinstance(load, PointLoad)]
    s = np.array([load.s for load in point_loads if load.side is None and load.down])

    def draw_loads(canvas: Canvas) -> None:
        masonry_elevation.draw_spread(canvas, structure, structure.ring.axis.at(s).x)
        text = f"{number(collapse.factor)} × {_total_load(job, collapse.live)}"
        if len(s) != 1:
            text = say("{load} in total", load=text)
        masonry_elevation.draw_live(canvas, structure, collapse.live, text)

    return _collapse(job, structure, collapse, draw_loads)


def _traffic_collapse(job: Job, assessment: Assessment, sweep: Sweep) -> MasonryDiagrams:
    """The collapse with the traffic in its worst position."""
    structure, worst, ends = assessment.structure, sweep.worst, sweep.reach
    assert worst.collapse

    def draw_loads(canvas: Canvas) -> None:
        on_ring = (worst.axles > ends[0]) & (worst.axles < ends[1])
        masonry_elevation.draw_spread(canvas, structure, worst.axles[on_ring])
        level = _traffic_level(canvas, structure)
        tails = traffic_marks.draw(canvas, sweep.traffic, ends, worst, canvas.across, level, 11.0)
        # The label stands over the axles, or without any over the first loaded length.
        under_label = tails[:, 0] if len(tails) else canvas.across(np.array(worst.loaded[0]))
        at = vec(under_label.mean(), tails[:, 1].max(initial=level + 4.0))
        canvas.label(at, _factored_traffic(job, sweep), UP, Ink.LOAD)

    diagrams = _collapse(job, structure, worst.collapse, draw_loads)
    if sweep.traffic.axles:
        required = assessment.masonry.least_collapse_factor
        return replace(diagrams, strip=factor_graph(job, sweep, required, TRAIN_STEP))
    return diagrams


def _factored_traffic(job: Job, sweep: Sweep) -> str:
    """The collapse load as the factor times the traffic, such as "2.5 × (300 kN + 9 kN/m)"."""
    traffic, notation = sweep.traffic, job.notation
    parts = []
    if traffic.axles:
        parts.append(amount(sum(traffic.axles), notation.force))
    if sweep.worst.loaded:
        parts.append(amount(traffic.uniform, f"{notation.force}/{notation.length}"))
    load = f"({' + '.join(parts)})" if len(parts) > 1 else parts[0]
    return f"{number(sweep.worst.factor)} × {load}"


def _tilt_collapse(job: Job, assessment: Assessment, tilt: Collapse) -> MasonryDiagrams:
    """The collapse under a horizontal acceleration."""
    sign = 1 if assessment.tilt_direction == "right" else -1

    def draw_loads(canvas: Canvas) -> None:
        """Draw the resultant of gravity and the acceleration as one arrow over the crown."""
        covers = masonry_elevation.covered(assessment.structure)
        tail = canvas.at(vec(covers.centre[0], covers.top)) + 16.0 * UP
        angle = math.atan(tilt.factor)
        tip = tail + 13.0 * polar(sign * angle - math.pi / 2)
        canvas.line(tail, tail - 13.0 * UP, style.LOAD_FINE)
        symbols.arrow(canvas, tail, tip, style.LOAD)
        text = say("{share}\u00a0$g$ horizontal", share=number(tilt.factor, 3))
        canvas.label((tail + tip) / 2 + vec(1.5 * sign, 0), text, vec(sign, 0.4), Ink.LOAD)

    return _collapse(job, assessment.structure, tilt, draw_loads)


def _own_line(job: Job, assessment: Assessment, name: str) -> MasonryDiagrams:
    """The thrust line through points that the user chose."""
    structure = assessment.structure
    line, live = assessment.own_lines[name]

    def overlay(canvas: Canvas) -> None:
        canvas.step = GIVEN_STEP
        masonry_elevation.draw_live(canvas, structure, live, _total_load(job, live))
        for i, point in enumerate(canvas.at(assessment.masonry.chosen[name].points), 1):
            if canvas.room and canvas.room.grown(-4.0).holds(point):
                symbols.point(canvas, point)
                canvas.label(point, f"$P_{i}$", UP)

    lines = [ShownLine(line, style.RESULT, polygon="thrust")]
    return MasonryDiagrams(job, structure, lines, _thrust_graph(job, structure, lines), overlay)
