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
    through = nearest_point(forces, near)
    is_couple = ~forces[:, :2].any(axis=1)
    couples = np.where(is_couple, moment_about(forces, through), 0.0)
    x, y = coordinates(through, axis, notation.length)
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(forces))]), x]
    if forces[:, 0].any():
        columns += [y, Column.of(say("right # direction"), notation.force, forces[:, 0])]
    if forces[:, 1].any():
        columns.append(Column.of(say("down"), notation.force, -forces[:, 1]))
    if couples.any():
        columns.append(Column.of(say("clockwise"), notation.moment, couples))
    return as_given(tables(say("Loads"), columns))
