"""The masonry sheets: the arch under its dead load, each way in which it collapses, and the user's own lines."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geometry.plane import UP, Array, norm, polar, vec
from graphic.elastic.loads import PointLoad
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import BasePlacing
from graphic.masonry.limits import Collapse, magnitude
from graphic.masonry.sweep import Sweep
from graphic.rounding import round_up
from graphic.verdict import Governing
from output.diagrams import traffic_marks
from output.diagrams.graphs import Graph, GraphCurve
from output.diagrams.structure_first import StructureFirst
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Planner
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry.plate import Along, Plate, Shown, thrust_graph
from output.sheets.masonry.text import MasonryText
from output.text.figures import amount, coordinate, number, trimmed
from output.text.language import say
from output.text.lettering import plain
from output.text.names import file_stems


def lay_out(job: Job) -> list[Draft]:
    found = job.analysis.assessment
    if found is None:
        return []
    text, sheets = MasonryText(job, found), []

    def add(name: str, subject: str, plate: Plate, blocks: list[TextBlock]) -> None:
        sheets.extend(
            drafts(job, name, say("Masonry: {subject}", subject=subject), blocks, plate.plans)
        )

    plate = _standing(job, found)
    add("masonry", say("dead load"), plate, text.standing(plate))
    for name, stem in file_stems(found.collapses).items():
        if collapse := found.collapses[name]:
            plate = (
                _moving(job, found, found.sweeps[name])
                if name in found.sweeps
                else _live(job, found, collapse)
            )
            add(
                f"masonry-collapse-{stem}",
                say("collapse under {name}", name=plain(name)),
                plate,
                text.collapse(plate, collapse, name),
            )
    if found.tilt:
        plate = _tilt(job, found, found.tilt)
        add(
            "masonry-tilt",
            say("sideways acceleration"),
            plate,
            text.collapse(plate, found.tilt, None),
        )
    for name, stem in file_stems(found.own_lines).items():
        plate = _own(job, found, name)
        add(
            f"masonry-line-{stem}",
            say("line {name}", name=plain(name)),
            plate,
            text.own(plate, name),
        )
    return sheets


def deciding(job: Job, found: Assessment, where: Governing) -> tuple[Planner, list[TextBlock]]:
    """For the verdict sheet: an abutment under its worst load, a collapse, or else the arch under its dead load."""
    name, text = where.name, MasonryText(job, found)
    if where.placed:
        plate = _on_abutments(job, found, where, where.placed)
        return _large(plate), text.on_abutments(plate, name)
    if collapse := found.collapses.get(name):
        plate = (
            _moving(job, found, found.sweeps[name])
            if name in found.sweeps
            else _live(job, found, collapse)
        )
    else:
        plate = _standing(job, found)
    plate = replace(
        plate,
        lines=[replace(each, polygon="") for each in plate.lines],
        region=None,
        lettered=False,
    )
    return _large(plate), text.deciding(plate, name if collapse else None)


def _large(plate: Plate) -> Planner:
    def planners(scale: float) -> list[Planner]:
        scaled = replace(
            plate, job=replace(plate.job, options=replace(plate.job.options, scale=scale))
        )
        return [scaled.plans, replace(scaled, along=None).plans]

    return StructureFirst(plate.job, plate.elevation.covers, planners).plans


def _on_abutments(job: Job, found: Assessment, where: Governing, placed: BasePlacing) -> Plate:
    structure, n = found.structure, job.notation
    line = placed.bases[0 if where.part == "left" else -1].line

    def more(canvas: Canvas) -> None:
        if sweep := found.sweeps.get(where.name):
            level = float(canvas.at(vec(0, masonry_elevation.covered(structure).top))[1]) + 1.0
            traffic_marks.draw_with_sizes(canvas, sweep.traffic, sweep.reach, placed, level, n)
        elif where.name and found.live is not None:
            masonry_elevation.draw_live(canvas, structure, found.live, _total(job, found.live))
        masonry_elevation.draw_pressures(canvas, structure, line, n)

    hinges = [each for each in line.contacts() if each.kind == "hinge"]
    return Plate(job, structure, [Shown(line, style.RESULT, hinges)], None, more)


def _standing(job: Job, found: Assessment) -> Plate:
    structure, region, lines = found.structure, None, []
    if found.least is not None:
        # A pole much farther off than this would squeeze the load line to nothing.
        reach = 2.5 * max(
            magnitude(structure.standing[structure.in_ring]), abs(found.thrust(found.least))
        )
        lines.append(Shown(found.least, style.RESULT, found.least.contacts(), "least", "$H_{min}$"))
        if found.greatest is not None:
            polygon = "greatest" * (found.thrust(found.greatest) <= reach)
            lines.append(
                Shown(
                    found.greatest,
                    style.RESULT_DASHED,
                    found.greatest.contacts(),
                    polygon,
                    "$H_{max}$",
                )
            )
        if found.geometric_line is not None:
            lines.append(Shown(found.geometric_line, style.BASE_CASE))
        region = found.limits.poles(
            reach if found.greatest is None or not lines[1].polygon else math.inf
        )
    elif found.best is not None:
        lines.append(Shown(found.best, style.RESULT, (), "thrust"))
    return Plate(
        job, structure, lines, thrust_graph(job, structure, lines) if lines else None, region=region
    )


def _collapsing(
    job: Job, found: Assessment, collapse: Collapse, loads: Callable[[Canvas], None]
) -> Plate:
    def more(canvas: Canvas) -> None:
        loads(canvas)
        canvas.step = 3
        masonry_elevation.draw_mechanism(canvas, found.structure, collapse.mechanism)

    lines = [Shown(collapse.line, style.RESULT, collapse.mechanism.contacts, "thrust")]
    return Plate(
        job, found.structure, lines, thrust_graph(job, found.structure, lines), more, lettered=True
    )


def _total(job: Job, live: Array) -> str:
    return amount(float(norm(live[-1] - live[0])) or magnitude(live), job.notation.force)


def _live(job: Job, found: Assessment, collapse: Collapse) -> Plate:
    assert found.masonry.live
    structure, (_, case) = found.structure, found.masonry.live
    s = np.array(
        [
            load.s
            for _, load in case
            if isinstance(load, PointLoad) and load.side is None and load.down
        ]
    )

    def loads(canvas: Canvas) -> None:
        masonry_elevation.draw_spread(canvas, structure, structure.ring.axis.at(s).x)
        text = f"{number(collapse.factor)} × {_total(job, collapse.live)}"
        text = text if len(s) == 1 else say("{load} in all", load=text)
        masonry_elevation.draw_live(canvas, structure, collapse.live, text)

    return _collapsing(job, found, collapse, loads)


def _moving(job: Job, found: Assessment, sweep: Sweep) -> Plate:
    stop, structure = sweep.worst, found.structure
    assert stop.collapse
    ends, top = structure.stonework.roof[[0, -1], 0], masonry_elevation.covered(structure).top

    def loads(canvas: Canvas) -> None:
        masonry_elevation.draw_spread(
            canvas, structure, stop.axles[(stop.axles > ends[0]) & (stop.axles < ends[1])]
        )
        level = float(canvas.at(vec(0, top))[1]) + 1.0
        tails = traffic_marks.draw(canvas, sweep.traffic, ends, stop, canvas.across, level, 11.0)
        across = (
            tails[:, 0].mean() if len(tails) else canvas.across(np.array(stop.loaded[0])).mean()
        )
        traffic, n = sweep.traffic, job.notation
        parts = [amount(sum(traffic.axles), n.force)] * bool(traffic.axles)
        parts += [amount(traffic.uniform, f"{n.force}/{n.length}")] * bool(stop.loaded)
        text = f"{number(stop.factor)} × " + (f"({' + '.join(parts)})" if parts[1:] else parts[0])
        canvas.label(vec(across, tails[:, 1].max(initial=level + 4.0)), text, UP, Ink.LOAD)

    plate = _collapsing(job, found, stop.collapse, loads)
    return replace(plate, along=_factor_graph(job, sweep)) if sweep.traffic.axles else plate


def _factor_graph(job: Job, sweep: Sweep) -> Along:
    """Against the middle of the train, so that both directions share one base."""
    curves, worst = [], sweep.worst
    for stops, pen in zip(
        sweep.stops.values(), (style.RESULT_CURVE, style.RESULT_DASHED), strict=False
    ):
        points = np.array([(stop.axles[[0, -1]].mean(), stop.factor) for stop in stops])
        points[points[:, 1] > 4 * worst.factor, 1] = np.nan
        marked = [(float(worst.axles[[0, -1]].mean()), worst.factor), (0.0, 0.0)] * (
            stops[0].heading == worst.heading
        )
        curves.append(GraphCurve("", points, pen, marked))
    start, end = curves[0].points[[0, -1], 0]
    # The long numbers of a national grid need more room each.
    step = round_up((end - start) / (9 if abs(end) < 1e3 * (end - start) else 4))
    places = step * np.arange(np.ceil(start / step), np.floor(end / step) + 1)
    stations = {float(x): trimmed(coordinate(x, end - start, 6)) for x in places}
    place = say("with the middle of the train at $x$, in {unit}", unit=job.notation.length)
    return Along(
        Graph(say("Collapse factor"), place, "", curves, 4, hatched=False), stations, needed=True
    )


def _tilt(job: Job, found: Assessment, tilt: Collapse) -> Plate:
    way = 1 if found.tilt_direction == "right" else -1

    def loads(canvas: Canvas) -> None:
        """Gravity and the acceleration as one slanting pull, over the crown."""
        covers = masonry_elevation.covered(found.structure)
        tail, angle = (
            canvas.at(vec(covers.centre[0], covers.top)) + 19.0 * UP,
            math.atan(tilt.factor),
        )
        tip = tail + 13.0 * polar(way * angle - math.pi / 2)
        canvas.line(tail, tail - 13.0 * UP, style.LOAD_FINE)
        symbols.arrow(canvas, tail, tip, style.LOAD)
        canvas.label(
            (tail + tip) / 2,
            say("{share}\u00a0$g$ sideways", share=number(tilt.factor, 3)),
            vec(way, 0.4),
            Ink.LOAD,
        )

    return _collapsing(job, found, tilt, loads)


def _own(job: Job, found: Assessment, name: str) -> Plate:
    (line, live), structure = found.own_lines[name], found.structure

    def more(canvas: Canvas) -> None:
        canvas.step = 0
        masonry_elevation.draw_live(canvas, structure, live, _total(job, live))
        for i, point in enumerate(canvas.at(found.masonry.chosen[name].points), 1):
            if canvas.room and canvas.room.grown(-4.0).holds(point):
                symbols.point(canvas, point)
                canvas.label(point, f"$P_{i}$", UP)

    lines = [Shown(line, style.RESULT, (), "thrust")]
    return Plate(job, structure, lines, thrust_graph(job, structure, lines), more)
