"""The text of an influence-lines sheet: notes, legend, load divides and results."""

from collections.abc import Sequence

import numpy as np

from graphic.elastic.arch import Arch
from graphic.traffic.load_paths import LoadPath, ThroughColumns, ThroughFill
from output.diagrams import traffic_marks
from output.diagrams.comparison import compared, compared_in_parts
from output.drawing import style, symbols
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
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
    tables,
)
from output.sheets.influence import lesson as influence_lesson
from output.sheets.influence.panels import InfluenceTrace, Panel
from output.text.figures import percent
from output.text.language import say, sentences


def subject(panels: Sequence[Panel]) -> str:
    """Say what one of several sheets shows, for its title."""
    names = [panel.name for panel in panels if panel.is_section]
    if not names:
        return say("reactions")
    if len(names) == 1:
        return say("section {name}", name=names[0])
    return say("{first} to {last}", first=names[0], last=names[-1])


def blocks(job: Job, task: Task, panels: Sequence[Panel], has_locus: bool) -> list[TextBlock]:
    """The text blocks of one sheet, in their order on it. `task` is that of drawing the locus."""
    traces = [trace for panel in panels for trace in panel.traces]
    governing = {name for trace in traces for name, _ in trace.worst.values()}
    traffic_names = [name for name in job.analysis.envelopes if name in governing]
    return [
        job.given_block(traffic=traffic_names),
        _notes(job, task, panels, has_locus),
        _legend(job, traces, traffic_names),
        *_divides_table(job, panels),
        _results(job, panels),
    ]


def _notes(job: Job, task: Task, panels: Sequence[Panel], has_locus: bool) -> TextBlock:
    arch = job.analysis.arch
    if has_locus:
        locus = say("The two reactions to a load meet it on the reaction locus.")
    else:
        locus = say(
            "The two reactions to a load meet it on the reaction locus, which is off the drawing."
        )

    texts = [_reactions_note(arch)]
    divides = ""
    if any(panel.is_section for panel in panels):
        moments, divides = _section_notes(arch)
        texts += [moments, sentences(locus, divides)]
        task = influence_lesson.with_divides(task)
    else:
        texts += [say("The lines of the sections follow on the next sheet."), locus]
    if any(panel.traffic_signs for panel in panels):
        traffic = say(
            "The traffic is placed for the maximum and the minimum. The values are converged, and "
            "include no other load."
        )
        paths = [
            job.analysis.traffic[name].path
            for panel in panels
            for trace in panel.traces
            for name, _ in trace.worst.values()
        ]
        texts.append(sentences(traffic, *dict.fromkeys(filter(None, map(_path_note, paths)))))

    examples = influence_lesson.examples(job, panels)
    steps = [Note(text, example) for text, example in zip(texts, examples, strict=False)]
    if not panels[0].is_section:
        steps[0] = Note(texts[0], moves=influence_lesson.reaction_moves(texts[0], panels))
    if divides and has_locus:
        on_graphs = tuple(panel.title for panel in panels)
        found = Move(sentences(divides, examples[2]), ("divide", *on_graphs))
        steps[2] = Note(texts[2], moves=[Move(locus), found])
    return notes(steps, _source(arch), task=task if has_locus else None, aim=influence_lesson.aim())


def _path_note(path: LoadPath) -> str:
    """How the line for a load on the road follows from that for a load on the axis."""
    if isinstance(path, ThroughColumns):
        return say("For a load on the deck, the line runs straight from column to column.")
    if isinstance(path, ThroughFill):
        return say("For an axle on the road, the ordinate is the mean over the length it reaches.")
    return ""


def _reactions_note(arch: Arch) -> str:
    allowance = say(", with Σ$s$/$A$ added for axial strain") if arch.axial else ""
    texts = {
        "fixed": say(
            "Under a load, the ordinates of the string polygons V, III and I give $H$, $V$ and "
            "$M_O$ at the elastic centre{allowance}. These resolve into the reactions.",
            allowance=allowance,
        ),
        "two-hinged": say(
            "Under a load, the ordinate of the string polygon V gives $H$ along the "
            "chord{allowance}. The reactions of a simple beam are added.",
            allowance=allowance,
        ),
        "three-hinged": say(
            "The hinge $C$ is the only elastic weight, and its string polygon, a triangle, gives "
            "$H$ along the chord. The reactions of a simple beam are added."
        ),
    }
    return texts[arch.supports]


