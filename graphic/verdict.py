"""The verdict: one list of named checks, and the word that follows from it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from graphic.masonry.bases import BasePlacing
    from graphic.stability.buckling import Stability
    from graphic.stability.displaced import Displaced
    from graphic.traffic.envelopes import Position

State = Literal["passes", "fails", "not checked"]
Verdict = Literal["passes", "fails", "incomplete"]


@dataclass(frozen=True, eq=False)
class Governing:
    """What decides a check: the case or traffic `name`, in that `position`, on that `part`.

    It is the `displaced` state, or the mode in which it `buckles`, or else first order. In a `masonry` check, `name`
    is that of the live load, and empty for the dead load alone; for an abutment, its load is `placed` so.
    """

    name: str
    part: str = "arch"
    position: Position | None = None
    displaced: Displaced | None = None
    buckles: Stability | None = None
    masonry: bool = False
    placed: BasePlacing | None = None


@dataclass(frozen=True)
class Check:
    """`value` is held against `limit`, both in the file's units, and `reason` says what was found, or why nothing was.

    `utilisation` is 1 at the limit, and more beyond it. A number is None where it does not exist or has no bound.
    The verdict passes only if every `required` check does.
    """

    name: str
    state: State
    value: float | None
    limit: float | None
    reason: str
    utilisation: float | None = None
    required: bool = True
    _governing: Governing | None = field(default=None, repr=False, compare=False)


def governing_state(check: Check) -> Governing | None:
    """The load and the state of the structure that decide a check, for drawing it."""
    return check._governing


def without_state(check: Check) -> Check:
    """The check as users get it: plain values, which can be pickled and copied."""
    return replace(check, _governing=None)


def blocks_pass(check: Check) -> bool:
    """Whether this check keeps the verdict from passing."""
    return check.required and check.state != "passes"


def severity(check: Check) -> tuple[int, float]:
    """A key to sort by. Failures rank highest, then what makes the verdict incomplete, then passes.

    Within each group the greater utilisation ranks higher.
    """
    group = {"fails": 3, "not checked": 2 * check.required, "passes": 1}[check.state]
    if blocks_pass(check) and not check.utilisation:
        return group, math.inf
    return group, round(check.utilisation or 0.0, 6)


def _finite(value: float | None) -> float | None:
    return float(value) + 0.0 if value is not None and math.isfinite(value) else None


def _spaced(reason: str) -> str:
    """With plain spaces, so that it can be searched."""
    return reason.replace("\u00a0", " ")


def checked(
    name: str,
    passes: bool,
    reason: str,
    value: float | None = None,
    limit: float | None = None,
    utilisation: float | None = None,
    governing: Governing | None = None,
) -> Check:
    numbers = _finite(value), _finite(limit)
    return Check(
        name,
        "passes" if passes else "fails",
        *numbers,
        _spaced(reason),
        _finite(utilisation),
        True,
        governing,
    )


def not_checked(
    name: str,
    reason: str,
    required: bool = False,
    value: float | None = None,
    limit: float | None = None,
    utilisation: float | None = None,
    governing: Governing | None = None,
) -> Check:
    """It is `required` if it could well fail. The numbers are then those of whatever trial showed that."""
    return Check(
        name,
        "not checked",
        _finite(value),
        _finite(limit),
        _spaced(reason),
        _finite(utilisation),
        required,
        governing,
    )


def leading(checks: Sequence[Check]) -> Check:
    """The one that decides the verdict, or comes nearest to failing."""
    return max(checks, key=severity)


def verdict_of(checks: Sequence[Check]) -> Verdict | None:
    """None if nothing was asked."""
    if not checks:
        return None
    words: dict[State, Verdict] = {
        "passes": "passes",
        "fails": "fails",
        "not checked": "incomplete",
    }
    return words[leading(checks).state]
