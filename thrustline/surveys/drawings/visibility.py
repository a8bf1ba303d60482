"""Where CAD shows something other than what is read: hidden layers, clipping, turned views."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from geometry.plane import Array
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.records import Source


def visible(
    all_entities: Sequence[LayeredEntity], source: Source, warnings: list[str]
) -> list[LayeredEntity]:
    """The entities that are shown, or would be if their own layer were switched on."""
    asked = {layer.casefold() for layer in source.layers}
    lost = [
        placed
        for placed in all_entities
        if placed.is_invisible and (not asked or placed.layer.casefold() in asked)
    ]
    places = [placed.place for placed in lost if placed.is_curve or placed.kind == "POINT"]
    if places:
        warnings.append(
            f"{source.name}: these were left out because they are invisible or in a hidden block: "
            f"{listed(places, 3)}."
        )
    return [placed for placed in all_entities if not placed.is_invisible]


def hidden_warnings(entities: Sequence[LayeredEntity], source: Source) -> Iterator[str]:
    """Warnings of what is hidden among the entities that give the arch."""
    if layers := sorted({quoted(placed.layer) for placed in entities if placed.is_layer_hidden}):
        warning = (
            f"{source.name}: {source.subject} was read from a layer that is frozen or switched "
            f"off: {listed(layers)}"
        )
        fix = f"If that is {source.subject}, name the layers to read in `layer`, or switch them on"
        yield f"{warning}." if source.layers else SafetyWarning(f"{warning}. {fix}.")
    if places := [placed.place for placed in entities if placed.is_clipped]:
        yield SafetyWarning(
            f"{source.name}: a clipped block was read whole, with any parts that the drawing does "
            f"not show: {listed(places, 3)}. Explode the block and trim its curves, or remove the "
            "clipping."
        )


def turned_view(document: Any, springings: Array, source: Source) -> Iterator[SafetyWarning]:
    """Warn if the arch stands upright only in a turned view or user coordinate system.

    It then leans in the coordinates of the file.
    """
    if document is None:
        return
    dx, dy = springings[1] - springings[0]
    ucs = document.header.get("$UCSXDIR", (1.0, 0.0))
    turns = [math.degrees(math.atan2(ucs[1], ucs[0]))]
    turns += [
        -view.dxf.view_twist for view in document.viewports if view.dxf.name.upper() == "*ACTIVE"
    ]
    lean = math.degrees(math.atan2(dy, dx))
    for turn in turns:
        if _angle_between(lean, turn) + 0.5 < _angle_between(lean, 0):
            yield SafetyWarning(
                f"{source.name}: its view or user coordinate system is rotated by "
                f"{_angle_between(turn, 0):.3g}°, and {source.subject} was read in world "
                "coordinates, in which it leans. Rotate it upright in world coordinates, and "
                "save the drawing with the world coordinate system and an unrotated view."
            )
            return


def _angle_between(a: float, b: float) -> float:
    """The angle between two lines, in degrees."""
    return abs((a - b + 90) % 180 - 90)
