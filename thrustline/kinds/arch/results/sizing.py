"""The width or depth at which every check just passes, found by solving the whole file afresh for each try."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from graphic.elastic.stress_check import least_factor
from graphic.verdict import blocks_pass
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.assembly import assemble
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.listing import each_check, from_the_file
from thrustline.kinds.arch.results.theory_warnings import solvable

_WIDTH_REACH, _DEPTH_REACH = 1024, 16


@dataclass(frozen=True)
class Needed:
    """The least `value` that passes when written into [section], and that over the present one as `factor`.

    Both are None where there is no such value, and `reason` then says why.
    """

    value: float | None
    factor: float | None
    reason: str | None = None


@dataclass(frozen=True)
class Sizing:
    """Each holds with the other dimension as it is. `depth` is at the crown, and the springings keep their proportion.

    A profile has only an `area`, with which its inertia changes in proportion; a rectangle has the other two.
    """

    width: Needed | None
    depth: Needed | None
    area: Needed | None


def checkable(model: ArchModel) -> None:
    """Raise InputError unless there is something to check, and a limit to check it against."""
    if model.allowable is None:
        raise refuse(
            "[material] allowable",
            'the check needs it. Add allowable = ... to [material], such as "6 MPa"',
        )
    if not model.arch.ring.has_depth:
        raise refuse("[section] depth", "the check needs it for the edge stresses. Add it")
    if not model.checked:
        raise refuse(
            "[[load]]",
            'the arch carries nothing to check. Add a [[load]], such as type = "self-weight"',
        )


def size(model: ArchModel) -> Sizing:
    """The minimum width and depth, or area, at which every check passes. Raises InputError."""
    checkable(model)
    unsettled = next(
        (check for check in from_the_file(Inspection.of(model)) if blocks_pass(check)), None
    )

    def needed(keys: tuple[str, ...], step: float, reach: int) -> Needed:
        if unsettled:
            return Needed(None, None, f'none passes until the check "{unsettled.name}" is settled')
        return _needed(model, keys, step, reach)

    if model.file.section.width is None:
        return Sizing(None, None, needed(("area", "inertia"), 2.0, _WIDTH_REACH))
    depth = Needed(None, None, "the survey gives the depth")
    if model.file.section.depth:
        depth = needed(("depth", "springing_depth"), 2**0.25, _DEPTH_REACH)
    return Sizing(needed(("width",), 2.0, _WIDTH_REACH), depth, None)


def _needed(model: ArchModel, keys: tuple[str, ...], step: float, reach: int) -> Needed:
    """First-order stress is quick to find and mostly governs, so the other checks are first tried at its size."""

    def tried(excess: Callable[[Inspection], float], factor: float) -> float:
        try:
            with solvable():
                file = _scaled(model.file, keys, factor)
                return excess(Inspection.of(assemble(model.document, file, model.survey)))
        except InputError:
            return math.nan

    factor = least_factor(partial(tried, _stress_excess), step, reach)
    if factor == 0 or (factor and not tried(_whole_excess, factor) <= 0):
        factor = least_factor(partial(tried, _whole_excess), step, reach, within=1e-4)
    if factor is None:
        return Needed(
            None, None, f"no {keys[0]} from 1/{reach} to {reach} times the present one passes"
        )
    if factor == 0:
        return Needed(
            None,
            None,
            f"the checks set no least {keys[0]}: every smaller one that was tried passes too",
        )
    return Needed(factor * getattr(model.file.section, keys[0]), factor)


def _stress_excess(inspection: Inspection) -> float:
    return max(
        each.fibres.excess(each.allowable) for each in inspection.first_order if each.has_stress
    )


def _whole_excess(inspection: Inspection) -> float:
    """Positive unless every check passes, and at most 1. It ends at the first check that does not."""
    most = 0.0
    for check in each_check(inspection):
        used = check.utilisation or 0.0
        if blocks_pass(check):
            return 1 - 1 / used if used > 1 else 1.0
        most = max(most, min(used, 1.0))
    return 1 - 1 / max(most, 0.5)


def _scaled(file: schema.ArchFile, keys: tuple[str, ...], factor: float) -> schema.ArchFile:
    given = {key: value for key in keys if (value := getattr(file.section, key)) is not None}
    changed = {
        key: tuple(factor * each for each in value) if isinstance(value, tuple) else factor * value
        for key, value in given.items()
    }
    # Neither the division nor the governing positions bear on the checks, and both take time to find.
    return file.model_copy(
        update={
            "section": file.section.model_copy(update=changed),
            "analysis": file.analysis.model_copy(update={"segments": 4}),
            "traffic": tuple(each.model_copy(update={"draw": ()}) for each in file.traffic),
        }
    )
