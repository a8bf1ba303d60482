"""Which load cases always act, and the sums that the checked cases would make with them."""

from collections.abc import Iterable, Mapping

from graphic.elastic.loads import LoadCase
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.traffic import base


def holding(file: schema.ArchFile, *kinds: type) -> list[str]:
    """The plain cases that have a load of those kinds."""
    return list(dict.fromkeys(load.case for load in file.load if isinstance(load, kinds)))


def weights(file: schema.ArchFile) -> list[str]:
    return holding(file, schema.SelfWeightTable, schema.FillTable, schema.ColumnsTable)


def _lacking(model: ArchModel, names: Iterable[str]) -> dict[str, dict[str, float]]:
    """For each of the cases that lacks a permanent one: its parts with those added, each with its factor."""
    file = model.file
    parts, found = recipes(file), {}
    permanent = list(
        dict.fromkeys(
            [*["dead"] * ("dead" in parts and "dead" not in file.combinations), *weights(file)]
        )
    )
    own: dict[str, set[str | None]] = {name: set() for name in parts}
    for load in file.load:
        own[load.case] |= {load.on} if isinstance(load, schema.SelfWeightTable) else set()
    present = {frozenset(parts[name].items()) for name in model.checked if name in parts}
    for name in (name for name in names if name in parts and file.analysis.check is None):
        whole = dict(parts[name])
        for other in permanent:
            # Two cases with the same self-weight are alternatives.
            if other not in whole and not any(own[other] & own[part] for part in whole):
                whole[other] = 1.0
        if len(whole) > len(parts[name]) and frozenset(whole.items()) not in present:
            found[name] = {part: whole[part] for part in (*permanent, *whole) if part in whole}
    return found


def _named(factors: Mapping[str, float]) -> str:
    return " + ".join(
        name if factor == 1 else f"{factor:g} {name}" for name, factor in factors.items()
    )


def weightless(model: ArchModel, names: Iterable[str]) -> dict[str, str]:
    """Those of the cases that hold no permanent load, each with the name of its sum in `completed`."""
    parts, heavy = recipes(model.file), {"dead", *weights(model.file)}
    return {
        name: _named(whole)
        for name, whole in _lacking(model, names).items()
        if not heavy & parts[name].keys()
    }


def completed(model: ArchModel, names: Iterable[str]) -> dict[str, LoadCase]:
    """Each of the cases that lacks a permanent one, with that added."""
    return {
        _named(whole): tuple(
            (factor * own, load)
            for part, factor in whole.items()
            for own, load in model.loads[part]
        )
        for whole in _lacking(model, names).values()
    }


def acting_cases(file: schema.ArchFile, names: Iterable[str]) -> set[str]:
    """The plain cases in some cases and combinations."""
    parts = recipes(file)
    return {part for name in names for part, factor in parts.get(name, {}).items() if factor}


def uncombined(model: ArchModel) -> tuple[str, ...]:
    """The load cases, if there are several, that nothing adds to any other."""
    file, parts = model.file, recipes(model.file)
    plain = [name for name in parts if name not in file.combinations]
    sums = [*file.combinations, *(name for each in file.traffic for name in base(file, each))]
    sums += [name for each in model.traffic.values() for name in each.temperatures if name in parts]
    used = {part for name in sums for part in parts[name]}
    return (
        tuple(name for name in plain if name not in used)
        if len(plain) + len(file.traffic) > 1
        else ()
    )
