"""Where the diagrams of one elastic-weights sheet stand, and how large they are.

The string polygons stand in projection: under the arch if their weights act vertically, and beside
it otherwise. Each force polygon then takes free paper next to its strings. Boxes are in paper
millimetres, from the point where the model's origin lies in the view of the arch.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, takewhile

from geometry.plane import Array, cross, vec
from graphic.constructions.elastic_weights import ElasticWeights
from output.diagrams import elevation
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, SCALE_RULE, Ladder, Scale
from output.job import Job
from output.page import balance, layout
from output.sheets.weights import heading, packing
from output.sheets.weights.forces import ForcePolygon
from output.sheets.weights.string_polygon import StringPolygon

_ARCH_MARGINS_MM = (12.0, 9.0, 8.0, 8.0)
"""To the left, below, to the right and above."""
_SUPPORTS_MM = 6.0
"""The supports add at least this to the width and the height of the arch."""
NUMBERS_MM = 6.0
"""The margin of a string polygon, which holds the numbers of its strings."""
_FAN_MM = 14.0
"""The width in which the levels of the weights spread out to their exaggerated heights."""
_CAPTION_WIDTH_MM = 62.0
_RIVALS = 3
"""How many layouts of the strings are compared once their force polygons have found room."""
_LEAST_MM = 20.0
"""No string polygon is squeezed into less than this."""

# Sizes on A3, which grow with the paper.
_COMFORTABLE_WIDTH_MM = 42.0
_COMFORTABLE_HEIGHT_MM = 48.0
_LARGEST_FORCES_MM = 125.0
_LARGEST_EXAGGERATED_MM = 105.0


@dataclass(frozen=True)
class Room:
    """The size of the paper for a plate, and of any text that cuts into its lower right corner."""

    width: float
    height: float
    corner_width: float = 0.0
    corner_height: float = 0.0


@dataclass(frozen=True, eq=False)
class PlacedStrings:
    """A string polygon at `scale`, with the model's origin at `origin`. `box` has its margins."""

    strings: StringPolygon
    scale: Scale
    origin: Array
    box: Box

    @property
    def size_mm(self) -> tuple[float, float]:
        """The width and the height of the polygon itself."""
        covers = self.strings.covers
        return covers.width / self.scale.per_mm, covers.height / self.scale.per_mm


@dataclass(frozen=True, eq=False)
class Plate:
    """The diagrams of one sheet inside `room`, clear of any `text` there.

    `taken` covers all but the force polygons. `forces` and their `places` go with `polygons`.
    """

    scale: Scale
    room: Box
    caption: Box
    polygons: Sequence[PlacedStrings]
    taken: Sequence[Box]
    text: Sequence[Box]
    forces: Sequence[ForcePolygon] = ()
    places: Sequence[Box] = ()

    @property
    def middle(self) -> Array:
        """The point that goes in the middle of the paper for the plate."""
        return self.room.centre if self.text else _around([*self.taken, *self.places]).centre

    @property
    def scales(self) -> list[Scale]:
        """The scales of the arch and of each string polygon."""
        return [self.scale, *(placed.scale for placed in self.polygons)]

    def with_forces(self, forces: Sequence[ForcePolygon]) -> "Plate | None":
        """The plate with these force polygons, or None if they find no room by their strings."""
        partners = [placed.box for placed in self.polygons]
        sizes = [each.box for each in forces]
        places = packing.beside_partners(sizes, partners, [*self.taken, *self.text], self.room)
        return None if places is None else replace(self, forces=forces, places=places)


def _around(boxes: Sequence[Box]) -> Box:
    return Box(
        min(box.left for box in boxes),
        min(box.bottom for box in boxes),
        max(box.right for box in boxes),
        max(box.top for box in boxes),
    )


