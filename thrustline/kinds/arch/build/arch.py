"""From the checked [arch] and [section] tables to the structure."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from geometry import pointed, shapes
from geometry.axis import Axis
from geometry.clear import ring_around
from geometry.errors import ShapeError
from geometry.ring import Ring
from geometry.sections import Outlined
from graphic.constructions.form_finding import Form
from graphic.elastic.arch import Arch
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.flat import build_flat, check_flat
from thrustline.kinds.arch.build.form import build_form
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.places import s_at_x
from thrustline.kinds.arch.build.section import build_section, check_law, check_widths
from thrustline.kinds.arch.build.survey import Survey

_Curved = (
    schema.SpanAndRiseTable
    | schema.PointedTable
    | schema.FourCentredTable
    | schema.FlyerTable
    | schema.CatenaryTable
    | schema.CircleTable
    | schema.FunicularTable
)


def build_arch(
    file: schema.ArchFile, survey: Survey | None, parts: Sequence[BuildHooks]
) -> tuple[Arch, Form | None]:
    """The structure, and the iterations that found its axis if that is funicular."""
    for part in parts:
        part.check_tables(file)
    try:
        ring, form = checked_ring(file, survey)
    except ShapeError as error:
        if error.key == "depth" and file.section.points:
            raise refuse("[section] points", f"{error}. Check their unit") from None
        raise shape_fault(error) from None
    check_flat(file, ring)
    for part in parts:
        if arch := part.supported(file, ring):
            return arch, form
    hinges, temporary = _hinges(file.arch, ring.axis)
    return Arch(ring, hinges, file.material.modulus, file.analysis.axial, temporary), form


def shape_fault(error: ShapeError) -> InputError:
    """The same error at its place in an arch file."""
    # Both tables have points, but an outline's faults never come this way.
    in_section = error.key in schema.SectionTable.model_fields and error.key != "points"
    place = "section" if in_section else "arch"
    return refuse(f"[{place}] {error.key}", str(error))


def checked_ring(file: schema.ArchFile, survey: Survey | None) -> tuple[Ring, Form | None]:
    """The ring of [arch] and [section], and any iterations that found it. Raises ShapeError."""
    table = file.arch
    form = None
    if isinstance(table, schema.FunicularTable):
        section = build_section(file.section)
        form = build_form(file, table, section, _dimensions(table, file.section))
        ring = form.ring
    elif isinstance(table, schema.Surveyed):
        assert survey
        ring = survey.ring(file.section)
    elif isinstance(table, schema.PolylineTable):
        ring = _polyline_ring(table, file.section)
    elif isinstance(table, schema.FlatTable):
        ring = build_flat(table, file.section)
    else:
        ring = _curved_ring(table, file.section)
    check_law(file.section, ring.axis)
    check_widths(file.section, ring.axis)
    ring.check()
    return ring, form


def _polyline_ring(arch: schema.PolylineTable, table: schema.SectionTable) -> Ring:
    section = build_section(table)
    if arch.measured == "intrados":
        fix = "Remove this key, and give points of the axis"
        raise ShapeError("measured", f"the points of a polyline lie on its axis. {fix}")
    return Ring(shapes.polyline(np.array(arch.points)), section)


def _curved_ring(arch: _Curved, table: schema.SectionTable) -> Ring:
    section = build_section(table)
    dimensions = _dimensions(arch, table)
    shape = _shape(arch, table)
    if arch.measured == "axis":
        return Ring(shape(*dimensions), section)

    def checked_shape(span: float, rise: float, level: float) -> Axis:
        axis = shape(span, rise, level)
        check_law(table, axis)
        return axis

    return ring_around(checked_shape, section, *dimensions)


def _dimensions(arch: _Curved, table: schema.SectionTable) -> tuple[float, float, float]:
    """The span, the rise, and the level of the right springing."""
    span, rise = _span_and_rise(arch)
    if not 1e-4 <= rise / span <= 100:
        key = "rise" if arch.rise else "radius" if arch.shape == "flyer" else "angle"
        fix = "Keep it between span/10000 and 100 × span"
        raise ShapeError(key, f"a rise of {rise:g} on a span of {span:g} is out of range. {fix}")
    if abs(arch.right_level) > 100 * span:
        raise ShapeError("right_level", "it is out of all proportion to the span. Check its unit")
    if arch.measured == "intrados" and not table.has_depth:
        raise ShapeError("depth", 'measured = "intrados" needs the depth to find the axis. Add it')
    return span, rise, arch.right_level


def _shape(arch: _Curved, table: schema.SectionTable) -> shapes.Shape:
    """The axis for any span, rise and level. Radii of the intrados become those of the axis."""
    is_clear = arch.measured == "intrados"
    section = build_section(table)
    below = section.outline.edges[1] if isinstance(section, Outlined) else (table.depth or 0.0) / 2
    outwards = is_clear * below
    if isinstance(arch, schema.FourCentredTable):
        haunch, radius = pointed.four_centred_radii(
            arch.span, arch.rise, arch.haunch_radius, arch.radius
        )
        return partial(pointed.four_centred, haunch=haunch + outwards, radius=radius + outwards)
    if isinstance(arch, schema.PointedTable) and (
        arch.radius or pointed.is_drop(arch.span, arch.rise)
    ):
        radius = arch.radius or pointed.drop_radius(arch.span, arch.rise)
        pointed.check_radius(arch.span, arch.rise, radius)
        return partial(pointed.pointed, radius=radius + outwards)
    if isinstance(arch, schema.FlyerTable):
        return shapes.circle
    if not isinstance(arch, schema.CatenaryTable):
        return shapes.NAMED[arch.shape]
    if not 1 <= arch.load_ratio <= 1e6:
        meaning = "it is the ratio of the load at the springing to that at the crown"
        raise ShapeError("load_ratio", f"{meaning}. Give from 1 to 1000000")
    return partial(shapes.catenary, load_ratio=arch.load_ratio)


def _span_and_rise(arch: _Curved) -> tuple[float, float]:
    if isinstance(arch, schema.FlyerTable):
        if abs(arch.right_level) < 1e-3 * arch.span:
            fix = "Give the height of its right end above its left, negative if that is lower"
            raise ShapeError("right_level", f"a flyer climbs from one end to the other. {fix}")
        return arch.span, shapes.flyer_rise(arch.span, arch.right_level, arch.radius)
    if not isinstance(arch, schema.CircleTable):
        return arch.span, arch.rise
    if arch.span and arch.rise and not (arch.radius or arch.angle):
        return arch.span, arch.rise
    if arch.radius and arch.angle and not (arch.span or arch.rise):
        if arch.angle >= 360:
            raise ShapeError("angle", "the ring would close on itself. Give less than 360 degrees")
        return shapes.circle_dimensions(arch.radius, math.radians(arch.angle), arch.right_level)
    given = [key for key in ("span", "rise", "radius", "angle") if getattr(arch, key)]
    problem = "a circle needs either span and rise, or radius and angle"
    raise ShapeError(", ".join(given) or "shape", f"{problem}. Give one pair")


def _hinges(arch: schema.ArchTable, axis: Axis) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The arc lengths s of the permanent hinges, and of the temporary ones."""
    if arch.supports == "three-hinged":
        if arch.temporary_hinges:
            fix = 'Remove this key, or write supports = "fixed"'
            raise refuse("[arch] temporary_hinges", f"the three hinges are permanent. {fix}")
        return _three_hinges(arch, axis), ()
    if arch.hinge_x is not None and not arch.temporary_hinges:
        problem = 'only supports = "three-hinged" or temporary_hinges have a third hinge'
        raise refuse("[arch] hinge_x", f"{problem}. Remove this key")
    permanent = () if arch.supports == "fixed" else (0.0, axis.length)
    temporary = _three_hinges(arch, axis) if arch.temporary_hinges else ()
    return permanent, temporary


def _three_hinges(arch: schema.ArchTable, axis: Axis) -> tuple[float, ...]:
    if arch.hinge_x is None:
        return 0.0, axis.crown, axis.length
    s = s_at_x(axis, arch.hinge_x, "[arch] hinge_x")
    if abs(axis.above_chord(axis.point(s))) <= 1e-6 * axis.span:
        crown_x = axis.written(axis.point(axis.crown)[0])
        raise refuse(
            "[arch] hinge_x",
            "the three hinges lie in line, so the arch is a mechanism. "
            f"Move the hinge towards the crown, at x = {crown_x}",
        )
    return 0.0, s, axis.length
