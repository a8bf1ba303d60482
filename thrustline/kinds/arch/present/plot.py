"""A result on a matplotlib Axes."""

from matplotlib.axes import Axes

from output.diagrams.model_drawing import ModelDrawing
from output.text.language import speaking
from output.writers import axes
from thrustline.common.errors import choose_from, refuse
from thrustline.kinds.arch.results.result import Result
from thrustline.publish.files import make_job


def plot(result: Result, ax: Axes | None, case: str | None) -> Axes:
    if ax is not None and not isinstance(ax, Axes):
        raise TypeError('plot() takes a matplotlib Axes first. Name a case as in plot(case="dead")')
    if case is not None and case not in result.cases:
        mend = choose_from(case, result.cases) if result.cases else "Leave it out"
        raise refuse("case", f"there is none called {case!r}. {mend}")
    job = make_job(result, None, None)
    with speaking(job.options.language):
        model = ModelDrawing.of(job)
        if case is None and result.masonry:
            lines = model.limit_lines()
        else:
            lines = [
                model.case_line(name)
                for name in (list(result.cases)[:1] if case is None else [case])
            ]
    target = _new_axes() if ax is None else ax
    axes.plot(target, model, lines)
    if ax is None and lines:
        target.figure.legend(loc="outside lower center", ncols=len(lines), frameon=False)
    return target


def _new_axes() -> Axes:
    """pyplot chooses a backend, and is what shows a figure in a notebook, so only a new figure calls on it."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(9, 4.5), layout="compressed")[1]