@dataclass(frozen=True, eq=False)
class Plates:
    """Makes and judges the plates of one construction. None is less legible than `least`."""

    job: Job
    construction: ElasticWeights
    least: float
    _forces: dict[tuple[StringPolygon, Scale], list[ForcePolygon]] = field(default_factory=dict)

    @cached_property
    def covers(self) -> Box:
        """The extent of the arch, in model units."""
        return elevation.covered(self.construction.arch)

    @cached_property
    def polygons(self) -> dict[str, StringPolygon]:
        """Each string polygon by its name, before it is fitted to a sheet."""
        return {
            name: StringPolygon(self.construction, name, polygon)
            for name, polygon in self.construction.polygons.items()
        }

    @cached_property
    def _growth(self) -> float:
        """How many times as long as A3 the paper is."""
        return math.sqrt(layout.frame(self.job.options.paper).area / layout.frame("A3").area)

    def best(self, names: Sequence[str], cell: Room) -> Plate | None:
        """The best plate of the polygons `names` that fits in `cell`, if any does."""
        under = [self.polygons[name] for name in names if self.polygons[name].is_under]
        beside = [self.polygons[name] for name in names if not self.polygons[name].is_under]
        left, below, right, above = _ARCH_MARGINS_MM
        least = _LEAST_MM + 2 * NUMBERS_MM
        width = cell.width - left - right - least * len(beside)
        height = cell.height - below - above - least * len(under)
        if min(width, height) <= 0:
            return None
        least_per_mm = max(self.covers.width / width, self.covers.height / height)
        scales = self.job.lengths.within(least_per_mm, count=6)
        # Smaller scales are only a last resort once the arch spans too little of the frame.
        large = [scale for scale in scales if self._arch_legibility(scale) == 1]
        small = [
            [scale] for scale in scales[len(large) :] if self._arch_legibility(scale) >= self.least
        ]
        for group in (large, *small):
            bare = [each for scale in group for each in self._layouts(under, beside, scale, cell)]
            bare.sort(key=self.rank, reverse=True)
            legible = takewhile(lambda each: self.rank(each)[0] >= self.least, bare)
            found = filter(None, map(self._with_largest_forces, legible))
            if plates := list(islice(found, _RIVALS)):
                return max(plates, key=self.rank)
        return None

    def rank(self, plate: Plate) -> tuple[float, float]:
        """The plate's legibility and score, as a `Plan` has them.

        The legibility is 1 if it keeps the rules of balance and no polygon is cramped. The score is
        the logarithm of the size of the diagrams.
        """
        arch_mm = self._arch_mm(plate.scale)
        rules = self._arch_legibility(plate.scale)
        comfort = math.inf
        sizes = []
        for placed in plate.polygons:
            width, height = placed.size_mm
            comfort = min(comfort, width / _COMFORTABLE_WIDTH_MM, height / _COMFORTABLE_HEIGHT_MM)
            sizes.append(max(width * height, 1.0))
        for forces in plate.forces:
            rules *= balance.kept(math.prod(arch_mm) / forces.rays_box.area)
            comfort = min(comfort, forces.size_mm / balance.MEASURABLE_MM)
            sizes.append(forces.rays_box.area)
        score = 0.5 * math.log(max(arch_mm)) + sum(map(math.log, sizes)) / (2 * len(sizes))
        return rules * min(max(comfort, 0.1) / self._growth**0.7, 1.0), score

    def filled(self, plate: Plate) -> Plate:
        """The plate with each force polygon, the smallest first, as large as its place allows."""
        for _, i in sorted((each.size_mm, i) for i, each in enumerate(plate.forces)):
            for larger in self._force_options(plate.polygons[i].strings, plate.scale):
                if larger.size_mm > plate.forces[i].size_mm:
                    forces = [*plate.forces[:i], larger, *plate.forces[i + 1 :]]
                    plate = plate.with_forces(forces) or plate
        return plate

    def _arch_mm(self, scale: Scale) -> tuple[float, float]:
        """The width and the height of the arch with its supports."""
        width, height = self.covers.width / scale.per_mm, self.covers.height / scale.per_mm
        return width + _SUPPORTS_MM, height + _SUPPORTS_MM

    def _arch_legibility(self, scale: Scale) -> float:
        if self.job.lengths.fixed:
            return 1.0
        frame = layout.frame(self.job.options.paper)
        width, height = self._arch_mm(scale)
        return balance.kept(2 * max(width / frame.width, height / frame.height))

    def _layouts(
        self, under: list[StringPolygon], beside: list[StringPolygon], scale: Scale, cell: Room
    ) -> Iterator[Plate]:
        """Plates without force polygons. The strings take all their room, or leave some for those."""
        left, below, right, above = _ARCH_MARGINS_MM
        ring = Box.around(self.covers.corners / scale.per_mm)
        arch = Box(ring.left - left, ring.bottom - below, ring.right + right, ring.top + above)
        caption = self._caption(scale, arch)
        for side_scale in self._side_scales(beside, scale, is_alone=not under):
            fan_mm = _FAN_MM if side_scale != scale else 0.0
            free_width = cell.width - arch.width - fan_mm
            widest = max(1.5 * beside[0].breadth / side_scale.per_mm, 60.0) if beside else 0.0
            for width in _shares(free_width, len(beside), widest):
                sides = self._beside(beside, scale, side_scale, arch.right + fan_mm, width)
                # The lines of action run on from the arch to the first polygon.
                levels = self._levels(sides[:1], scale, vec(0, 0), arch.right)
                upper = _around([arch, *levels])
                fans = [
                    _around([*levels, replace(first.box, right=first.box.left)])
                    for first in sides[:1]
                ]
                yield from self._with_under(under, scale, cell, upper, caption, sides, fans)

    def _caption(self, scale: Scale, arch: Box) -> Box:
        """The place of the arch's caption: over its left haunch, as low as that allows."""
        x, y = self.construction.arch.ring.outline.T / scale.per_mm
        right = arch.left + _CAPTION_WIDTH_MM
        bottom = float(y.max(initial=arch.top - CAPTION_MM - 8.0, where=x <= right + 4.0)) + 8.0
        return Box(arch.left, bottom, right, bottom + CAPTION_MM)

    def _with_under(
        self,
        under: list[StringPolygon],
        scale: Scale,
        cell: Room,
        arch: Box,
        caption: Box,
        sides: list[PlacedStrings],
        fans: list[Box],
    ) -> Iterator[Plate]:
        """Add the polygons under the arch."""
        above = [arch, caption, *fans, *(placed.box for placed in sides)]
        top = max(box.top for box in above)
        deepest = max(0.45 * self.construction.arch.axis.span / scale.per_mm, 60.0)
        for depth in _shares(cell.height - (top - arch.bottom), len(under), deepest):
            strips = self._under(under, scale, arch, depth)
            taken = [*above, *(placed.box for placed in strips[:-1])]
            # No lines of action run on below the last polygon, so its lower corners are free.
            taken += _outline(strips[-1]) if strips else []
            whole = _around(taken)
            room = Box(whole.left, top - cell.height, whole.left + cell.width, top)
            corner = Box(
                room.right - cell.corner_width,
                room.bottom,
                room.right,
                room.bottom + cell.corner_height,
            )
            text = [corner] if corner.area else []
            fits = whole.width <= cell.width + 1e-6 and whole.height <= cell.height + 1e-6
            if text and any(box.right > corner.left and box.bottom < corner.top for box in taken):
                continue
            if fits:
                yield Plate(scale, room, caption, [*strips, *sides], taken, text)

    def _side_scales(
        self, beside: list[StringPolygon], scale: Scale, is_alone: bool
    ) -> list[Scale]:
        """The arch's own scale and, if the arch is flat, larger ones for the polygons beside it."""
        breadth = beside[0].breadth if beside else math.inf
        largest_mm = _LARGEST_EXAGGERATED_MM * self._growth * (1.4 if is_alone else 1.0)
        if breadth / scale.per_mm > 0.55 * largest_mm:
            return [scale]
        larger = []
        for each in replace(self.job.lengths, fixed=None).within(breadth / largest_mm, count=6):
            halves = 2 * scale.per_mm / each.per_mm
            is_round = math.isclose(halves, round(halves)) or self.job.lengths.fixed
            if halves > 2.99 and is_round:
                larger.append(each)
        return [scale, *larger[:3]]

    def _beside(
        self, beside: list[StringPolygon], scale: Scale, own: Scale, left: float, width_mm: float
    ) -> list[PlacedStrings]:
        """Set polygons at their `own` scale in a row from `left`, on the axis of the arch."""
        centre = self.construction.origin
        row = []
        for each in beside:
            strings = each.fitted(width_mm * own.per_mm)
            covers, direction = strings.covers, strings.polygon.direction
            width = covers.width / own.per_mm + 2 * NUMBERS_MM
            if own != scale:
                text = heading.exaggerated(scale.per_mm / own.per_mm)
                width = max(width, heading.width(strings.title, text, own) + 3.0)
            origin = centre / scale.per_mm - centre / own.per_mm
            shift = left + width / 2 - origin[0] - covers.centre[0] / own.per_mm
            origin = origin + direction * shift / direction[0]
            bottom = origin[1] + covers.bottom / own.per_mm - NUMBERS_MM
            top = origin[1] + covers.top / own.per_mm + NUMBERS_MM + heading.HEIGHT_MM
            placed = PlacedStrings(strings, own, origin, Box(left, bottom, left + width, top))
            box = _around([placed.box, *self._levels([placed], own, origin, left)])
            row.append(replace(placed, box=box))
            left += width
        return row

    def _levels(
        self, sides: Sequence[PlacedStrings], scale: Scale, origin: Array, x: float
    ) -> list[Box]:
        """The stretch of the vertical at `x` that the lines of action of each of `sides` cross."""
        boxes = []
        for placed in sides:
            y = levels(placed.strings, origin + placed.strings.polygon.points / scale.per_mm, x)
            boxes.append(Box(x, float(y.min()), x, float(y.max())))
        return boxes

    def _under(
        self, under: list[StringPolygon], scale: Scale, arch: Box, depth_mm: float
    ) -> list[PlacedStrings]:
        """Hang polygons under the `arch`, one below the other."""
        column = []
        top = arch.bottom
        for each in under:
            strings = each.fitted(depth_mm * scale.per_mm)
            origin = vec(0, top - NUMBERS_MM - strings.covers.top / scale.per_mm)
            bottom = top - strings.covers.height / scale.per_mm - 2 * NUMBERS_MM
            right = min(arch.right, strings.covers.right / scale.per_mm + NUMBERS_MM)
            box = Box(arch.left, bottom, right, top)
            column.append(PlacedStrings(strings, scale, origin, box))
            top = bottom
        return column

    def _force_options(self, strings: StringPolygon, scale: Scale) -> list[ForcePolygon]:
        """The force polygon at each scale that keeps the rules of balance, the smallest first."""
        if (strings, scale) in self._forces:
            return self._forces[strings, scale]
        unit = self.job.notation.length_to(-3 if strings.gives_weights else -2)
        covers = strings.forces_cover
        length = max(covers.width, covers.height)
        width, height = self._arch_mm(scale)
        least_per_mm = max(
            length / min(_LARGEST_FORCES_MM * self._growth, 0.6 * max(width, height)),
            math.sqrt(covers.area / (width * height)),
        )
        # One scale is always measurable, since no step of the scale rule is larger than 1.6.
        least_per_mm = min(least_per_mm, length / (1.6 * balance.MEASURABLE_MM))
        scales = Ladder(unit, steps=SCALE_RULE).within(least_per_mm, count=8)
        measurable = [each for each in scales if length / each.per_mm >= balance.MEASURABLE_MM]
        modest = [each for each in measurable if covers.area / each.per_mm**2 <= width * height]
        options = [ForcePolygon(strings, each) for each in reversed(modest or measurable[-1:])]
        return self._forces.setdefault((strings, scale), options)

    def _with_largest_forces(self, bare: Plate) -> Plate | None:
        """Add the force polygons, and enlarge the smallest for as long as all find room."""
        options = [self._force_options(placed.strings, bare.scale) for placed in bare.polygons]
        plate = None
        while larger := bare.with_forces([each[0] for each in options]):
            plate = larger
            growing = [i for i, each in enumerate(options) if len(each) > 1]
            if not growing:
                break
            smallest = min(growing, key=lambda i: options[i][0].size_mm)
            options[smallest] = options[smallest][1:]
        return plate


