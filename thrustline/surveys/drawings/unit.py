"""The unit of a DXF drawing, and the evidence for it in the drawing."""

from collections.abc import Sequence
from typing import Any

from thrustline.common.errors import refuse
from thrustline.common.units import LENGTHS
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.records import DrawingUnit, Source
from thrustline.surveys.unit_words import UNIT_NAMES, applies_to_all_lengths, units_stated

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm"}


def unit_of(
    document: Any, all_entities: Sequence[LayeredEntity], source: Source, warnings: list[str]
) -> DrawingUnit:
    """The drawing's unit: from `unit` in [arch], or else its header, or else the arch file."""
    code = document.header.get("$INSUNITS", 0)
    header = _INSUNITS.get(code, "")
    if source.unit:
        note = f"{source.name}: lengths are in {UNIT_NAMES[source.unit]}, as `unit` says."
        if header not in ("", source.unit):
            note += f" The drawing's header says {UNIT_NAMES[header]}."
        return DrawingUnit(source.unit, note, header)
    if code and not header:
        cause = f"its unit ($INSUNITS = {code}) is none of {', '.join(LENGTHS)}"
        raise refuse(source.name, f"{cause}. Set `unit` in {source.table}")
    if header:
        reason = "as the drawing's header says"
    else:
        reason = "the arch file's unit, as the drawing's header gives none"
        warnings.append(
            f"{source.name}: the drawing has no unit, and was read in {source.into}. If that is "
            "wrong, set `unit`."
        )
    unit = header or source.into
    texts = {
        stated: text
        for text in _texts(all_entities)
        if applies_to_all_lengths(text)
        for stated in units_stated(text)
    }
    note = f"{source.name}: lengths are in {UNIT_NAMES[unit]}, {reason}."
    return DrawingUnit(unit, note, header, texts)


def _texts(all_entities: Sequence[LayeredEntity]) -> list[str]:
    texts = (
        placed.entity.plain_text()
        for placed in all_entities
        if placed.kind in ("TEXT", "MTEXT", "ATTRIB")
    )
    return list(dict.fromkeys(line for text in texts for line in text.splitlines()))
