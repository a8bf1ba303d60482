"""The arch in words, so that a checker can follow a sheet without the file."""

from pathlib import PureWindowsPath

from geometry.profile.outline import Outline
from graphic.elastic.arch import Arch
from output.text.figures import Notation, amount, both, listed, short
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.flat import SKEWBACK
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_coordinate,
    given_names,
    given_pair,
    given_place,
    given_places,
    given_series,
    given_stress,
    keys_with_values,
    unit_of_unit_weight,
    with_unit,
)
from thrustline.kinds.arch.present.hooks import Fact, PresentHooks

_MAX_CORNERS = 9


def arch_facts(model: ArchModel, n: Notation) -> list[Fact]:
    """The shape, the section, any further members and the material."""
    file = model.file
    shape = listed(_shape(file.arch, model.arch, n))
    outline = model.arch.ring.profile
    section = _outline_words(outline, n) if outline else section_words(file.section, n)
    facts = [
        (say("Arch"), capitalised(f"{_kind(file)}; {shape}")),
        (say("Section"), capitalised(section)),
    ]
    for part in model.parts_with(PresentHooks):
        facts += part.member_facts(file, n)
    facts.append((say("Material"), capitalised(material_words(file.material, n))))
    # The degree sign is the one unit that follows its number without a space.
    return [(name, text.replace("\u00a0°", "°")) for name, text in facts if text]


def material_words(table: schema.MaterialTable, n: Notation) -> str:
    """The modulus, the unit weight and the expansion, as far as they are given."""
    properties = []
    if table.modulus:
        properties.append(f"$E$\u00a0=\u00a0{given_stress(table.modulus, n)}")
    properties += keys_with_values(table, unit_weight=unit_of_unit_weight(n), expansion="/K")
    return listed(properties)


def _kind(file: schema.ArchFile) -> str:
    supports = {
        "fixed": say("fixed"),
        "two-hinged": say("two-hinged"),
        "three-hinged": say("three-hinged"),
        "tied": say("tied"),
    }[file.arch.supports]
    shape = _shape_name(file.arch)
    return shape if file.masonry else f"{supports}, {shape}"


def _shape_name(table: schema.ArchTable) -> str:
    return {
        "parabola": say("parabola"),
        "ellipse": say("ellipse"),
        "pointed": say("pointed"),
        "four-centred": say("four-centred"),
        "tudor": say("four-centred"),
        "flyer": say("flyer"),
        "flat": say("flat"),
        "basket": say("basket"),
        "catenary": say("catenary"),
        "circle": say("circle"),
        "funicular": say("funicular"),
        "polyline": say("polyline"),
        "points": say("smooth curve"),
        "joints": say("straight-sided stones"),
    }[table.shape]


def shape_words(table: schema.ArchTable, n: Notation) -> str:
    """The name of a shape with its dimensions."""
    return listed([_shape_name(table), *_measured(table, n)])


def _measured(table: schema.ArchTable, n: Notation) -> list[str]:
    shape = _dimensions(table, n)
    if table.measured == "intrados":
        shape.append(say("measured on the intrados"))
    if table.measured == "extrados":
        shape.append(say("measured on the extrados"))
    return shape


def _shape(table: schema.ArchTable, arch: Arch, n: Notation) -> list[str]:
    shape = _measured(table, n)
    if table.langer:
        shape.append(say("straight and hinged from hanger to hanger"))
    if isinstance(table, schema.FunicularTable):
        shape.append(say("shaped to case {case}", case=plain(table.case)))
    if len(arch.all_hinges) == 3:
        shape.append(_third_hinge(table, arch, n))
    return shape


