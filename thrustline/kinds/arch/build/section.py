"""From the checked [section] table to the cross-section."""

from geometry.axis import Axis
from geometry.errors import ShapeError
from geometry.profile.outline import Outline
from geometry.sections import Cubic, Outlined, Profile, Section, Tapered
from geometry.widths import Width, Widths
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema

_MAX_SHORTFALL = 0.1
"""Listed widths may end this share of the span away from a springing."""


def build_section(table: schema.SectionTable) -> Section:
    """A rectangle or a profile, with its variation along the axis. Raises ShapeError."""
    if any(getattr(table, key) is not None for key in schema.OUTLINE_KEYS):
        return _outlined(table)
    k = _law_factor(table)
    if table.area or table.inertia:
        return _profile(table, k)
    return _rectangle(table, k)


def build_width(table: schema.Wide) -> Width | None:
    """The width of a rectangle along the ring, or None if none is given. Raises ShapeError."""
    if table.widths:
        if table.width or table.springing_width:
            key = "width" if table.width else "springing_width"
            raise ShapeError(
                key, "widths gives the width all along the ring. Remove one of the two"
            )
        x, values = zip(*table.widths, strict=True)
        key, widths = "widths", Widths(values, x)
    elif table.width and table.springing_width:
        left, right = table.springing_width
        key, widths = "springing_width", Widths((left, table.width, right))
    else:
        return table.width
    if max(widths.values) > 1e4 * min(widths.values):
        raise ShapeError(key, "the widths are out of all proportion. Check their units")
    return widths


def check_widths(table: schema.Wide, axis: Axis) -> None:
    """Raise ShapeError if the listed widths do not run from one springing to the other."""
    if not table.widths:
        return
    (first, _), (last, _) = table.widths[0], table.widths[-1]
    left, right = axis.left[0], axis.right[0]
    if max(first - left, right - last) > _MAX_SHORTFALL * axis.span:
        raise ShapeError(
            "widths",
            f"they run from x = {first:.10g} to {last:.10g}, and stop short of a springing. "
            f"Give them from x = {axis.written(left)} to {axis.written(right)}",
        )


def check_law(table: schema.SectionTable, axis: Axis) -> None:
    """Raise ShapeError if the section's law, which divides by cos φ, meets a vertical axis."""
    if table.law and axis.least_cosine < 0.01:
        raise ShapeError(
            "law",
            f"the {table.law} law makes the section infinite where the axis is vertical, "
            "as this one is. Use springing_depth instead",
        )


def _law_factor(table: schema.SectionTable) -> float | None:
    """The k of the cubic law, which is 1 for the secant law. None if there is no law."""
    if table.law == "cubic" and table.k is None:
        raise ShapeError("k", "the cubic law needs it. Add it")
    if table.law != "cubic" and table.k is not None:
        raise ShapeError("k", 'only law = "cubic" takes this key. Remove it')
    if table.law and table.springing_depth:
        problem = "the law already sets the depth at the springings"
        raise ShapeError("springing_depth", f"{problem}. Remove one of the two")
    return 1.0 if table.law == "secant" else table.k


def _outlined(table: schema.SectionTable) -> Outlined:
    given = [key for key, value in table if value is not None]
    if not table.points:
        raise refuse(f"[section] {given[-1]}", "it is for an outline. Add points, or remove it")
    for key in given:
        if key not in schema.OUTLINE_KEYS:
            raise refuse(f"[section] {key}", "points gives the whole section. Remove one of them")
    try:
        return Outlined(Outline.of(table.points, table.holes or ()))
    except ShapeError as error:
        raise refuse(f"[section] {error.key}", str(error)) from None


def _profile(table: schema.SectionTable, k: float | None) -> Profile:
    if not (table.area and table.inertia):
        missing = "inertia" if table.area else "area"
        raise ShapeError(missing, "a profile needs both area and inertia. Add this key")
    for key in (*schema.Wide.model_fields, "springing_depth"):
        if getattr(table, key):
            fix = "Remove it, or remove area and inertia"
            raise ShapeError(key, f"this key is for a rectangle. {fix}")
    if table.depth:
        # All the area would have to lie in the two outer fibres.
        max_inertia = table.area * table.depth**2 / 4
        if table.inertia > max_inertia * (1 + 1e-9):
            problem = f"no section of this area and depth has more than {max_inertia:.4g}"
            raise ShapeError("inertia", f"{problem}. Check the three values and their units")
    return Profile(table.area, table.inertia, table.depth or 0.0, k)


def _rectangle(table: schema.SectionTable, k: float | None) -> Section:
    width = build_width(table)
    if not (width and table.depth):
        missing = "depth" if width else "width"
        raise ShapeError(missing, "this key is missing. Give width and depth, or area and inertia")
    if k:
        return Cubic(width, table.depth, k)
    springing_depths = table.springing_depth or (table.depth, table.depth)
    if any(not 1e-4 <= depth / table.depth <= 1e4 for depth in springing_depths):
        problem = "it is out of all proportion to the depth"
        raise ShapeError("springing_depth", f"{problem}. Check the units of both")
    return Tapered(width, table.depth, *springing_depths)
