"""The verdict: one list of named checks, and the word that follows from it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from graphic.masonry.bases import BasePlacing
from graphic.stability.buckling import Stability
from graphic.stability.displaced import Displaced
from graphic.traffic.envelopes import Position
from graphic.working import Block

State = Literal["passes", "fails", "not checked"]
Verdict = Literal["passes", "fails", "incomplete"]
Working = Callable[[], Sequence[Block]]
"""Writes down how a check follows from the structure's numbers. Only a report calls it."""


@dataclass(frozen=True, eq=False)
class Governing:
    """What decides a check: the case or traffic `name`, in that `position`, on that `part`.

    The state is the second-order one `displaced`, or the mode of `buckles`, or else first order. In
    a `masonry` check, `name` is that of the live load, and is empty for the dead load alone. For an
    abutment or a pier, `support` counts from 0 at the left, and `placed` is the position of that
    load. If `moved`, the check is of the arch after its supports have moved.
    """

    name: str
    part: str = "arch"
    position: Position | None = None
    displaced: Displaced | None = None
    buckles: Stability | None = None
    masonry: bool = False
    placed: BasePlacing | None = None
    support: int = 0
    moved: bool = False


@dataclass(frozen=True)
class Check:
    """One check of `value` against `limit`, both in the file's units.

    `reason` says what was found, or why nothing was checked. `utilisation` is 1 at the limit, and
    more beyond it. A number is None where it does not exist or is infinite. The verdict passes only
    if every `required` check does.
    """

    name: str
    state: State
    value: float | None
    limit: float | None
    reason: str
    utilisation: float | None = None
    required: bool = True
    _governing: Governing | None = field(default=None, repr=False, compare=False)
    _working: Working | None = field(default=None, repr=False, compare=False)


def governing_state(check: Check) -> Governing | None:
    """The load and the state of the structure that decide a check, for drawing it."""
    return check._governing


def working_of(check: Check) -> Sequence[Block]:
    """The formulas and numbers from which a checker can redo a check. There may be none."""
    return check._working() if check._working else ()


def without_state(check: Check) -> Check:
    """The check as users get it: plain values, which can be pickled and copied."""
    return replace(check, _governing=None, _working=None)


def blocks_pass(check: Check) -> bool:
    """Whether this check keeps the verdict from passing."""
    return check.required and check.state != "passes"


def severity(check: Check) -> tuple[int, float]:
    """A sort key. Failures rank highest, then what makes the verdict incomplete, then passes.

    Within each group the greater utilisation ranks higher.
    """
    group = {"fails": 3, "not checked": 2 * check.required, "passes": 1}[check.state]
    if blocks_pass(check) and not check.utilisation:
        return group, math.inf
    return group, round(check.utilisation or 0.0, 6)


def _finite(value: float | None) -> float | None:
    return float(value) + 0.0 if value is not None and math.isfinite(value) else None


def _spaced(reason: str) -> str:
    """Replace no-break spaces by plain ones, so that the text can be searched."""
    return reason.replace("\u00a0", " ")


def checked(
    name: str,
    passes: bool,
    reason: str,
    value: float | None = None,
    limit: float | None = None,
    utilisation: float | None = None,
    governing: Governing | None = None,
    working: Working | None = None,
) -> Check:
    """A check that was made, and passes or fails. Infinite numbers become None."""
    return Check(
        name,
        "passes" if passes else "fails",
        _finite(value),
        _finite(limit),
        _spaced(reason),
        _finite(utilisation),
        required=True,
        _governing=governing,
        _working=working,
    )


def not_checked(
    name: str,
    reason: str,
    required: bool = False,
    value: float | None = None,
    limit: float | None = None,
    utilisation: float | None = None,
    governing: Governing | None = None,
    working: Working | None = None,
) -> Check:
    """A check that could not be made.

    It is `required` if it could well fail. The numbers are then those of the trial that showed
    this.
    """
    return Check(
        name,
        "not checked",
        _finite(value),
        _finite(limit),
        _spaced(reason),
        _finite(utilisation),
        required,
        governing,
        working,
    )


def leading(checks: Sequence[Check]) -> Check:
    """The check that decides the verdict, or comes nearest to failing."""
    return max(checks, key=severity)


def verdict_of(checks: Sequence[Check]) -> Verdict | None:
    """The verdict that follows from the checks, or None if there are none."""
    if not checks:
        return None
    words: dict[State, Verdict] = {
        "passes": "passes",
        "fails": "fails",
        "not checked": "incomplete",
    }
    return words[leading(checks).state]
