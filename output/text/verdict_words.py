"""The verdict in words, for the terminal, the pages and the sheets alike."""

from collections.abc import Sequence

from graphic.verdict import Check, blocks_pass, leading, verdict_of
from output.text.language import say


def word(checks: Sequence[Check]) -> str:
    words = {"passes": say("PASSES"), "fails": say("FAILS"), "incomplete": say("INCOMPLETE")}
    return words[verdict_of(checks) or "incomplete"]


def headline(checks: Sequence[Check]) -> str:
    return f"{word(checks)}: {leading(checks).reason}"


def state(check: Check) -> str:
    """In capitals if it stands in the way of a pass."""
    words = {"passes": say("passes"), "fails": say("fails"), "not checked": say("not checked")}
    return words[check.state].upper() if blocks_pass(check) else words[check.state]


def title(check: Check) -> str:
    return check.name[:1].upper() + check.name[1:]


def used(check: Check) -> str:
    """Its utilisation in per cent. A failure never shows as 100."""
    if check.utilisation is None or check.state == "not checked":
        return ""
    share = round(100 * check.utilisation)
    return (
        f"{max(share, 101) if check.state == 'fails' else share}\u00a0%"
        if share < 1000
        else ">\u00a0999\u00a0%"
    )


def in_order(checks: Sequence[Check]) -> list[Check]:
    """Those that were made, and then those that were not, the required ones first."""
    return sorted(checks, key=lambda check: (check.state == "not checked", not check.required))
