"""The elements of an SVG that draw something, with its groups and references unpacked."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

import numpy as np
from svgelements import Matrix, Viewbox

from geometry.plane import Array
from thrustline.common.errors import refuse
from thrustline.common.limits import DRAWING_ENTITIES, SVG_DEPTH
from thrustline.surveys.drawings.svg.shapes import SHAPES, SvgEntity, length
from thrustline.surveys.messages import quoted
from thrustline.surveys.records import Source

_INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_HREFS = ("href", "{http://www.w3.org/1999/xlink}href")
_GROUPS = ("g", "a", "svg", "switch")
_TRANSFORMS = re.compile(
    r"(?:[\s,]*+(?:matrix|translate|scale|rotate|skew[XY])\s*+\((?:[-+.,\d\seE]|px|deg)++\))*+\s*"
)


def tag_of(element: Element) -> str:
    """The element's name without its namespace."""
    return element.tag.rpartition("}")[2]


def view_box(element: Element) -> list[float] | None:
    """The left, top, width and height of an element's own coordinates. Raises ValueError."""
    if not (text := element.get("viewBox")):
        return None
    left, top, width, height = map(float, text.replace(",", " ").split())
    if not (width > 0 and height > 0):
        raise ValueError(text)
    return [left, top, width, height]


class Elements:
    """Walks through an SVG, and gives each element its layer, its matrix and its visibility.

    Its layer is the nearest group that `layer` names, or else the nearest Inkscape layer, or else
    the outermost group with an id.
    """

    def __init__(self, root: Element, source: Source) -> None:
        self._root = root
        self._name = source.name
        self._asked = {layer.casefold() for layer in source.layers}
        self._by_id = {element.get("id"): element for element in root.iter()}
        self._rules = _style_rules(root)
        self._has_layers = any(map(_is_layer, root.iter()))
        self._sizes: dict[Element, int] = {}
        self._counts: Counter[str] = Counter()

    def unpacked(self, page: SvgEntity) -> list[SvgEntity]:
        """All the elements, which inherit the matrix and the viewport of the `page`."""
        if self._count(self._root, 0) > DRAWING_ENTITIES:
            cause = f"with its references unpacked it has more than {DRAWING_ENTITIES:,} elements"
            raise refuse(self._name, f"{cause}. Copy the structure into a drawing of its own")
        return [entity for child in self._root for entity in self._walk(child, page, "visible")]

    def _children(self, element: Element) -> list[Element]:
        if tag_of(element) != "use":
            return list(element)
        href = next(filter(None, map(element.get, _HREFS)), "")
        return [self._by_id[href[1:]]] if href[:1] == "#" and href[1:] in self._by_id else []

    def _count(self, element: Element, depth: int) -> int:
        if depth > SVG_DEPTH:
            cause = f"its groups are nested more than {SVG_DEPTH} deep, or refer to themselves"
            raise refuse(self._name, f"{cause}. Ungroup them")
        if element not in self._sizes:
            children = self._children(element)
            self._sizes[element] = 1 + sum(self._count(child, depth + 1) for child in children)
        return self._sizes[element]

    def _walk(self, element: Element, host: SvgEntity, visibility: str) -> Iterator[SvgEntity]:
        tag = tag_of(element)
        is_group = tag in _GROUPS or (tag == "symbol" and host.tag == "use")
        if not (is_group or tag in (*SHAPES, "use", "text", "image")):
            return
        self._counts[tag] += 1
        label = quoted(element.get("id", "")) if element.get("id") else f"no. {self._counts[tag]}"
        style = self._style(element)
        try:
            placed = self._placed(element, style, replace(host, tag=tag, label=label), host)
        except (ValueError, IndexError, TypeError, ZeroDivisionError):
            cause = "its position or its transform cannot be read. Save the drawing as plain SVG"
            raise refuse(f"{self._name}, {tag} {label}", cause) from None
        visibility = style.get("visibility", "inherit").replace("inherit", visibility)
        children = self._children(element) if is_group or tag == "use" else []
        for child in children:
            yield from self._walk(child, placed, visibility)
        if not (is_group or children):
            yield placed if visibility == "visible" else replace(placed, is_invisible=True)

    def _placed(
        self, element: Element, style: Mapping[str, str], own: SvgEntity, host: SvgEntity
    ) -> SvgEntity:
        layer = self._layer(element, host.layer)
        is_hidden = style.get("display") == "none" or style.get("opacity") in ("0", "0.0")
        is_layer = layer != host.layer and own.tag == "g"
        matrix, viewport = _own_coordinates(element, style, host)
        return replace(
            own,
            entity=element.attrib,
            layer=layer,
            matrix=host.matrix if matrix is None else matrix @ np.asarray(host.matrix),
            viewport=viewport,
            is_invisible=host.is_invisible or (is_hidden and not is_layer),
            is_layer_hidden=host.is_layer_hidden or (is_hidden and is_layer),
            is_clipped=host.is_clipped
            or any(style.get(key, "none") != "none" for key in ("clip-path", "mask")),
        )

    def _layer(self, element: Element, inherited: str) -> str:
        keys = (f"{_INKSCAPE}label", "data-name", "id")
        names = [name for key in keys if (name := element.get(key))]
        if asked := [name for name in names if name.casefold() in self._asked]:
            return asked[0]
        if self._has_layers:
            is_layer = _is_layer(element) and inherited.casefold() not in self._asked
        else:
            is_layer = tag_of(element) == "g" and inherited == "0"
        return names[0] if names and is_layer else inherited

    def _style(self, element: Element) -> dict[str, str]:
        """The attributes, overridden by simple rules of the style sheet and by `style`."""
        tag = tag_of(element)
        classes = [f".{name}" for name in element.get("class", "").split()]
        selectors = [tag, *classes, *(tag + name for name in classes), f"#{element.get('id')}"]
        style = dict(element.attrib)
        for selector in selectors:
            style |= self._rules.get(selector, {})
        return style | _declarations(element.get("style", ""))


