"""The arch file in words, so that a checker can follow a sheet without it."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import PureWindowsPath

from geometry.stones.stonework import Stonework
from graphic.analysis import Analysis
from graphic.elastic.arch import Arch
from graphic.elastic.loads import Part
from output.diagrams.traffic_marks import in_words
from output.text.figures import Notation, both, coordinate, listed, short, trimmed
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.traffic import base

_MOST_LOADS = 8


def _amount(value: float, unit: str) -> str:
    return f"{short(value, 5)}\u00a0{unit}".strip("\u00a0")


def _place(value: float, n: Notation) -> str:
    """A given x or y, to the millimetre at least."""
    return trimmed(coordinate(value, n.usual_span, 5))


def _at(symbol: str, text: str, n: Notation) -> str:
    return f"${symbol}$\u00a0=\u00a0{text}\u00a0{n.length}"


def _size(value: float) -> str:
    return short(value, 5)


def _range(values: tuple[float, ...], written: Callable[[float], str] = _size) -> str:
    first, last = map(written, values)
    return first if values[0] == values[1] else say("{first} to {last}", first=first, last=last)


def _series(values: Sequence[float], written: Callable[[float], str] = _size) -> str:
    """Equal values are written once."""
    shown = values[:1] if len(set(values)) == 1 else values[:12]
    return listed(map(written, shown)) + " …" * (1 < len(shown) < len(values))


def _pair(first: str, second: str) -> str:
    return f"({listed([first, second])})".replace(" ", "\u00a0")


def _keyed(key: str, value: str) -> str:
    """A key of the arch file with its value."""
    return {
        "span": say("span {value}", value=value),
        "rise": say("rise {value}", value=value),
        "radius": say("radius {value}", value=value),
        "angle": say("angle {value}", value=value),
        "load_ratio": say("load ratio {value}", value=value),
        "right_level": say("right level {value}", value=value),
        "width": say("width {value}", value=value),
        "base_width": say("base width {value}", value=value),
        "height": say("height {value}", value=value),
        "breadth": say("breadth {value}", value=value),
        "depth": say("depth {value}", value=value),
        "area": say("area {value}", value=value),
        "inertia": say("inertia {value}", value=value),
        "unit_weight": say("unit weight {value}", value=value),
        "expansion": say("expansion {value}", value=value),
        "friction": say("friction {value}", value=value),
        "strength": say("strength {value}", value=value),
        "bearing": say("bearing {value}", value=value),
        "down": say("down {value}", value=value),
        "right": say("right {value}", value=value),
        "clockwise": say("clockwise {value}", value=value),
        "change": say("change {value}", value=value),
        "gradient": say("gradient {value}", value=value),
    }[key]


def _listed(table: schema.Table, **units: str) -> list[str]:
    """Those of the named keys that have a value other than zero, as "key value unit"."""
    values = {key: getattr(table, key, None) for key in units}
    return [_keyed(key, _amount(value, units[key])) for key, value in values.items() if value]


def arch_facts(file: schema.ArchFile, arch: Arch, n: Notation) -> list[tuple[str, str]]:
    material = file.material
    properties = (
        [f"$E$\u00a0=\u00a0{_amount(material.modulus * n.stress_factor, n.stress)}"]
        if material.modulus
        else []
    )
    properties += _listed(material, unit_weight=f"{n.force}/{n.length_to(3)}", expansion="/K")
    found = [
        (say("Arch"), _sentence(f"{_kind(file)}; {listed(_shape(file.arch, arch, n))}")),
        (say("Section"), _sentence(_section(file.section, n))),
        (say("Girder"), _sentence(_girder(file.girder, n)) if file.girder else ""),
        (say("Hangers"), _hangers(file.hangers, n) if file.hangers else ""),
        (say("Material"), _sentence(listed(properties))),
    ]
    return [(name, text.replace("\u00a0°", "°")) for name, text in found if text]


def _kind(file: schema.ArchFile) -> str:
    supports = {
        "fixed": say("fixed"),
        "two-hinged": say("two-hinged"),
        "three-hinged": say("three-hinged"),
        "tied": say("tied"),
    }[file.arch.supports]
    shape = {
        "parabola": say("parabola"),
        "ellipse": say("ellipse"),
        "pointed": say("pointed"),
        "basket": say("basket"),
        "catenary": say("catenary"),
        "circle": say("circle"),
        "funicular": say("funicular"),
        "polyline": say("polyline"),
        "points": say("smooth curve"),
        "joints": say("straight-sided stones"),
    }[file.arch.shape]
    return shape if file.masonry else f"{supports}, {shape}"


def _shape(table: schema.ArchTable, arch: Arch, n: Notation) -> list[str]:
    shape = _listed(
        table,
        span=n.length,
        rise=n.length,
        radius=n.length,
        angle="°",
        load_ratio="",
        right_level=n.length,
    )
    if isinstance(table, schema.PolylineTable):
        corners = " ".join(_pair(_place(x, n), _place(y, n)) for x, y in table.points)
        through = say("through {points} {unit}", points=corners, unit=n.length)
        shape = [
            through if len(table.points) <= 9 else say("{count} points", count=len(table.points))
        ]
    if isinstance(table, schema.PointsTable | schema.JointsTable):
        shape = [_surveyed(table)]
    if table.measured == "intrados":
        shape.append(say("measured in the clear"))
    if table.measured == "extrados":
        shape.append(say("measured on the extrados"))
    if table.langer:
        shape.append(say("straight and hinged from hanger to hanger"))
    if isinstance(table, schema.FunicularTable):
        shape.append(say("shaped to case {case}", case=plain(table.case)))
    if len(arch.all_hinges) == 3:
        hinge = _at("x", _place(float(arch.axis.point(arch.all_hinges[1])[0]), n), n)
        cases = _names(table.temporary_hinges)
        early = say(
            "on temporary hinges under {cases}, the third at {place}", cases=cases, place=hinge
        )
        shape.append(early if arch.temporary else say("hinge at {place}", place=hinge))
    return shape


def _surveyed(table: schema.PointsTable | schema.JointsTable) -> str:
    if isinstance(table, schema.PointsTable) and table.points:
        return say("{count} points", count=len(table.points))
    # A sheet goes to people who do not have the folder.
    names = [
        PureWindowsPath(name).name
        for name in ([table.file] if isinstance(table.file, str) else table.file)
    ]
    return say("from {file}", file=_names(names))


def _section(section: schema.SectionTable, n: Notation) -> str:
    sizes = _listed(
        section, width=n.length, area=n.length_to(2), inertia=n.length_to(4), depth=n.length
    )
    if ends := section.springing_depth:
        depths = both([short(ends[0])] * (ends[0] != ends[1]) + [_amount(ends[1], n.length)])
        sizes[-1] = say(
            "{crown} at the crown, {ends} at the springings", crown=sizes[-1], ends=depths
        )
    if section.width and not section.depth:
        sizes.append(say("depth as surveyed"))
    if section.law:
        law = {"cubic": say("cubic law"), "secant": say("secant law")}[section.law]
        sizes.append(
            say("{law} with $k$\u00a0=\u00a0{k}", law=law, k=short(section.k)) if section.k else law
        )
    return listed(sizes)


def _girder(table: schema.GirderTable, n: Notation) -> str:
    sizes = _listed(table, area=n.length_to(2), inertia=n.length_to(4), depth=n.length)
    sizes += [say("a plain tie")] * (not table.inertia)
    spans = say("side spans {value}", value=f"{_series(table.side_spans)}\u00a0{n.length}")
    return listed(sizes + [spans] * any(table.side_spans))


def _hangers(table: schema.HangersTable, n: Notation) -> str:
    where = say("{count}, equally spaced", count=table.count or 0)
    if table.x:
        where = say("At {places}", places=_at("x", _series(table.x, partial(_place, n=n)), n))
    return f"{where}; " + ("".join(_listed(table, area=n.length_to(2))) or say("rigid"))


def _names(names: Iterable[str]) -> str:
    return both(map(plain, names))


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def case_facts(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    return {name: _sentence(text) for name, text in _cases(file, n).items()}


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


def masonry_facts(
    file: schema.ArchFile, stonework: Stonework | None, n: Notation
) -> list[tuple[str, str]]:
    if (table := file.masonry) is None or stonework is None:
        return []
    stones = [say("{count} voussoirs", count=stonework.count), *_listed(table, friction="")]
    stones += (
        [_keyed("strength", _amount(table.strength * n.stress_factor, n.stress))]
        if table.strength
        else []
    )
    found = [(say("Masonry"), listed(stones)), (say("Dead"), case_facts(file, n)[table.dead])]
    for each in file.abutment:
        lengths = dict.fromkeys(["width", "base_width", "height", "breadth"], n.length)
        sizes = _listed(
            each, **lengths, unit_weight=f"{n.force}/{n.length_to(3)}", down=n.force, friction=""
        )
        sizes += (
            [_keyed("bearing", _amount(each.bearing * n.stress_factor, n.stress))]
            if each.bearing
            else []
        )
        side = {"left": say("Left"), "right": say("Right"), "both": say("Both")}[each.side]
        found.append((say("Abutment"), f"{side}: {listed(sizes)}"))
    return found


def traffic_facts(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    found = {}
    for table in file.traffic:
        parts = [_axles(table, n)] if table.axles else []
        parts += [
            say("{load} uniform", load=_amount(table.uniform, f"{n.force}/{n.length}"))
        ] * bool(table.uniform)
        parts += [say("times {factor}", factor=short(table.factor))] * (table.factor != 1)
        found[table.name] = f"{plain(table.name)}: {'; '.join(parts)}"
    return found


def _axles(table: schema.TrafficTable, n: Notation) -> str:
    loads, spacing = (
        f"{_series(table.axles)}\u00a0{n.force}",
        f"{_series(table.spacing)}\u00a0{n.length}",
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
    per_length, place = f"{n.force}/{n.length}", partial(_place, n=n)
    match load:
        case schema.SelfWeightTable():
            return say("self-weight")
        case schema.FillTable():
            weight, level = (
                _amount(load.unit_weight, f"{n.force}/{n.length_to(3)}"),
                _at("y", _range(load.level, place), n),
            )
            if not load.width:
                return say("fill of {weight} up to {level}", weight=weight, level=level)
            width = _amount(load.width, n.length)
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
                places=_at("x", _series(load.x, place), n),
                level=_at("y", _range(load.level, place), n),
                loads=f"{_series(load.down)}\u00a0{n.force}",
            )
            own = say(
                "{columns}, and {weight} of height",
                columns=columns,
                weight=_amount(load.weight or 0, per_length),
            )
            return own if load.weight else columns
        case schema.LineLoadTable():
            return _line_load(load, n)
        case schema.WindTable():
            pressure = f"{_range(load.right)}\u00a0{per_length}"
            if load.side == "left":
                return say("wind on the left, {load} to the right", load=pressure)
            return say("wind on the right, {load} to the right", load=pressure)
        case schema.TemperatureTable():
            changes = ", ".join(_listed(load, change="K", gradient="K")) or say("unchanged")
            return say("temperature {changes}", changes=changes)
        case schema.ShrinkageTable():
            return say("shrinkage of {strain}\u00a0‰", strain=short(1000 * load.strain))
        case schema.SettlementTable():
            moves = ", ".join(_listed(load, down=n.length, right=n.length, clockwise="rad")) or say(
                "nothing"
            )
            if load.support == "left":
                return say("the left support moves {moves}", moves=moves)
            return say("the right support moves {moves}", moves=moves)


def _point_load(load: schema.PointLoadTable, n: Notation) -> str:
    sizes = ", ".join(_listed(load, down=n.force, right=n.force, clockwise=n.moment)) or say(
        "nothing"
    )
    if load.x is not None:
        return say("{load} at {place}", load=sizes, place=_at("x", _place(load.x, n), n))
    level = _at("y", _place(load.y or 0, n), n)
    if load.side == "left":
        return say("{load} on the left at {level}", load=sizes, level=level)
    return say("{load} on the right at {level}", load=sizes, level=level)


def _line_load(load: schema.LineLoadTable, n: Notation) -> str:
    per_length = f"{n.force}/{n.length}"
    if isinstance(load.down[0], tuple):
        points = " ".join(_pair(_place(x, n), _size(q)) for x, q in load.down[:8]) + " …" * (
            len(load.down) > 8
        )
        return say(
            "line load through {points} in {length} and {load}",
            points=points,
            length=n.length,
            load=per_length,
        )
    start, end = say("from the left end"), say("to the right end")
    if load.start is not None:
        start = say("from {place}", place=_at("x", _place(load.start, n), n))
    if load.end is not None:
        end = say("to {place}", place=_at("x", _place(load.end, n), n))
    return f"{_range(load.down)}\u00a0{per_length} {start} {end}"
