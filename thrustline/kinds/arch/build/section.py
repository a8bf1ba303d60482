"""From the checked [section] table to the cross-section."""

from geometry.axis import Axis
from geometry.errors import ShapeError
from geometry.sections import Cubic, Profile, Section, Tapered
from thrustline.kinds.arch.build import schema


def build_section(table: schema.SectionTable) -> Section:
    """A rectangle or a profile, with its variation along the axis. Raises ShapeError."""
    k = _law_factor(table)
    if table.area or table.inertia:
        return _profile(table, k)
    return _rectangle(table, k)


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


def _profile(table: schema.SectionTable, k: float | None) -> Profile:
    if not (table.area and table.inertia):
        missing = "inertia" if table.area else "area"
        raise ShapeError(missing, "a profile needs both area and inertia. Add this key")
    if table.width or table.springing_depth:
        key = "width" if table.width else "springing_depth"
        raise ShapeError(key, "this key is for a rectangle. Remove it, or remove area and inertia")
    if table.depth:
        # All the area would have to lie in the two outer fibres.
        max_inertia = table.area * table.depth**2 / 4
        if table.inertia > max_inertia * (1 + 1e-9):
            problem = f"no section of this area and depth has more than {max_inertia:.4g}"
            raise ShapeError("inertia", f"{problem}. Check the three values and their units")
    return Profile(table.area, table.inertia, table.depth or 0.0, k)


def _rectangle(table: schema.SectionTable, k: float | None) -> Section:
    if not (table.width and table.depth):
        missing = "depth" if table.width else "width"
        raise ShapeError(missing, "this key is missing. Give width and depth, or area and inertia")
    if k:
        return Cubic(table.width, table.depth, k)
    springing_depths = table.springing_depth or (table.depth, table.depth)
    if any(not 1e-4 <= depth / table.depth <= 1e4 for depth in springing_depths):
        problem = "it is out of all proportion to the depth"
        raise ShapeError("springing_depth", f"{problem}. Check the units of both")
    return Tapered(table.width, table.depth, *springing_depths)
