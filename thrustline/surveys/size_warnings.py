"""Warnings that the size of a survey, as it was read, casts doubt on its unit."""

from collections.abc import Iterator

import numpy as np

from geometry.plane import Array
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import LENGTHS
from thrustline.surveys.messages import quoted
from thrustline.surveys.records import DrawingUnit, Source
from thrustline.surveys.unit_words import UNIT_NAMES

_USUAL_SPANS = 1.0, 300.0
"""The shortest and the longest span that draw no warning, in metres."""

_TEMPLATE_SPANS = {"in": (2.0, 30.0), "mm": (2.0, 300.0)}
"""Narrower limits, in metres, for the units that CAD templates set whatever is then drawn.

Read as inches, most arches drawn in metres fall below them, and most drawn in millimetres above.
Read as millimetres, most arches drawn in centimetres fall below them.
"""


def doubtful_size(
    points: Array, source: Source, drawing: DrawingUnit | None
) -> Iterator[SafetyWarning]:
    """Warn if the width of `points[i, xy]`, in the arch file's unit, suggests a wrong unit.

    There is no warning if [arch] gives `unit`, which confirms any size.
    """
    if source.unit or source.scale:
        return
    header = drawing.header if drawing else ""
    texts = drawing.texts if drawing else {}
    assumed = header or source.into
    width = float(np.ptp(points[:, 0]))
    metres = width * LENGTHS[source.into]
    read = f"{source.name}: as it was read, {source.subject} is {width:.4g} {source.into}"
    drawn = metres / LENGTHS[assumed]
    possible = [unit for unit in LENGTHS if _is_within(drawn * LENGTHS[unit], _USUAL_SPANS)]
    other = next((unit for unit in texts if unit in possible), None)
    if header in _TEMPLATE_SPANS and not _is_within(metres, _TEMPLATE_SPANS[header]):
        yield SafetyWarning(
            f"{read} wide. The drawing's header says {UNIT_NAMES[header]}, but that is often just "
            f"the default of a CAD template. It is {drawn:.6g} drawing units wide. Give the "
            f'true `unit` in {source.table}, or unit = "{header}" to confirm it.'
        )
    elif not _is_within(metres, _USUAL_SPANS):
        yield SafetyWarning(
            f"{read} wide. Check the unit that the file states and its decimal mark, and give the "
            f"true `unit` in {source.table}."
        )
    elif other and assumed not in texts:
        yield SafetyWarning(
            f"{read} wide, with lengths in {UNIT_NAMES[assumed]}, but the text "
            f"{quoted(texts[other])} mentions {UNIT_NAMES[other]}. Give the true `unit` in "
            f"{source.table}."
        )


def _is_within(metres: float, spans: tuple[float, float]) -> bool:
    """An arch of just the limiting span must not fall outside by rounding."""
    return spans[0] <= round(metres, 6) <= spans[1]
