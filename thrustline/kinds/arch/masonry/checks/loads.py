"""Loads and keys that the file gives, but that the masonry check leaves out."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Literal

from graphic.verdict import Check, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.schema.masonry import MasonryTable
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.load_sums import acting_cases, cases_with, weight_cases
from thrustline.kinds.arch.masonry.build import build_masonry
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.soil import soil_tables

Role = Literal["dead", "live"]


def unused_keys(file: schema.LoadedFile, rings: int, needs: Mapping[str, str]) -> Iterator[Check]:
    """One entry that names each key which has no effect because another is missing.

    `rings` is the greatest number in any span. `needs` holds further keys, each with what it needs.
    """
    table = file.masonry
    assert table
    lacking: dict[str, str] = {}
    if not (table.live or file.traffic):
        live_load = say("a live load # after without")
        lacking |= dict.fromkeys(("least_collapse_factor", "spread", "dispersal"), live_load)
    elif not table.spread and ("spread" in table.model_fields_set or table.dispersal == "uniform"):
        lacking["dispersal"] = "[masonry] spread"
    if rings == 1:
        lacking["ring_friction"] = "[masonry] rings"
    if not table.strength:
        lacking["material_factor"] = "[masonry] strength"
    given = table.model_fields_set
    needs = {
        **needs,
        **{f"[masonry] {key}": other for key, other in lacking.items() if key in given},
    }
    for place, fill in soil_tables(file).items():
        if fill.friction_angle is not None and not (fill.passive or file.abutment):
            needs[f"{place} friction_angle"] = say("passive or an [[abutment]]")
    if needs:
        texts = (
            say("{key} has no effect without {other}.", key=key, other=other)
            for key, other in needs.items()
        )
        yield not_checked(say("unused keys"), sentences(*texts))


def loads_left_out(
    file: schema.LoadedFile, table: MasonryTable, is_one_ring: bool = False
) -> Iterator[Check]:
    """The weights, imposed movements and sums of loads that the limit analysis does not cover.

    The movement of the supports is followed only if the structure `is_one_ring`.
    """
    yield from _missing_weights(file, table)
    if not is_one_ring:
        yield from _support_movement(file, table)
    has_strain = cases_with(file, schema.TemperatureTable, schema.ShrinkageTable)
    if has_strain or any(each.temperature for each in file.traffic):
        reason = say(
            "They open joints, but do not change the collapse load, "
            "so the masonry check leaves them out."
        )
        yield not_checked(say("temperature and shrinkage"), reason)
    live_loads = [table.live] if table.live else []
    live_loads += [each.name for each in file.traffic]
    if len(live_loads) > 1:
        reason = say("{cases} each act alone.", cases=phrases.name_list(live_loads))
        yield not_checked(say("combination of live loads"), reason)


def _named_cases(table: MasonryTable) -> list[str]:
    return [table.dead, table.live] if table.live else [table.dead]


def _missing_weights(file: schema.LoadedFile, table: MasonryTable) -> Iterator[Check]:
    """A weight outside the dead load blocks a pass, unless the file chose that dead load."""
    acting = acting_cases(file, _named_cases(table))
    missing = [case for case in weight_cases(file) if case not in acting]
    if not missing:
        return
    cases = phrases.name_list(missing)
    reason = say("The weight in {cases} is not part of the dead load.", cases=cases)
    is_default = "dead" not in table.model_fields_set
    if is_default:
        fix = say("Sum all the weights in [combinations], and name that sum as dead in [masonry].")
        reason = sentences(reason, fix)
    yield not_checked(say("dead load"), reason, required=is_default)


def _support_movement(file: schema.LoadedFile, table: MasonryTable) -> Iterator[Check]:
    settlements = [each for each in file.load if isinstance(each, schema.SettlementTable)]
    cases = [each.case for each in settlements if each.right or each.down or each.clockwise]
    if table.spreading is not False or table.geometry == "now":
        reason = say(
            "Spreading is followed only in an [arch] of one ring. Give the surveyed shape as it "
            "now stands, and remove spreading and geometry from [masonry]."
        )
        yield not_checked(say("spreading"), reason, required=True)
    if cases:
        reason = say(
            "The masonry check leaves out the support movement in {cases}, "
            "though it can cause collapse. "
            "Give the surveyed shape of the arch as it now stands, and remove that load.",
            cases=phrases.name_list(dict.fromkeys(cases)),
        )
        yield not_checked(say("support movement"), reason, required=True)


def other_loads(
    file: schema.LoadedFile, holds: bool, fails_as: Callable[[str, Role], bool]
) -> Iterator[Check]:
    """Each case or combination that is neither dead nor live is tried in place of one of them.

    That is done only if the structure `holds` as it is.
    """
    assert file.masonry
    roles = _unused_cases(file, file.masonry)
    if not roles:
        return
    reason = say(
        "Neither dead nor live in [masonry] includes {cases}.", cases=phrases.name_list(roles)
    )
    failing = []
    if holds:
        failing = [name for name, role in roles.items() if fails_as(name, role)]
    if failing:
        cases = phrases.name_list(failing)
        finding = say("The arch or an abutment would fail under {cases}.", cases=cases)
        reason = sentences(reason, finding, say("Name that load in [masonry], or remove it."))
    elif holds:
        reason = sentences(reason, say("It would still pass."))
    yield not_checked(say("other loads on the masonry"), reason, required=bool(failing))


def bridge_fails_as(appraisal: Appraisal, case: str, role: Role) -> bool:
    """Whether the arch or an abutment fails with `case` as its dead or its only live load."""
    changed = appraisal.table.model_copy(update={"live": None, role: case})
    file = appraisal.file.model_copy(update={"masonry": changed, "traffic": ()})
    spans = appraisal.assessment.structure.bridge.spans
    masonry = build_masonry(file, spans, appraisal.cases, {})
    return not replace(appraisal.assessment, masonry=masonry).holds_with_its_abutments


def _unused_cases(file: schema.LoadedFile, table: MasonryTable) -> dict[str, Role]:
    """The cases and combinations whose forces are left out, each with the role it could take.

    A plain case of weight is not among them, since it is never a load by itself.
    """
    factors_of = case_factors(file)
    named = _named_cases(table)
    with_forces = {load.case for load in file.load if not isinstance(load, schema.Imposed)}
    permanent = {*factors_of[table.dead], *weight_cases(file)}
    used = acting_cases(file, named) | permanent
    roles: dict[str, Role] = {}
    for name, factors in factors_of.items():
        acting = {
            (case, factor) for case, factor in factors.items() if factor and case in with_forces
        }
        is_included = any(acting <= factors_of[each].items() for each in named)
        if acting and name not in used and not is_included:
            roles[name] = "dead" if permanent & factors.keys() else "live"
    return roles
