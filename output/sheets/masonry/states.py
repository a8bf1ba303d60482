"""The diagrams of each state that a masonry sheet shows: its lines, its loads and its graph."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from geometry.axis import Side
from geometry.plane import UP, Array, norm, polar, vec
from graphic.blocks.assembly import magnitude
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.elastic.loads import PointLoad
from graphic.masonry.bases import BasePlacing
from graphic.masonry.loads import DeckLoad
from graphic.masonry.sweep import Stop, Sweep
from graphic.verdict import Governing
from output.diagrams import traffic_marks
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.job import MasonryJob
from output.sheets.masonry import elevation
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.graphs import StripGraph, factor_graph, thrust_graph
from output.sheets.masonry.mechanism import MechanismDiagram
from output.sheets.masonry.polygons import GIVEN_STEP, LINES_STEP, ShownLine, result_step
from output.sheets.masonry.stretch import Stretch
from output.text.figures import amount, number
from output.text.language import say

_Overlay = Callable[[Canvas], None]


def _thrust_graph(stretch: Stretch, lines: Sequence[ShownLine]) -> StripGraph:
    return thrust_graph(stretch, [(shown.line, shown.pen) for shown in lines], LINES_STEP)


def _road(canvas: Canvas, stretch: Stretch) -> Array:
    """The points on the paper where traffic stands, just above the fill or else the structure."""
    structure, covers = stretch.structure, stretch.covers
    kinks = [load.fill.kinks for _, load in structure.fills]
    x = np.unique(np.concatenate([[covers.left, covers.right], *kinks]))
    road, roof = structure.deck.surface, structure.deck.roof
    if road and (road(roof[:, 0]) >= roof[:, 1] - 1e-3 * structure.span).all():
        return canvas.at(vec(x, road(x))) + UP
    return canvas.at(vec(x, covers.top)) + UP


def _total_load(job: MasonryJob, live: Array) -> str:
    """The resultant of a live load, or the sum of its magnitudes if its parts cancel."""
    return amount(float(norm(live.sum(axis=0))) or magnitude(live), job.notation.force)


def _on_key_plan(job: MasonryJob, sweep: Sweep, position: Stop | BasePlacing) -> _Overlay:
    def draw(canvas: Canvas) -> None:
        level = _road(canvas, Stretch.whole(job)) + 0.5 * UP
        traffic_marks.draw(canvas, sweep.traffic, sweep.reach, position, canvas.across, level, 4.0)

    return draw


def _span_of(job: MasonryJob, support: int) -> float:
    """The place of the support with this index, among the indices of the spans."""
    structure = job.assessment.structure
    footing = structure.footings[support]
    return len(structure.barrels) if footing.place == "right" else footing.number - 0.5


def weakest_span(job: MasonryJob) -> float:
    """The index of the span to show under the dead load: by a support that fails, or thinnest."""
    assessment = job.assessment
    footings = assessment.structure.footings
    for bearing in assessment.bearings:
        if not bearing.load and not bearing.base.passes:
            place = _span_of(job, footings.index(bearing.footing))
            return float(np.clip(place, 0, len(assessment.margins) - 1))
    return assessment.margins.index(assessment.thinnest)


def on_the_ground(job: MasonryJob, governing: Governing, placed: BasePlacing) -> MasonryDiagrams:
    """The line in which a support is checked, with the pressure under each base."""
    assessment = job.assessment
    stretch = Stretch.around(job, _span_of(job, governing.support), 4)
    line, sweep = placed.bases[governing.support].line, assessment.sweeps.get(governing.name)

    def overlay(canvas: Canvas) -> None:
        if sweep:
            level = _road(canvas, stretch)
            ends = np.clip(sweep.reach, *stretch.cuts)
            traffic_marks.draw_labelled(canvas, sweep.traffic, ends, placed, level, job.notation)
        elif governing.name and assessment.live is not None:
            total = _total_load(job, assessment.live)
            elevation.draw_live(canvas, stretch.structure, assessment.live, total)

    hinges = [contact for contact in stretch.touching(line) if contact.kind == "hinge"]
    return MasonryDiagrams(
        stretch,
        [ShownLine(line, style.RESULT, hinges)],
        overlay=overlay,
        on_ground=True,
        key_overlay=_on_key_plan(job, sweep, placed) if sweep else None,
    )


def dead_load(stretch: Stretch) -> MasonryDiagrams:
    """The limiting lines of a single span that stands, or else the bridge's one best line."""
    assessment = stretch.job.assessment
    if assessment.least is not None and not stretch.has_piers:
        return _limiting_lines(stretch, assessment.least)
    if (best := assessment.best) is None:
        return MasonryDiagrams(stretch, [])
    contacts = stretch.touching(best) if assessment.stands else []
    lines = [ShownLine(best, style.RESULT, contacts, "thrust")]
    if assessment.stands and assessment.geometric_line is not None and not stretch.has_rings:
        lines.append(ShownLine(assessment.geometric_line, style.BASE_CASE, in_supports=False))
    graph = _thrust_graph(stretch, lines)
    return MasonryDiagrams(stretch, lines, graph, on_ground=assessment.stands)


