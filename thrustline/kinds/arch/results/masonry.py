"""The results of a masonry arch, as frozen values. Joints count from 0 at the left springing."""

from collections.abc import Mapping
from dataclasses import dataclass

from geometry.axis import Side
from geometry.ring import Edge
from graphic.masonry.joints import Kind, State
from graphic.traffic.envelopes import Heading


@dataclass(frozen=True)
class Hinge:
    """Where a joint turns, or its middle if it slides. In the abutments, `joint` is −1 and one past the last."""

    joint: int
    kind: Kind
    edge: Edge
    x: float
    y: float


@dataclass(frozen=True)
class JointThrust:
    """The thrust cuts the joint at (`x`, `y`), `e` from its middle. Those are None where nothing presses on it."""

    x: float | None
    y: float | None
    e: float | None
    N: float
    Q: float
    state: State


@dataclass(frozen=True)
class ThrustLine:
    """`H` and `V` are the reactions at the left springing. `residual` is how far the stones are from balance."""

    H: float
    V: float
    fits: bool
    hinges: tuple[Hinge, ...]
    joints: tuple[JointThrust, ...]
    residual: float = 0.0


@dataclass(frozen=True)
class Joint:
    x_intrados: float
    y_intrados: float
    x_extrados: float
    y_extrados: float


@dataclass(frozen=True)
class Voussoir:
    """Its area and centroid, and its dead load with its own weight, `clockwise` being about the centroid."""

    area: float
    x: float
    y: float
    down: float
    right: float
    clockwise: float


@dataclass(frozen=True)
class TrainPosition:
    """`x` is that of the first axle. The factor is None where no mechanism can form."""

    x: float
    heading: Heading
    collapse_factor: float | None


@dataclass(frozen=True)
class MovingCollapse:
    """The worst of `positions`, with x of its `axles`, the lengths that are `loaded`, and its line of thrust."""

    collapse_factor: float | None
    sliding_governs: bool
    axles: tuple[float, ...]
    heading: Heading
    loaded: tuple[tuple[float, float], ...]
    line: ThrustLine | None
    positions: tuple[TrainPosition, ...]


@dataclass(frozen=True)
class AbutmentCheck:
    """At its base, under the least thrust with the dead load and any `live` case or traffic.

    `T` and `e` count outwards. A factor is None where nothing drives it or no friction is given, and `pressure`
    where the line misses the base.
    """

    side: Side
    live: tuple[str, ...]
    passes: bool
    N: float
    T: float
    e: float | None
    overturning: float | None
    sliding: float | None
    pressure: float | None


@dataclass(frozen=True)
class MasonryResult:
    """For every value that is None, and for `stands` if it is False, `reasons` says why.

    `hinges` are those of the live load's mechanism, or without one those at which the geometric factor is reached.
    """

    passes: bool
    stands: bool
    geometric_factor: float | None
    middle_third: bool
    least_depth: float | None
    H_min: float | None
    H_max: float | None
    tilt: float | None
    tilt_direction: Side | None
    collapse_factor: float | None
    sliding_governs: bool
    hinges: tuple[Hinge, ...]
    assumptions: tuple[str, ...]
    abutments: tuple[AbutmentCheck, ...]
    traffic: Mapping[str, MovingCollapse]
    lines: Mapping[str, ThrustLine]
    own_lines: Mapping[str, ThrustLine]
    joints: tuple[Joint, ...]
    voussoirs: tuple[Voussoir, ...]
    reasons: Mapping[str, str]