def _section_notes(arch: Arch) -> tuple[str, str]:
    """The note on the moments at a section, and that on their load divides."""
    if not arch.ring.has_depth:
        return (
            say("The section has no depth and so no kern. The moment is taken about the axis."),
            say("A reaction through a section’s axis meets the locus at a load divide $D$."),
        )
    moments = say(
        "The kern moments are those of the thrust about the lower and upper kern point. They give "
        "the edge stresses $σ_e$ = $M_l$/$W$ and $σ_i$ = −$M_u$/$W$."
    )
    if arch.ring.nodes[1].shift:
        moments = sentences(moments, say("Each edge has its own $W$."))
    return moments, say("A reaction through a kern point meets the locus at a load divide $D$.")


def _source(arch: Arch) -> str:
    if len(arch.hinges) == 3:
        method = say("Method: classical graphic statics.")
    else:
        method = say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906).")
    if arch.temporary:
        return sentences(method, say("The temporary hinges are closed."))
    return method


def _legend(job: Job, traces: Sequence[InfluenceTrace], traffic_names: Sequence[str]) -> TextBlock:
    def symbols_drawn_with(pen: style.Pen) -> list[str]:
        return list(dict.fromkeys(trace.symbol for trace in traces if trace.pen == pen))

    solid = [*symbols_drawn_with(style.RESULT_CURVE), say("locus")]
    entries: list[tuple[Sample, str]] = [(style.RESULT_CURVE, ", ".join(solid))]
    if dashed := symbols_drawn_with(style.RESULT_DASHED):
        entries.append((style.RESULT_DASHED, ", ".join(dashed)))
    entries.append((symbols.check_point, say("Converged")))
    traffics = [job.analysis.traffic[name] for name in traffic_names]
    if any(_path_note(traffic.path) for traffic in traffics):
        entries.append((style.LOAD_FINE, say("Load on the road")))
    if any(traffic.axles for traffic in traffics):
        entries.append((arrow_sample(style.LOAD), say("Axles")))
    if any(traffic.uniform for traffic in traffics):
        entries.append((traffic_marks.band_sample, say("Uniform load")))
    if job.analysis.arch.ring.has_depth:
        entries.append((Ink.KERN, say("Kern")))
    return legend(entries)


def _line_name(panel: Panel, trace: InfluenceTrace) -> str:
    if panel.is_section:
        return say("{symbol} at {section}", symbol=trace.symbol, section=panel.name)
    return trace.symbol


def _divides_table(job: Job, panels: Sequence[Panel]) -> list[TextBlock]:
    """Compare the drawn position of each load divide with the converged one."""
    rows = [
        (name, _line_name(panel, trace), divide)
        for panel in panels
        for trace in panel.traces
        for name, divide in trace.divides.items()
    ]
    if not rows:
        return []
    names, line_names, divides = zip(*rows, strict=True)
    drawn = np.array([divide.x for divide in divides])
    converged = np.array([divide.converged for divide in divides])
    span = job.analysis.arch.axis.span
    unit = job.notation.length
    differences = [percent(difference, span) for difference in drawn - converged]
    columns = [
        Column(("", ""), names, left=True),
        Column(("", say("of # which line")), line_names, left=True),
        Column.lengths(say("$x$ drawn"), unit, drawn, span),
        Column.lengths(say("converged"), unit, converged, span),
        Column(tuple(say("difference,\n% of span").splitlines()), differences),
    ]
    return tables(say("Load divides"), columns, gives_way=NOTES)


def _results(job: Job, panels: Sequence[Panel]) -> TextBlock:
    """Compare the peak of each line but the vertical reactions with the converged ordinate."""
    arch = job.analysis.arch
    rows = [
        (_line_name(panel, trace), panel.unit, *trace.line.peak)
        for panel in panels
        for trace in panel.traces
        if not trace.symbol.startswith("$V")
    ]
    if arch.axial and len(arch.hinges) < 3:
        comparison = compared_in_parts(rows)
    else:
        comparison = compared([row[:4] for row in rows])
    remark = prose(say("The peak ordinate of each line, for a unit load."), Ink.GREY)
    return TextBlock(say("Results"), [comparison, remark], gives_way=RESULTS)
