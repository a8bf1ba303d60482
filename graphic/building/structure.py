"""A section of a building with its materials, ties and dead load, as an assembly of blocks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from geometry.blocks.bonding import bond_of
from geometry.blocks.layout import Layout
from geometry.blocks.outlines import corners
from geometry.blocks.parts import Vault
from geometry.plane import Array, Indices, Mask, norm, unit
from graphic.blocks.analysis import Solids
from graphic.blocks.assembly import GROUND, Assembly, Resistances
from graphic.blocks.joints import Joints
from graphic.blocks.sections import Bodies, Sections
from graphic.building.loads import Aimed, Forces, Loader
from graphic.elastic.loads import FillWeight, LoadCase, SelfWeight
from graphic.masonry.deck import Deck, Dispersal
from graphic.plane.forces import force

_STEEP = 0.8
"""A row of stones is an arch if the sine of the slope of one of its joints is greater."""
_UPRIGHT = 0.87
_MAX_TRIM = 0.499
_REDUNDANT = 200
"""With so many more contacts than blocks, the interior-point method is the faster."""


@dataclass(frozen=True)
class Fabric:
    """What the part called `name` is made of. A limit that is not given is infinite.

    `width` is its size across the drawing, unless it is an arch, which has its own. `bearing` is
    the allowable pressure on a fixed block. A part that `cracks` loses the wedge which its thrust
    cannot lift; None means that the file does not say.
    """

    name: str
    width: float = math.inf
    unit_weight: float = 0.0
    friction: float = math.inf
    strength: float = math.inf
    bearing: float = math.inf
    cracks: bool | None = None


@dataclass(frozen=True, eq=False)
class Tie:
    """A bar between two points, which pulls with any force up to its `strength`."""

    name: str
    ends: Array
    strength: float


@dataclass(frozen=True, eq=False)
class Arch:
    """A row of stones that thrusts. Its thrust is the sum of H that its left `joints` put on it.

    Those that are `backwards` have the arch on their left.

    `sections` are those of `Building.bodies` that it runs through from the left, and `ends` are the
    middles of its outermost joints. `part` is the index of its [[span]], if it has one.
    """

    joints: Indices
    backwards: Mask
    sections: Indices
    ends: Array
    part: int | None


@dataclass(frozen=True, eq=False)
class Building:
    """The stones of a `layout`, with one of `fabrics` for each of its parts, under a `dead` load.

    `friction` acts in every contact whose parts give none. Every contact is lengthened by the
    fraction `longer`, and the joints of an arch are shortened by `trim` at both ends. All other
    contacts are shortened by `block_trim`. It `is_swept` if a traffic crosses it, each of whose
    positions starts from the solution before.
    """

    layout: Layout
    fabrics: tuple[Fabric, ...]
    dead: LoadCase
    ties: tuple[Tie, ...] = ()
    friction: float = math.inf
    dispersal: Dispersal = field(default_factory=Dispersal)
    longer: float = 0.0
    trim: float = 0.0
    block_trim: float = 0.0
    is_swept: bool = False

    def cracked(self, cracks: Mapping[int, Sequence[Array]]) -> "Building":
        """The same building with those cracks, and no others."""
        return replace(self, layout=replace(self.layout, cracks=cracks))

    @property
    def count(self) -> int:
        return len(self.layout.stones)

    @cached_property
    def bounds(self) -> Array:
        """The lower left and the upper right corner of the stones."""
        return shapely.total_bounds([each.shape for each in self.layout.stones]).reshape(2, 2)

    @property
    def size(self) -> float:
        return float(np.ptp(self.bounds, axis=0).max())

    def _of_parts(self, key: str) -> Array:
        """A property of each part. The last is that of what holds a loose springing."""
        return np.array([getattr(each, key) for each in (*self.fabrics, Fabric(""))])

    @cached_property
    def _measured(self) -> tuple[Array, Array, Array]:
        """The width, the volume and the centre of gravity of each stone."""
        layout = self.layout
        shapes = [each.shape for each in layout.stones]
        widths = self._of_parts("width")[layout.part_of[: self.count]]
        volumes = widths * shapely.area(shapes)
        centres = shapely.get_coordinates(shapely.centroid(shapes))
        for i, part in enumerate(layout.parts):
            if isinstance(part, Vault):
                own, stonework = np.flatnonzero(layout.part_of == i), part.span.stonework
                numbers = np.array([layout.stones[each].number for each in own])
                widths[own] = stonework.stone_widths[numbers]
                volumes[own], centres[own] = (v[numbers] for v in stonework.volumes_and_centres)
        return widths, volumes, centres

    @cached_property
    def solids(self) -> Solids:
        """A contact is as wide as the narrower of its two blocks."""
        layout, (widths, _, centres) = self.layout, self._measured
        contacts = layout.contacts
        sides = self._of_parts("width")[layout.contact_parts]
        for i, part in enumerate(layout.parts):
            if isinstance(part, Vault):
                # A joint of an arch has its own width, and a face that of its stone.
                contact, side = np.nonzero(layout.contact_parts == i)
                joints = (part.bond.inner + part.bond.outer) / 2
                away = norm(contacts.middles[contact, None] - joints)
                sides[contact, side] = part.span.stonework.joint_widths[away.argmin(axis=1)]
        outlines = [corners(each.shape) for each in layout.stones]
        return Solids(outlines, centres, widths, sides.min(axis=1))

    @cached_property
    def joints(self) -> Joints:
        """The contacts. Each has the lower friction and the lower strength of its two parts."""
        layout = self.layout
        contacts, parts = layout.contacts, layout.contact_parts
        friction = self._of_parts("friction")[parts].min(axis=1)
        friction[np.isinf(friction)] = self.friction
        # A crack is toothed by the stones, so it can open, but not slide.
        friction[layout.is_crack] = np.inf
        crushing = self._of_parts("strength")[parts].min(axis=1) * self.solids.joint_widths
        is_arch = np.array([isinstance(each, Vault) for each in layout.parts])
        in_arch = is_arch[parts[:, 0]] & (parts[:, 0] == parts[:, 1])
        trims = np.where(in_arch, self.trim, self.block_trim * ~layout.is_crack)
        trimmed = np.minimum(trims / contacts.lengths, _MAX_TRIM)
        added = (self.longer / 2 - trimmed)[:, None] * (contacts.ends - contacts.starts)
        return Joints(contacts.starts - added, contacts.ends + added, friction, crushing)

    @property
    def can_slide_everywhere(self) -> bool:
        """Whether every joint has a coefficient of friction."""
        return bool((np.isfinite(self.joints.friction) | self.layout.is_crack).all())

    @cached_property
    def anchors(self) -> Indices:
        """The block at each end of each tie."""
        held = [self.layout.holding(end)[0] for tie in self.ties for end in tie.ends]
        return np.array(held, dtype=np.intp).reshape(-1, 2)

    @cached_property
    def assembly(self) -> Assembly:
        """The blocks and contacts, with a resistance for each tie."""
        ends = np.array([tie.ends for tie in self.ties]).reshape(-1, 2, 2)
        from_ground = self.anchors[:, :1] == GROUND
        blocks, against = np.where(from_ground, self.anchors[:, ::-1], self.anchors).T
        pulls = force(np.where(from_ground, -1, 1) * unit(ends[:, 1] - ends[:, 0]), ends[:, 0])
        ties = Resistances(blocks, against, pulls, np.array([tie.strength for tie in self.ties]))
        is_bonded = len(self.joints) - self.count > _REDUNDANT and not self.is_swept
        backwards = np.zeros(len(self.joints), dtype=bool)
        for arch in self.arches:
            backwards[arch.joints] = arch.backwards
        between = self.layout.contacts.between
        return Assembly(self.joints, between, self.count, ties, is_bonded, backwards)

    @cached_property
    def sections(self) -> Sections:
        """Every straight cut through bonded masonry. One on the ground has one fixed block."""
        layout = self.layout
        on_ground = layout.contacts.between == GROUND
        kinds = np.where(on_ground, layout.contact_parts + 2, 0).max(axis=1)
        kinds[layout.is_crack] = -1
        return Sections.of(self.joints, kinds, layout.tolerance, bond_of(layout))

    @cached_property
    def bodies(self) -> Bodies:
        """The structure as the line of thrust passes through it."""
        bare = Assembly(self.joints, self.layout.contacts.between, self.count)
        return Bodies.of(bare, self.sections, self.layout.is_crack)

    @cached_property
    def arches(self) -> list[Arch]:
        """Each [[span]], and then each other row of stones with a crown between two supports."""
        layout, bodies = self.layout, self.bodies
        of_joint, cuts = bodies.sections.of_joint, bodies.sections.joints
        found = []
        for i, part in enumerate(layout.parts):
            if isinstance(part, Vault):
                springings = [layout.springing_of(i, side) for side in ("left", "right")]
                ends = np.array([self.joints.middle[each].mean(axis=0) for each in springings])
                inner = np.flatnonzero((layout.contact_parts == i).all(axis=1))
                inner = inner[np.argsort(layout.contacts.between[inner].min(axis=1))]
                own = of_joint[np.concatenate([springings[0][:1], inner, springings[1][:1]])]
                backwards = layout.contact_parts[springings[0], 0] == i
                found.append(Arch(springings[0], backwards, own[own >= 0], ends, i))
        of_spans = np.concatenate([[-1], *(each.sections for each in found)])
        is_held = np.append(bodies.assembly.degrees > 1, True)
        steepness = np.abs(cuts.outwards[:, 1])
        for row in bodies.rows:
            outermost = bodies.between[row[[0, -1]], [0, 1]]
            crown = row[steepness[row].argmax()]
            is_arch = len(row) > 2 and steepness[crown] > _STEEP and is_held[outermost].all()
            if is_arch and not np.isin(row, of_spans).any():
                own = row[_without_piers(cuts.middle[row], steepness[row] > 1e-3)]
                way = 1 if cuts.middle[own[0], 0] < cuts.middle[own[-1], 0] else -1
                own = own[::way]
                joints = np.flatnonzero(of_joint == own[0])
                backwards = bodies.sections.senses[joints] != way
                found.append(Arch(joints, backwards, own, cuts.middle[own[[0, -1]]], None))
        return found

    @cached_property
    def is_butt(self) -> Mask:
        """For each contact, whether it is upright and no joint of an arch."""
        of_arches = np.concatenate([[-2], *(each.sections for each in self.arches)])
        is_steep = np.abs(self.joints.outwards[:, 1]) > _UPRIGHT
        return is_steep & ~np.isin(self.bodies.sections.of_joint, of_arches) & ~self.layout.is_crack

    @cached_property
    def springings(self) -> Indices:
        return np.concatenate([np.zeros(0, np.intp), *(each.joints for each in self.arches)])

    @cached_property
    def loader(self) -> Loader:
        """Its road is that of the highest fill."""
        loads = (each.load for factor, each in self.dead if factor and isinstance(each, Aimed))
        surfaces = [each.fill.surface for each in loads if isinstance(each, FillWeight)]
        road = max(surfaces, key=lambda surface: surface(self.bounds[:, 0]).sum(), default=None)
        return Loader(self.layout, self._measured[0], road, self.dispersal)

    @cached_property
    def deck(self) -> Deck:
        return self.loader.deck()

    @property
    def weight_factor(self) -> float:
        """The factor that the dead load puts on the weight of the stones."""
        return sum(factor for factor, load in self.dead if isinstance(load, SelfWeight))

    @cached_property
    def weights(self) -> Forces:
        """The weight of each stone, without a factor."""
        _, volumes, centres = self._measured
        down = volumes * self._of_parts("unit_weight")[self.layout.part_of[: self.count]]
        return Forces.of(np.arange(self.count), centres, 0.0, down)

    def applied(self, case: LoadCase, live: bool = False) -> Forces:
        """The forces of a case. The weight of the stones counts only in a `live` one."""
        found = Forces()
        for factor, load in case:
            if not isinstance(load, SelfWeight):
                found += factor * self.loader.forces(load, live)
            elif live:
                found += factor * self.weights
        return found

    @cached_property
    def imposed(self) -> Forces:
        """The dead load, apart from the weight of the stones."""
        return self.applied(self.dead)

    @cached_property
    def own_weight(self) -> Array:
        return self.weight_factor * self.weights.on_blocks(self.count)

    @cached_property
    def standing(self) -> Array:
        return self.own_weight + self.imposed.on_blocks(self.count)

    @cached_property
    def sideways(self) -> Array:
        return (self.weight_factor * self.weights + self.imposed).sideways.on_blocks(self.count)


def _without_piers(middles: Array, is_sloping: Mask) -> slice:
    """The joints of a row from its first sloping one to its last, with any level springings."""
    first, last = np.flatnonzero(is_sloping)[[0, -1]]
    steps = np.concatenate([[np.inf], norm(np.diff(middles, axis=0)), [np.inf]])
    longest = 1.5 * steps[first + 1 : last + 1].max(initial=0.0) or np.inf
    return slice(first - int(steps[first] < longest), last + 1 + int(steps[last + 1] < longest))
