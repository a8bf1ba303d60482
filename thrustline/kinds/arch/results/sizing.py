"""The width or depth at which every check just passes. Each trial solves the whole file afresh."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from geometry.profile.outline import Corners
from graphic.elastic.stress_check import minimum_factor
from graphic.verdict import blocks_pass
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.assembly import assemble
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.listing import each_check, from_the_file
from thrustline.kinds.arch.results.theory_warnings import solvable

_WIDTH_REACH = 1024
_DEPTH_REACH = 16
"""The search tries up to so many times the present size, and down to the reciprocal."""


@dataclass(frozen=True)
class Needed:
    """The minimum of one dimension at which every check passes.

    Attributes:
        value: What to write into [section], in the file's units. None if there is no minimum.
        factor: `value` over the present value, or None likewise.
        reason: Why there is no minimum, or else None.
    """

    value: float | None
    factor: float | None
    reason: str | None = None


@dataclass(frozen=True)
class Sizing:
    """The section that is needed. Each dimension is found with the others as they are.

    Attributes:
        width: The width of a rectangle at the crown, or the greatest of listed widths, with the
            others in proportion. None for a profile.
        depth: The depth of a rectangle at the crown, with the springings in proportion. None for
            a profile.
        area: The area of a profile, with the inertia in proportion. None for a rectangle.
    """

    width: Needed | None
    depth: Needed | None
    area: Needed | None


def require_checkable(model: ArchModel) -> None:
    """Raise InputError unless there is something to check, and a limit to check it against."""
    if model.allowable is None:
        fix = 'Add allowable = ... to [material], such as "6 MPa"'
        raise refuse("[material] allowable", f"the check needs it. {fix}")
    if not model.arch.ring.has_depth:
        raise refuse("[section] depth", "the check needs it for the edge stresses. Add it")
    if not model.checked:
        fix = 'Add a [[load]], such as type = "self-weight"'
        raise refuse("[[load]]", f"the arch carries nothing to check. {fix}")


def size(model: ArchModel) -> Sizing:
    """The minimum width and depth, or area, at which every check passes. Raises InputError."""
    require_checkable(model)
    unsettled = next(filter(blocks_pass, from_the_file(Inspection.of(model))), None)

    def needed(keys: tuple[str, ...], step: float, reach: int) -> Needed:
        if unsettled:
            reason = f'no size passes until the check "{unsettled.name}" is resolved'
            return Needed(None, None, reason)
        return _needed(model, keys, step, reach)

    if model.file.section.points:
        return Sizing(None, None, needed(("area", "points", "holes"), 2.0, _WIDTH_REACH))
    if model.file.widest is None:
        return Sizing(None, None, needed(("area", "inertia"), 2.0, _WIDTH_REACH))
    if model.file.section.depth:
        depth = needed(("depth", "springing_depth"), 2**0.25, _DEPTH_REACH)
    else:
        depth = Needed(None, None, "the survey gives the depth")
    return Sizing(needed(tuple(schema.Wide.model_fields), 2.0, _WIDTH_REACH), depth, None)


def _needed(model: ArchModel, keys: tuple[str, ...], step: float, reach: int) -> Needed:
    """Scale the `keys` of [section] together until every check just passes."""

    def tried(excess: Callable[[Inspection], float], factor: float) -> float:
        try:
            with solvable():
                file = _scaled(model.file, keys, factor)
                return excess(Inspection.of(assemble(model.document, file, model.survey)))
        except InputError:
            return math.nan

    # First-order stress is quick to find and usually governs, so its size is tried first.
    factor = minimum_factor(partial(tried, _stress_excess), step, reach)
    if factor == 0 or (factor and not tried(_whole_excess, factor) <= 0):
        factor = minimum_factor(partial(tried, _whole_excess), step, reach, within=1e-4)
    key = keys[0]
    if factor is None:
        reason = f"no {key} from 1/{reach} to {reach} times the present one passes"
        return Needed(None, None, reason)
    if factor == 0:
        reason = f"the checks set no minimum {key}: every smaller one that was tried passes too"
        return Needed(None, None, reason)
    outline = model.arch.ring.profile
    given = getattr(model.file.section, key) or model.file.widest
    present = outline.moments.area if outline else given
    assert present
    return Needed(factor * present, factor)


def _stress_excess(inspection: Inspection) -> float:
    """Positive if a first-order stress exceeds its limit."""
    stressed = [each for each in inspection.first_order if each.has_stress]
    return max(each.fibres.excess(each.allowable) for each in stressed)


def _whole_excess(inspection: Inspection) -> float:
    """Positive, and at most 1, unless every check passes. It stops at the first that does not."""
    highest = 0.0
    for check in each_check(inspection):
        utilisation = check.utilisation or 0.0
        if blocks_pass(check):
            return 1 - 1 / utilisation if utilisation > 1 else 1.0
        highest = max(highest, min(utilisation, 1.0))
    return 1 - 1 / max(highest, 0.5)


def _widened(points: Corners, factor: float) -> Corners:
    """An outline with every width multiplied, and with that its area and its inertia."""
    return tuple((factor * x, y) for x, y in points)


def _scaled(file: schema.ArchFile, keys: tuple[str, ...], factor: float) -> schema.ArchFile:
    changed: dict[str, object] = {}
    for key in keys:
        value = getattr(file.section, key)
        if key == "widths" and value:
            changed[key] = tuple((x, factor * width) for x, width in value)
        elif key == "points":
            changed[key] = _widened(value, factor)
        elif key == "holes" and value:
            changed[key] = tuple(_widened(hole, factor) for hole in value)
        elif isinstance(value, tuple):
            changed[key] = tuple(factor * each for each in value)
        elif value is not None:
            changed[key] = factor * value
    # The segments and the drawn positions take time to find, and do not affect the checks.
    return file.model_copy(
        update={
            "section": file.section.model_copy(update=changed),
            "analysis": file.analysis.model_copy(update={"segments": 4}),
            "traffic": tuple(each.model_copy(update={"draw": ()}) for each in file.traffic),
        }
    )
