"""Writing a dragged length into the file, rounded and in the unit that the user chose for it."""

import re
from collections.abc import Iterable

from graphic.rounding import round_down
from thrustline.common.units import Dimension, quantity
from thrustline.publish.live import LengthEdit
from thrustline.workbench.text.file_text import FileText

_WITH_UNIT = re.compile(r"\s*[-+−]?[\d.]+(?:[eE][-+]?\d+)?(\s*[^\d]*?)\s*")


def with_edits(text: FileText, edits: Iterable[LengthEdit]) -> FileText:
    """The text with those lengths changed. Raises InputError."""
    for edit in edits:
        value = written_like(text.value(edit.addresses[0]), edit)
        for address in edit.addresses:
            text = text.with_value(address, value)
    return text


def written_like(old: object, edit: LengthEdit) -> float | str:
    """The new length in the form of the `old` value: 3.14, "314 cm" or "10 ft 4 in"."""
    if not isinstance(old, str):
        return _rounded(edit, "")
    if match := _WITH_UNIT.fullmatch(old):
        unit = match[1]
        return f"{_rounded(edit, unit):.12g}{unit}"
    inches = _rounded(edit, " in")
    if inches < 0:
        return f"{inches:.12g} in"
    return f"{inches // 12:.0f} ft {inches % 12:.6g} in"


def _rounded(edit: LengthEdit, unit: str) -> float:
    """The new length as a round number of that unit, or of the file's own if `unit` is empty."""
    size = quantity(f"1{unit}", Dimension.LENGTH, edit.units)
    step = round_down(edit.resolution / size, (1.0, 2.0, 5.0))
    low, high = (limit / size for limit in edit.within)
    value = round(edit.length / size / step) * step
    value = min(max(value, low), high)
    # Twelve digits drop the noise of the multiplication, and adding zero turns -0.0 into 0.0.
    return float(f"{value:.12g}") + 0.0
