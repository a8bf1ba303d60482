"""Vehicles by name. Each is the nominal load model of a standard, without any of its factors."""

from dataclasses import dataclass
from itertools import accumulate

WHEEL_SPACING = 1.8
WHEEL_SPREAD = 1.5
"""In metres. An axle is shared over these two and the depth of fill, as in British practice."""

_STEPS = 10
"""A range of spacings is tried in so many steps, wherever it is not searched exactly."""


@dataclass(frozen=True)
class Between:
    """A spacing that may have any value from `least` to `greatest`."""

    least: float
    greatest: float

    @property
    def steps(self) -> tuple[float, ...]:
        """Evenly spaced values, with both ends."""
        step = (self.greatest - self.least) / _STEPS
        return (*(self.least + i * step for i in range(_STEPS)), self.greatest)


Spacing = float | tuple[float, ...] | Between
"""The distance between two axles: one value, a choice of several, or a range."""


@dataclass(frozen=True)
class Vehicle:
    """`axles` from the front, with the `spacings` between them, in kilonewtons and metres.

    At most one spacing varies. `uniform` is the load per length that goes with the vehicle. Unless
    `clear` is None, it keeps that far from the end axles, and does not act between them.
    """

    name: str
    standard: str
    axles: tuple[float, ...]
    spacings: tuple[Spacing, ...] = ()
    uniform: float = 0.0
    clear: float | None = None

    @property
    def has_range(self) -> bool:
        """Whether a spacing may have any value between two."""
        return any(isinstance(spacing, Between) for spacing in self.spacings)

    @property
    def layouts(self) -> list[tuple[float, ...]]:
        """For each spacing to try, from the shortest, every axle's distance behind the first."""
        trains: list[tuple[float, ...]] = [()]
        for spacing in self.spacings:
            values = spacing.steps if isinstance(spacing, Between) else spacing
            choices = values if isinstance(values, tuple) else (values,)
            trains = [(*gaps, gap) for gaps in trains for gap in choices]
        return [tuple(accumulate(gaps, initial=0.0)) for gaps in trains]


VEHICLES = {
    vehicle.name: vehicle
    for vehicle in (
        # Lane 1, with 9 kPa on its width of 3 m.
        Vehicle("LM1", "EN 1991-2", (300.0, 300.0), (1.2,), uniform=27.0),
        Vehicle("LM2", "EN 1991-2", (400.0,)),
        Vehicle("LM71", "EN 1991-2", (250.0,) * 4, (1.6,) * 3, uniform=80.0, clear=0.8),
        Vehicle("HL-93-truck", "AASHTO LRFD", (35.0, 145.0, 145.0), (4.3, Between(4.3, 9.0)), 9.3),
        Vehicle("HL-93-tandem", "AASHTO LRFD", (110.0, 110.0), (1.2,), uniform=9.3),
        Vehicle("SLW60", "DIN 1072", (200.0,) * 3, (1.5,) * 2),
        Vehicle("SLW30", "DIN 1072", (100.0,) * 3, (1.5,) * 2),
        Vehicle("HB45", "BS 5400", (450.0,) * 4, (1.8, (6.0, 11.0, 16.0, 21.0, 26.0), 1.8)),
    )
}


def vehicle_named(name: str) -> Vehicle | None:
    """The vehicle of that name, whatever its capitals."""
    return next((each for each in VEHICLES.values() if each.name.lower() == name.lower()), None)
