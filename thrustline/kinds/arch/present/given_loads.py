"""The loads and the traffic in words, so that a checker can follow a sheet without the file."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, assert_never

import numpy as np

from graphic.analysis import Analysis
from graphic.elastic.loads import Part
from graphic.traffic.envelopes import Traffic
from graphic.traffic.vehicles import VEHICLES
from output.diagrams.traffic_marks import in_words
from output.text.figures import Notation, short
from output.text.language import say
from output.text.lettering import plain
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.fill import surfacing_weight
from thrustline.kinds.arch.build.moving_load import whole_load
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.checks.traffic import sharing
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_coordinate,
    given_names,
    given_number,
    given_pair,
    given_place,
    given_places,
    given_range,
    given_series,
    keys_with_values,
    symbol_equals,
    unit_of_unit_weight,
    with_unit,
)

_LoadWords = Callable[[Any, Notation], str]
_MAX_LOADS = 8
_MAX_POINTS = 8
_MAX_TERMS = 30
_MAX_CHARACTERS = 250
"""A combination whose loads would take more room than this names only its cases."""


def _placed_load(load: schema.LoadTable, n: Notation) -> str:
    return _on(_load(load, n) + _bounds(load, n), load.on)


def case_facts(
    file: schema.LoadedFile, n: Notation, words: _LoadWords = _placed_load
) -> dict[str, str]:
    """The loads of each case and combination, by its name. `words` describes one load."""
    return {name: capitalised(text) for name, text in _cases(file, n, words).items()}


def _cases(
    file: schema.LoadedFile, n: Notation, words: _LoadWords = _placed_load
) -> dict[str, str]:
    """The loads of each case, as they stand in the middle of a sentence."""
    loads_of: dict[str, list[str]] = {}
    for load in file.load:
        loads_of.setdefault(load.case, []).append(words(load, n))
    cases = {name: _joined(loads) for name, loads in loads_of.items()}
    sums = {name: _combination(factors, cases) for name, factors in file.combinations.items()}
    return cases | sums


def _joined(loads: list[str]) -> str:
    shown = loads[:_MAX_LOADS]
    if len(loads) > _MAX_LOADS:
        shown.append(say("and {count} more", count=len(loads) - _MAX_LOADS))
    return "; ".join(shown)


def _combination(factors: Mapping[str, float], cases: Mapping[str, str]) -> str:
    has_room = sum(len(cases[name]) for name in factors) <= _MAX_CHARACTERS
    terms = []
    for name, factor in factors.items():
        term = f"{short(factor)}\u00a0×\u00a0{plain(name)}"
        terms.append(f"{term} ({cases[name]})" if has_room else term)
    if len(terms) > _MAX_TERMS:
        terms[_MAX_TERMS:] = ["…"]
    return " + ".join(terms)


def _bounds(load: schema.LoadTable, n: Notation) -> str:
    """Among blocks, a fill or a wall may be kept between two x, and a wind between two y."""
    if isinstance(load, schema.LineLoadTable):
        return ""
    symbol = "y" if isinstance(load, schema.WindTable) else "x"
    texts = []
    if (start := getattr(load, "start", None)) is not None:
        texts.append(say("from {place}", place=given_place(symbol, start, n)))
    if (end := getattr(load, "end", None)) is not None:
        texts.append(say("to {place}", place=given_place(symbol, end, n)))
    return f", {' '.join(texts)}" if texts else ""


def _on(load: str, part: Part | tuple[str, ...] | None) -> str:
    if isinstance(part, tuple):
        return say("{load} on {parts}", load=load, parts=given_names(part)) if part else load
    return {
        None: load,
        "arch": say("{load} on the arch", load=load),
        "girder": say("{load} on the girder", load=load),
        "hangers": say("{load} on the hangers", load=load),
    }[part]


def traffic_facts(
    file: schema.LoadedFile, traffic: Mapping[str, Traffic], n: Notation
) -> dict[str, str]:
    """The axles, uniform load, factor and effective width of each traffic, by its name."""
    facts = {}
    for table in file.traffic:
        whole = whole_load(table, file.bare_units)
        parts = []
        if table.vehicle:
            standard = VEHICLES[table.vehicle].standard
            parts.append(say("{vehicle} of {standard}", vehicle=table.vehicle, standard=standard))
        if whole.axles:
            parts.append(_axles(whole, n))
        if whole.uniform:
            parts.append(_uniform(whole, n))
        if table.factor != 1:
            parts.append(say("times {factor}", factor=short(table.factor)))
        parts.append(sharing(table, traffic[table.name], file.widest, file.bare_units))
        if table.through:
            parts.append(say("through the columns"))
        if table.spread:
            spread = say("axles spread at {angle}°", angle=given_number(table.spread))
            only = say("{spread} in the elastic analysis", spread=spread)
            parts.append(only if file.masonry and file.masonry.spread != table.spread else spread)
        name = "" if table.name == table.vehicle else f"{plain(table.name)}: "
        facts[table.name] = name + "; ".join(parts)
    return facts


def _per_length(n: Notation) -> str:
    return f"{n.force}/{n.length}"


def _axles(whole: Traffic, n: Notation) -> str:
    loads = with_unit(given_series(whole.axles), n.force)
    if len(whole.axles) == 1:
        return say("an axle of {load}", load=loads)
    axles = say("{count} axles of {loads}", count=len(whole.axles), loads=loads)
    return say("{axles}, {spacing} apart", axles=axles, spacing=with_unit(_gaps(whole), n.length))


def _gaps(whole: Traffic) -> str:
    """The spacings of the axles. One that varies is written as its range or its choices."""
    layouts = np.diff([whole.behind, *whole.other_behind])
    gaps = [list(dict.fromkeys(map(given_number, values))) for values in layouts.T]
    if not whole.other_behind:
        return given_series([each[0] for each in gaps], str)
    if whole.any_between:
        texts = [given_range((each[0], each[-1]), str) for each in gaps]
    else:
        texts = ["/".join(each) for each in gaps]
    return say(", then ").join(texts)


def _uniform(whole: Traffic, n: Notation) -> str:
    load = say("{load} uniform", load=given_amount(whole.uniform, _per_length(n)))
    if whole.clear is None:
        return load
    distance = given_amount(whole.clear, n.length)
    return say("{load}, {distance} clear of the end axles", load=load, distance=distance)


def traffic_case_facts(file: schema.ArchFile, analysis: Analysis, n: Notation) -> dict[str, str]:
    """The loads that act with each traffic, and all the loads of each governing position."""
    cases = _cases(file, n)
    moving = traffic_facts(file, analysis.traffic, n)

    def named(name: str) -> str:
        return f"{plain(name)} ({cases[name]})" if name in cases else plain(name)

    bases = {table.name: [named(name) for name in base(file, table)] for table in file.traffic}
    facts = {}
    for name, traffic in analysis.traffic.items():
        text = " + ".join(bases[name])
        if traffic.temperatures:
            text += " ± " + say(" or ").join(map(named, traffic.temperatures))
        facts[name] = text.strip() or say("None besides the traffic")
    for case, (name, position) in analysis.positions.items():
        where = in_words(position, analysis.arch.axis.span, n.length, named)
        facts[case] = " + ".join([*bases[name], f"{moving[name]}; {where}"])
    return facts


def _load(load: schema.LoadTable, n: Notation) -> str:
    match load:
        case schema.SelfWeightTable():
            return say("self-weight")
        case schema.FillTable():
            return _fill(load, n)
        case schema.WallTable():
            return _wall(load, n)
        case schema.PointLoadTable():
            return _point_load(load, n)
        case schema.ColumnsTable():
            return _columns(load, n)
        case schema.LineLoadTable():
            return _line_load(load, n)
        case schema.WindTable():
            return _wind(load, n)
        case schema.TemperatureTable():
            changes = ", ".join(keys_with_values(load, change="K", gradient="K"))
            return say("temperature {changes}", changes=changes or say("unchanged"))
        case schema.ShrinkageTable():
            return say("shrinkage of {strain}\u00a0‰", strain=short(1000 * load.strain))
        case schema.SettlementTable():
            return _settlement(load, n)
    assert_never(load)


def _level(ends: tuple[float, ...], n: Notation) -> str:
    return symbol_equals("y", given_range(ends, partial(given_coordinate, n=n)), n)


def _points(points: list[str]) -> str:
    return " ".join(points if len(points) <= _MAX_POINTS else [*points[:_MAX_POINTS], "…"])


def _through(level: tuple[tuple[float, float], ...], n: Notation) -> str:
    points = [given_pair(given_coordinate(x, n), given_coordinate(y, n)) for x, y in level]
    return with_unit(_points(points), n.length)


def _fill(load: schema.FillTable, n: Notation) -> str:
    weight = given_amount(load.unit_weight, unit_of_unit_weight(n))
    if load.has_points:
        level = say("a road through {points}", points=_through(load.level, n))
    else:
        level = _level(load.level, n)
    text = say("fill of {weight} up to {level}", weight=weight, level=level)
    if load.width:
        width = given_amount(load.width, n.length)
        text = say(
            "fill of {weight}, {width} wide, up to {level}", weight=weight, width=width, level=level
        )
    if not load.surfacing:
        return text
    return say(
        "{fill}, the top {thickness} being surfacing of {weight}",
        fill=text,
        thickness=given_amount(load.surfacing, n.length),
        weight=given_amount(
            surfacing_weight(load, Units(n.length, n.force)), unit_of_unit_weight(n)
        ),
    )


def _wall(load: schema.WallTable, n: Notation) -> str:
    level = (_through if isinstance(load.level[0], tuple) else _level)(load.level, n)
    parts = [say("a wall up to {level}", level=level)]
    if load.thickness:
        parts.append(say("{thickness} thick", thickness=given_amount(load.thickness, n.length)))
    parts += keys_with_values(load, unit_weight=unit_of_unit_weight(n))
    if load.relieving_angle:
        angle = given_number(load.relieving_angle)
        parts.append(say("of which the arch carries a triangle of {angle}°", angle=angle))
    return ", ".join(parts)


def _columns(load: schema.ColumnsTable, n: Notation) -> str:
    columns = say(
        "columns at {places} up to {level}, with {loads}",
        places=given_places("x", load.x, n),
        level=_level(load.level, n),
        loads=with_unit(given_series(load.down), n.force),
    )
    if not load.weight:
        return columns
    weight = given_amount(load.weight, _per_length(n))
    return say("{columns}, and a self-weight of {weight}", columns=columns, weight=weight)


def _wind(load: schema.WindTable, n: Notation) -> str:
    pressure = with_unit(given_range(load.right), _per_length(n))
    if load.side == "left":
        return say("wind on the left, {load} to the right", load=pressure)
    return say("wind on the right, {load} to the right", load=pressure)


def _settlement(load: schema.SettlementTable, n: Notation) -> str:
    components = keys_with_values(load, down=n.length, right=n.length, clockwise="rad")
    moves = ", ".join(components) or say("nothing")
    if load.support == "left":
        return say("the left support moves {moves}", moves=moves)
    return say("the right support moves {moves}", moves=moves)


def _point_load(load: schema.PointLoadTable, n: Notation) -> str:
    components = keys_with_values(load, down=n.force, right=n.force, clockwise=n.moment)
    text = ", ".join(components) or say("nothing")
    if load.x is not None and load.y is not None:
        point = given_pair(given_coordinate(load.x, n), given_coordinate(load.y, n))
        return say("{load} at {place}", load=text, place=with_unit(point, n.length))
    if load.x is not None:
        return say("{load} at {place}", load=text, place=given_place("x", load.x, n))
    level = given_place("y", load.y or 0, n)
    if load.side == "left":
        return say("{load} on the left at {level}", load=text, level=level)
    return say("{load} on the right at {level}", load=text, level=level)


def _line_load(load: schema.LineLoadTable, n: Notation) -> str:
    if isinstance(load.down[0], tuple):
        points = [given_pair(given_coordinate(x, n), given_number(q)) for x, q in load.down]
        return say(
            "line load through {points} in {length} and {load}",
            points=_points(points),
            length=n.length,
            load=_per_length(n),
        )
    start = say("from the left end")
    if load.start is not None:
        start = say("from {place}", place=given_place("x", load.start, n))
    end = say("to the right end")
    if load.end is not None:
        end = say("to {place}", place=given_place("x", load.end, n))
    intensity = with_unit(given_range(load.down), _per_length(n))
    return f"{intensity} {start} {end}"