def _limiting_lines(stretch: Stretch, minimum: LineOfThrust) -> MasonryDiagrams:
    """The lines of minimum and maximum thrust, and that of the geometric factor of safety."""
    assessment, structure = stretch.job.assessment, stretch.structure
    maximum = assessment.greatest
    total_load = magnitude(structure.standing[structure.barrels[0].stones].sum(axis=0))
    # A pole much farther off than this would shrink the load line to nothing.
    reach = 2.5 * max(total_load, abs(assessment.thrust(minimum)))
    # Where the fill must push, each line has a load line of its own.
    has_one_load_line = not assessment.needs_passive
    has_both_poles = maximum is not None and assessment.thrust(maximum) <= reach

    hinges = stretch.touching(minimum)
    lines = [ShownLine(minimum, style.RESULT, hinges, "least", "$H_{min}$")]
    if maximum is not None:
        polygon = "greatest" if has_both_poles and has_one_load_line else ""
        hinges = stretch.touching(maximum)
        lines.append(ShownLine(maximum, style.RESULT_DASHED, hinges, polygon, "$H_{max}$"))
    if assessment.geometric_line is not None and not stretch.has_rings:
        in_supports = not assessment.thinnest.is_straight
        lines.append(ShownLine(assessment.geometric_line, style.BASE_CASE, in_supports=in_supports))
    region = None
    if has_one_load_line:
        shown_reach = max(total_load, 1.3 * abs(assessment.thrust(minimum)))
        region = assessment.at_rest.poles(math.inf if has_both_poles else shown_reach)
    return MasonryDiagrams(stretch, lines, _thrust_graph(stretch, lines), pole_region=region)


def _collapse(stretch: Stretch, collapse: Collapse, draw_loads: _Overlay) -> MasonryDiagrams:
    """The thrust line and the mechanism at collapse, under whatever `draw_loads` shows."""
    contacts = stretch.yielding(collapse.mechanism)
    lines = [ShownLine(collapse.line, style.RESULT, contacts, "thrust")]
    graph, mechanism = _thrust_graph(stretch, lines), MechanismDiagram(stretch, collapse)
    return MasonryDiagrams(stretch, lines, graph, draw_loads, lettered=True, mechanism=mechanism)


def collapse_under(job: MasonryJob, name: str) -> MasonryDiagrams:
    """The collapse under the live case or a traffic, which must have one."""
    collapse = job.assessment.collapses[name]
    assert collapse
    stretch = Stretch.of_mechanism(job, collapse.mechanism)
    if name in job.assessment.sweeps:
        return _traffic_collapse(stretch, job.assessment.sweeps[name], collapse)
    return _live_load_collapse(stretch, collapse)


def _live_load_collapse(stretch: Stretch, collapse: Collapse) -> MasonryDiagrams:
    job, structure = stretch.job, stretch.structure
    assert job.assessment.masonry.live
    x = []
    for _, load in job.assessment.masonry.live[1]:
        if isinstance(load, PointLoad) and load.side is None and load.down:
            x.append(float(structure.bridge.spans[0].ring.axis.point(load.s)[0]))
        elif isinstance(load, DeckLoad) and load.down:
            x.append(load.x)

    def draw_loads(canvas: Canvas) -> None:
        elevation.draw_spread(canvas, structure, np.array(x))
        text = f"{number(collapse.factor)} × {_total_load(job, collapse.live)}"
        if len(x) != 1:
            text = say("{load} in total", load=text)
        elevation.draw_live(canvas, structure, collapse.live, text)

    return _collapse(stretch, collapse, draw_loads)


