"""Which load cases always act, and the sums that the checked cases would make with them.

A plain case is one that [[load]] tables name, as opposed to a combination.
"""

from collections.abc import Container, Iterable, Mapping

from graphic.elastic.loads import LoadCase
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.traffic import base


def cases_with(file: schema.LoadedFile, *kinds: type) -> list[str]:
    """The plain cases that have a load of those kinds."""
    return list(dict.fromkeys(load.case for load in file.load if isinstance(load, kinds)))


def weight_cases(file: schema.LoadedFile) -> list[str]:
    """The plain cases that have self-weight, fill, a wall or columns."""
    return cases_with(
        file, schema.SelfWeightTable, schema.FillTable, schema.WallTable, schema.ColumnsTable
    )


def _permanent_cases(file: schema.ArchFile) -> list[str]:
    """Any plain case called "dead", and those with weights."""
    cases = weight_cases(file)
    if any(load.case == "dead" for load in file.load):
        cases.insert(0, "dead")
    return list(dict.fromkeys(cases))


def _share_self_weight(file: schema.ArchFile, case: str, others: Container[str]) -> bool:
    """Whether `case` holds the self-weight of a member that one of the `others` holds too."""
    self_weights = [load for load in file.load if isinstance(load, schema.SelfWeightTable)]
    members = {load.on for load in self_weights if load.case == case}
    return any(load.on in members and load.case in others for load in self_weights)


def _completed(model: ArchModel, names: Iterable[str]) -> dict[str, dict[str, float]]:
    """For each named case that lacks a permanent one: the factors of the sum that includes it.

    There are none if [analysis] check says what to check, and none that is checked already.
    """
    file = model.file
    if file.analysis.check is not None:
        return {}
    factors_of = case_factors(file)
    permanent = _permanent_cases(file)
    already_checked = [factors_of[name] for name in model.checked if name in factors_of]
    sums = {}
    for name in names:
        if name not in factors_of:
            continue
        factors = dict(factors_of[name])
        for case in permanent:
            # Two cases with the same self-weight are alternatives.
            if case not in factors and not _share_self_weight(file, case, factors):
                factors[case] = 1.0
        if factors != factors_of[name] and factors not in already_checked:
            sums[name] = {case: factors[case] for case in (*permanent, *factors) if case in factors}
    return sums


def _sum_name(factors: Mapping[str, float]) -> str:
    terms = (name if factor == 1 else f"{factor:g} {name}" for name, factor in factors.items())
    return " + ".join(terms)


def weightless(model: ArchModel, names: Iterable[str]) -> dict[str, str]:
    """The named cases without any permanent load, each with the name of its completed sum."""
    factors_of = case_factors(model.file)
    permanent = {"dead", *weight_cases(model.file)}
    return {
        name: _sum_name(factors)
        for name, factors in _completed(model, names).items()
        if permanent.isdisjoint(factors_of[name])
    }


def with_permanent_loads(model: ArchModel, names: Iterable[str]) -> dict[str, LoadCase]:
    """Each named case that lacks a permanent one, with that added, under the name of the sum."""
    sums = {}
    for factors in _completed(model, names).values():
        sums[_sum_name(factors)] = tuple(
            (factor * own_factor, load)
            for case, factor in factors.items()
            for own_factor, load in model.loads[case]
        )
    return sums


def acting_cases(file: schema.LoadedFile, names: Iterable[str]) -> set[str]:
    """The plain cases that act, with a factor other than 0, in the named cases and combinations."""
    parts = case_factors(file)
    return {part for name in names for part, factor in parts.get(name, {}).items() if factor}


def uncombined(model: ArchModel) -> tuple[str, ...]:
    """The load cases, if there are several, that nothing adds to any other."""
    file = model.file
    factors_of = case_factors(file)
    plain = [name for name in factors_of if name not in file.combinations]
    if len(plain) + len(file.traffic) <= 1:
        return ()
    summed = list(file.combinations)
    for table in file.traffic:
        summed += base(file, table)
    for traffic in model.traffic.values():
        summed += [name for name in traffic.temperatures if name in factors_of]
    used = {case for name in summed for case in factors_of[name]}
    return tuple(name for name in plain if name not in used)
