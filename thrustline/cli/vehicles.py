"""The `thrustline vehicles` command."""

from graphic.traffic.vehicles import VEHICLES, Between, Spacing, Vehicle
from thrustline.cli.terminal import print_lines
from thrustline.publish import plain_text

_HEADINGS = ("Name", "Standard", "Axles\nkN", "Spacings\nm", "Uniform\nkN/m")


def vehicles() -> None:
    """List the vehicles that a [[traffic]] table can name."""
    rows = [_HEADINGS, *map(_row, VEHICLES.values())]
    notes = [
        f"The uniform load of {each.name} keeps {each.clear:g} m clear of the end axles."
        for each in VEHICLES.values()
        if each.clear is not None
    ]
    notes += [
        'Name one in [[traffic]], such as vehicle = "LM1".',
        "These are nominal loads on one lane or track, with no partial or dynamic factor.",
        "Using one is not a check to its standard.",
    ]
    print_lines([*plain_text.table(rows, labels=4)[1:], *plain_text.paragraph(notes)])


def _row(vehicle: Vehicle) -> tuple[str, ...]:
    axles = [f"{axle:g}" for axle in vehicle.axles]
    is_repeated = len(axles) > 1 and len(set(axles)) == 1
    spacings = list(map(_spacing, vehicle.spacings))
    return (
        vehicle.name,
        vehicle.standard,
        f"{len(axles)} × {axles[0]}" if is_repeated else ", ".join(axles),
        spacings[0] if len(set(spacings)) == 1 else ", ".join(spacings),
        f"{vehicle.uniform:g}" if vehicle.uniform else "",
    )


def _spacing(spacing: Spacing) -> str:
    if isinstance(spacing, Between):
        return f"{spacing.least:g} to {spacing.greatest:g}"
    values = spacing if isinstance(spacing, tuple) else (spacing,)
    return "/".join(f"{value:g}" for value in values)
