"""The arch file in words, so that a checker can follow a sheet without it."""

from graphic.arch import Arch
from output.figures import Notation, short
from output.lettering import plain
from thrustline import schema

_MOST_LOADS = 8


def _amount(value: float, unit: str) -> str:
    return f"{short(value, 5)}\u00a0{unit}".strip("\u00a0")


def _range(values: tuple[float, ...], unit: str) -> str:
    return (
        _amount(values[0], unit) if values[0] == values[1] else f"{short(values[0], 5)} to {_amount(values[1], unit)}"
    )


def _listed(table: schema.Table, **units: str) -> list[str]:
    """Those of the named keys that have a value other than zero, as "key value unit"."""
    values = {key: getattr(table, key, None) for key in units}
    return [f"{key.replace('_', ' ')} {_amount(value, units[key])}" for key, value in values.items() if value]


def arch_facts(file: schema.ArchFile, arch: Arch, n: Notation) -> list[tuple[str, str]]:
    table, section, material = file.arch, file.section, file.material
    shape = _listed(
        table, span=n.length, rise=n.length, radius=n.length, angle="°", load_ratio="", right_level=n.length
    )
    if isinstance(table, schema.Polyline):
        corners = " ".join(f"({short(x, 5)},\u00a0{short(y, 5)})" for x, y in table.points)
        shape = [f"through {corners} {n.length}" if len(table.points) <= 9 else f"{len(table.points)} points"]
    if table.measured == "intrados":
        shape.append("measured in the clear")
    if len(arch.hinges) == 3:
        shape.append(f"hinge at $x$\u00a0=\u00a0{_amount(float(arch.axis.point(arch.hinges[1])[0]), n.length)}")

    sizes = _listed(section, width=n.length, area=n.length_to(2), inertia=n.length_to(4), depth=n.length)
    if ends := section.springing_depth:
        both = (
            _amount(ends[0], n.length) if ends[0] == ends[1] else f"{short(ends[0])} and {_amount(ends[1], n.length)}"
        )
        sizes[-1] += f" at the crown, {both} at the springings"
    if section.law:
        sizes.append(f"{section.law} law" + (f" with $k$\u00a0=\u00a0{short(section.k)}" if section.k else ""))

    properties = (
        [f"$E$\u00a0=\u00a0{_amount(material.modulus * n.stress_factor, n.stress)}"] if material.modulus else []
    )
    properties += _listed(material, unit_weight=f"{n.force}/{n.length_to(3)}", expansion="/K")
    found = [
        ("Arch", f"{table.supports.capitalize()}, {table.shape}; {', '.join(shape)}"),
        ("Section", _sentence(", ".join(sizes))),
        ("Material", _sentence(", ".join(properties))),
    ]
    return [(name, text.replace("\u00a0°", "°")) for name, text in found if text]


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def case_facts(file: schema.ArchFile, n: Notation) -> dict[str, str]:
    by_case: dict[str, list[str]] = {}
    for load in file.load:
        by_case.setdefault(load.case, []).append(_load(load, n))

    def joined(loads: list[str]) -> str:
        more = [f"and {len(loads) - _MOST_LOADS} more"] if len(loads) > _MOST_LOADS else []
        return "; ".join(loads[:_MOST_LOADS] + more)

    found = {name: _sentence(joined(loads)) for name, loads in by_case.items()}
    for name, factors in file.combinations.items():
        terms = [
            (f"{short(factor)}\u00a0×\u00a0{plain(case)}", joined(by_case[case])) for case, factor in factors.items()
        ]
        brief = sum(len(loads) for _, loads in terms) > 250
        found[name] = " + ".join(term if brief else f"{term} ({loads})" for term, loads in terms[:30])
        found[name] += " + …" * (len(terms) > 30)
    return found


def _load(load: schema.LoadTable, n: Notation) -> str:
    per_length = f"{n.force}/{n.length}"
    match load:
        case schema.SelfWeight():
            return "self-weight"
        case schema.Fill():
            weight = _amount(load.unit_weight, f"{n.force}/{n.length_to(3)}")
            width = f", {_amount(load.width, n.length)} wide," if load.width else ""
            return f"fill of {weight}{width} up to $y$\u00a0=\u00a0{_range(load.level, n.length)}"
        case schema.Point():
            sizes = ", ".join(_listed(load, down=n.force, right=n.force, clockwise=n.moment)) or "nothing"
            if load.x is not None:
                return f"{sizes} at $x$\u00a0=\u00a0{_amount(load.x, n.length)}"
            return f"{sizes} on the {load.side} at $y$\u00a0=\u00a0{_amount(load.y or 0, n.length)}"
        case schema.Line() if isinstance(load.down[0], tuple):
            points = " ".join(f"({short(x, 5)},\u00a0{short(q, 5)})" for x, q in load.down[:8])
            return f"line load through {points}{' …' * (len(load.down) > 8)} in {n.length} and {per_length}"
        case schema.Line():
            start = "$A$" if load.start is None else f"$x$\u00a0=\u00a0{_amount(load.start, n.length)}"
            end = "$B$" if load.end is None else f"$x$\u00a0=\u00a0{_amount(load.end, n.length)}"
            return f"{_range(load.down, per_length)} from {start} to {end}"
        case schema.Wind():
            return f"wind on the {load.side}, {_range(load.right, per_length)} to the right"
        case schema.Temperature():
            return f"temperature {', '.join(_listed(load, change='K', gradient='K')) or 'unchanged'}"
        case schema.Shrinkage():
            return f"shrinkage of {short(1000 * load.strain)}\u00a0‰"
        case schema.Settlement():
            moves = ", ".join(_listed(load, down=n.length, right=n.length, clockwise="rad")) or "nothing"
            return f"the {load.support} support moves {moves}"
