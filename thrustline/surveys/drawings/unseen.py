"""Where a CAD program shows a drawing otherwise than its entities say: hidden layers, clipped blocks, turned views."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from geometry.plane import Array
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.drawings.pieces import is_curve
from thrustline.surveys.found import Source
from thrustline.surveys.tables.grid import listed, quoted


def visible(
    everything: Sequence[LayeredEntity], source: Source, warnings: list[str]
) -> list[LayeredEntity]:
    """All but the entities that switching on their own layer would not show."""
    asked = {layer.casefold() for layer in source.layers}
    lost = [
        each
        for each in everything
        if each.is_invisible and (not asked or each.layer.casefold() in asked)
    ]
    if places := [
        each.place for each in lost if is_curve(each.entity) or each.entity.dxftype() == "POINT"
    ]:
        warnings.append(
            f"{source.name}: left out for being invisible, or in a hidden block: {listed(places, 3)}."
        )
    return [each for each in everything if not each.is_invisible]


def read_unseen(entities: Sequence[LayeredEntity], source: Source) -> Iterator[str]:
    """Warnings of what is hidden among the entities that give the arch."""
    if layers := sorted({quoted(each.layer) for each in entities if each.is_layer_hidden}):
        said = f"{source.name}: the arch was read from a layer that is frozen or switched off: {listed(layers)}"
        mend = "If that is the arch, name the layers to read in `layer`, or switch them on"
        yield f"{said}." if source.layers else SafetyWarning(f"{said}. {mend}.")
    if places := [each.place for each in entities if each.is_clipped]:
        yield SafetyWarning(
            f"{source.name}: a clipped block was read whole, with any parts that the drawing does not show: "
            f"{listed(places, 3)}. Explode the block and trim its curves, or remove the clipping."
        )


def turned_view(document: Any, springings: Array, name: str) -> Iterator[SafetyWarning]:
    """An arch that stands upright in a turned view or coordinate system leans in the coordinates of the file."""
    (dx, dy), ucs = springings[1] - springings[0], document.header.get("$UCSXDIR", (1.0, 0.0))
    turns = [math.degrees(math.atan2(ucs[1], ucs[0]))]
    turns += [
        -view.dxf.view_twist for view in document.viewports if view.dxf.name.upper() == "*ACTIVE"
    ]
    lean = math.degrees(math.atan2(dy, dx))
    for turn in turns:
        if _between(lean, turn) + 0.5 < _between(lean, 0):
            yield SafetyWarning(
                f"{name}: its view or user coordinate system is turned by {_between(turn, 0):.3g}°, and the arch was "
                "read in world coordinates, in which it leans. Stand it upright in those, and save the drawing with "
                "the world coordinate system and an unturned view."
            )
            return


def _between(a: float, b: float) -> float:
    """The angle between two lines, in degrees."""
    return abs((a - b + 90) % 180 - 90)
