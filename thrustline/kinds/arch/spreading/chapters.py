"""A moving arch in its report: the method, the steps, and the line on the displaced stones."""

import math
from collections.abc import Iterator

import numpy as np

from graphic.plane.forces import moment_about
from graphic.spreading.state import State
from graphic.working import Block, Heading, Table
from output.diagrams.masonry.spreading_words import SpreadingWords, face_name, title
from output.report.account import Chapter
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation, listed
from output.text.language import say, sentences

_ROWS = 11
_JOINTS = 40


def spreading_method(words: SpreadingWords) -> Iterator[Block]:
    """What the analysis assumes, and where it comes from."""
    yield Heading(say("Movement of the supports"))
    yield sentences(*words.assumptions())
    yield say(
        "Three hinges let the ring follow its supports. They fix both its displaced shape and its "
        "line of thrust. The movement grows in steps, and wherever that line leaves a joint, the "
        "linear programme on the displaced stones gives the new hinges. The arch falls when no "
        "line fits, or when the hinges snap through: J. Ochsendorf, “The masonry arch on spreading "
        "supports”, The Structural Engineer 84 (2006). A live load is raised in the same way, "
        "with the supports held where they have moved to."
    )


def spreading_chapter(words: SpreadingWords) -> Chapter:
    """The findings, the steps, and the cracks and joints of the given or else the last state."""
    assessment, n = words.assessment, words.notation
    blocks: list[Block] = [sentences(*words.findings())]
    if path := assessment.path:
        state = assessment.moved or path.steps[-1]
        at = words.movement(state.amount)
        blocks += [_steps(words, path.steps), _cracks(state, at, n), *_joints(state, at, n)]
    return Chapter(say("Movement of the supports"), blocks)


def _steps(words: SpreadingWords, steps: list[State]) -> Table:
    shown = [steps[i] for i in np.unique(np.linspace(0, len(steps) - 1, _ROWS).round()).astype(int)]
    n, leading = words.notation, words.assessment.movement.leading
    (unit, size), (length, scale) = words.unit_of(leading), n.movement
    return table(
        say("The way to collapse. The file spreading.csv has every step"),
        numbers(title(leading), unit, [size * each.amount for each in shown]),
        numbers("$H$", n.force, [each.H for each in shown]),
        numbers(say("Crown sinks"), length, [scale * each.sinking for each in shown]),
        Column(say("Hinges"), [listed(map(str, each.hinges.joints)) for each in shown]),
    )


def _cracks(state: State, at: str, n: Notation) -> Table:
    cracks, (unit, scale), span = state.cracks, n.movement, state.stones.structure.span
    x, y = np.array([each.mouth.mean(axis=0) for each in cracks]).T
    return table(
        say("The cracks at {movement}", movement=at),
        Column(say("Joint"), [str(each.joint) for each in cracks], "r"),
        Column(say("Opens"), [face_name(each.face) for each in cracks]),
        numbers("$x$", n.length, x, span),
        numbers("$y$", n.length, y, span),
        numbers(say("Width"), unit, [scale * each.width for each in cracks]),
        numbers(say("Angle"), "°", [math.degrees(each.angle) for each in cracks]),
    )


def _joints(state: State, at: str, n: Notation) -> Iterator[Block]:
    count, span = len(state.line.joints), state.stones.structure.span
    every = np.arange(0, count, math.ceil((count - 1) / _JOINTS))
    rows = np.union1d(every, [*state.hinges.joints, count - 1])
    line, origin = state.line[rows], state.stones.barrel.span.springings[0]
    x, y = (line.joints.middle - origin).T
    across, up = line.joints.outwards.T
    yield say(
        "The next table has the displaced joints, with the same origin and symbols as those of the "
        "undisplaced ring. An open joint lies midway between its two faces. The difference of two "
        "rows is the load on the stones between them."
    )
    yield table(
        say("The line of thrust at {movement}", movement=at),
        Column(say("Joint"), list(map(str, rows)), "r"),
        numbers("$x$", n.length, x, span),
        numbers("$y$", n.length, y, span),
        numbers("$φ$", "°", np.degrees(np.arctan2(-across, up)), like=100.0),
        numbers("$H$", n.force, line.thrust[:, 0]),
        numbers("$V$", n.force, line.thrust[:, 1]),
        numbers("$K$", n.moment, moment_about(line.thrust, origin)),
        numbers("$N$", n.force, line.N),
        numbers("$e$", n.length, line.e, span),
        numbers("$e_{max}$", n.length, line.room, span),
    )
