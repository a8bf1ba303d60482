"""The one list of checks. Their texts pass through `say`, so the sheets make it again in their own language."""

from collections.abc import Iterator

from graphic.verdict import Check, leading
from output.text.verdict_words import in_order
from thrustline.kinds.arch.checks import elastic, given, loads
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection


def from_the_file(inspection: Inspection) -> Iterator[Check]:
    """Those that no other size of the section would change."""
    yield from given.checks(inspection)
    yield from loads.bases(inspection)


def each_check(inspection: Inspection) -> Iterator[Check]:
    """One by one, the quick ones first."""
    if inspection.checks_stresses:
        yield from elastic.strength(inspection)
    yield from from_the_file(inspection)
    if inspection.checks_stresses:
        yield from elastic.limits_of_the_theory(inspection)
        yield from loads.sums(inspection)
    for part in inspection.model.parts_with(CheckHooks):
        yield from part.own_checks(inspection)
    yield from given.never_checked(inspection)


def all_checks(inspection: Inspection) -> tuple[Check, ...]:
    """Of two with one name, such as those of two abutments, it keeps the worse.

    They are in the language that is spoken. There are none unless the file asks for a check.
    """
    if not inspection.model.asks_for_a_check:
        return ()
    named: dict[str, Check] = {}
    for check in each_check(inspection):
        named[check.name] = leading([named.get(check.name, check), check])
    return tuple(in_order(list(named.values())))
