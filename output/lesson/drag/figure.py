"""A figure to drag, and the screen that carries it to the page as plain data."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from geometry.plane import Array, norm, unit
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Scene
from output.drawing.style import Ink, Pen
from output.lesson.drag import words
from output.lesson.drag.loads import Load
from output.lesson.screen import Screen
from output.page.setting import Setting
from output.text import lettering
from output.text.language import say
from output.writers.svg import inline_svg
from output.writers.templating import render

_SCRIPTS = ("statics.js", "diagram.js", "wording.js", "drawing.js", "goals.js", "figure.js")
_BACKDROP_MM = 170.0, 85.0
"""The structure is drawn as if on paper of this size, which sets that of its symbols."""
_PENS = {
    "string": style.STRING,
    "fineString": style.RESULT_FINE,
    "ray": style.RAY,
    "fineRay": style.FINE_RAY,
    "load": style.LOAD,
    "fineLoad": style.LOAD_FINE,
    "activeLoad": Pen("Loads", 0.6, Ink.LOAD),
    "action": style.ACTION,
    "result": style.RESULT,
    "resultDashed": style.RESULT_DASHED,
    "resultLine": Pen("Results", 0.18, Ink.RESULT, style.RESULT_CHAIN.dashes_mm),
    "resultPoint": style.RESULT_HINGE,
    "closing": style.RESULT_CURVE,
    "intercept": style.KEY_LINE,
    "chord": style.TRIAL,
    "produced": style.PRODUCED,
    "projection": style.PROJECTION,
    "dimension": style.DIMENSION,
    "rail": style.RESULT_FINE,
    "misfit": Pen("Results", 0.7, Ink.WARNING),
}


class Rail(NamedTuple):
    """The line on which the first string starts. If it `snaps`, the start is drawn to `point`."""

    point: Array
    way: Array
    snaps: bool = False


class Letter(NamedTuple):
    """The `name` of a point, as markup. It stands the length `gap` off, on the side `away`."""

    name: str
    point: Array
    away: Array
    gap: float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Figure:
    """A funicular polygon to experiment with, in model units. Its texts are plain.

    Attributes:
        name, after: The screen's name, and that of the sheet which it follows.
        subject, caption: What the screen is about, and the caption of the structure.
        task, note: What to do, and what the figure assumes.
        forces, near: All the forces, and a point near each one that is drawn.
        drawn: The first and the last string that have a ray, if not all have.
        loads: The parts of the forces that can be changed.
        pole: Where the pole lies at first. The polygon starts at the rail's point.
        goal: Its "type" names one of the GOALS in goals.js, and the rest is for that.
        covers, backdrop: What must be in sight, and the drawn structure.
        outlines: The body on which the arrows of the loads end.
        upright: Whether all forces are vertical, so that a couple makes a vertical step.
        numbered: Whether the forces are named on the load line, and have their lines of action.
        clearance: How far the numbers of the strings keep from them.
    """

    name: str
    after: str
    subject: str
    caption: str
    task: str
    note: str = ""
    forces: Array
    near: Array
    drawn: tuple[int, int] | None = None
    loads: Sequence[Load]
    pole: Array
    rail: Rail
    goal: Mapping[str, object]
    covers: Box
    backdrop: Canvas
    outlines: Sequence[Array] = ()
    letters: Sequence[Letter] = ()
    upright: bool = False
    numbered: bool = True
    clearance: float = 0.0


def canvas_for(covers: Box) -> Canvas:
    """A canvas for the backdrop of a structure that fills a box."""
    per_mm = max(covers.width / _BACKDROP_MM[0], covers.height / _BACKDROP_MM[1])
    return Canvas("", per_mm=per_mm, origin=-covers.centre / per_mm)


def astray(pole: Array, times: float = 1.3) -> Array:
    """A pole that is plainly not the given one, but whose polygon stays near the structure."""
    return np.array([times * pole[0], pole[1] + 0.07 * abs(pole[0])])


def runs(markup: str) -> list[dict[str, object]]:
    """Markup as the script takes it."""
    return [
        {"text": run.text, "italic": run.italic, "subscript": run.subscript}
        for run in lettering.runs(markup)
    ]


def screen(figure: Figure, setting: Setting) -> Screen:
    """The screen of a figure. `say` must speak the language of the `setting`."""
    sheet = Scene("", "", 0.0, 0.0, True, (), (figure.backdrop.view(),))
    html = render(
        "lesson/drag/figure.html.jinja",
        task=figure.task,
        is_tall=figure.covers.height > 0.7 * figure.covers.width,
        note=figure.note,
        caption=figure.caption,
        words=words.controls(),
        backdrop=inline_svg(sheet),
    )
    title = say("Try it: {subject}", subject=figure.subject)
    data = _plain(_data(figure, setting))
    name = f"drag-{figure.name}"
    return Screen(name, title, html, _source("drag.css"), _script(), data, figure.after)


def _data(figure: Figure, setting: Setting) -> dict[str, object]:
    notation, covers, canvas = setting.notation, figure.covers, figure.backdrop
    loads = [load for load in figure.loads if load.size]
    count = len(figure.forces)
    names = [f"$P_{{{i + 1}}}$" for i in range(count)] if figure.numbered else []
    return {
        "language": setting.options.language,
        "words": {key: runs(text) for key, text in words.of_goal(figure.goal).items()},
        "units": {"length": notation.length, "force": notation.force, "moment": notation.moment},
        "pens": {
            name: {"colour": pen.ink.colour(True), "width": pen.width_mm, "dashes": pen.dashes_mm}
            for name, pen in _PENS.items()
        },
        "tints": {"moments": Ink.RESULT_TINT.colour(True), "strips": Ink.LOAD_BAND.colour(True)},
        "fixed": figure.forces - sum((load.forces for load in loads), np.zeros((count, 3))),
        "loads": [_load(load, loads, figure.outlines) for load in loads],
        "near": figure.near,
        "drawn": figure.drawn or (0, count),
        "opening": {"pole": figure.pole, "start": 0.0},
        "rail": figure.rail._asdict(),
        "goal": figure.goal,
        "covers": [[covers.left, covers.bottom], [covers.right, covers.top]],
        "size": max(covers.width, covers.height),
        "backdrop": {"origin": -canvas.origin * canvas.per_mm, "perMm": canvas.per_mm},
        "labels": [each._asdict() | {"name": runs(each.name)} for each in figure.letters],
        "pieces": [runs(name) for name in names],
        "guides": figure.numbered and count <= 40,
        "upright": figure.upright,
        "clearance": figure.clearance,
    }


def _load(load: Load, loads: Sequence[Load], outlines: Sequence[Array]) -> dict[str, object]:
    """`reach` is the part of its arrow, in pixels, that grows with it.

    Doubling that part trebles the load, or raises a small one to a fifth of all the loads.
    """
    is_force = load.vector.any()
    alike = [each for each in loads if each.prominent == load.prominent]
    share = norm(load.vector) / max(norm(each.vector) for each in alike) if is_force else 0.5
    longest = 60.0 if load.prominent else 22.0 if len(loads) > 9 else 40.0
    total = sum(norm(each.vector) for each in loads)
    return {
        "name": runs(load.name),
        "size": abs(load.size),
        "unit": "force" if is_force else "moment",
        "clockwise": load.size > 0,
        "way": unit(load.vector),
        "tip": load.tip(outlines),
        "reach": longest * max(float(share), 0.55),
        "power": np.log2(max(3.0, total / 5 / load.size if is_force else 0.0)),
        "strips": load.strips,
        "parts": [[i, *force] for i, force in enumerate(load.forces) if force.any()],
    }


def _plain(value: Any) -> Any:
    """The same data as JSON can hold it. An unlimited strength becomes None."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return None if value == np.inf else value


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


@cache
def _script() -> str:
    """The modules as one, since a page that is a single file has nothing to import from."""
    return re.sub(r"(?m)^import [^;]*;\n", "", "\n".join(map(_source, _SCRIPTS)))
