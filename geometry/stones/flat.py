"""The flat arch: a straight ring between two skewbacks, whose joints radiate from one centre.

It is a jack arch if it is level, and a straight flyer if it slopes.
"""

import numpy as np

from geometry.axis import Axis
from geometry.curves import Straight
from geometry.errors import ShapeError
from geometry.plane import Array, cross, norm, turned, unit, vec
from geometry.ring import Ring, extrados, intrados
from geometry.stones.jointed import JointedSection, SlantedRing
from geometry.widths import Width


def flat_ring(
    chord: Array, depth: float, width: Width, leans: Array, clear: bool = False
) -> SlantedRing:
    """The ring along `chord`, which joins the springings of its axis, or of a `clear` intrados.

    `leans` holds, for the left and the right skewback, the cotangent of its angle to the intrados.
    It is positive if the extrados is the longer face. Raises ShapeError.
    """
    along = unit(chord)
    longer = depth / 2 * float(leans.sum())
    length = float(norm(chord)) + longer * clear
    if length - abs(longer) <= 0.01 * length:
        fix = "Make them steeper, or check the depth and the span"
        raise ShapeError("skewback", f"the two skewbacks would meet. {fix}")
    left, right = depth / 2 * (turned(along) + np.outer(leans * [-1, 1], along))
    middle, end = length / 2 * along, length * along
    axis = Axis((Straight(vec(0.0, 0.0), middle), Straight(middle, end)))
    halves = np.array([left, (left + right) / 2, right])
    return SlantedRing(axis, JointedSection(width, axis.junctions, halves))


def joint_centre(ring: Ring) -> Array | None:
    """The point from which the joints of a flat arch radiate. None if it has none."""
    if type(ring) is not SlantedRing:
        return None
    ends = np.array([0.0, ring.axis.length])
    inner = ring.beside(intrados, ends)
    left, right = unit(ring.beside(extrados, ends) - inner)
    if abs(sine := float(cross(left, right))) < 1e-9:
        return None
    return inner[0] + left * cross(inner[1] - inner[0], right) / sine
