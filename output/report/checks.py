"""The chapters on the checks, which are the same for every kind of structure."""

import math
from collections.abc import Iterator, Sequence

from graphic.verdict import Check, blocks_pass, leading, severity, working_of
from graphic.working import Block, Heading, Table
from output.report.account import Chapter
from output.report.calculation import Calculation
from output.text import verdict_words
from output.text.figures import Notation
from output.text.language import say, sentences
from output.text.lettering import plain


def by_severity(checks: Sequence[Check]) -> list[Check]:
    """The checks that bear on the verdict, the governing one first."""
    return sorted((check for check in checks if check.required), key=severity, reverse=True)


def check_chapters(checks: Sequence[Check], notation: Notation) -> list[Chapter]:
    """Each check that was made, with its working, and then those that were not."""
    made = [check for check in by_severity(checks) if check.state != "not checked"]
    blocks: list[Block] = []
    if made:
        blocks.append(
            say(
                "The most severe check comes first. A check passes if its utilisation $η$ is at "
                "most 1. Each line is calculated from unrounded values, so a calculator may "
                "differ slightly."
            )
        )
    for check in made:
        blocks += _worked(check, check is leading(checks), notation)
    return [Chapter(say("Checks"), blocks), Chapter(say("Not checked"), list(_omitted(checks)))]


def _worked(check: Check, governs: bool, notation: Notation) -> Iterator[Block]:
    yield Heading(plain(f"{verdict_words.title(check)}: {verdict_words.state(check)}"))
    yield sentences(say("This check governs.") if governs else "", plain(check.reason))
    yield from working_of(check) or _comparison(check, notation)


def _comparison(check: Check, notation: Notation) -> list[Block]:
    """The working of a check that has none of its own: its value against its limit."""
    if not (check.value and check.limit and check.utilisation):
        return []
    ratios = {"a / a_lim": check.value / check.limit, "a_lim / a": check.limit / check.value}
    working = Calculation(notation)
    working.given(say("Value"), "a", check.value)
    working.given(say("Limit"), "a_lim", check.limit)
    for formula, ratio in ratios.items():
        if math.isclose(ratio, check.utilisation):
            working.utilisation(formula)
            break
    return working.blocks


def _omitted(checks: Sequence[Check]) -> Iterator[Block]:
    omitted = [check for check in checks if check.state == "not checked"]
    if blocking := list(filter(blocks_pass, omitted)):
        yield say("These checks could not be made and might well fail, so they prevent a pass:")
        yield _reasons(blocking)
    if others := [check for check in omitted if not check.required]:
        yield say("The verdict does not cover the following. The engineer must assess them:")
        yield _reasons(others)
    for check in omitted:
        if working := working_of(check):
            yield Heading(plain(say("{check}: an estimate", check=verdict_words.title(check))))
            yield from working


def _reasons(checks: Sequence[Check]) -> Table:
    return Table((), [(plain(verdict_words.title(each)), plain(each.reason)) for each in checks])
