"""An SVG file as a drawing: its XML, its page, and the true length of its unit."""

import re
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import DRAWING_ENTITIES, FILE_BYTES
from thrustline.common.units import LENGTHS
from thrustline.surveys.drawings import visibility
from thrustline.surveys.drawings.drawing import Drawing
from thrustline.surveys.drawings.layers import tally
from thrustline.surveys.drawings.svg.elements import Elements, tag_of, view_box
from thrustline.surveys.drawings.svg.shapes import SvgEntity, length
from thrustline.surveys.records import DrawingUnit, Source
from thrustline.surveys.unit_words import UNIT_NAMES

_PIXEL = 0.0254 / 96
"""In metres."""


def opened(raw: bytes, source: Source, warnings: list[str]) -> Drawing:
    """The visible elements, with y upwards from the lower left corner of the page."""
    root = _parsed(raw, source.name)
    try:
        size = [length(root.attrib, key, (0, 0)) for key in ("width", "height")]
        left, top, width, height = view_box(root) or (0, 0, *size)
    except ValueError:
        cause = "the size of its page cannot be read. Save it as plain SVG"
        raise refuse(source.name, cause) from None
    on_paper = _paper_length(root, size, width, height)
    unit, metres = _unit(source, on_paper, width)
    matrix = np.diag([1.0, -1.0, 1.0, 1.0])
    matrix[3, :2] = -left, top + height
    page = SvgEntity(root.attrib, "0", matrix=matrix, viewport=(width, height))
    entities = Elements(root, source).unpacked(page)
    if not any(placed.is_curve for placed in entities):
        held = f"only {tally(entities)}" if entities else "nothing"
        raise refuse(source.name, f"it holds {held}. Draw {source.subject} with paths or shapes")
    return Drawing(
        visibility.visible(entities, source, warnings), unit, metres / LENGTHS[source.into]
    )


def _parsed(raw: bytes, name: str) -> ElementTree.Element:
    """The XML. Nothing outside the file is read, and no entity may swell it."""

    def check_entity(_name: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        # Illustrator declares its namespaces as short entities.
        if value is None or "&" in value or "<" in value or len(value) * uses > FILE_BYTES:
            cause = "it declares XML entities that refer to other files or to each other"
            raise refuse(name, f"{cause}, or that are very long. Save it as plain SVG")

    if raw.count(b"<") > 2 * DRAWING_ENTITIES:
        fix = "Copy the structure into a drawing of its own"
        raise refuse(name, f"it has more than {DRAWING_ENTITIES:,} elements. {fix}")
    uses = raw.count(b"&")
    checker = expat.ParserCreate()
    checker.EntityDeclHandler = check_entity
    try:
        checker.Parse(raw, True)
        root = ElementTree.fromstring(raw)
    except InputError:
        raise
    except (expat.ExpatError, ElementTree.ParseError, ValueError, LookupError) as error:
        cause = f"it is damaged, or not an SVG drawing ({error})"
        raise refuse(name, f"{cause}. Save it again as plain SVG") from None
    if tag_of(root) != "svg":
        raise refuse(name, "it is not an SVG drawing. Save it again as plain SVG")
    return root


def _paper_length(
    root: ElementTree.Element, size: list[float], width: float, height: float
) -> float | None:
    """The metres on paper of one user unit, or None if the page is not given in a paper unit.

    Pixels are none, since programs take 72, 90 or 96 of them to the inch.
    """
    ratios = [
        pixels / units * _PIXEL
        for key, pixels, units in zip(("width", "height"), size, (width, height), strict=True)
        if pixels > 0 and re.search(r"(mm|cm|in|pt|pc)\s*$", root.get(key, ""))
    ]
    is_stretched = root.get("preserveAspectRatio", "").endswith(("none", "slice"))
    if not ratios or (is_stretched and max(ratios) > 1.001 * min(ratios)):
        return None
    return min(ratios)


def _unit(source: Source, on_paper: float | None, width: float) -> tuple[DrawingUnit, float]:
    """How the drawing is read, and the true length of one user unit in metres."""
    by_unit = '`unit`, such as unit = "cm" if one unit of its coordinates is 1 cm'
    if source.unit and source.scale:
        cause = "`unit` and `scale` both give its true size"
        raise refuse(source.name, f"{cause}. Remove one from {source.table}")
    if source.unit:
        metres = LENGTHS[source.unit]
        reason = f"its coordinates are in {UNIT_NAMES[source.unit]}, as `unit` says"
    elif source.scale and on_paper:
        metres = source.scale * on_paper
        reason = f"it is drawn at 1:{source.scale:g}, as `scale` says"
    elif source.scale:
        cause = "its page has no size in mm, cm, in or pt, so `scale` gives no true size"
        raise refuse(source.name, f"{cause}. In its place give {by_unit}")
    else:
        by_scale = "`scale`, such as scale = 50 for 1:50 on its page, or " if on_paper else ""
        cause = "an SVG does not say how large the structure is"
        raise refuse(source.name, f"{cause}. In {source.table}, give {by_scale}{by_unit}")
    page = "Its y was turned upwards"
    if width:
        across = f"{width * metres / LENGTHS[source.into]:.4g} {source.into}"
        page = f"Its page is {across} wide, and x and y start at the lower left corner"
    return DrawingUnit(source.unit or source.into, f"{source.name}: {reason}. {page}."), metres
