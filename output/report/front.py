"""The first page, which must serve the client by itself."""

from collections.abc import Sequence
from typing import Any

from graphic.verdict import Check, blocks_pass, leading, verdict_of
from output.page.setting import Options
from output.report.checks import by_severity
from output.text import verdict_words
from output.text.direction import isolated
from output.text.figures import listed
from output.text.language import say, sentences
from output.text.lettering import printable

_MAX_CHECKS = 7
_MAX_NAMES = 14


def clipped(text: str, most: int) -> str:
    """A user's text on one line, cut to a length that the first page has room for."""
    text = printable(text)
    return isolated(text if len(text) <= most else f"{text[: most - 1].rstrip()}…")


def front_page(checks: Sequence[Check], options: Options, warnings: int) -> dict[str, Any]:
    """The plain texts of the first page. `warnings` is how many there are."""
    particulars = {
        say("Owner"): options.owner,
        say("Number"): options.number,
        say("Date"): options.date,
    }
    ranked = by_severity(checks)
    return {
        "particulars": [(name, clipped(text, 70)) for name, text in particulars.items() if text],
        "verdict": _verdict(checks),
        "headings": [say("Check"), say("Utilisation"), say("Result")],
        "checks": [_row(check) for check in ranked[:_MAX_CHECKS]],
        "remarks": _remarks(checks, len(ranked) - _MAX_CHECKS, warnings),
        "signers": [
            (say("Prepared by"), clipped(options.drawn_by, 40)),
            (say("Checked by"), clipped(options.checked_by, 40)),
            (say("Approved by"), ""),
        ],
        "signature": say("Date and signature"),
    }


def _verdict(checks: Sequence[Check]) -> dict[str, str]:
    state = verdict_of(checks)
    if state is None:
        return {
            "state": "none",
            "word": say("NO VERDICT"),
            "meaning": say("The input asks for no check."),
            "check": "",
            "reason": say(
                "This report gives forces, and does not show that the structure is safe."
            ),
        }
    meanings = {
        "passes": say("The structure passes every check that was made."),
        "fails": say("The structure fails at least one check."),
        "incomplete": say("No check fails, but one that could not be made might well fail."),
    }
    governing = leading(checks)
    return {
        "state": state,
        "word": verdict_words.word(checks),
        "meaning": meanings[state],
        "check": say("Governing check: {name}.", name=clipped(governing.name, 90)),
        "reason": clipped(governing.reason, 520),
    }


def _row(check: Check) -> dict[str, Any]:
    used = verdict_words.used(check)
    return {
        "name": clipped(verdict_words.title(check), 52),
        "utilisation": check.utilisation if used else None,
        "used": used,
        "state": check.state,
        "word": verdict_words.state(check),
        "blocks": blocks_pass(check),
    }


def _remarks(checks: Sequence[Check], unlisted: int, warnings: int) -> list[tuple[str, str]]:
    """Each is a label and its text."""
    remarks = []
    if unlisted > 0:
        text = say("{count}, none more severe than those above.", count=unlisted)
        remarks.append((say("Further checks"), text))
    ranked = sorted(checks, key=lambda check: not check.required)
    if names := [clipped(each.name, 52) for each in ranked if each.state == "not checked"]:
        more = say("and {count} more", count=len(names) - _MAX_NAMES) * (len(names) > _MAX_NAMES)
        remarks.append((say("Not checked"), f"{sentences(listed(names[:_MAX_NAMES]), more)}."))
    if warnings:
        text = say("{count}; see the chapter “Warnings”.", count=warnings)
        remarks.append((say("Warnings"), text))
    return remarks
