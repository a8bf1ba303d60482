"""The layers of a drawing, as choices."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

import numpy as np

from thrustline.common.errors import InputError
from thrustline.surveys.choices import MAX_CHOICES, Choice
from thrustline.surveys.drawings import point_entities
from thrustline.surveys.drawings.drawing import Drawing, in_elevation, pieces_of
from thrustline.surveys.drawings.layers import LayeredEntity, tally
from thrustline.surveys.records import Source


def layer_choices(drawing: Drawing, source: Source) -> Iterator[Choice]:
    """Each layer that has curves or points which can be read. Those that are hidden come last."""
    by_layer: dict[str, list[LayeredEntity]] = {}
    for placed in sorted(drawing.entities, key=lambda placed: placed.is_layer_hidden):
        if placed.is_curve or placed.kind in ("POINT", "CIRCLE", "HATCH"):
            by_layer.setdefault(placed.layer.casefold(), []).append(placed)
    by_layer.pop("defpoints", None)
    for entities in list(by_layer.values())[:MAX_CHOICES]:
        with suppress(InputError):
            yield from _choice(entities, source)


def _choice(entities: list[LayeredEntity], source: Source) -> Iterator[Choice]:
    first = entities[0]
    label = f"{first.layer}{' (hidden)' * first.is_layer_hidden}: {tally(entities)}"
    keys = {"layer": first.layer}
    points = [placed for placed in entities if placed.kind == "POINT"]
    if points and not any(placed.is_curve for placed in entities):
        located = point_entities.located(points, source.name)
        with suppress(InputError):
            located, _ = point_entities.in_plane(located, source, [])
        yield Choice(label, keys, dots=located[:, :2])
    elif parts := pieces_of([each for each in entities if each.kind != "POINT"], source.name):
        with suppress(InputError):
            parts, _ = in_elevation(parts, source, 1.0, [])
        strokes = groupby(parts, lambda piece: piece.stroke)
        yield Choice(
            label, keys, [np.vstack([piece.points[:, :2] for piece in own]) for _, own in strokes]
        )
