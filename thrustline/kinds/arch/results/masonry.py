"""The results of a masonry arch. Joints count from 0 at the left springing, through all spans."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from geometry.axis import Side
from geometry.ring import Edge
from graphic.blocks.joints import Kind, State
from graphic.traffic.envelopes import Heading
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.results.blocks import BlockContact, EquilibriumState, RigidBlock
from thrustline.kinds.arch.results.dome import DomeResult


@dataclass(frozen=True)
class Hinge:
    """A joint that turns or slides.

    Attributes:
        joint: Its number, from 0 at the left springing. A joint in the right abutment is one past
            the last. Any other that does not cross a ring is −1.
        kind: "hinge" or "slide".
        edge: The edge at which it turns, or towards which its right side slides.
        x, y: The point about which it turns, or its middle if it slides, in the file's unit.
        part: Where it lies: "span 1", "between the rings of span 1", "pier 1", "left abutment",
            "right abutment", "dome" or "drum".
    """

    joint: int
    kind: Kind
    edge: Edge
    x: float
    y: float
    part: str = "span 1"


@dataclass(frozen=True)
class JointThrust:
    """The force across one joint, in the file's units.

    Attributes:
        x, y: The point at which the thrust line cuts the joint.
        e: Its distance from the middle of the joint, positive towards the extrados. It is None,
            like `x` and `y`, if the normal force is zero.
        N: The normal force, compression positive.
        Q: The shear force, positive if the left side pushes the right towards the extrados.
        state: "inside" if the joint holds, or else "outside", "crushes" or "slides".
    """

    x: float | None
    y: float | None
    e: float | None
    N: float
    Q: float
    state: State


@dataclass(frozen=True)
class ThrustLine:
    """One thrust line through the spans, in the file's units.

    Of rings that have come apart, it is the resultant.

    Attributes:
        H, V: The reactions at the left springing, positive inwards and upwards.
        fits: Whether every joint holds, including those of any abutments.
        hinges: The joints at which the line reaches a limit.
        joints: The force across each joint of the ring, from the left.
        residual: How far the voussoirs are from equilibrium, as a share of their forces.
    """

    H: float
    V: float
    fits: bool
    hinges: tuple[Hinge, ...]
    joints: tuple[JointThrust, ...]
    residual: float = 0.0


@dataclass(frozen=True)
class Joint:
    """The two ends of a joint, in the file's unit of length."""

    x_intrados: float
    y_intrados: float
    x_extrados: float
    y_extrados: float


@dataclass(frozen=True)
class Voussoir:
    """One stone of the ring and its dead load, in the file's units.

    Attributes:
        area: Its area in elevation.
        x, y: Its centroid.
        down, right: The force of its dead load, including its own weight, positive as named.
        clockwise: The moment of that load about the centroid.
    """

    area: float
    x: float
    y: float
    down: float
    right: float
    clockwise: float


@dataclass(frozen=True)
class TrainPosition:
    """The collapse factor for one position of a train.

    Attributes:
        x: The position of the first axle, in the file's unit of length.
        heading: The direction of travel.
        collapse_factor: The factor on the traffic at collapse. None if no mechanism can form.
    """

    x: float
    heading: Heading
    collapse_factor: float | None


@dataclass(frozen=True)
class MovingCollapse:
    """The collapse under a traffic in its worst position. Lengths are in the file's unit.

    Attributes:
        collapse_factor: The factor on the traffic at collapse. None if no mechanism can form.
        sliding_governs: Whether a joint slides in the mechanism.
        axles: The x of each axle from the front.
        heading: The direction of travel.
        loaded: The x at the start and end of each length under the uniform load.
        line: The thrust line at collapse. None if no mechanism can form.
        positions: Every position that was tried, at the worst spacing of the axles.
        rating: The vehicle's weight, without factors, that leaves the required collapse factor.
            None if it has no axles, or if no mechanism can form.
        effective_width: The width of bridge over which its loads were shared.
        non_dilating_factor: The collapse factor if sliding joints do not open. None unless they
            slide.
    """

    collapse_factor: float | None
    sliding_governs: bool
    axles: tuple[float, ...]
    heading: Heading
    loaded: tuple[tuple[float, float], ...]
    line: ThrustLine | None
    positions: tuple[TrainPosition, ...]
    rating: float | None = None
    effective_width: float = 0.0
    non_dilating_factor: float | None = None


