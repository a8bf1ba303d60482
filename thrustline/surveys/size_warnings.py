"""Warnings that the size of a survey, as it was read, casts doubt on its unit."""

from collections.abc import Iterator

import numpy as np

from geometry.plane import Array
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import LENGTHS
from thrustline.surveys.found import DrawingUnit, Source
from thrustline.surveys.tables.grid import quoted
from thrustline.surveys.unit_words import UNIT_NAMES

_USUAL_SPANS = 1.0, 300.0
"""In metres."""

_TEMPLATE_SPANS = {"in": (2.0, 30.0), "mm": (2.0, 300.0)}
"""The same for the units that CAD templates set, whatever is then drawn. Read as inches, most arches drawn in metres
fall below these and most drawn in millimetres above. Read as millimetres, most drawn in centimetres fall below."""


def doubtful_size(
    points: Array, source: Source, drawing: DrawingUnit | None
) -> Iterator[SafetyWarning]:
    """`unit` vouches for any size."""
    if source.unit:
        return
    header, texts = (drawing.header, drawing.texts) if drawing else ("", {})
    width = float(np.ptp(points[:, 0]))
    metres, read = (
        width * LENGTHS[source.into],
        f"{source.name}: as it was read, the arch is {width:.4g} {source.into}",
    )
    drawn = metres / LENGTHS[header or source.into]
    possible = [unit for unit in LENGTHS if _is_within(drawn * LENGTHS[unit], _USUAL_SPANS)]
    if header in _TEMPLATE_SPANS and not _is_within(metres, _TEMPLATE_SPANS[header]):
        yield SafetyWarning(
            f"{read} wide. The drawing's header says {UNIT_NAMES[header]}, but CAD templates set that whatever is "
            f"drawn, and the arch is {drawn:.6g} drawing units wide. Give the true `unit` in [arch], or "
            f'unit = "{header}" to confirm it.'
        )
    elif not _is_within(metres, _USUAL_SPANS):
        yield SafetyWarning(
            f"{read} wide. Check the unit that the file states and its decimal mark, and give the true `unit` in "
            "[arch]."
        )
    elif (header or source.into) not in texts and (
        other := next((each for each in texts if each in possible), None)
    ):
        yield SafetyWarning(
            f"{read} wide, with lengths in {UNIT_NAMES[header or source.into]}, but the text {quoted(texts[other])} "
            f"speaks of {UNIT_NAMES[other]}. Give the true `unit` in [arch]."
        )


def _is_within(metres: float, spans: tuple[float, float]) -> bool:
    """An arch of just the limiting span must not fall outside by rounding."""
    return spans[0] <= round(metres, 6) <= spans[1]
