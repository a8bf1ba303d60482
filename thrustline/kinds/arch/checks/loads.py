"""Loads that the file gives, but that the checks leave out or never add up."""

import json
from collections.abc import Iterator
from dataclasses import replace

from graphic.verdict import Check, blocks_pass, leading, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.checks import elastic, phrases
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.load_sums import (
    acting_cases,
    cases_with,
    uncombined,
    weight_cases,
)


def left_out(inspection: Inspection) -> Iterator[Check]:
    """The loads that are missing from the file, from a traffic's base or from the checks."""
    model, file = inspection.model, inspection.model.file
    if (file.load or file.traffic) and not cases_with(file, schema.SelfWeightTable):
        reason = say('No load has type = "self-weight", so only the given loads count.')
        yield not_checked(say("self-weight"), reason)
    for part in model.parts_with(CheckHooks):
        yield from part.loads_left_out(inspection)
    if model.allowable:
        for table in _checked_traffic(model):
            yield from _traffic_base(inspection, table)
        yield from _unchecked_cases(model)


def _checked_traffic(model: ArchModel) -> list[schema.TrafficTable]:
    return [table for table in model.file.traffic if table.name in model.checked]


def _acting_with(model: ArchModel, table: schema.TrafficTable) -> set[str]:
    """The plain cases that act together with a traffic."""
    names = [*base(model.file, table), *model.traffic[table.name].temperatures]
    return acting_cases(model.file, names)


def _traffic_base(inspection: Inspection, table: schema.TrafficTable) -> Iterator[Check]:
    model, file = inspection.model, inspection.model.file
    name = say("loads acting with {name}", name=table.name)
    acting = _acting_with(model, table)
    missing = [case for case in weight_cases(file) if case not in acting]
    if missing and table.base is None and not file.masonry:
        yield not_checked(name, _missing_weight(inspection, table, missing), required=True)
        return
    others = [*dict.fromkeys(load.case for load in file.load if load.case not in acting)]
    others += model.traffic
    others = [other for other in others if other != table.name]
    if others:
        reason = say(
            "This traffic is never combined with {cases}.", cases=phrases.name_list(others)
        )
        yield not_checked(name, reason)


def _missing_weight(inspection: Inspection, table: schema.TrafficTable, missing: list[str]) -> str:
    """Say which weights a traffic's default base lacks, and what the stress would be with them."""
    model = inspection.model
    reason = say(
        "The weight in {cases} is not in the base of {name}. Add base = {base} to its [[traffic]].",
        cases=phrases.name_list(missing),
        name=table.name,
        base=json.dumps([*base(model.file, table), *missing], ensure_ascii=False),
    )
    if not inspection.checks_stresses:
        return reason
    traffic = model.traffic[table.name]
    weights = tuple(term for case in missing for term in model.loads[case])
    trial = inspection.trial({}, {table.name: replace(traffic, base=traffic.base + weights)})
    stress_check = next(elastic.strength(trial))
    return sentences(reason, say("If it is included: {finding}", finding=stress_check.reason))


def _unchecked_cases(model: ArchModel) -> Iterator[Check]:
    covered = {*model.checked, *acting_cases(model.file, model.checked)}
    for table in _checked_traffic(model):
        covered |= _acting_with(model, table)
    unchecked = [name for name in (*model.loads, *model.traffic) if name not in covered]
    if not unchecked:
        return
    cases = phrases.name_list(unchecked)
    if model.file.analysis.check is None:
        reason = say("Every combination has the factor 0 on {cases}.", cases=cases)
    else:
        reason = say("[analysis] check leaves out {cases}.", cases=cases)
    yield not_checked(say("other cases"), reason)


def never_combined(inspection: Inspection) -> Iterator[Check]:
    """The cases that the file never adds up.

    They block a pass if one of them would fail together with the permanent loads.
    """
    alone = uncombined(inspection.model)
    trial = inspection.with_permanent_loads
    if not (alone or trial):
        return
    texts = []
    fails = False
    utilisation = None
    if alone:
        cases = phrases.name_list(alone)
        texts.append(say("These load cases are only checked one at a time: {cases}.", cases=cases))
    if trial:
        worst = leading(list(elastic.strength(trial)))
        fails = blocks_pass(worst)
        utilisation = worst.utilisation
        if fails:
            texts.append(say("With the permanent loads: {finding}", finding=worst.reason))
        else:
            sums = phrases.name_list(trial.checked)
            texts.append(say("These combinations would pass too: {cases}.", cases=sums))
    if alone or fails:
        texts.append(say("If loads can act at the same time, add them up in [combinations]."))
    if fails:
        texts.append(
            say("If these never act together, list the cases to check in [analysis] check.")
        )
    reason = sentences(*texts)
    yield not_checked(
        say("combination of load cases"), reason, required=fails, utilisation=utilisation
    )
