"""From `[masonry] spreading` and the settlement loads to one movement of the supports."""

from collections.abc import Iterator

import numpy as np

from graphic.elastic.loads import Settlement
from graphic.spreading.movement import Movement
from thrustline.common import limits
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.schema.masonry import MasonryTable

_APART = np.array([[-0.5, 0.0, 0.0], [0.5, 0.0, 0.0]])
"""Each support makes half of a spread."""
_NEGLIGIBLE = 1e-9
"""A movement below this share of the span, or this many radians, is none."""


def table_of(model: ArchModel) -> MasonryTable:
    assert model.file.masonry
    return model.file.masonry


def measured_spread(table: MasonryTable) -> float:
    """The increase of span that the table gives, or 0."""
    return 0.0 if isinstance(table.spreading, bool) else table.spreading


def _settlements(file: schema.ArchFile) -> list[schema.SettlementTable]:
    settlements = (each for each in file.load if isinstance(each, schema.SettlementTable))
    return [each for each in settlements if each.right or each.down or each.clockwise]


def _acting_cases(model: ArchModel) -> dict[str, float]:
    """The factor on each case whose settlements count.

    They are those in the dead and the live case. If these have none, a single other case counts.
    """
    table, factors_of = table_of(model), case_factors(model.file)
    cases = dict.fromkeys(each.case for each in _settlements(model.file))
    factors = {**factors_of[table.dead], **factors_of.get(table.live or "", {})}
    acting = {case: factors[case] for case in cases if factors.get(case)}
    return acting or (dict.fromkeys(cases, 1.0) if len(cases) == 1 else {})


def cases_left_out(model: ArchModel) -> list[str]:
    """The cases with settlements that may be alternatives to the others, and so are not added."""
    acting = _acting_cases(model)
    cases = dict.fromkeys(each.case for each in _settlements(model.file))
    return [case for case in cases if case not in acting]


def build_movement(model: ArchModel) -> Movement | None:
    """The movement that a file with [masonry] asks for, if any. Raises InputError."""
    table, axis = table_of(model), model.arch.axis
    if abs(measured_spread(table)) > limits.SPREAD * axis.span:
        fix = f'A bare number is in {model.units.length}; for another unit write it like "40 mm"'
        raise refuse("[masonry] spreading", f"it is more than the span. {fix}")
    acting, shifts = _acting_cases(model), measured_spread(table) * _APART
    for each in _settlements(model.file):
        load = Settlement(each.support, each.right or 0.0, each.down or 0.0, each.clockwise or 0.0)
        shifts = shifts + acting.get(each.case, 0.0) * load.movements()
    springings = np.array([axis.left, axis.right])
    movement = Movement(springings, shifts, is_included=table.geometry == "now")
    if movement.exceeds(_NEGLIGIBLE):
        return movement
    return None if table.spreading is False else Movement(springings, _APART, is_measured=False)


def may_be_moved_twice(model: ArchModel, movement: Movement) -> bool:
    """Whether a survey gets a movement, and the file does not say if it shows that already."""
    is_silent = "geometry" not in table_of(model).model_fields_set
    return bool(model.survey) and movement.is_measured and is_silent


def movement_warnings(model: ArchModel) -> Iterator[str]:
    """Warnings about how the movement is taken."""
    movement = build_movement(model)
    if movement and may_be_moved_twice(model, movement):
        yield (
            "[masonry] geometry: the surveyed shape is taken as built, and is then moved. If the "
            'survey shows the arch after that movement, write geometry = "now"; if not, "built".'
        )
    if _settlements(model.file) and model.arch.modulus is None and len(model.arch.hinges) < 3:
        yield (
            "[material] modulus: without it, the elastic results leave out the settlement. "
            "The verdict includes it."
        )