def _outline(placed: PlacedStrings) -> list[Box]:
    """The box of a polygon under the arch, as slices that follow its underside."""
    per_mm, box = placed.scale.per_mm, placed.box
    slices = [
        Box(
            part.left / per_mm,
            placed.origin[1] + part.bottom / per_mm - NUMBERS_MM,
            part.right / per_mm,
            box.top,
        )
        for part in placed.strings.underside
    ]
    return [replace(slices[0], left=box.left), *slices[1:-1], replace(slices[-1], right=box.right)]


def levels(strings: StringPolygon, points: Array, x: float) -> Array:
    """The y at which the lines of action through the paper `points` cross the vertical at `x`."""
    direction = strings.polygon.direction
    return cross(direction, points - vec(x, 0)) / direction[0]


def _shares(free_mm: float, count: int, most_mm: float) -> list[float]:
    """The sizes to try for each of `count` string polygons that share `free_mm`, without margins.

    The second leaves room for a force polygon in the same row or column.
    """
    if not count:
        return [0.0]
    sizes = [
        min((free_mm - kept) / count - 2 * NUMBERS_MM, most_mm) for kept in (0.0, 20.0, 50.0, 80.0)
    ]
    return [size for size in dict.fromkeys(sizes) if size >= _LEAST_MM]
