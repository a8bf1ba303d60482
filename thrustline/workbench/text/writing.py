"""Plain values as TOML or JSON, laid out as a person would write them."""

import json
import re
from collections.abc import Iterable
from typing import Any

from thrustline.publish.live import Address

_WIDTH = 80


def written(value: Any, is_json: bool = False) -> str:
    """A value on one line or, if it is a long list of lists or tables, with a line for each."""
    text = on_one_line(value, is_json)
    if len(text) > _WIDTH and isinstance(value, list) and isinstance(value[0], list | dict):
        rows = ",\n".join(f"  {on_one_line(row, is_json)}" for row in value)
        return f"[\n{rows}{'' if is_json else ','}\n]"
    return text


def on_one_line(value: Any, is_json: bool = False) -> str:
    if isinstance(value, list):
        return f"[{', '.join(on_one_line(item, is_json) for item in value)}]"
    if isinstance(value, dict):
        pairs = (lead([key], is_json) + on_one_line(item, is_json) for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}" if value else "{}"
    if isinstance(value, str | int | float):
        # JSON's way of writing these is also TOML's, but for one character.
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    # TOML has dates and times too.
    return str(value)


def lead(keys: Iterable[str | int], is_json: bool = False) -> str:
    """What stands before a value: its key, dotted if there are several, and the sign."""
    if is_json:
        (key,) = keys
        return f"{on_one_line(key)}: "
    return f"{_dotted(keys)} = "


def section(address: Address, table: dict[str, Any]) -> str:
    """A TOML table under its own header. An address that ends in an index gives [[name]]."""
    name = _dotted(step for step in address if isinstance(step, str))
    header = f"[[{name}]]" if isinstance(address[-1], int) else f"[{name}]"
    return "\n".join([header, *(lead([key]) + written(value) for key, value in table.items())])


def _dotted(keys: Iterable[str | int]) -> str:
    return ".".join(
        key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else on_one_line(key) for key in map(str, keys)
    )
