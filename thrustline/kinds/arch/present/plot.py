"""A structure and its thrust line on matplotlib's axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from output.diagrams.model_drawing import ModelDrawing
from output.job import Job, MasonryJob
from output.text.language import speaking
from output.writers import axes
from thrustline.common.errors import choose_from, refuse

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot(job: Job | MasonryJob, ax: Axes | None, case: str | None) -> Axes:
    """See `Result.plot`."""
    return plot_drawing(ModelDrawing.of(job), ax, case)


def plot_drawing(drawing: ModelDrawing, ax: Axes | None, case: str | None) -> Axes:
    """The same for any model drawing."""
    from matplotlib.axes import Axes

    cases = [*drawing.cases, *drawing.collapses]
    if ax is not None and not isinstance(ax, Axes):
        raise TypeError('plot() takes a matplotlib Axes first. Name a case as in plot(case="dead")')
    if case is not None and case not in cases:
        fix = choose_from(case, cases) if cases else "Leave it out"
        raise refuse("case", f"there is none called {case!r}. {fix}")
    with speaking(drawing.job.options.language):
        if case in drawing.collapses:
            lines = [drawing.collapse_line(case)]
        elif case is not None:
            lines = [drawing.case_line(case)]
        elif drawing.assessment:
            lines = drawing.limit_lines()
        else:
            lines = [drawing.case_line(name) for name in cases[:1]]
    target = _new_axes() if ax is None else ax
    axes.plot(target, drawing, lines)
    if ax is None and lines:
        target.figure.legend(loc="outside lower center", ncols=len(lines), frameon=False)
    return target


def _new_axes() -> Axes:
    """Importing pyplot chooses a backend, so it is left alone unless a new figure is needed."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(9, 4.5), layout="compressed")[1]
