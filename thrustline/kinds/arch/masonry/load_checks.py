"""Loads and keys that the file gives, but that the masonry check leaves out."""

from collections.abc import Iterator
from typing import Literal

from graphic.verdict import Check, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.load_sums import acting_cases, holding, weights


def unused_keys(inspection: Inspection) -> Iterator[str]:
    file = inspection.model.file
    if not file.masonry:
        return
    lacking = []
    if not inspection.checks_stresses:
        lacking += [("[analysis] check", "[material] allowable")] * (
            file.analysis.check is not None
        )
        if file.analysis.imperfection and not file.material.modulus:
            lacking.append(("[analysis] imperfection", "[material] modulus"))
    if not (file.masonry.live or file.traffic):
        given = sorted({"least_collapse_factor", "spread"} & file.masonry.model_fields_set)
        lacking += [(f"[masonry] {key}", say("a live load # after without")) for key in given]
    yield from (
        say("{key} has no effect without {other}.", key=key, other=other) for key, other in lacking
    )


def loads_left_out(file: schema.ArchFile, table: schema.MasonryTable) -> Iterator[Check]:
    acting = acting_cases(file, [table.dead, table.live or table.dead])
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
    used = acting_cases(file, chosen) | permanent
    found: dict[str, Literal["dead", "live"]] = {}
    for name, factors in parts.items():
        acting = {part: factor for part, factor in factors.items() if factor and part in forces}
        is_part = any(acting.items() <= parts[each].items() for each in chosen)
        if acting and name not in used and not is_part:
            found[name] = "dead" if permanent & factors.keys() else "live"
    return found
