"""The best plate for some polygons: the arch, the string polygons and their force polygons."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, takewhile

from geometry.plane import Array
from output.drawing.paper import Box
from output.drawing.scales import SCALE_RULE, Ladder, Scale
from output.page import balance, layout
from output.page.setting import Setting
from output.sheets.weights import packing
from output.sheets.weights.arch import AXES_MM
from output.sheets.weights.forces import ForcePolygon
from output.sheets.weights.packing import Room
from output.sheets.weights.projection import ARCH_MARGINS_MM, Projected, Projector
from output.sheets.weights.string_polygon import Carrier, StringPolygon

_BEARINGS_MM = 6.0
"""The bearings of a hinged arch add at least this to its width and to its height."""
_RIVALS = 5
"""How many layouts of the strings are compared once their force polygons have found room."""

# Sizes on A3, which grow with the paper.
_COMFORTABLE_WIDTH_MM = 42.0
_COMFORTABLE_HEIGHT_MM = 48.0
_COMFORTABLE_LOAD_LINE_MM = 48.0
_LARGEST_FORCES_MM = 125.0
_TALLEST_EXAGGERATED_MM = 122.0


@dataclass(frozen=True, eq=False)
class Plate:
    """The diagrams of one sheet inside `paper`, clear of any `text` there.

    `forces` and their `places` go with the string polygons of `projected`, in the same order.
    """

    projected: Projected
    paper: Box
    text: Sequence[Box]
    forces: Sequence[ForcePolygon] = ()
    places: Sequence[Box] = ()

    @property
    def middle(self) -> Array:
        """The point that goes in the middle of the paper."""
        drawn = packing.around([*self.projected.taken, *self.places])
        return self.paper.centre if self.text else drawn.centre

    def with_forces(self, forces: Sequence[ForcePolygon]) -> "Plate | None":
        """The plate with these force polygons, or None if they find no room by their strings."""
        sizes = [each.box for each in forces]
        partners = [placed.box for placed in self.projected.polygons]
        taken = [*self.projected.taken, *self.text]
        places = packing.beside_partners(sizes, partners, taken, self.paper)
        return None if places is None else replace(self, forces=forces, places=places)


@dataclass(frozen=True, eq=False)
class Plates:
    """Makes and judges the plates of some `polygons`. None is less legible than `least`."""

    job: Setting
    carrier: Carrier
    polygons: Mapping[str, StringPolygon]
    least: float
    _forces: dict[tuple[StringPolygon, Scale], list[ForcePolygon]] = field(default_factory=dict)

    @property
    def covers(self) -> Box:
        """The extent of the arch or the section, in model units."""
        return self.carrier.covers

    @cached_property
    def _growth(self) -> float:
        """How many times as long as A3 the paper is."""
        return math.sqrt(layout.frame(self.job.options.paper).area / layout.frame("A3").area)

    def best(self, names: Sequence[str], room: Room) -> Plate | None:
        """The best plate of the polygons `names` that fits in `room`, if any does."""
        left, below, right, above = ARCH_MARGINS_MM
        width, height = room.width - left - right, room.height - below - above
        if min(width, height) <= 0:
            return None
        least_per_mm = max(self.covers.width / width, self.covers.height / height)
        scales = self.job.lengths.within(least_per_mm, count=7)
        scales = [scale for scale in scales if self._arch_legibility(scale) >= self.least]
        # A scale at which the arch spans too little of the frame is a last resort.
        large = [scale for scale in scales if self._arch_legibility(scale) == 1]
        best = None
        for group in (large, *([scale] for scale in scales[len(large) :])):
            if best and self.rank(best)[0] >= self._arch_legibility(group[0]):
                break
            bare = [plate for scale in group for plate in self._bare_plates(names, scale, room)]
            bare.sort(key=self.rank, reverse=True)
            legible = takewhile(lambda plate: self.rank(plate)[0] >= self.least, bare)
            found = filter(None, map(self._with_largest_forces, legible))
            rivals = islice((each for each in found if self.rank(each)[0] >= self.least), _RIVALS)
            best = max(filter(None, [best, *rivals]), key=self.rank, default=None)
        return best

    def rank(self, plate: Plate) -> tuple[float, float]:
        """The plate's legibility and score, as a `Plan` has them.

        The legibility is 1 if it keeps the rules of balance and no polygon is cramped. The score is
        the logarithm of the size of the diagrams.
        """
        arch_mm = self._arch_mm(plate.projected.scale)
        rules = self._arch_legibility(plate.projected.scale)
        comfort = math.inf
        areas = []
        for placed in plate.projected.polygons:
            width, height = placed.size_mm
            comfort = min(comfort, width / _COMFORTABLE_WIDTH_MM, height / _COMFORTABLE_HEIGHT_MM)
            areas.append(max(width * height, 1.0))
        for forces in plate.forces:
            rules *= balance.kept(math.prod(arch_mm) / forces.rays_box.area)
            comfort = min(comfort, forces.size_mm / balance.MEASURABLE_MM)
            if not forces.strings.is_under:
                comfort = min(comfort, forces.load_line_mm / _COMFORTABLE_LOAD_LINE_MM)
            areas.append(forces.rays_box.area)
        score = 0.5 * math.log(max(arch_mm)) + sum(map(math.log, areas)) / (2 * len(areas))
        # A polygon inside a copy of the weights uses paper under the arch that would stay bare.
        score += 0.3 * any(placed.copies is not None for placed in plate.projected.polygons)
        return rules * min(max(comfort, 0.1) / self._growth**0.7, 1.0), score

    def filled(self, plate: Plate) -> Plate:
        """The plate with each force polygon, the smallest first, as large as its place allows."""
        for _, i in sorted((each.size_mm, i) for i, each in enumerate(plate.forces)):
            for larger in self._force_options(plate.forces[i].strings, plate.projected.scale):
                if larger.size_mm > plate.forces[i].size_mm:
                    forces = [*plate.forces[:i], larger, *plate.forces[i + 1 :]]
                    plate = plate.with_forces(forces) or plate
        return plate

    def _arch_mm(self, scale: Scale) -> tuple[float, float]:
        """The width and the height of the arch, with its axes or its bearings."""
        more = 2 * AXES_MM if self.carrier.has_centre else _BEARINGS_MM
        return self.covers.width / scale.per_mm + more, self.covers.height / scale.per_mm + more

    def _arch_legibility(self, scale: Scale) -> float:
        if self.job.lengths.fixed:
            return 1.0
        frame = layout.frame(self.job.options.paper)
        width, height = self._arch_mm(scale)
        return balance.kept(2 * max(width / frame.width, height / frame.height))

    def _bare_plates(self, names: Sequence[str], scale: Scale, room: Room) -> Iterator[Plate]:
        """The plates at this scale that fit in `room`, still without their force polygons."""
        tallest_mm = _TALLEST_EXAGGERATED_MM * self._growth
        projector = Projector(self.carrier, scale, self.job.lengths, tallest_mm)
        for projected in projector.layouts([self.polygons[name] for name in names], room):
            if fitting := room.holding(projected.taken):
                yield Plate(projected, *fitting)

    def _force_options(self, strings: StringPolygon, scale: Scale) -> list[ForcePolygon]:
        """The force polygon at each scale that keeps the rules of balance, the smallest first.

        One that can be measured is offered even if it is larger than the arch at `scale`.
        """
        if (strings, scale) in self._forces:
            return self._forces[strings, scale]
        length = max(strings.forces_cover.width, strings.forces_cover.height)
        width, height = self._arch_mm(scale)
        longest_mm = min(_LARGEST_FORCES_MM * self._growth, 0.6 * max(width, height))
        # No step of the scale rule halves a size, so one of these scales is always measurable.
        least_per_mm = length / max(longest_mm, 2 * balance.MEASURABLE_MM)
        scales = Ladder(strings.unit, steps=SCALE_RULE).within(least_per_mm, count=10)
        every = [ForcePolygon(strings, each) for each in reversed(scales)]
        smallest, *larger = [each for each in every if each.size_mm > balance.MEASURABLE_MM + 0.01]
        modest = [
            each
            for each in larger
            if each.size_mm <= longest_mm and each.rays_box.area <= width * height
        ]
        return self._forces.setdefault((strings, scale), [smallest, *modest])

    def _with_largest_forces(self, bare: Plate) -> Plate | None:
        """Add the force polygons, and enlarge the smallest for as long as all find room."""
        projected = bare.projected
        options = [
            self._force_options(each.strings, projected.scale) for each in projected.polygons
        ]
        plate = None
        while larger := bare.with_forces([each[0] for each in options]):
            plate = larger
            growing = [i for i, each in enumerate(options) if len(each) > 1]
            if not growing:
                break
            smallest = min(growing, key=lambda i: options[i][0].size_mm)
            options[smallest] = options[smallest][1:]
        return plate
