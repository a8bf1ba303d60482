"""A sheet as SVG, true to size: one user unit is one millimetre.

This is the only module that uses svgwrite. A sheet has thousands of marks but few styles. So
svgwrite writes the document, and one element for each style with slots for its coordinates and
words, and each mark only fills those in.
"""

import base64
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

import svgwrite

from output.drawing.scene import Anchor, Circle, Mark, Path, Point, Raster, Scene, Text
from output.drawing.style import Ink, Pen
from output.text import lettering
from output.text.direction import is_right_to_left
from output.writers.web_fonts import FAMILY, font_faces

# Some programs ignore an embedded font. The fonts after it are narrower than the one that the
# layout was measured with, so labels stay apart there too.
_FONTS = f"'{lettering.FONT}', '{FAMILY}', Cambria, 'Times New Roman', serif"
_MIRRORED: dict[Anchor, Anchor] = {"start": "end", "middle": "middle", "end": "start"}
_FACTORY = svgwrite.Drawing(debug=False)


def files(title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of an SVG file for each sheet."""
    return {f"{sheet.name}.svg": svg(sheet).encode() for sheet in sheets}


def svg(sheet: Scene) -> str:
    """The sheet as a whole SVG document, with its font embedded."""
    return f'<?xml version="1.0" encoding="utf-8"?>\n{inline_svg(sheet, font_faces([sheet]))}\n'


def inline_svg(sheet: Scene, css: str = "") -> str:
    """The sheet as an <svg> element alone, to stand inside a page. `css` goes into it."""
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
    if css:
        drawing.embed_stylesheet(css)
    # Every layer holds this placeholder, which is replaced by the layer's marks at the end.
    placeholder = drawing.g(id=_slot(0))
    frame = _layer(drawing, "Frame")
    frame.add(drawing.rect((0, 0), (width, height), fill="#ffffff"))
    frame.add(placeholder)
    contents = [sheet.frame]
    for view in sheet.views:
        group = _layer(drawing, "".join(run.text for run in lettering.runs(view.name)))
        group.update({"class": "view", "data-kind": view.kind})
        if view.role:
            group["data-role"] = view.role
        if view.per_mm:
            group.update({"data-unit": view.unit, "data-per-mm": f"{view.per_mm:.10g}"})
        for name, marks in view.layers():
            _layer(group, name).add(placeholder)
            contents.append(marks)
    opening, *between = drawing.tostring().split(placeholder.tostring())
    parts = [opening]
    for marks, following in zip(contents, between, strict=True):
        parts += [_element(mark, sheet) for mark in marks]
        parts.append(following)
    return "".join(parts)


def _layer(parent: Any, name: str) -> Any:
    group = parent.add(_FACTORY.g())
    group.update({"inkscape:groupmode": "layer", "inkscape:label": name})
    return group


def _element(mark: Mark, sheet: Scene) -> str:
    tags = _tags(mark.role, mark.step, mark.data)
    if isinstance(mark, Text):
        faces, words = _runs(mark.markup)
        x, y = _pairs([mark.at], sheet.height_mm).split(",")
        anchor = mark.anchor
        if is_right_to_left(mark.markup):
            # Inkscape ignores isolates, and would put the words around a number in the wrong order.
            tags += ' direction="rtl"'
            anchor = _MIRRORED[anchor]
        form = _text(faces, mark.size_mm, anchor, mark.ink, mark.bold, sheet.coloured)
        return form.format(x, y, *words, tags=tags)
    if isinstance(mark, Raster):
        return _form(_image(mark, sheet.height_mm)).format(tags=tags)
    kind, values = _geometry(mark, sheet.height_mm)
    return _shape(kind, mark.pen, mark.fill, sheet.coloured).format(*values, tags=tags)


def _image(mark: Raster, height: float) -> Any:
    (left, bottom), _, (right, top), _ = mark.points
    return _FACTORY.image(
        f"data:image/jpeg;base64,{base64.b64encode(mark.jpeg).decode()}",
        (f"{left:.3f}", f"{height - top:.3f}"),
        (f"{right - left:.3f}", f"{top - bottom:.3f}"),
        preserveAspectRatio="none",
    )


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
    """The name of a shape's SVG element, and the values for its slots."""
    if isinstance(mark, Circle):
        return "circle", [*_pairs([mark.centre], height).split(","), f"{mark.radius_mm:.3f}"]
    if mark.texture:
        return "path", [_strokes(mark, height)]
    pairs = _pairs(mark.points, height)
    if len(mark.points) == 2:
        return "line", pairs.replace(" ", ",").split(",")
    # svgwrite puts a comma between the two slots of a point, so the list is split at its first one.
    first_x, _, rest = pairs.partition(",")
    return "polygon" if mark.closed else "polyline", [first_x, rest]


def _strokes(texture: Path, height: float) -> str:
    """The path data of a texture. Nothing is measured on it, so two decimals keep it short."""
    commands = []
    for (x, y), (end_x, end_y) in texture.strokes():
        right, down = end_x - x, y - end_y
        stroke = f"l{right:.2f} {down:.2f}" if down else f"h{right:.2f}"
        commands.append(f"M{x:.2f} {height - y:.2f}{stroke}")
    return "".join(commands)


def _pairs(points: Iterable[Point], height: float) -> str:
    """The points as "x,y x,y …", with y downwards from the top of a sheet of that `height`."""
    text = " ".join([f"{x:z.3f},{height - y:z.3f}" for x, y in points])
    if "nan" in text or "inf" in text:
        raise ValueError("a coordinate on the sheet is not finite")
    return text


@lru_cache(maxsize=8192)
def _runs(markup: str) -> tuple[tuple[tuple[bool, bool], ...], tuple[str, ...]]:
    """Whether each run is italic and a subscript, and its words as XML."""
    runs = lettering.runs(markup)
    faces = tuple((run.italic, run.subscript) for run in runs)
    words = tuple(escape(run.text, quote=False) for run in runs)
    return faces, words


def _slot(field: int | str) -> str:
    """A placeholder for a value. No text on a sheet holds a null character, so none looks alike."""
    return f"\0{field}\0"


def _form(element: Any) -> str:
    """The element as a format string, with a field for each slot and one for its tags."""
    literal = element.tostring().replace("{", "{{").replace("}", "}}")
    form = re.sub(r"\0(.+?)\0", r"{\1}", literal)
    return form.replace(" ", "{tags} ", 1)


@lru_cache(maxsize=4096)
def _shape(kind: str, pen: Pen | None, fill: Ink | None, coloured: bool) -> str:
    """The format string for all the shapes of one kind and style."""
    point = _slot(0), _slot(1)
    if kind == "circle":
        shape = _FACTORY.circle(point, _slot(2))
    elif kind == "line":
        shape = _FACTORY.line(point, (_slot(2), _slot(3)))
    elif kind == "path":
        shape = _FACTORY.path(_slot(0))
    elif kind == "polygon":
        shape = _FACTORY.polygon([point])
    else:
        shape = _FACTORY.polyline([point])
    shape["fill"] = fill.colour(coloured) if fill else "none"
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
    """The format string for all the texts of one style. Its slots are x, y and each run's words."""
    runs = [lettering.Run(_slot(i), *face) for i, face in enumerate(faces, 2)]
    first = "" if runs[0].italic or runs[0].subscript else runs.pop(0).text
    # svgwrite would split a bare string into its characters, so x and y go in as lists.
    text = _FACTORY.text(first, x=[_slot(0)], y=[_slot(1)], fill=ink.colour(coloured))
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
        span = text.add(_FACTORY.tspan(run.text))
        if run.italic:
            span["font-style"] = "italic"
        if run.subscript:
            span["font-size"] = f"{size_mm * lettering.SUBSCRIPT_SIZE:.3g}"
        if run.subscript != lowered:
            span["dy"] = f"{size_mm * lettering.SUBSCRIPT_DROP * (1 if run.subscript else -1):.3f}"
        lowered = run.subscript
    return _form(text)
