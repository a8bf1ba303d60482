"""The section of a ring whose depth comes from its survey."""

from geometry.errors import ShapeError
from geometry.widths import Width
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.section import build_width


def width_alone(table: schema.SectionTable) -> Width:
    """The width of the section. Raises ShapeError if it is missing, InputError if not alone."""
    for key in ("depth", "springing_depth", "law", "k", "area", "inertia", *schema.OUTLINE_KEYS):
        if getattr(table, key) is not None:
            fix = "Remove this key, and give only the width"
            raise refuse(f"[section] {key}", f"the survey gives the depth of the ring. {fix}")
    width = build_width(table)
    if width is None:
        fix = "The survey gives the depth, so add only the width"
        raise ShapeError("width", f"this key is missing. {fix}")
    return width
