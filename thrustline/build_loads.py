"""From the checked [[load]] and [combinations] tables to load cases."""

from itertools import pairwise

from geometry.fill import Fill
from graphic import loads
from graphic.arch import Arch
from graphic.loading import Loading
from graphic.loads import Load, LoadCase
from thrustline import schema
from thrustline.build_arch import locate, on_span
from thrustline.errors import choose_from, refuse


def build_cases(file: schema.ArchFile, arch: Arch) -> dict[str, LoadCase]:
    """The cases in the order of their first loads, then the combinations."""
    if not file.load:
        raise refuse("[[load]]", 'the arch carries nothing. Add a [[load]], such as type = "self-weight"')
    plain: dict[str, LoadCase] = {}
    for number, table in enumerate(file.load, 1):
        plain[table.case] = (*plain.get(table.case, ()), (1.0, _load(table, file, arch, f"[[load]] {number}")))
    cases = dict(plain)
    for name, factors in file.combinations.items():
        place = f"[combinations] {name}"
        if name in plain:
            raise refuse(place, "a load case has this name already. Give the combination another")
        if not factors:
            raise refuse(place, f"it is empty. Give a factor for each case, such as {next(iter(plain))} = 1.35")
        for part in factors:
            if part not in plain:
                raise refuse(place, f"no load has case = {part!r}. {choose_from(part, plain)}")
        cases[name] = tuple((factor, load) for part, factor in factors.items() for _, load in plain[part])
    return cases


def _load(table: schema.LoadTable, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    def material(key: str) -> float:
        value = getattr(file.material, key)
        if value is None:
            raise refuse(f"[material] {key}", f"{place} ({table.type}) needs it. Add {key} = ... to [material]")
        return value

    def any_of(*keys: str) -> list[float]:
        values = [getattr(table, key) for key in keys]
        if all(value is None for value in values):
            raise refuse(place, f"this {table.type} load has no size. Give {' or '.join(keys)}")
        return [value or 0.0 for value in values]

    if isinstance(table, schema.Temperature | schema.Shrinkage | schema.Settlement) and len(arch.hinges) < 3:
        material("modulus")
    match table:
        case schema.SelfWeight():
            return loads.SelfWeight(material("unit_weight"))
        case schema.Fill():
            return _fill(table, file, arch, place)
        case schema.Point():
            return loads.PointLoad(locate(arch.axis, table, place), *any_of("right", "down", "clockwise"))
        case schema.Line():
            return _line(table, arch, place)
        case schema.Wind():
            if not arch.axis.exposed(table.side):
                raise refuse(f"{place} side", f"the {table.side} springing is the highest point. Use the other side")
            return loads.Wind(table.side, *table.right)
        case schema.Temperature():
            change, gradient = any_of("change", "gradient")
            if gradient and not arch.ring.has_depth:
                raise refuse("[section] depth", f"the gradient of {place} acts over the depth. Add it")
            return loads.ImposedStrain(material("expansion") * change, material("expansion") * gradient)
        case schema.Shrinkage():
            return loads.ImposedStrain(-table.strain)
        case schema.Settlement():
            return loads.Settlement(table.support, *any_of("right", "down", "clockwise"))


def _fill(table: schema.Fill, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    width = table.width or file.section.width
    if width is None:
        raise refuse(f"{place} width", "the section is a profile, so say what width of fill it carries. Add this key")
    load = loads.FillWeight(Fill(*table.level), table.unit_weight * width)
    if not Loading(arch.ring, ((1.0, load),)).magnitude:
        raise refuse(
            f"{place} level",
            "the surface lies below the extrados, so there is no fill. Give its y, not its depth; "
            f"the top of the arch is at y = {arch.ring.outline[:, 1].max():.4g}",
        )
    return load


def _line(table: schema.Line, arch: Arch, place: str) -> Load:
    axis = arch.axis
    if isinstance(table.down[0], tuple):
        if table.start is not None or table.end is not None:
            raise refuse(place, "the list of [x, q] already says where the load lies. Remove from and to")
        x = tuple(on_span(axis, x, f"{place} down") for x, _ in table.down)
        if x[-1] <= x[0] or any(after < before for before, after in pairwise(x)):
            raise refuse(f"{place} down", "x must rise from one point to the next. List them from left to right")
        return loads.LineLoad(x, tuple(q for _, q in table.down))
    start = float(axis.left[0]) if table.start is None else on_span(axis, table.start, f"{place} from")
    end = float(axis.right[0]) if table.end is None else on_span(axis, table.end, f"{place} to")
    if end <= start + axis.tolerance:
        raise refuse(f"{place} to", f"the load would run from {start:g} to {end:g}. Make to greater than from")
    return loads.LineLoad((start, end), table.down)
