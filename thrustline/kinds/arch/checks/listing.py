"""The one list of checks. The sheets make it again if they are in another language."""

from collections.abc import Iterator

from graphic.verdict import Check
from output.text.verdict_words import one_list
from thrustline.kinds.arch.checks import elastic, given, loads, theory_limits, traffic
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection


def from_the_file(inspection: Inspection) -> Iterator[Check]:
    """The checks that do not depend on the size of the section."""
    yield from given.checks(inspection)
    yield from loads.left_out(inspection)


def each_check(inspection: Inspection) -> Iterator[Check]:
    """The checks one by one, the quick ones first, so that sizing can stop at a failure."""
    if inspection.checks_stresses:
        yield from elastic.strength(inspection)
    yield from from_the_file(inspection)
    if inspection.checks_stresses:
        yield from theory_limits.checks(inspection)
        yield from loads.never_combined(inspection)
    model = inspection.model
    for part in model.parts_with(CheckHooks):
        yield from part.own_checks(inspection)
    width = model.file.widest
    yield from traffic.effective_widths(model.file.traffic, model.traffic, width, model.units)
    yield from traffic.load_paths(model.file)
    yield from given.never_checked(inspection)


def all_checks(inspection: Inspection) -> tuple[Check, ...]:
    """Every check, in the current language. There are none unless the file asks for a check."""
    return one_list(each_check(inspection)) if inspection.model.asks_for_a_check else ()
