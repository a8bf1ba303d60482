"""From the checked [[load]] and [combinations] tables to load cases."""

from collections.abc import Collection, Mapping

from graphic.elastic.arch import Arch
from graphic.elastic.loads import Load, LoadCase
from thrustline.common.errors import choose_from, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.load_types import build_load

CaseFactors = dict[str, Mapping[str, float]]


def case_factors(file: schema.LoadedFile) -> CaseFactors:
    """Every case and combination, as factors on the plain cases. Raises InputError.

    The plain cases come first, in the order of their first loads.
    """
    plain: CaseFactors = {table.case: {table.case: 1.0} for table in file.load}
    for name, factors in file.combinations.items():
        place = f"[combinations] {name}"
        if name in plain:
            raise refuse(place, "a load case has this name already. Rename the combination")
        if not factors:
            example = f"{next(iter(plain), 'dead')} = 1.35"
            raise refuse(place, f"it is empty. Give a factor for each case, such as {example}")
        for part in factors:
            if part not in plain and any(each.name == part for each in file.traffic):
                raise refuse(
                    place,
                    f"{part!r} is a traffic load, not a load case. Leave it out here, "
                    "and give its [[traffic]] a factor and this combination as its base",
                )
            known(part, plain, place)
    return {**plain, **file.combinations}


def known(name: str, cases: Collection[str], place: str) -> str:
    """Return `name` if it is one of `cases`, or raise InputError at `place`."""
    if name not in cases:
        fix = choose_from(name, cases) if cases else "Add a [[load]]"
        raise refuse(place, f"no load has case = {name!r}. {fix}")
    return name


def build_cases(file: schema.ArchFile, arch: Arch) -> dict[str, LoadCase]:
    """The factored loads of every case and combination, by name. Raises InputError."""
    cases = case_factors(file)
    for name in file.arch.temporary_hinges:
        place = "[arch] temporary_hinges"
        if name in file.combinations:
            raise refuse(place, f"{name!r} is a combination. Name the cases of which it is made")
        known(name, cases, place)
    plain: dict[str, list[Load]] = {}
    for number, table in enumerate(file.load, 1):
        plain.setdefault(table.case, []).extend(build_load(table, file, arch, number))
    return {
        name: tuple((factor, load) for part, factor in factors.items() for load in plain[part])
        for name, factors in cases.items()
    }