def _is_layer(element: Element) -> bool:
    return element.get(f"{_INKSCAPE}groupmode") == "layer"


def _declarations(text: str) -> dict[str, str]:
    pairs = (part.partition(":") for part in text.replace("!important", "").split(";"))
    return {key.strip(): value.strip() for key, _, value in pairs if value}


def _style_rules(root: Element) -> dict[str, dict[str, str]]:
    text = "".join(element.text or "" for element in root.iter() if tag_of(element) == "style")
    rules: dict[str, dict[str, str]] = {}
    for rule in re.sub(r"/\*.*?(?:\*/|\Z)", "", text, flags=re.DOTALL).split("}"):
        selectors, _, body = rule.partition("{")
        declared = _declarations(body[:2000])
        for selector in selectors.split(","):
            rules.setdefault(selector.strip(), {}).update(declared)
    return rules


def _own_coordinates(
    element: Element, style: Mapping[str, str], host: SvgEntity
) -> tuple[Array | None, tuple[float, float]]:
    """The matrix from an element's coordinates to those of its host, and its viewport."""
    tag, viewport = tag_of(element), host.viewport
    transform = style.get("transform", "").replace("none", "")
    if not _TRANSFORMS.fullmatch(transform) or (transform and "transform-origin" in style):
        raise ValueError(transform)
    if tag in ("use", "svg", "symbol"):
        x, y = (length(element.attrib, key, viewport) for key in "xy")
        transform += f" translate({x!r}, {y!r})"
    if tag in ("svg", "symbol") and (box := view_box(element)):
        sizes = {"width": "100%", "height": "100%", **element.attrib}
        sizes |= host.entity if host.tag == "use" else {}
        width, height = (length(sizes, key, viewport) for key in ("width", "height"))
        fit = element.get("preserveAspectRatio")
        transform += " " + Viewbox.viewbox_transform(0, 0, width, height, *box, fit)
        viewport = box[2], box[3]
    if not transform:
        return None, viewport
    m = Matrix(transform)
    rows = [[m.a, m.b, 0, 0], [m.c, m.d, 0, 0], [0, 0, 1, 0], [m.e, m.f, 0, 1]]
    return np.array(rows, dtype=float), viewport
