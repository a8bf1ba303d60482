"""The numbered loads of a funicular polygon as a table."""

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array
from graphic.plane.forces import moment_about, nearest_point
from output.diagrams.comparison import coordinates
from output.page.blocks import Column, TextBlock, as_given, tables
from output.text.figures import Notation
from output.text.language import say


def load_table(forces: Array, near: Array, axis: Axis, notation: Notation) -> list[TextBlock]:
    """Tabulate the forces, with components positive to the right, downwards and clockwise.

    Each is located by the point of its line of action that is nearest to its point in `near`.
    """
    if not len(forces):
        return []
    numbers = Column((say("No."),), [str(i + 1) for i in range(len(forces))])
    columns = [numbers, *place_columns(forces, near, axis, notation)]
    if forces[:, 0].any():
        columns.append(Column.of(say("right # direction"), notation.force, forces[:, 0]))
    if forces[:, 1].any():
        columns.append(Column.of(say("down"), notation.force, -forces[:, 1]))
    return as_given(tables(say("Loads"), [*columns, *couple_columns(forces, near, notation)]))


def place_columns(forces: Array, near: Array, axis: Axis, notation: Notation) -> list[Column]:
    """The x of a point on each line of action, and its y unless all the forces are vertical."""
    x, y = coordinates(nearest_point(forces, near), axis, notation.length)
    return [x, y] if forces[:, 0].any() else [x]


def couple_columns(forces: Array, near: Array, notation: Notation) -> list[Column]:
    """A column for the forces that are pure couples, if there are any."""
    couples = np.where(forces[:, :2].any(axis=1), 0.0, moment_about(forces, near))
    return [Column.of(say("clockwise"), notation.moment, couples)] if couples.any() else []
