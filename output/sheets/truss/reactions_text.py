"""What is written on the sheet of a truss's reactions."""

from graphic.truss.analysis import TrussAnalysis
from graphic.truss.reactions import ClosingLine, ThreeHinges
from output.drawing import style
from output.page.blocks import Sample, TextBlock, legend, notes
from output.sheets.forces.text import results, source
from output.sheets.truss import text, words
from output.text.figures import Notation
from output.text.language import say, sentences


def blocks(analysis: TrussAnalysis, notation: Notation) -> list[TextBlock]:
    """The table, notes, legend and results of the sheet."""
    found, truss = analysis.funicular, analysis.truss
    assert found
    samples: list[tuple[Sample, str]]
    if isinstance(found, ClosingLine):
        steps = _closing_steps(found)
        samples = [(style.STRING, say("Strings")), (style.RESULT_CURVE, say("Closing line"))]
    else:
        steps = _hinge_steps(found)
        samples = [
            (style.RAY, say("Trial polygon")),
            (style.CLOSING, say("Closing line")),
            (style.CHORD, say("Chords between the hinges")),
            (style.RESULT_CURVE, say("Polygon through the hinges")),
        ]
    task = say("Draw a funicular polygon of the loads, and find both reactions with it.")
    aim = say("The aim is to find the reactions, with which Cremona’s diagram starts.")
    calculated = analysis.solution.reactions
    remark = say("Each reaction is the force of the support on the truss.")
    if arch := analysis.arch:
        calculated = arch.released.solve(truss.loads).reactions
        released = say(
            "Here the pin {node} is released to slide. The thrust is added afterwards, from the "
            "elastic weights.",
            node=words.node_name(truss, arch.right),
        )
        task, aim, remark = sentences(task, released), sentences(aim, released), released
    rows = text.reaction_rows(truss, found.reactions, calculated, notation)
    return [
        *text.load_tables(truss, notation, found.nodes),
        notes(steps, source(), task=task, aim=aim),
        legend([*text.force_samples(), *samples]),
        results(rows or [(say("Reactions"), notation.force, 0.0, 0.0)], remark),
    ]


def _closing_steps(found: ClosingLine) -> list[str]:
    pin, roller = words.node_names(found.truss, [found.pin, found.roller])
    if found.is_parallel:
        start = say(
            "All forces are parallel, so string 0 may start anywhere on the line of the "
            "reaction at {pin}.",
            pin=pin,
        )
    else:
        start = say(
            "String 0 starts at the pin {pin}, the only known point of its reaction.", pin=pin
        )
    single_bar = ""
    if found.roller in found.truss.pins:
        single_bar = say("The reaction at {pin} acts along the only bar there.", pin=roller)
    return [
        sentences(say("The loads are laid end to end."), single_bar),
        sentences(
            say(
                "Any pole will do. The strings are parallel to its rays, and meet on the lines of "
                "action of the loads."
            ),
            start,
        ),
        say(
            "The closing line $s$ runs from there to where the last string cuts the line of the "
            "reaction at {roller}. Its ray is parallel to it.",
            roller=roller,
        ),
        say(
            "The reaction at {roller} runs in its known direction from the end of the loads to "
            "that ray. The reaction at {pin} closes the force polygon.",
            roller=roller,
            pin=pin,
        ),
    ]


def _hinge_steps(found: ThreeHinges) -> list[str]:
    left, crown, right = words.node_names(found.truss, found.hinges)
    closing = say(
        "Parallels to each part’s resultant, through its two hinges, cut the trial polygon in a "
        "closing line. The ray parallel to that line divides the resultant."
    )
    if any(locus.closing is None for locus in found.construction.loci):
        closing = sentences(
            closing,
            say("Where a part’s loads give no closing line, its point follows from their moments."),
        )
    return [
        say(
            "The loads are laid end to end: first those between the hinges {left} and {crown}, "
            "then those between {crown} and {right}.",
            left=left,
            crown=crown,
            right=right,
        ),
        say("Any trial pole gives a trial polygon."),
        closing,
        say("Parallels to the two chords, through the dividing points, meet in the true pole."),
        say("Its polygon passes through all three hinges, and its end rays are the reactions."),
    ]
