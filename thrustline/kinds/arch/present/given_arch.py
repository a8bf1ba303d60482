"""The arch in words, so that a checker can follow a sheet without the file."""

from pathlib import PureWindowsPath

from graphic.elastic.arch import Arch
from output.text.figures import Notation, both, listed, short
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_coordinate,
    given_names,
    given_pair,
    keys_with_values,
    symbol_equals,
)
from thrustline.kinds.arch.present.hooks import Fact, PresentHooks


def arch_facts(model: ArchModel, n: Notation) -> list[Fact]:
    """The shape, the section, any further members and the material."""
    file, arch = model.file, model.arch
    parts = model.parts_with(PresentHooks)
    material = file.material
    properties = (
        [f"$E$\u00a0=\u00a0{given_amount(material.modulus * n.stress_factor, n.stress)}"]
        if material.modulus
        else []
    )
    properties += keys_with_values(
        material, unit_weight=f"{n.force}/{n.length_to(3)}", expansion="/K"
    )
    found = [
        (say("Arch"), capitalised(f"{_kind(file)}; {listed(_shape(file.arch, arch, n))}")),
        (say("Section"), capitalised(_section(file.section, n))),
        *(fact for part in parts for fact in part.member_facts(file, n)),
        (say("Material"), capitalised(listed(properties))),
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
    shape = keys_with_values(
        table,
        span=n.length,
        rise=n.length,
        radius=n.length,
        angle="°",
        load_ratio="",
        right_level=n.length,
    )
    if isinstance(table, schema.PolylineTable):
        corners = " ".join(
            given_pair(given_coordinate(x, n), given_coordinate(y, n)) for x, y in table.points
        )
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
        hinge = symbol_equals(
            "x", given_coordinate(float(arch.axis.point(arch.all_hinges[1])[0]), n), n
        )
        cases = given_names(table.temporary_hinges)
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
    return say("from {file}", file=given_names(names))


def _section(section: schema.SectionTable, n: Notation) -> str:
    sizes = keys_with_values(
        section, width=n.length, area=n.length_to(2), inertia=n.length_to(4), depth=n.length
    )
    if ends := section.springing_depth:
        depths = both([short(ends[0])] * (ends[0] != ends[1]) + [given_amount(ends[1], n.length)])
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