@dataclass(frozen=True)
class AbutmentCheck:
    """The base of one abutment under the minimum thrust, in the file's units.

    Attributes:
        side: "left" or "right".
        live: The live case or traffic that acts with the dead load. Empty for dead load alone.
        passes: Whether the abutment holds.
        N, T: The force on the ground, positive downwards and away from the arch.
        e: Its distance from the middle of the base, positive away from the arch. None if the
            abutment lifts off.
        overturning, sliding: The factors of safety. Each is None if nothing drives that failure,
            and `sliding` also if no friction is given.
        pressure: The maximum bearing pressure. None if the thrust line misses the base.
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
class PierCheck:
    """The base of one pier. It is an `AbutmentCheck`, with `T` and `e` positive to the right.

    `pier` counts from 1 at the left.
    """

    pier: int
    live: tuple[str, ...]
    passes: bool
    N: float
    T: float
    e: float | None
    overturning: float | None
    sliding: float | None
    pressure: float | None


@dataclass(frozen=True)
class SpanResult:
    """One span under the dead load, in the file's units.

    Attributes:
        left, right: x and y of the two springings of its axis.
        first_joint, last_joint: The numbers of its joints.
        geometric_factor: Its own geometric factor of safety, on springings that hold.
        H_min, H_max: The limits of its thrust, as far as its neighbours and supports allow.
        reasons: For each field that is None, the reason why.
    """

    left: tuple[float, float]
    right: tuple[float, float]
    first_joint: int
    last_joint: int
    geometric_factor: float | None
    H_min: float | None
    H_max: float | None
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class PassiveResistance:
    """What is owed to the passive resistance of the fill and to the backing.

    Attributes:
        needed: Whether the dead load alone needs them.
        geometric_factor: The geometric factor of safety without them.
        collapse_factors: The factor on each live load and traffic without them. It is 0 if they
            are `needed`, and None if no mechanism can form.
        shares: The share of each collapse factor that is owed to them.
    """

    needed: bool
    geometric_factor: float | None
    collapse_factors: Mapping[str, float | None]
    shares: Mapping[str, float]


@dataclass(frozen=True)
class OpenJoint:
    """A crack in a ring whose supports have moved, in the file's unit of length.

    Attributes:
        joint: Its number, from 0 at the left springing.
        face: The face on which it gapes: "intrados" or "extrados".
        x, y: The middle of its mouth.
        width: Its width at that face.
        angle_deg: The angle between its two sides, in degrees.
    """

    joint: int
    face: Edge
    x: float
    y: float
    width: float
    angle_deg: float


@dataclass(frozen=True)
class SpreadStep:
    """One state of a ring whose supports move, in the file's units. Places are the displaced ones.

    Attributes:
        spread: The whole increase of span.
        settlement: How far the right support has sunk below the left.
        rotation: The greater of the two supports' rotations, clockwise in radians.
        H: The horizontal thrust at the left springing.
        sinking: How far the top of the extrados has sunk, beyond the mean of the two springings.
        hinges, cracks: The three hinges, and the crack opposite each.
    """

    spread: float
    settlement: float
    rotation: float
    H: float
    sinking: float
    hinges: tuple[Hinge, ...]
    cracks: tuple[OpenJoint, ...]


@dataclass(frozen=True)
class SpreadingResult:
    """The movement of the supports, followed to collapse, in the file's units.

    Attributes:
        geometry: "built" or "now": whether the given shape is that before or after the movement.
        collapse: The whole increase of span at which the arch or an abutment falls.
        cause: How the steps end: "mechanism", "snap-through", "sliding" or "abutment". With
            "slips" or "locks" the arch may stand, but cannot be followed any farther.
        H_start, H_collapse: The thrust in the first step, and at collapse.
        used: The given movement as a share of that at the end of the steps.
        measured: The state at the given movement.
        joints: The force across each joint in that state.
        geometric_factor: The geometric factor of safety in that state.
        collapse_factors: The factor on each live load and traffic in that state. None if no
            multiple brings the arch down.
        abutments: Each abutment in that state, under the dead load and under each live load.
        steps: States at equal intervals, and just before and after each jump of a hinge.
        reasons: For each field that is None, the reason why.
    """

    geometry: str
    collapse: float | None
    cause: str | None
    H_start: float | None
    H_collapse: float | None
    used: float | None
    measured: SpreadStep | None
    joints: tuple[JointThrust, ...]
    geometric_factor: float | None
    collapse_factors: Mapping[str, float | None]
    abutments: tuple[AbutmentCheck, ...]
    steps: tuple[SpreadStep, ...]
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class MasonryResult:
    """The limit analysis of a masonry arch, in the file's units.

    Attributes:
        passes: Whether the whole verdict is "passes".
        stands: Whether a thrust line of the dead load fits every joint.
        geometric_factor: The geometric factor of safety: the depth of the joints over the depth
            that a thrust line of the dead load needs.
        middle_third: Whether such a line fits within the middle third of every joint.
        least_depth: The minimum depth at the crown, with all other depths in proportion.
        H_min, H_max: The minimum and maximum horizontal thrust of the dead load at the left
            springing, positive inwards.
        tilt, tilt_direction: The horizontal acceleration at collapse, as a multiple of g, and the
            direction in which the weights are then pushed.
        collapse_factor: The factor on the live case at collapse.
        sliding_governs: Whether a joint slides in that mechanism.
        hinges: Those of that mechanism, or without one those at the geometric factor of safety.
        assumptions: What the analysis assumes, in sentences.
        abutments: Each abutment under the dead load, and under each live load.
        traffic: The collapse under each traffic, by name.
        lines: Those that exist of the lines "least_thrust", "greatest_thrust", "geometric",
            "collapse" and "tilt".
        own_lines: The lines of the file's [[thrust_line]] tables, by name.
        joints, voussoirs: The stones of the ring, from the left.
        reasons: For each field that is None, and for `stands` if it is False, the reason why.
        spans: Each span, from the left.
        piers: Each pier under the dead load, and under each live load.
        passive: What is owed to passive resistance and backing. None if there is neither.
        non_dilating_factor, non_dilating_tilt: `collapse_factor` and `tilt` if sliding joints do
            not open. Each is None unless joints slide.
        blocks, contacts, states: The proof, which anyone can check by plain statics. The states
            are those that exist of "dead", "collapse", "tilt", and each traffic by its name.
        spreading: The movement of the supports, if the file asks for it. All other fields but
            `passes` and each traffic's `rating` are those of the given shape, without it.
        dome: The results of a whole dome. None unless the file has [dome].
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
    spans: tuple[SpanResult, ...] = ()
    piers: tuple[PierCheck, ...] = ()
    passive: PassiveResistance | None = None
    non_dilating_factor: float | None = None
    non_dilating_tilt: float | None = None
    blocks: tuple[RigidBlock, ...] = ()
    contacts: tuple[BlockContact, ...] = ()
    states: Mapping[str, EquilibriumState] = field(default_factory=lambda: FrozenMap({}))
    spreading: SpreadingResult | None = None
    dome: DomeResult | None = None
