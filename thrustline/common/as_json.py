"""Frozen results as plain data, with the reason beside every value that does not exist."""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from graphic.verdict import Check, verdict_of

_WHY_NULL = {
    **dict.fromkeys(["e", "x", "y"], "N is zero, so no thrust crosses this section"),
    **dict.fromkeys(["collapse_factor", "line"], "the load cannot form a mechanism"),
    "overturning": "no horizontal thrust reaches the base",
    "sliding": "no friction is given, or no horizontal thrust reaches the base",
    "pressure": "the thrust misses the base",
    **dict.fromkeys(["stress_extrados", "stress_intrados"], "[section] gives no depth"),
    **dict.fromkeys(["move_right", "move_down"], "[material] gives no modulus"),
    "edge": "a bar has one stress throughout",
    "heading": "no axle adds to this value",
    "utilisation": "a fibre is in tension, and none is allowed",
}
_LEFT_OUT_IF_NULL = {
    "tied",
    "tie",
    "hangers",
    "girder",
    "girder_extremes",
    "side_supports",
    "haviar",
    "second_order",
}


def plain_data(value: Any) -> Any:
    if is_dataclass(value):
        row = {
            each.name: plain_data(getattr(value, each.name))
            for each in fields(value)
            if each.name[0] != "_"
        }
        row = {
            key: item
            for key, item in row.items()
            if item is not None or key not in _LEFT_OUT_IF_NULL
        }
        if "reasons" in row:
            reasons = row.pop("reasons")
            return row | {f"{key}_reason": why for key, why in reasons.items()}
        if "reason" in row:
            return {key: item for key, item in row.items() if key != "reason" or item}
        return row | {f"{key}_reason": _WHY_NULL[key] for key, item in row.items() if item is None}
    if isinstance(value, Mapping):
        return {key: plain_data(item) for key, item in value.items()}
    return [plain_data(item) for item in value] if isinstance(value, tuple) else value


def verdict_data(checks: tuple[Check, ...]) -> dict[str, Any]:
    why = {} if checks else {"verdict_reason": "the file asks for no check"}
    return {"verdict": verdict_of(checks), **why, "checks": plain_data(checks)}


def json_text(data: Any) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"
