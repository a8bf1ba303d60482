"""The model drawing on a user's matplotlib Axes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from geometry.plane import Array
from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing.style import Ink
from output.drawing.true_curves import CadPolyline
from output.text.lettering import printable
from output.writers.typeset import POINTS_PER_MM

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot(axes: Axes, model: ModelDrawing, lines: Sequence[Layer]) -> None:
    """Draw the structure and the given lines of thrust on `axes`, in model units.

    Each layer is one Line2D, whose gid is the layer's name. Only the lines of thrust are labelled
    for a legend.
    """
    coloured = model.job.options.colour
    for body in model.bodies:
        axes.fill(*body.T, facecolor=Ink.STONE.colour(coloured), edgecolor="none")
    for layer in [*model.structure(), *lines]:
        _plot_layer(axes, layer, coloured)
    unit = model.job.notation.length
    axes.set_aspect("equal")
    axes.set_xlabel(f"x [{unit}]")
    axes.set_ylabel(f"y [{unit}]")


def _plot_layer(axes: Axes, layer: Layer, coloured: bool) -> None:
    # Imported here because matplotlib is slow to load.
    from matplotlib import rcParams

    pen = layer.pen
    width = pen.width_mm * POINTS_PER_MM
    x, y = _joined_points(layer).T
    (line,) = axes.plot(x, y, color=pen.ink.colour(coloured), linewidth=width, gid=layer.name)
    if pen.dashes_mm:
        per_mm = POINTS_PER_MM / (width if rcParams["lines.scale_dashes"] else 1)
        line.set_linestyle((0, [dash * per_mm for dash in pen.dashes_mm]))
    else:
        line.set_linestyle("-")
    if layer.label:
        line.set_label(printable(layer.label).replace("$", r"\$"))


def _joined_points(layer: Layer) -> Array:
    """The points of all the layer's shapes, with a row of NaN to lift the pen between shapes."""
    parts: list[Array] = [np.zeros((0, 2))]
    for shape in layer.shapes:
        parts.append(shape.points)
        if isinstance(shape, CadPolyline) and shape.closed:
            parts.append(shape.points[:1])
        parts.append(np.full((1, 2), np.nan))
    return np.vstack(parts)[:-1]