def _traffic_collapse(stretch: Stretch, sweep: Sweep, collapse: Collapse) -> MasonryDiagrams:
    """The collapse with the traffic in its worst position."""
    job, worst, ends = stretch.job, sweep.worst, np.clip(sweep.reach, *stretch.cuts)

    def draw_traffic(canvas: Canvas) -> None:
        level = _road(canvas, stretch)
        tails = traffic_marks.draw(canvas, sweep.traffic, ends, worst, canvas.across, level, 11.0)
        # The label stands over the axles, or without any over the longest loaded length.
        longest = max(np.clip([*worst.loaded, ends[:1].repeat(2)], *ends), key=np.ptp)
        under_label = tails[:, 0] if len(tails) else canvas.across(longest)
        x = under_label.mean()
        at = vec(x, tails[:, 1].max(initial=np.interp(x, *level.T) + 4.0))
        canvas.label(at, _factored_traffic(job, sweep), UP, Ink.LOAD)

    def draw_loads(canvas: Canvas) -> None:
        on_ring = (worst.axles > ends[0]) & (worst.axles < ends[1])
        elevation.draw_spread(canvas, stretch.structure, worst.axles[on_ring])
        draw_traffic(canvas)

    diagrams = replace(
        _collapse(stretch, collapse, draw_loads),
        mechanism=MechanismDiagram(stretch, collapse, draw_traffic),
        key_overlay=_on_key_plan(job, sweep, worst),
    )
    if sweep.traffic.axles:
        return replace(diagrams, strip=factor_graph(stretch, sweep, result_step(stretch) + 1))
    return diagrams


def _factored_traffic(job: MasonryJob, sweep: Sweep) -> str:
    """The collapse load as the factor times the traffic, such as "2.5 × (300 kN + 9 kN/m)"."""
    traffic, notation = sweep.traffic, job.notation
    parts = []
    if traffic.axles:
        parts.append(amount(sum(traffic.axles), notation.force))
    if sweep.worst.loaded:
        parts.append(amount(traffic.uniform, f"{notation.force}/{notation.length}"))
    load = f"({' + '.join(parts)})" if len(parts) > 1 else parts[0]
    return f"{number(sweep.worst.factor)} × {load}"


def draw_inclined_gravity(canvas: Canvas, over: Array, share: float, way: Side) -> None:
    """Draw the resultant of gravity and a `share` of it sideways, as an arrow `over` a point."""
    tail, sign = over + 16.0 * UP, 1 if way == "right" else -1
    tip = tail + 13.0 * polar(sign * math.atan(share) - math.pi / 2)
    canvas.line(tail, tail - 13.0 * UP, style.LOAD_FINE)
    symbols.arrow(canvas, tail, tip, style.LOAD)
    text = say("{share}\u00a0$g$ horizontal", share=number(share, 3))
    canvas.label((tail + tip) / 2 + vec(1.5 * sign, 0), text, vec(sign, 0.4), Ink.LOAD)


def tilt(job: MasonryJob) -> MasonryDiagrams:
    """The collapse under a horizontal acceleration, which the bridge must have."""
    collapse = job.assessment.tilt
    assert collapse
    stretch = Stretch.of_mechanism(job, collapse.mechanism)

    def draw_loads(canvas: Canvas) -> None:
        over = canvas.at(vec(stretch.covers.centre[0], stretch.covers.top))
        draw_inclined_gravity(canvas, over, collapse.factor, job.assessment.tilt_direction)

    return _collapse(stretch, collapse, draw_loads)


def own_line(job: MasonryJob, name: str) -> MasonryDiagrams:
    """The thrust line through points that the user chose."""
    stretch, assessment = Stretch.whole(job), job.assessment
    line, live = assessment.own_lines[name]

    def overlay(canvas: Canvas) -> None:
        canvas.step = GIVEN_STEP
        elevation.draw_live(canvas, stretch.structure, live, _total_load(job, live))
        for i, point in enumerate(canvas.at(assessment.masonry.chosen[name].points), 1):
            if canvas.room and canvas.room.grown(-4.0).holds(point):
                symbols.point(canvas, point)
                canvas.label(point, f"$P_{i}$", UP)

    lines = [ShownLine(line, style.RESULT, polygon="thrust")]
    return MasonryDiagrams(stretch, lines, _thrust_graph(stretch, lines), overlay)
