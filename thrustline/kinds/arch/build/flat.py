"""From shape = "flat" to its ring, and what any ring without a rise needs of its file."""

import math

import numpy as np

from geometry.errors import ShapeError
from geometry.plane import Array, vec
from geometry.ring import Ring
from geometry.sections import Outlined
from geometry.stones.flat import flat_ring
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.section import build_section, build_width

SKEWBACK = 60.0
"""The default angle in degrees, at which centre and soffit make an equilateral triangle."""
_FLATTEST = 20.0


def build_flat(arch: schema.FlatTable, table: schema.SectionTable) -> Ring:
    """The ring of a flat arch. Raises ShapeError."""
    for key in ("springing_depth", "law", "area", "inertia"):
        if getattr(table, key):
            raise ShapeError(key, "a flat arch is a rectangle of one depth. Remove this key")
    if isinstance(build_section(table), Outlined):
        raise ShapeError("shape", "a flat arch is a rectangle. Give [section] width and depth")
    width, depth = build_width(table), table.depth
    assert width and depth
    if abs(arch.right_level) > 5 * arch.span:
        raise ShapeError("right_level", "it is out of all proportion to the span. Check its unit")
    if not 1e-4 <= depth / arch.span <= 2:
        raise ShapeError("depth", "it is out of all proportion to the span. Check its unit")
    chord = vec(arch.span, arch.right_level)
    return flat_ring(chord, depth, width, _leans(arch, depth), arch.measured == "intrados")


def _leans(arch: schema.FlatTable, depth: float) -> Array:
    """The cotangent of the angle of each skewback."""
    if arch.centre is None:
        angles = np.array(arch.skewback or (SKEWBACK, SKEWBACK))
        if np.abs(angles - 90).max() > 90 - _FLATTEST:
            meaning = "it is the angle between the end joint and the line of the soffit"
            fix = f"Give from {_FLATTEST:g} to {180 - _FLATTEST:g} degrees; 60 to 70 is usual"
            raise ShapeError("skewback", f"{meaning}. {fix}")
        return np.tan(np.radians(90 - angles))
    if arch.skewback:
        raise ShapeError("centre", "skewback already sets the joints. Remove one of the two")
    half = math.hypot(arch.span, arch.right_level) / 2
    offset = depth / 2 * (arch.measured == "axis")
    least = half * math.tan(math.radians(_FLATTEST)) - offset
    if arch.centre < least:
        meaning = "it is the distance below the soffit from which the joints radiate"
        raise ShapeError("centre", f"{meaning}. Give at least {least:.4g}")
    return np.full(2, half / (arch.centre + offset))


def check_flat(file: schema.ArchFile, ring: Ring) -> None:
    """Raise InputError unless a ring without a rise is masonry between fixed springings."""
    if not ring.is_flat:
        return
    if file.masonry is None:
        problem = "an arch without a rise carries its load only as masonry"
        raise refuse("[arch] shape", f"{problem}. Add a [masonry] table")
    if file.arch.supports != "fixed" or file.arch.temporary_hinges:
        key = "temporary_hinges" if file.arch.temporary_hinges else "supports"
        raise refuse(f"[arch] {key}", "a flat arch needs the depth of its joints. Remove this key")
    if not file.analysis.axial:
        problem = "without axial strain a flat arch has no elastic solution"
        raise refuse("[analysis] axial", f"{problem}. Remove this key")
