"""Malformed numbers in a text DXF. Left to itself, ezdxf would read "5,9" as 5."""

import re

from ezdxf.lldxf.types import TYPE_TABLE

from thrustline.common.errors import refuse
from thrustline.surveys.drawings.pieces import CURVES
from thrustline.surveys.messages import quoted

_DECIMAL_COMMA = re.compile(rb"[-+]?\d*,\d+(?:[eE][-+]?\d+)?")
_MAYBE_THOUSANDS = re.compile(rb"[-+]?[1-9]\d{0,2},\d{3}")
_SHAPING = {kind.encode() for kind in (*CURVES, "VERTEX", "POINT", "INSERT", "BLOCK")}
_FIX = (
    "Write the numbers with a decimal point and no thousands separator, or save the drawing again "
    "as DXF"
)


def with_decimal_points(raw: bytes, name: str, warnings: list[str]) -> bytes:
    """Replace decimal commas by points, and refuse any other malformed number in a curve.

    Programs that follow the computer's language write such commas.
    """
    lines = raw.splitlines()
    entity = b""
    commas: dict[int, bytes] = {}
    for i in range(1, len(lines), 2):
        code, value = lines[i - 1].strip(), lines[i].strip()
        if not code.isdigit() or len(code) > 4:
            continue
        if int(code) == 0:
            entity = value.upper()
        elif TYPE_TABLE.get(int(code)) in (int, float) and not _is_number(value):
            if _DECIMAL_COMMA.fullmatch(value):
                commas[i] = value
                lines[i] = value.replace(b",", b".")
            elif entity in _SHAPING:
                cause = f"{quoted(value.decode('latin-1'))} in a {entity.decode()} is not a number"
                raise refuse(f"{name}, line {i + 1}", f"{cause}. {_FIX}")
    if not commas:
        return raw
    unambiguous = [i for i, value in commas.items() if not _MAYBE_THOUSANDS.fullmatch(value)]
    first = (unambiguous or list(commas))[0]
    place = f"{name}, line {first + 1}"
    text = commas[first].decode()
    if not unambiguous:
        raise refuse(
            place,
            f"{quoted(text)} may mean {text.replace(',', '.')} or {text.replace(',', '')}. {_FIX}",
        )
    warnings.append(
        f"{place}: {quoted(text)} and all numbers like it were read with a decimal comma."
    )
    return b"\n".join([*lines, b""])


def _is_number(value: bytes) -> bool:
    try:
        float(value)
    except ValueError:
        return False
    return True
