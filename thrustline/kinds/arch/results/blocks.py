"""The proof of a limit analysis: blocks, contacts, and forces in equilibrium.

All is in the file's units. Blocks count from 0, in the order in which they are listed.
"""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class RigidBlock:
    """A stone or a course.

    Attributes:
        points: Its outline. A curved face is given as a polygon.
        width: Its size across the drawing.
        weight: Its own weight, with any factor that the dead load puts on it.
    """

    points: tuple[tuple[float, float], ...]
    width: float
    weight: float


@dataclass(frozen=True)
class BlockContact:
    """A straight joint, which takes no tension.

    Attributes:
        blocks: The blocks i and j that it joins. j is None for the ground.
        from_, to: Its two ends. In results.json the first is "from".
        width: Its size across the drawing.
        friction, strength: Its coefficient of friction and its compressive strength. Each is None
            if it is unlimited.
    """

    blocks: tuple[int, int | None]
    from_: tuple[float, float]
    to: tuple[float, float]
    width: float
    friction: float | None
    strength: float | None


@dataclass(frozen=True)
class BlockLoad:
    """A force on a `block`, through the point `x`, `y`.

    A "dead" load, such as the block's own weight, acts as it is listed. A "live" load is to be
    multiplied by the factor of its state.
    """

    block: int
    kind: Literal["dead", "live", "passive"]
    x: float
    y: float
    right: float
    down: float


@dataclass(frozen=True)
class PassiveLoad(BlockLoad):
    """A push of the fill or the backing. `right` may lie anywhere between 0 and `limit`.

    Backing stands on a support, and pushes on that too. Such loads come in equal and opposite
    pairs, one after the other, and `against` is the block of the other. It is None for the ground.
    """

    limit: float
    against: int | None


@dataclass(frozen=True)
class ContactForce:
    """The force that block j of a contact puts on its block i, and where it crosses the contact."""

    x: float
    y: float
    right: float
    down: float


@dataclass(frozen=True)
class EquilibriumState:
    """Forces that hold every block in equilibrium, and keep within the bounds of every contact.

    Attributes:
        factor: The factor on the live loads. It is 0 under the dead load alone.
        loads: All loads on the blocks.
        forces: One for each contact, in their order.
    """

    factor: float
    loads: tuple[BlockLoad, ...]
    forces: tuple[ContactForce, ...]
