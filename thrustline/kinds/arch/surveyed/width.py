"""The section of a ring whose depth comes from its survey."""

from geometry.errors import ShapeError
from thrustline.kinds.arch.build import schema


def width_alone(table: schema.SectionTable) -> float:
    """The width of the section. Raises ShapeError if it is missing, or is not the only key."""
    for key in ("depth", "springing_depth", "law", "k", "area", "inertia"):
        if getattr(table, key) is not None:
            fix = "Remove this key, and give only the width"
            raise ShapeError(key, f"the survey gives the depth of the ring. {fix}")
    if table.width is None:
        fix = "The survey gives the depth, so add only the width"
        raise ShapeError("width", f"this key is missing. {fix}")
    return table.width
