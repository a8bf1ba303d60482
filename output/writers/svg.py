"""A sheet as SVG, true to size: one user unit is one millimetre. The only module that uses svgwrite.

A sheet has thousands of marks but few styles. So svgwrite writes the document, and one element for each style with
slots for its coordinates and words, and each mark only fills those in.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

import svgwrite

from output.drawing.scene import Anchor, Circle, Mark, Path, Point, Scene, Text
from output.drawing.style import Ink, Pen
from output.text import lettering

# Every fallback is narrower than the font that the layout was measured with, so labels stay apart without it.
_FONTS = f"'{lettering.FONT}', 'Bitstream Vera Serif', Cambria, 'Times New Roman', serif"
_MAKE = svgwrite.Drawing(debug=False)


def files(title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    return {f"{sheet.name}.svg": svg(sheet).encode() for sheet in sheets}


def svg(sheet: Scene) -> str:
    return f'<?xml version="1.0" encoding="utf-8"?>\n{inline_svg(sheet)}\n'


def inline_svg(sheet: Scene) -> str:
    """The <svg> element alone, to stand inside a page."""
    width, height = f"{sheet.width_mm:g}", f"{sheet.height_mm:g}"
    drawing = svgwrite.Drawing(
        size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
    )
    drawing.update(
        {
            "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
            "font-family": _FONTS,
            "stroke-linecap": "round",
            "stroke-linejoin": "round",
        }
    )
    drawing.set_desc(title=sheet.title)
    frame, contents = _layer(drawing, "Frame"), [sheet.frame]
    frame.add(drawing.rect((0, 0), (width, height), fill="#ffffff"))
    place = drawing.g(id=_slot(0))
    frame.add(place)
    for view in sheet.views:
        group = _layer(drawing, "".join(run.text for run in lettering.runs(view.name)))
        group.update({"class": "view", "data-kind": view.kind})
        if view.role:
            group["data-role"] = view.role
        if view.unit:
            group.update({"data-unit": view.unit, "data-per-mm": f"{view.per_mm:.10g}"})
        for name, marks in view.layers():
            _layer(group, name).add(place)
            contents.append(marks)
    parts = drawing.tostring().split(place.tostring())
    for i, (marks, _) in enumerate(zip([*contents, ()], parts, strict=True)):
        parts[i] += "".join([_element(mark, sheet) for mark in marks])
    return "".join(parts)


def _layer(parent: Any, name: str) -> Any:
    group = parent.add(_MAKE.g())
    group.update({"inkscape:groupmode": "layer", "inkscape:label": name})
    return group


def _element(mark: Mark, sheet: Scene) -> str:
    tags, height = _tags(mark.role, mark.step, mark.data), sheet.height_mm
    if isinstance(mark, Text):
        faces, words = _runs(mark.markup)
        form = _text(faces, mark.size_mm, mark.anchor, mark.ink, mark.bold, sheet.coloured)
        return form.format(*_pairs([mark.at], height).split(","), *words, tags=tags)
    kind, values = _geometry(mark, height)
    return _shape(kind, mark.pen, mark.fill, sheet.coloured).format(*values, tags=tags)


@lru_cache(maxsize=4096)
def _tags(role: str, step: int, data: tuple[tuple[str, str], ...]) -> str:
    """The attributes by which a script finds a mark."""
    tags = [
        ("class", role),
        *((f"data-{key}", value) for key, value in data),
        ("data-step", str(step or "")),
    ]
    return "".join(f' {name}="{escape(value)}"' for name, value in sorted(tags) if value)


def _geometry(mark: Path | Circle, height: float) -> tuple[str, list[str]]:
    if isinstance(mark, Circle):
        return "circle", [*_pairs([mark.centre], height).split(","), f"{mark.radius_mm:.3f}"]
    pairs = _pairs(mark.points, height)
    if len(mark.points) == 2:
        return "line", pairs.replace(" ", ",").split(",")
    # svgwrite puts a comma between the two slots of a point, so the whole list is parted at one of its own.
    return "polygon" if mark.closed else "polyline", list(pairs.partition(",")[::2])


def _pairs(points: Iterable[Point], height: float) -> str:
    text = " ".join([f"{x:z.3f},{height - y:z.3f}" for x, y in points])
    if "nan" in text or "inf" in text:
        raise ValueError("a coordinate on the sheet is not finite")
    return text


@lru_cache(maxsize=8192)
def _runs(markup: str) -> tuple[tuple[tuple[bool, bool], ...], tuple[str, ...]]:
    """Whether each run is italic and a subscript, and its words as XML."""
    runs = lettering.runs(markup)
    return tuple((run.italic, run.subscript) for run in runs), tuple(
        escape(run.text, quote=False) for run in runs
    )


def _slot(field: int | str) -> str:
    """No text on a sheet holds a null character, so none can be taken for a slot."""
    return f"\0{field}\0"


def _form(element: Any) -> str:
    """The element as a format string, with a field for each slot and one for its tags."""
    form = re.sub(r"\0(.+?)\0", r"{\1}", element.tostring().replace("{", "{{").replace("}", "}}"))
    return form.replace(" ", "{tags} ", 1)


@lru_cache(maxsize=4096)
def _shape(kind: str, pen: Pen | None, fill: Ink | None, coloured: bool) -> str:
    first = _slot(0), _slot(1)
    arguments = {"circle": (first, _slot(2)), "line": (first, (_slot(2), _slot(3)))}.get(
        kind, ([first],)
    )
    shape = getattr(_MAKE, kind)(*arguments, fill=fill.colour(coloured) if fill else "none")
    if pen:
        shape.update({"stroke": pen.ink.colour(coloured), "stroke-width": f"{pen.width_mm:g}"})
        if pen.dashes_mm:
            dashes = " ".join(f"{dash:g}" for dash in pen.dashes_mm)
            shape.update({"stroke-dasharray": dashes, "stroke-linecap": "butt"})
    return _form(shape)


@lru_cache(maxsize=4096)
def _text(
    faces: tuple[tuple[bool, bool], ...],
    size_mm: float,
    anchor: Anchor,
    ink: Ink,
    bold: bool,
    coloured: bool,
) -> str:
    runs = [lettering.Run(_slot(i), *face) for i, face in enumerate(faces, 2)]
    first = "" if runs[0].italic or runs[0].subscript else runs.pop(0).text
    # svgwrite would split a bare string into its characters, so x and y go in as lists.
    text = _MAKE.text(first, x=[_slot(0)], y=[_slot(1)], fill=ink.colour(coloured))
    text["font-size"] = f"{size_mm:.3g}"
    if anchor != "start":
        text["text-anchor"] = anchor
    if bold:
        text["font-weight"] = "bold"
    if runs:
        # Without it, librsvg drops the spaces at the ends of each span.
        text["xml:space"] = "preserve"
    lowered = False
    for run in runs:
        span = text.add(_MAKE.tspan(run.text))
        if run.italic:
            span["font-style"] = "italic"
        if run.subscript:
            span["font-size"] = f"{size_mm * lettering.SUBSCRIPT_SIZE:.3g}"
        if run.subscript != lowered:
            span["dy"] = f"{size_mm * lettering.SUBSCRIPT_DROP * (1 if run.subscript else -1):.3f}"
        lowered = run.subscript
    return _form(text)
