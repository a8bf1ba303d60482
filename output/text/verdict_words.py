"""The verdict in words, for the terminal, the pages and the sheets alike."""

from collections.abc import Iterable, Sequence

from graphic.verdict import Check, blocks_pass, leading, verdict_of
from output.text.language import say


def word(checks: Sequence[Check]) -> str:
    """The overall verdict as one word in capitals. With no checks, it is incomplete."""
    words = {"passes": say("PASSES"), "fails": say("FAILS"), "incomplete": say("INCOMPLETE")}
    return words[verdict_of(checks) or "incomplete"]


def headline(checks: Sequence[Check]) -> str:
    """The overall verdict, followed by the reason that the governing check gives."""
    return f"{word(checks)}: {leading(checks).reason}"


def state(check: Check) -> str:
    """The outcome of one check, in capitals if it keeps the verdict from passing."""
    words = {"passes": say("passes"), "fails": say("fails"), "not checked": say("not checked")}
    return words[check.state].upper() if blocks_pass(check) else words[check.state]


def title(check: Check) -> str:
    """The name of a check, starting with a capital."""
    return check.name[:1].upper() + check.name[1:]


def used(check: Check) -> str:
    """The utilisation as a percentage, or "" if there is none. A failure shows at least 101 %."""
    if check.utilisation is None or check.state == "not checked":
        return ""
    percentage = round(100 * check.utilisation)
    if percentage >= 1000:
        return ">\u00a0999\u00a0%"
    if check.state == "fails":
        percentage = max(percentage, 101)
    return f"{percentage}\u00a0%"


def in_order(checks: Sequence[Check]) -> list[Check]:
    """Sort the checks that were made before the others, and in each group the required first."""
    return sorted(checks, key=lambda check: (check.state == "not checked", not check.required))


def one_list(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The checks `in_order`. Of two with one name, as for two piers, the worse is kept."""
    named: dict[str, Check] = {}
    for check in checks:
        named[check.name] = leading([named.get(check.name, check), check])
    return tuple(in_order(list(named.values())))
