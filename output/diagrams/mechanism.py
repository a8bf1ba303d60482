"""A collapse mechanism as displaced stones, whose joints gape at the hinges and slip at the slides.

It takes plain polygons and points in model units, so the bodies may be of any shape and number.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, norm
from geometry.stones.linkage import Link, Linkage, Pose
from graphic.blocks.mechanism import Mechanism
from output.diagrams import materials
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink

_MAX_MOVEMENT = 0.075
"""No point moves farther than about this share of the structure's size."""
_MAX_OPENING = 0.4
"""No hinge opens wider than about this, in radians."""
_LOOSE = 0.7
_TOLERANCE = 5e-4
"""The share of the structure's size by which a hinge may part: a line's width on the paper."""


@dataclass(frozen=True, eq=False)
class Piece:
    """Some masonry that moves with the rigid body of the index `body`.

    It consists of stones with `joints[joint, end]` between them, or else `is_backing`.
    """

    body: int
    outline: Array
    joints: Array = field(default_factory=lambda: np.zeros((0, 2, 2)))
    is_backing: bool = False


@dataclass(frozen=True, eq=False)
class Displaced:
    """The `pieces`, moved along their `linkage` far enough to show how they fall.

    No joint slides by more than about `max_slip`, so that its stones still bear on each other.
    The movement is in proportion to `size`, which by default is that of the pieces. If the
    linkage `is_loose`, it has many small bodies and leaves out some of their contacts. These then
    move by less, and simply follow their velocities.
    """

    pieces: Sequence[Piece]
    linkage: Linkage
    max_slip: float
    size: float | None = None
    is_loose: bool = False

    @cached_property
    def poses(self) -> list[Pose]:
        """The pose of each body."""
        linkage = self.linkage
        size = self.size or float(Box.around(*(piece.outline for piece in self.pieces)).size.max())
        speed = max(norm(linkage.velocity(each.body, each.outline)).max() for each in self.pieces)
        spins = linkage.motions[:, 2]
        turns = (abs(spins[link.second] - spins[link.first]) for link in linkage.links)
        opening = max(turns, default=0.0)
        slip = max((norm(linkage.slip(link)) for link in linkage.links), default=0.0)
        time = 1 / max(speed / (_MAX_MOVEMENT * size), opening / _MAX_OPENING, slip / self.max_slip)
        if self.is_loose:
            return linkage.drifted(float(time) * _LOOSE, self._middles)
        return linkage.poses(float(time), _TOLERANCE * size)

    @property
    def _middles(self) -> Array:
        """A point of each body. That of a body without pieces is the origin."""
        middles = np.zeros((len(self.linkage.motions), 2))
        for piece in self.pieces:
            middles[piece.body] = piece.outline.mean(axis=0)
        return middles

    @cached_property
    def covers(self) -> Box:
        """The bounding box of the pieces, both at rest and displaced."""
        moved = [self.poses[piece.body].moved(piece.outline) for piece in self.pieces]
        return Box.around(*moved, *(piece.outline for piece in self.pieces))

    def draw_at_rest(self, canvas: Canvas) -> None:
        """Outline the pieces faintly where they stood. The displaced ones will cover that."""
        for outline in materials.merged([canvas.at(piece.outline) for piece in self.pieces]):
            canvas.area(outline, Ink.PAPER, pen=style.AT_REST)

    def draw(self, canvas: Canvas, pieces: Sequence[Piece] = ()) -> None:
        """Draw each piece where its body has moved to. Other `pieces` may stand in for its own."""
        for piece in pieces or self.pieces:
            pose = self.poses[piece.body]
            outline = canvas.at(pose.moved(piece.outline))
            with canvas.marking("body", index=piece.body):
                if piece.is_backing:
                    materials.backing(canvas, outline, float(pose.turn))
                else:
                    materials.stones(canvas, outline, canvas.at(pose.moved(piece.joints)))


def linkage_of(mechanism: Mechanism, bodies: Indices, unlinked: Indices) -> Linkage:
    """The `bodies`, of each block and last of the ground, linked at all other yielding joints.

    A block whose body is −1 is left out.
    """
    motions = np.zeros((bodies.max() + 1, 3))
    is_drawn = bodies[:-1] >= 0
    motions[bodies[:-1][is_drawn]] = mechanism.motions[is_drawn]
    # A joint that both slides and turns stays in touch at its hinge.
    hinges_last = sorted(mechanism.contacts, key=lambda contact: contact.kind == "hinge")
    points = {contact.joint: contact.point for contact in hinges_last}
    # A joint with a hinge at both edges has lifted off.
    hinges = Counter(each.joint for each in mechanism.contacts if each.kind == "hinge")
    lifted = {joint for joint, count in hinges.items() if count > 1}
    links = []
    for joint in sorted(points.keys() - lifted - set(unlinked.tolist())):
        left, right = bodies[mechanism.assembly.between[joint]].tolist()
        if min(left, right) >= 0 and left != right:
            links.append(Link(left, right, points[joint]))
    return Linkage(motions, links)


def open_hinge(canvas: Canvas, at: Array, radius_mm: float = 1.05) -> None:
    """Draw the open circle of a hinge, centred on the paper point `at`."""
    canvas.circle(at, radius_mm, style.RESULT_HINGE, Ink.PAPER)


def solid_hinge(canvas: Canvas, at: Array) -> None:
    """Draw the solid circle of a hinge at maximum thrust, centred on the paper point `at`."""
    canvas.circle(at, 0.9, style.RESULT_HINGE, Ink.RESULT)


def slide(canvas: Canvas, at: Array) -> None:
    """Draw the diamond of a sliding joint, centred on the paper point `at`."""
    diamond = at + 1.4 * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
    canvas.area(diamond, Ink.PAPER, "Symbols", style.RESULT_HINGE)