def _dimensions(table: schema.ArchTable, n: Notation) -> list[str]:
    if isinstance(table, schema.PolylineTable):
        return [_polyline(table, n)]
    if isinstance(table, schema.PointsTable | schema.JointsTable):
        return [_surveyed(table)]
    sizes = keys_with_values(
        table,
        span=n.length,
        rise=n.length,
        radius=n.length,
        haunch_radius=n.length,
        angle="°",
        load_ratio="",
        right_level=n.length,
    )
    return [*sizes, _joints(table, n)] if isinstance(table, schema.FlatTable) else sizes


def _joints(table: schema.FlatTable, n: Notation) -> str:
    if table.centre:
        distance = given_amount(table.centre, n.length)
        return say("joints radiating from {distance} below the soffit", distance=distance)
    angles = dict.fromkeys(f"{short(each)}°" for each in table.skewback or [SKEWBACK])
    return say("skewbacks at {angles}", angles=both(angles))


def _third_hinge(table: schema.ArchTable, arch: Arch, n: Notation) -> str:
    x, _ = arch.axis.point(arch.all_hinges[1])
    place = given_place("x", float(x), n)
    if not arch.temporary:
        return say("hinge at {place}", place=place)
    cases = given_names(table.temporary_hinges)
    return say("on temporary hinges under {cases}, the third at {place}", cases=cases, place=place)


def _polyline(table: schema.PolylineTable, n: Notation) -> str:
    if len(table.points) > _MAX_CORNERS:
        return say("{count} points", count=len(table.points))
    corners = [given_pair(given_coordinate(x, n), given_coordinate(y, n)) for x, y in table.points]
    return say("through {points} {unit}", points=" ".join(corners), unit=n.length)


def _surveyed(table: schema.PointsTable | schema.JointsTable) -> str:
    if isinstance(table, schema.PointsTable) and table.points:
        return say("{count} points", count=len(table.points))
    if table.faces:
        return say("{count} points", count=sum(map(len, table.faces.values())))
    paths = [table.file] if isinstance(table.file, str) else table.file or ()
    # A sheet goes to people who do not have the folder.
    names = [PureWindowsPath(path).name for path in paths]
    return say("from {file}", file=given_names(names))


def _tapering(
    section: schema.SectionTable, key: str, at_springings: tuple[float, float] | None, n: Notation
) -> list[str]:
    """The value of a key, if it is given, with any that it has at the springings."""
    words = keys_with_values(section, **{key: n.length})
    if not at_springings:
        return words
    left, right = at_springings
    ends = given_amount(right, n.length)
    if left != right:
        ends = both([short(left), ends])
    return [say("{crown} at the crown, {ends} at the springings", crown=words[0], ends=ends)]


def _listed_widths(points: tuple[tuple[float, float], ...], n: Notation) -> str:
    x, widths = zip(*points, strict=True)
    values = with_unit(given_series(widths), n.length)
    return say("widths {values} at {places}", values=values, places=given_places("x", x, n))


def _outline_words(outline: Outline, n: Notation) -> str:
    above, below = (amount(each, n.length) for each in outline.edges)
    return say(
        "outline with area {area} and inertia {inertia}; "
        "the axis lies {above} from the extrados and {below} from the intrados",
        area=amount(outline.moments.area, n.length_to(2)),
        inertia=amount(outline.moments.Ixx, n.length_to(4)),
        above=above,
        below=below,
    )


def section_words(section: schema.SectionTable, n: Notation) -> str:
    """The sizes of a section, and how they vary."""
    sizes = [
        *([_listed_widths(section.widths, n)] if section.widths else []),
        *_tapering(section, "width", section.springing_width, n),
        *keys_with_values(section, area=n.length_to(2), inertia=n.length_to(4)),
        *_tapering(section, "depth", section.springing_depth, n),
    ]
    if section.widest and not section.depth:
        sizes.append(say("depth as surveyed"))
    if section.law:
        law = {"cubic": say("cubic law"), "secant": say("secant law")}[section.law]
        if section.k:
            law = say("{law} with $k$\u00a0=\u00a0{k}", law=law, k=short(section.k))
        sizes.append(law)
    return listed(sizes)
