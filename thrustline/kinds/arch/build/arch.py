"""From the checked [arch] and [section] tables to the structure."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from geometry import shapes
from geometry.axis import Axis
from geometry.clear import ring_around
from geometry.errors import ShapeError
from geometry.ring import Ring
from geometry.sections import Cubic, Profile, Section, Tapered
from graphic.constructions.form_finding import Form
from graphic.elastic.arch import Arch
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.form import build_form
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.places import under
from thrustline.kinds.arch.build.survey import Survey

_Curved = (
    schema.SpanAndRiseTable | schema.CatenaryTable | schema.CircleTable | schema.FunicularTable
)


def build_arch(
    file: schema.ArchFile, survey: Survey | None, parts: Sequence[BuildHooks]
) -> tuple[Arch, Form | None]:
    """The structure, and the trials that led to its axis if that had to be found."""
    for part in parts:
        part.check_tables(file)
    try:
        ring, form = _checked_ring(file, survey)
    except ShapeError as error:
        place = "section" if error.key in schema.SectionTable.model_fields else "arch"
        raise refuse(f"[{place}] {error.key}", str(error)) from None
    for part in parts:
        if arch := part.supported(file, ring):
            return arch, form
    hinges, temporary = _hinges(file.arch, ring.axis)
    return Arch(ring, hinges, file.material.modulus, file.analysis.axial, temporary), form


def _checked_ring(file: schema.ArchFile, survey: Survey | None) -> tuple[Ring, Form | None]:
    table, form = file.arch, None
    if isinstance(table, schema.FunicularTable):
        form = build_form(file, table, _section(file.section), _dimensions(table, file.section))
        ring = form.ring
    elif isinstance(table, schema.Surveyed):
        assert survey
        ring = survey.ring(file.section, _section)
    else:
        ring = _ring(table, file.section)
    _fit_for_law(ring.axis, file.section)
    ring.check()
    return ring, form


def _fit_for_law(axis: Axis, table: schema.SectionTable) -> Axis:
    if table.law and axis.least_cosine < 0.01:
        raise ShapeError(
            "law",
            f"the {table.law} law makes the section infinite where the axis stands upright, as this one does. "
            "Use springing_depth instead",
        )
    return axis


def _ring(arch: _Curved | schema.PolylineTable, table: schema.SectionTable) -> Ring:
    section = _section(table)
    if isinstance(arch, schema.PolylineTable):
        if arch.measured == "intrados":
            raise ShapeError(
                "measured",
                "the points of a polyline lie on its axis. Remove this key and give those",
            )
        return Ring(shapes.polyline(np.array(arch.points)), section)
    shape, dimensions = _shape(arch), _dimensions(arch, table)
    if arch.measured == "axis":
        return Ring(shape(*dimensions), section)
    return ring_around(lambda *sizes: _fit_for_law(shape(*sizes), table), section, *dimensions)


def _dimensions(arch: _Curved, table: schema.SectionTable) -> tuple[float, float, float]:
    """Span, rise and level."""
    span, rise = _span_and_rise(arch)
    if not 1e-4 <= rise / span <= 100:
        raise ShapeError(
            "angle" if arch.rise is None else "rise",
            f"a rise of {rise:g} on a span of {span:g} is no arch. Keep it between span/10000 and 100 × span",
        )
    if abs(arch.right_level) > 100 * span:
        raise ShapeError("right_level", "it is out of all proportion to the span. Check its unit")
    if arch.measured == "intrados" and table.depth is None:
        raise ShapeError("depth", 'measured = "intrados" needs the depth to find the axis. Add it')
    return span, rise, arch.right_level


def _shape(arch: _Curved) -> Callable[[float, float, float], Axis]:
    if not isinstance(arch, schema.CatenaryTable):
        return shapes.NAMED[arch.shape]
    if not 1 <= arch.load_ratio <= 1e6:
        raise ShapeError(
            "load_ratio",
            "it is the load at the springing over that at the crown. Give from 1 to 1000000",
        )
    return partial(shapes.catenary, load_ratio=arch.load_ratio)


def _span_and_rise(arch: _Curved) -> tuple[float, float]:
    if not isinstance(arch, schema.CircleTable):
        return arch.span, arch.rise
    if arch.span and arch.rise and not (arch.radius or arch.angle):
        return arch.span, arch.rise
    if arch.radius and arch.angle and not (arch.span or arch.rise):
        if arch.angle >= 360:
            raise ShapeError("angle", "the ring would close on itself. Give less than 360 degrees")
        return shapes.circle_dimensions(arch.radius, math.radians(arch.angle), arch.right_level)
    given = [key for key in ("span", "rise", "radius", "angle") if getattr(arch, key)]
    raise ShapeError(
        ", ".join(given) or "shape",
        "a circle needs either span and rise, or radius and angle. Give one pair",
    )


def _section(table: schema.SectionTable) -> Section:
    if (table.law == "cubic") != (table.k is not None):
        raise ShapeError(
            "k",
            'only law = "cubic" has one. Remove it'
            if table.k
            else "the cubic law needs it. Add it",
        )
    k = table.k or (1.0 if table.law else None)
    if table.law and table.springing_depth:
        raise ShapeError(
            "springing_depth",
            "the law already sets the depth at the springings. Remove one of the two",
        )
    if table.area or table.inertia:
        if not (table.area and table.inertia):
            raise ShapeError(
                "inertia" if table.area else "area",
                "a profile needs both area and inertia. Add this key",
            )
        if table.width or table.springing_depth:
            key = "width" if table.width else "springing_depth"
            raise ShapeError(
                key, "this belongs to a rectangle. Remove it, or remove area and inertia"
            )
        if table.depth and table.inertia > table.area * table.depth**2 / 4 * (1 + 1e-9):
            raise ShapeError(
                "inertia",
                f"no section of this area and depth has more than {table.area * table.depth**2 / 4:.4g}. "
                "Check the three values and their units",
            )
        return Profile(table.area, table.inertia, table.depth or 0.0, k)
    if not (table.width and table.depth):
        raise ShapeError(
            "depth" if table.width else "width",
            "this key is missing. Give width and depth, or area and inertia",
        )
    if any(not 1e-4 <= each / table.depth <= 1e4 for each in table.springing_depth or ()):
        raise ShapeError(
            "springing_depth", "it is out of all proportion to the depth. Check the units of both"
        )
    if k:
        return Cubic(table.width, table.depth, k)
    return Tapered(table.width, table.depth, *(table.springing_depth or (table.depth, table.depth)))


def _hinges(arch: schema.ArchTable, axis: Axis) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Those that stay, and those on which the arch stands until it is closed."""
    if arch.supports == "three-hinged":
        if arch.temporary_hinges:
            raise refuse(
                "[arch] temporary_hinges",
                'these hinges stay. Remove this key, or write supports = "fixed"',
            )
        return _three_hinges(arch, axis), ()
    if arch.hinge_x is not None and not arch.temporary_hinges:
        raise refuse(
            "[arch] hinge_x",
            'only supports = "three-hinged" or temporary_hinges have a third hinge. Remove this key',
        )
    hinges = () if arch.supports == "fixed" else (0.0, axis.length)
    return hinges, _three_hinges(arch, axis) if arch.temporary_hinges else ()


def _three_hinges(arch: schema.ArchTable, axis: Axis) -> tuple[float, ...]:
    if arch.hinge_x is None:
        return 0.0, axis.crown, axis.length
    s = under(axis, arch.hinge_x, "[arch] hinge_x")
    if abs(axis.above_chord(axis.point(s))) <= 1e-6 * axis.span:
        raise refuse(
            "[arch] hinge_x",
            "the three hinges lie in line, so the arch is a mechanism. "
            f"Move the hinge towards the crown, at x = {axis.written(axis.point(axis.crown)[0])}",
        )
    return 0.0, s, axis.length
