"""The tables [[traffic]] and [analysis], which name places on the axis."""

from typing import Annotated, Any, Literal, get_args

from pydantic import (
    PlainValidator,
    StrictBool,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from graphic.elastic.section_forces import Quantity
from graphic.traffic.vehicles import VEHICLES, vehicle_named
from thrustline.common import limits
from thrustline.common.errors import choose_from
from thrustline.common.units import Dimension, Units
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table
from thrustline.kinds.arch.build.schema.loads import (
    Place,
)


class PositionTable(Place):
    """A position of the traffic to solve as a case: the one that makes a quantity an extreme."""

    least: Quantity | None = None
    greatest: Quantity | None = None


def _governing(value: Any, info: ValidationInfo) -> tuple[PositionTable, ...]:
    items = f.as_list(value)
    f.no_more(items, limits.CASES, "positions")
    form = 'write each position like { least = "M", x = 0.0 } or { greatest = "stress_extrados" }'
    for item in items:
        if not isinstance(item, dict) or set(item) - set(PositionTable.model_fields):
            raise ValueError(form)
        asked = [item[key] for key in ("least", "greatest") if key in item]
        if len(asked) != 1:
            raise ValueError(form)
        if asked[0] not in get_args(Quantity):
            fix = choose_from(asked[0], get_args(Quantity))
            raise ValueError(f"{asked[0]!r} is not known. {fix}")
    return tuple(PositionTable.model_validate(item, context=info.context) for item in items)


def _vehicle(value: Any) -> str:
    vehicle = vehicle_named(value) if isinstance(value, str) else None
    if vehicle is None:
        raise ValueError(f"{value!r:.60} is not a known vehicle. {choose_from(value, VEHICLES)}")
    return vehicle.name


class TrafficTable(Table):
    name: f.Name = "traffic"
    vehicle: Annotated[str, PlainValidator(_vehicle), f.Examples(tuple(VEHICLES))] | None = None
    axles: Annotated[tuple[float, ...], f.several(Dimension.FORCE, positive=True, most=200)] = ()
    spacing: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, positive=True, most=199)] = ()
    uniform: f.ForcePerLength | None = None
    effective_width: f.Size | None = None
    spread: f.Degrees = 0.0
    through: Literal["columns"] | None = None
    factor: f.Factor = 1.0
    base: f.Names | None = None
    temperature: f.Names | None = None
    draw: Annotated[tuple[PositionTable, ...], PlainValidator(_governing)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _named_after_its_vehicle(cls, data: Any) -> Any:
        if isinstance(data, dict) and (vehicle := vehicle_named(str(data.get("vehicle")))):
            return {"name": vehicle.name} | data
        return data


def _places(value: Any, units: Units | None) -> tuple[Place, ...]:
    value = f.as_list(value)
    if not value:
        raise ValueError("the list is empty. Give at least one x, or leave the key out")
    f.no_more(value, limits.LISTED_PLACES, "places")
    found = [item if isinstance(item, dict) else {"x": item} for item in value]
    if any(set(place) - set(Place.model_fields) for place in found):
        raise ValueError('write each section as its x, or as { side = "left", y = 2.0 }')
    try:
        return tuple(Place.model_validate(place, context=units) for place in found)
    except ValidationError as error:
        fault = error.errors()[0]
        raise ValueError(fault.get("ctx", {}).get("error", 'side is "left" or "right"')) from None


def count_or_places(value: Any, least: int, units: Units | None) -> int | tuple[Place, ...]:
    """Check a count of at least `least`, or a list of places on the axis. Raises ValueError."""
    if isinstance(value, list):
        return _places(value, units)
    try:
        return f.count(least, limits.SECTIONS)(value)
    except ValueError as error:
        raise ValueError(f"{error}, or a list of x values") from None


def _reported_sections(value: Any, info: ValidationInfo) -> int | tuple[Place, ...]:
    return count_or_places(value, 3, info.context)


def _listed_places(value: Any, info: ValidationInfo) -> tuple[Place, ...]:
    return _places(value, info.context)


_Places = Annotated[tuple[Place, ...], PlainValidator(_listed_places)]


class AnalysisTable(Table):
    axial: StrictBool = True
    segments: Annotated[int, PlainValidator(f.count(4, limits.SEGMENTS))] | None = None
    sections: Annotated[int | tuple[Place, ...], PlainValidator(_reported_sections)] = 41
    influence_sections: _Places | None = None
    check: f.Names | None = None
    imperfection: f.Length | None = None
