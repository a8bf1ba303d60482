"""The loads and the traffic in words, so that a checker can follow a sheet without the file."""

from functools import partial

from graphic.analysis import Analysis
from graphic.elastic.loads import Part
from output.diagrams.traffic_marks import in_words
from output.text.figures import Notation, short
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_coordinate,
    given_number,
    given_pair,
    given_range,
    given_series,
    keys_with_values,
    symbol_equals,
)

_MOST_LOADS = 8


def case_facts(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    return {name: capitalised(text) for name, text in _cases(file, n).items()}


def _cases(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    """The loads of each case, as they stand in the middle of a sentence."""
    by_case: dict[str, list[str]] = {}
    for load in file.load:
        by_case.setdefault(load.case, []).append(_on(_load(load, n), load.on))

    def joined(loads: list[str]) -> str:
        more = len(loads) - _MOST_LOADS
        return "; ".join(loads[:_MOST_LOADS] + [say("and {count} more", count=more)] * (more > 0))

    found = {name: joined(loads) for name, loads in by_case.items()}
    for name, factors in file.combinations.items():
        terms = [
            (f"{short(factor)}\u00a0×\u00a0{plain(case)}", joined(by_case[case]))
            for case, factor in factors.items()
        ]
        brief = sum(len(loads) for _, loads in terms) > 250
        found[name] = " + ".join(
            term if brief else f"{term} ({loads})" for term, loads in terms[:30]
        )
        found[name] += " + …" * (len(terms) > 30)
    return found


def _on(load: str, part: Part | None) -> str:
    return {
        None: load,
        "arch": say("{load} on the arch", load=load),
        "girder": say("{load} on the girder", load=load),
        "hangers": say("{load} on the hangers", load=load),
    }[part]


def traffic_facts(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    found = {}
    for table in file.traffic:
        parts = [_axles(table, n)] if table.axles else []
        parts += [
            say("{load} uniform", load=given_amount(table.uniform, f"{n.force}/{n.length}"))
        ] * bool(table.uniform)
        parts += [say("times {factor}", factor=short(table.factor))] * (table.factor != 1)
        found[table.name] = f"{plain(table.name)}: {'; '.join(parts)}"
    return found


def _axles(table: schema.TrafficTable, n: Notation) -> str:
    loads, spacing = (
        f"{given_series(table.axles)}\u00a0{n.force}",
        f"{given_series(table.spacing)}\u00a0{n.length}",
    )
    axles = say("an axle of {load}", load=loads)
    if table.axles[1:]:
        axles = say("{count} axles of {loads}", count=len(table.axles), loads=loads)
    return say("{axles}, {spacing} apart", axles=axles, spacing=spacing) if table.spacing else axles


def traffic_case_facts(file: schema.ArchFile, analysis: Analysis, n: Notation) -> dict[str, str]:
    """What stands with each traffic, and the loads of each governing position."""
    cases, moving = _cases(file, n), traffic_facts(file, n)

    def named(name: str) -> str:
        return f"{plain(name)} ({cases[name]})" if name in cases else plain(name)

    bases = {table.name: [named(name) for name in base(file, table)] for table in file.traffic}
    found = {}
    for name, traffic in analysis.traffic.items():
        either = ["± " + say(" or ").join(map(named, traffic.temperatures))] * bool(
            traffic.temperatures
        )
        found[name] = " ".join([" + ".join(bases[name]), *either]).strip() or say(
            "None besides the traffic"
        )
    for case, (name, position) in analysis.positions.items():
        stands = in_words(position, analysis.arch.axis.span, n.length, named)
        found[case] = " + ".join([*bases[name], f"{moving[name]}; {stands}"])
    return found


def _load(load: schema.LoadTable, n: Notation) -> str:
    per_length, place = f"{n.force}/{n.length}", partial(given_coordinate, n=n)
    match load:
        case schema.SelfWeightTable():
            return say("self-weight")
        case schema.FillTable():
            weight, level = (
                given_amount(load.unit_weight, f"{n.force}/{n.length_to(3)}"),
                symbol_equals("y", given_range(load.level, place), n),
            )
            if not load.width:
                return say("fill of {weight} up to {level}", weight=weight, level=level)
            width = given_amount(load.width, n.length)
            return say(
                "fill of {weight}, {width} wide, up to {level}",
                weight=weight,
                width=width,
                level=level,
            )
        case schema.PointLoadTable():
            return _point_load(load, n)
        case schema.ColumnsTable():
            columns = say(
                "columns at {places} up to {level}, with {loads}",
                places=symbol_equals("x", given_series(load.x, place), n),
                level=symbol_equals("y", given_range(load.level, place), n),
                loads=f"{given_series(load.down)}\u00a0{n.force}",
            )
            own = say(
                "{columns}, and {weight} of height",
                columns=columns,
                weight=given_amount(load.weight or 0, per_length),
            )
            return own if load.weight else columns
        case schema.LineLoadTable():
            return _line_load(load, n)
        case schema.WindTable():
            pressure = f"{given_range(load.right)}\u00a0{per_length}"
            if load.side == "left":
                return say("wind on the left, {load} to the right", load=pressure)
            return say("wind on the right, {load} to the right", load=pressure)
        case schema.TemperatureTable():
            changes = ", ".join(keys_with_values(load, change="K", gradient="K")) or say(
                "unchanged"
            )
            return say("temperature {changes}", changes=changes)
        case schema.ShrinkageTable():
            return say("shrinkage of {strain}\u00a0‰", strain=short(1000 * load.strain))
        case schema.SettlementTable():
            moves = ", ".join(
                keys_with_values(load, down=n.length, right=n.length, clockwise="rad")
            ) or say("nothing")
            if load.support == "left":
                return say("the left support moves {moves}", moves=moves)
            return say("the right support moves {moves}", moves=moves)


def _point_load(load: schema.PointLoadTable, n: Notation) -> str:
    sizes = ", ".join(
        keys_with_values(load, down=n.force, right=n.force, clockwise=n.moment)
    ) or say("nothing")
    if load.x is not None:
        return say(
            "{load} at {place}",
            load=sizes,
            place=symbol_equals("x", given_coordinate(load.x, n), n),
        )
    level = symbol_equals("y", given_coordinate(load.y or 0, n), n)
    if load.side == "left":
        return say("{load} on the left at {level}", load=sizes, level=level)
    return say("{load} on the right at {level}", load=sizes, level=level)


def _line_load(load: schema.LineLoadTable, n: Notation) -> str:
    per_length = f"{n.force}/{n.length}"
    if isinstance(load.down[0], tuple):
        points = " ".join(
            given_pair(given_coordinate(x, n), given_number(q)) for x, q in load.down[:8]
        ) + " …" * (len(load.down) > 8)
        return say(
            "line load through {points} in {length} and {load}",
            points=points,
            length=n.length,
            load=per_length,
        )
    start, end = say("from the left end"), say("to the right end")
    if load.start is not None:
        start = say("from {place}", place=symbol_equals("x", given_coordinate(load.start, n), n))
    if load.end is not None:
        end = say("to {place}", place=symbol_equals("x", given_coordinate(load.end, n), n))
    return f"{given_range(load.down)}\u00a0{per_length} {start} {end}"
