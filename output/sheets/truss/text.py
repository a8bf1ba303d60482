"""The text blocks that the sheets of a truss share."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from geometry.plane import Array, Indices
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.structure import Truss
from output.drawing import style
from output.drawing.scene import Move
from output.page.blocks import (
    TABLE,
    Column,
    Note,
    Sample,
    TextBlock,
    arrow_sample,
    as_given,
    tables,
)
from output.sheets.forces.text import Row
from output.sheets.truss import words
from output.text.figures import Notation
from output.text.language import say

Item = TypeVar("Item")
_MOST_STEPS = 26
"""A lesson letters the steps of one note from a to z."""
_MOST_ROWS = 200


def in_steps(moves: Sequence[Item]) -> list[Sequence[Item]]:
    """The moves of each step of a lesson: one, unless the lesson would grow too long."""
    count = math.ceil(len(moves) / _MOST_STEPS) or 1
    return [moves[first : first + count] for first in range(0, len(moves), count)]


def stepwise(printed: str, told: Sequence[str]) -> Note:
    """A note that a lesson tells in several steps. Its index names the move of each."""
    return Note(printed, moves=[Move(text, (str(i),)) for i, text in enumerate(told)])


def whole_tables(heading: str, columns: Sequence[Column]) -> list[TextBlock]:
    """A table as blocks, with every row however many there are."""
    count = len(columns[0].cells)
    rows = math.ceil(count / math.ceil(count / _MOST_ROWS))
    blocks = []
    for first in range(0, count, rows):
        own = [replace(each, cells=each.cells[first : first + rows]) for each in columns]
        title = say("{heading}, continued", heading=heading) if first else heading
        blocks += tables(title, own, TABLE)
    return blocks


def node_column(truss: Truss, nodes: Sequence[int] | Indices | None = None) -> Column:
    return Column((say("Node"),), words.node_names(truss, nodes), left=True)


def bar_column(truss: Truss) -> Column:
    return Column((say("Bar"),), words.bar_names(truss), left=True)


def _components(vectors: Array, unit: str, is_up: bool) -> list[Column]:
    like = float(np.abs(vectors).max())
    head, sign = (say("up"), 1) if is_up else (say("down"), -1)
    columns = [Column.lengths(head, unit, sign * vectors[:, 1], like)]
    if vectors[:, 0].any():
        columns.insert(0, Column.lengths(say("right # direction"), unit, vectors[:, 0], like))
    return columns


def load_tables(truss: Truss, notation: Notation, order: Indices | None = None) -> list[TextBlock]:
    """The sum of the loads on each node. With an `order` of the nodes, they are numbered."""
    nodes = truss.loaded if order is None else order
    columns = [node_column(truss, nodes), *_components(truss.loads[nodes], notation.force, False)]
    if order is not None:
        columns.insert(0, Column((say("No."),), [str(i + 1) for i in range(len(nodes))]))
    return as_given(whole_tables(say("Loads"), columns))


def reaction_tables(analysis: TrussAnalysis, notation: Notation) -> list[TextBlock]:
    """The reactions, for a worksheet on which they are given."""
    nodes = list(analysis.truss.supports)
    components = _components(analysis.reactions[nodes], notation.force, True)
    return whole_tables(say("Reactions"), [node_column(analysis.truss, nodes), *components])


def reaction_rows(truss: Truss, drawn: Array, calculated: Array, notation: Notation) -> list[Row]:
    """A row of results for each component of the reactions that is not zero."""
    return [
        (f"{words.node_name(truss, node)}, {way}", notation.force, read, known)
        for node in truss.supports
        for way, read, known in zip(
            (say("right # direction"), say("up")),
            drawn[node].tolist(),
            calculated[node].tolist(),
            strict=True,
        )
        if known
    ]


def force_samples() -> list[tuple[Sample, str]]:
    """The entries of a legend for the external forces."""
    return [
        (arrow_sample(style.LOAD), say("Loads")),
        (arrow_sample(style.REACTION), say("Reactions")),
    ]


def bar_samples(forces: Array) -> list[tuple[Sample, str]]:
    """The entries of a legend for the bars."""
    entries: list[tuple[Sample, str]] = [
        (style.TENSION, say("Tension # of a bar")),
        (style.COMPRESSION, say("Compression # of a bar")),
    ]
    return entries if forces.all() else [*entries, (style.NO_FORCE, say("No force"))]
