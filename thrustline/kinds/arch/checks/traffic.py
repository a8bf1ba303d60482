"""What is assumed of each traffic: the width that shares its loads, and their way to the arch."""

from collections.abc import Iterator, Mapping, Sequence

from graphic.traffic.envelopes import Traffic
from graphic.traffic.vehicles import WHEEL_SPACING, WHEEL_SPREAD
from graphic.verdict import Check, not_checked
from output.text.figures import short
from output.text.language import say, sentences
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.moving_load import from_metres
from thrustline.kinds.arch.checks import phrases

_PLAUSIBLE_WIDTH = 10.0
"""The most metres over which a vehicle is shared: two lanes, and a fill 4 m deep."""


def sharing(
    table: schema.TrafficTable, traffic: Traffic, section_width: float | None, units: Units
) -> str:
    """The effective width, how it came about, and the section's share, as a phrase."""

    def length(value: float) -> str:
        return f"{short(value, 4)}\u00a0{units.length}"

    width = traffic.effective_width
    if width is None or section_width is None:
        return say("all on the one section, which is a profile")
    if table.effective_width:
        text = say("effective width {width}, as given", width=length(width))
    elif width == section_width:
        text = say("effective width {width}, that of the section", width=length(width))
    else:
        fill = width - from_metres(WHEEL_SPACING + WHEEL_SPREAD, units)
        text = say(
            "effective width {width} = {wheels} between the wheels + {spread} + {fill} of fill",
            width=length(width),
            wheels=length(from_metres(WHEEL_SPACING, units)),
            spread=length(from_metres(WHEEL_SPREAD, units)),
            fill=length(fill),
        )
    if width == section_width:
        return text
    return say(
        "{width}, so the section's {section} takes {share} times the loads",
        width=text,
        section=length(section_width),
        share=short(section_width / width, 4),
    )


def effective_widths(
    tables: Sequence[schema.TrafficTable],
    traffic: Mapping[str, Traffic],
    section_width: float | None,
    units: Units,
) -> Iterator[Check]:
    """One entry that states the effective width of every traffic, if there is any."""
    names: dict[str, list[str]] = {}
    for table in tables:
        text = sharing(table, traffic[table.name], section_width, units)
        names.setdefault(text, []).append(table.name)
    if not names:
        return
    texts = [say("How the loads are shared across the bridge is assumed.")]
    texts += [f"{phrases.name_list(alike)}: {text}." for text, alike in names.items()]
    is_narrow = section_width and section_width < from_metres(WHEEL_SPACING + WHEEL_SPREAD, units)
    if is_narrow and any(table.vehicle and not table.effective_width for table in tables):
        texts.append(say("If the section is a strip of a wider bridge, give effective_width."))
    most = from_metres(_PLAUSIBLE_WIDTH, units)
    too_wide = [
        table.name
        for table in tables
        if table.effective_width
        and table.effective_width > max(most, section_width or 0.0) * (1 + 1e-9)
    ]
    if too_wide:
        texts.append(
            say(
                "For {names} that is wider than the section, and than the {most} over which a "
                "vehicle can spread. Check effective_width and its unit.",
                names=phrases.name_list(too_wide),
                most=f"{short(most, 4)}\u00a0{units.length}",
            )
        )
    yield not_checked(say("effective width"), sentences(*texts), required=bool(too_wide))


def load_paths(file: schema.ArchFile) -> Iterator[Check]:
    """The traffic that does not reach the arch in the way that the file may suggest."""
    name = say("path of the traffic")
    if masonry := file.masonry:
        if names := [each.name for each in file.traffic if each.spread not in (0, masonry.spread)]:
            reason = say(
                "The spread of {names} applies to the elastic analysis alone. "
                "The limit analysis uses [masonry] spread, which is {angle}°.",
                names=phrases.name_list(names),
                angle=short(masonry.spread),
            )
            yield not_checked(name, reason)
        return
    has_columns = any(isinstance(load, schema.ColumnsTable) for load in file.load)
    names = [each.name for each in file.traffic if not (each.through or each.spread)]
    if has_columns and names and not file.hangers:
        reason = say(
            "The loads of {names} act directly on the axis. "
            'To pass them down the columns, add through = "columns".',
            names=phrases.name_list(names),
        )
        yield not_checked(name, reason)
