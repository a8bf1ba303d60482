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
    "deflection": "[beam] gives no modulus and inertia",
    "rating": "the traffic has no axles, or cannot form a mechanism",
    "geometric_factor": "it is unbounded, or no line compresses every joint",
    "friction": "it is not given, or this joint is taken not to slide",
    "strength": "[masonry] gives no strength",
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
    "passive",
    "spreading",
    "dome",
    "against",
    "non_dilating_factor",
    "non_dilating_tilt",
}


def plain_data(value: Any) -> Any:
    """A result as nested dicts and lists, ready for JSON."""
    if type(value) in (float, int, str):
        return value
    if is_dataclass(value):
        return _with_reasons(_public_fields(value))
    if isinstance(value, Mapping):
        return {key: plain_data(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [plain_data(item) for item in value]
    return value


def _public_fields(result: Any) -> dict[str, Any]:
    row = {}
    for field in fields(result):
        if field.name.startswith("_"):
            continue
        value = getattr(result, field.name)
        has_reason = field.name in getattr(result, "reasons", ())
        if value is not None or has_reason or field.name not in _LEFT_OUT_IF_NULL:
            row[field.name.removesuffix("_")] = plain_data(value)
    return row


def _with_reasons(row: dict[str, Any]) -> dict[str, Any]:
    """Add a "<key>_reason" for each null, unless the row has one "reason" for all of them."""
    if "reasons" in row:
        reasons = row.pop("reasons")
    elif "reason" in row:
        return {key: item for key, item in row.items() if key != "reason" or item}
    else:
        reasons = {key: _WHY_NULL[key] for key, item in row.items() if item is None}
    return row | {f"{key}_reason": reason for key, reason in reasons.items()}


def verdict_data(checks: tuple[Check, ...]) -> dict[str, Any]:
    """The verdict and its checks, as they stand in results.json."""
    why = {} if checks else {"verdict_reason": "the file asks for no check"}
    return {"verdict": verdict_of(checks), **why, "checks": plain_data(checks)}


def json_text(data: Any) -> str:
    """Indented JSON with a final newline. Raises ValueError for NaN or infinity."""
    return json.dumps(data, indent=1, allow_nan=False) + "\n"
