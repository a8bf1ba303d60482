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
from thrustline.kinds.arch.checks.load_sums import acting_cases, holding, uncombined, weights


def bases(inspection: Inspection) -> Iterator[Check]:
    """What each traffic and the masonry check stand on."""
    model, file = inspection.model, inspection.model.file
    if (file.load or file.traffic) and not holding(file, schema.SelfWeightTable):
        yield not_checked(
            say("self-weight"),
            say('No load has type = "self-weight", so only the given loads count.'),
        )
    for part in model.parts_with(CheckHooks):
        yield from part.loads_left_out(inspection)
    if model.allowable:
        yield from (
            each
            for table in file.traffic
            if table.name in model.checked
            for each in _traffic(inspection, table)
        )
        yield from _unchecked(model)


def _traffic(inspection: Inspection, table: schema.TrafficTable) -> Iterator[Check]:
    model, file = inspection.model, inspection.model.file
    acting = acting_cases(file, [*base(file, table), *model.traffic[table.name].temperatures])
    name = say("base of {name}", name=table.name)
    lacking = [case for case in weights(file) if case not in acting]
    if lacking and table.base is None and not file.masonry:
        reason = say(
            "The weight in {cases} is not in the base of {name}. Add base = {base} to its [[traffic]].",
            cases=phrases.some(lacking),
            name=table.name,
            base=json.dumps([*base(file, table), *lacking], ensure_ascii=False),
        )
        if inspection.checks_stresses:
            traffic = model.traffic[table.name]
            whole = replace(
                traffic,
                base=traffic.base + tuple(term for case in lacking for term in model.loads[case]),
            )
            worst = next(elastic.strength(inspection.trial({}, {table.name: whole})))
            reason = sentences(reason, say("With it: {finding}", finding=worst.reason))
        yield not_checked(name, reason, True)
        return
    others = [*(case for case in holding(file, object) if case not in acting), *model.traffic]
    if others := [other for other in others if other != table.name]:
        yield not_checked(
            name, say("It never acts together with {cases}.", cases=phrases.some(others))
        )


def _unchecked(model: ArchModel) -> Iterator[Check]:
    file = model.file
    moving = [table for table in file.traffic if table.name in model.checked]
    within = [
        name
        for table in moving
        for name in (*base(file, table), *model.traffic[table.name].temperatures)
    ]
    covered = acting_cases(file, [*model.checked, *within]) | {*model.checked}
    if left := [name for name in (*model.loads, *model.traffic) if name not in covered]:
        reason = say("[analysis] check leaves out {cases}.", cases=phrases.some(left))
        if file.analysis.check is None:
            reason = say("{cases} has the factor 0 wherever it is used.", cases=phrases.some(left))
        yield not_checked(say("other cases"), reason)


def sums(inspection: Inspection) -> Iterator[Check]:
    """Cases are never added up unasked. But a pass is held back if one would fail with the permanent loads."""
    alone, trial = uncombined(inspection.model), inspection.completed
    if not (alone or trial):
        return
    worst = leading(list(elastic.strength(trial))) if trial else None
    fails = bool(worst and blocks_pass(worst))
    reason = sentences(
        say("Not added to any other case: {cases}.", cases=phrases.some(alone)) * bool(alone),
        say("With the permanent loads: {finding}", finding=worst.reason) if worst and fails else "",
        say("These sums would pass too: {cases}.", cases=phrases.some(trial.checked))
        if trial and not fails
        else "",
        say("Loads that act together need [combinations].") * bool(alone or fails),
        say("If these never do, name what does in [analysis] check.") * fails,
    )
    yield not_checked(
        say("loads together"), reason, fails, utilisation=worst.utilisation if worst else None
    )
