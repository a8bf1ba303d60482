"""The model drawing on a user's matplotlib Axes."""

from collections.abc import Sequence

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes

from geometry.plane import Array
from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing.style import Ink
from output.drawing.true_curves import CadPolyline
from output.text.lettering import printable
from output.writers.painter import POINTS_PER_MM


def plot(axes: Axes, model: ModelDrawing, lines: Sequence[Layer]) -> None:
    """Each layer is one Line2D, whose gid is the layer's name. Only the lines of thrust are labelled for a legend."""
    coloured, unit = model.job.options.colour, model.job.notation.length
    for body in model.bodies:
        axes.fill(*body.T, facecolor=Ink.STONE.colour(coloured), edgecolor="none")
    for layer in [*model.structure(), *lines]:
        parts: list[Array] = [np.zeros((0, 2))]
        for shape in layer.shapes:
            closing = (
                shape.points[:1] if isinstance(shape, CadPolyline) and shape.closed else parts[0]
            )
            parts += [shape.points, closing, np.full((1, 2), np.nan)]
        pen, width = layer.pen, layer.pen.width_mm * POINTS_PER_MM
        (line,) = axes.plot(
            *np.vstack(parts)[:-1].T,
            color=pen.ink.colour(coloured),
            linewidth=width,
            gid=layer.name,
        )
        per_mm = POINTS_PER_MM / (width if rcParams["lines.scale_dashes"] else 1)
        line.set_linestyle((0, [dash * per_mm for dash in pen.dashes_mm]) if pen.dashes_mm else "-")
        if layer.label:
            line.set_label(printable(layer.label).replace("$", r"\$"))
    axes.set_aspect("equal")
    axes.set_xlabel(f"x [{unit}]")
    axes.set_ylabel(f"y [{unit}]")
