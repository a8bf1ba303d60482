"""Loads that the file gives, but that the checks leave out or never add up."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal

from graphic.verdict import Check, blocks_pass, leading, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.build.model import Model
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.checks import elastic, phrases
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.load_sums import holding, weights
from thrustline.kinds.arch.results.stress import uncombined


def _acting(file: schema.ArchFile, names: Iterable[str]) -> set[str]:
    """The plain cases in some cases and combinations."""
    parts = recipes(file)
    return {part for name in names for part, factor in parts.get(name, {}).items() if factor}


def bases(inspection: Inspection) -> Iterator[Check]:
    """What each traffic and the masonry check stand on."""
    model, file = inspection.model, inspection.model._file
    if (file.load or file.traffic) and not holding(file, schema.SelfWeightTable):
        yield not_checked(
            say("self-weight"),
            say('No load has type = "self-weight", so only the given loads count.'),
        )
    if file.masonry:
        yield from _masonry(file, file.masonry)
    if model._allowable:
        yield from (
            each
            for table in file.traffic
            if table.name in model._checked
            for each in _traffic(inspection, table)
        )
        yield from _unchecked(model)


def _traffic(inspection: Inspection, table: schema.TrafficTable) -> Iterator[Check]:
    model, file = inspection.model, inspection.model._file
    acting = _acting(file, [*base(file, table), *model._traffic[table.name].temperatures])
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
            traffic = model._traffic[table.name]
            whole = replace(
                traffic,
                base=traffic.base + tuple(term for case in lacking for term in model._loads[case]),
            )
            worst = next(elastic.strength(inspection.trial({}, {table.name: whole})))
            reason = sentences(reason, say("With it: {finding}", finding=worst.reason))
        yield not_checked(name, reason, True)
        return
    others = [*(case for case in holding(file, object) if case not in acting), *model._traffic]
    if others := [other for other in others if other != table.name]:
        yield not_checked(
            name, say("It never acts together with {cases}.", cases=phrases.some(others))
        )


def _unchecked(model: Model) -> Iterator[Check]:
    file = model._file
    moving = [table for table in file.traffic if table.name in model._checked]
    within = [
        name
        for table in moving
        for name in (*base(file, table), *model._traffic[table.name].temperatures)
    ]
    covered = _acting(file, [*model._checked, *within]) | {*model._checked}
    if left := [name for name in (*model._loads, *model._traffic) if name not in covered]:
        reason = say("[analysis] check leaves out {cases}.", cases=phrases.some(left))
        if file.analysis.check is None:
            reason = say("{cases} has the factor 0 wherever it is used.", cases=phrases.some(left))
        yield not_checked(say("other cases"), reason)


def _masonry(file: schema.ArchFile, table: schema.MasonryTable) -> Iterator[Check]:
    acting = _acting(file, [table.dead, table.live or table.dead])
    if lacking := [case for case in weights(file) if case not in acting]:
        is_chosen = "dead" in table.model_fields_set
        reason = say(
            "The weight in {cases} is not part of the dead load.", cases=phrases.some(lacking)
        )
        fix = say("Add it up with the rest in [combinations], and name that as dead in [masonry].")
        yield not_checked(say("dead load"), sentences(reason, fix * (not is_chosen)), not is_chosen)
    settled = (each for each in file.load if isinstance(each, schema.SettlementTable))
    if moved := dict.fromkeys(
        each.case for each in settled if each.right or each.down or each.clockwise
    ):
        reason = say(
            "The masonry check leaves out the support movement in {cases}, though it can bring an arch down. "
            "Give the arch as it now stands, from a survey, and remove that load.",
            cases=phrases.some(moved),
        )
        yield not_checked(say("support movement"), reason, True)
    if holding(file, schema.TemperatureTable, schema.ShrinkageTable) or any(
        each.temperature for each in file.traffic
    ):
        reason = say(
            "They open joints, but do not change what equilibrium allows, so the masonry check leaves them out."
        )
        yield not_checked(say("temperature and shrinkage"), reason)
    if len(moving := [*filter(None, [table.live]), *(each.name for each in file.traffic)]) > 1:
        yield not_checked(
            say("live loads together"), say("{cases} each act alone.", cases=phrases.some(moving))
        )


def idle(file: schema.ArchFile, table: schema.MasonryTable) -> dict[str, Literal["dead", "live"]]:
    """The cases and combinations with forces that the masonry check leaves out, each with the role that it could take.

    A plain case of weight is not among them, for it is never a load by itself.
    """
    parts, chosen = recipes(file), [table.dead, table.live or table.dead]
    forces = {load.case for load in file.load if not isinstance(load, schema.Imposed)}
    permanent = {*parts[table.dead], *weights(file)}
    used = _acting(file, chosen) | permanent
    found: dict[str, Literal["dead", "live"]] = {}
    for name, factors in parts.items():
        acting = {part: factor for part, factor in factors.items() if factor and part in forces}
        is_part = any(acting.items() <= parts[each].items() for each in chosen)
        if acting and name not in used and not is_part:
            found[name] = "dead" if permanent & factors.keys() else "live"
    return found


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
