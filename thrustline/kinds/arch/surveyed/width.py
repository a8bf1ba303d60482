"""The section of a ring whose depth comes from its survey."""

from geometry.errors import ShapeError
from thrustline.kinds.arch.build import schema


def width_alone(table: schema.SectionTable) -> float:
    for key in ("depth", "springing_depth", "law", "k", "area", "inertia"):
        if getattr(table, key) is not None:
            raise ShapeError(
                key,
                "the survey gives the depth of the ring. Remove this key, and give only the width",
            )
    if table.width is None:
        raise ShapeError(
            "width", "this key is missing. The survey gives the depth, so add only the width"
        )
    return table.width
