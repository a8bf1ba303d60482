"""The assessment of a masonry arch whose supports move."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from graphic.analysis import Analysis
from graphic.blocks import proof
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bases, Bearing
from graphic.masonry.structure import Structure
from graphic.spreading.jumps import End, first_state
from graphic.spreading.live import Loaded, MovedPlacing
from graphic.spreading.movement import Movement
from graphic.spreading.path import Path
from graphic.spreading.state import State
from graphic.spreading.stones import Stones


@dataclass(frozen=True, eq=False)
class SpreadingAssessment(Assessment):
    """A single ring, which holds only if it does so both before and after a measured `movement`.

    So every trial of an assumption, which asks whether the arch still holds, covers the movement.
    The fill's passive resistance and any backing can only help, and are left out of it.
    """

    movement: Movement = field(kw_only=True)

    def varied(self, structure: Structure) -> "SpreadingAssessment":
        return replace(self, masonry=replace(self.masonry, structure=structure), like=self)

    @cached_property
    def _followed(self) -> Path | End:
        first = first_state(Stones(self.structure), self.movement)
        return Path.of(first) if isinstance(first, State) else first

    @property
    def ring_path(self) -> Path | None:
        """That of the ring on springings that hold any thrust. None if it cannot even start."""
        return self._followed if self.stands and isinstance(self._followed, Path) else None

    @property
    def path(self) -> Path | None:
        """The same, for as long as the abutments stand too."""
        return self.ring_path.on_its_abutments if self.ring_path else None

    @property
    def end(self) -> End:
        """How the path ends, or why there is none."""
        if self.path:
            return self.path.end
        return self._followed if isinstance(self._followed, End) else End("abutment")

    @property
    def ends_in_collapse(self) -> bool:
        """Whether the last of the path's steps is the state in which the arch falls."""
        return bool(self.path and self.end.falls and not self.path.is_unbounded)

    @property
    def is_aided(self) -> bool:
        """Whether the arch has resistances that the path leaves out."""
        return bool(len(self.structure.assembly.resistances))

    def falls_at(self, end: End) -> bool:
        """Whether an end is known to be a collapse."""
        return end.falls and not self.is_aided

    @property
    def used(self) -> float:
        """The measured movement over that at the end of the path."""
        reached = self.path.last.amount if self.path else 0.0
        return 1 / reached if reached else math.inf

    @cached_property
    def moved(self) -> State | None:
        """The state at the measured movement, if the ring gets there."""
        return self.ring_path.at(1.0) if self.ring_path and self.movement.is_measured else None

    @property
    def survives(self) -> bool:
        """Whether the ring and its abutments stand all the way to the measured movement."""
        return self.moved is not None and self.used <= 1

    @cached_property
    def loaded(self) -> dict[str, Loaded]:
        """The moved arch under the live case and under each traffic, if it `survives`."""
        state = self.moved
        if state is None or not self.survives:
            return {}
        found = {}
        if self.live_case:
            found[self.live_case[0]] = Loaded.standing(state, self.live_case[1])
        for name, worst in self.sweeps.items():
            others = [each for each in self.all_sweeps[name] if each is not worst]
            found[name] = Loaded.moving(state, worst, others)
        return found

    def rating(self, name: str) -> float:
        """The lower of the ratings before and after a measured movement."""
        before = super().rating(name)
        if math.isnan(before) or not self.movement.is_measured:
            return before
        factor = self.loaded[name].factor if name in self.loaded else 0.0
        return min(before, self.traffic[name].weight * factor / self.required_factor)

    @cached_property
    def moved_bearings(self) -> list[Bearing]:
        """The abutments under the thrust of the moved arch, as in `bearings`."""
        footings = self.structure.footings
        if self.moved is None or not footings:
            return []
        bases = Bases(self.structure)
        found = bases.bearings(None, [MovedPlacing(self.moved.bases, state=self.moved)])
        for name, loaded in self.loaded.items():
            before = [each for each in self.bearings if each.load == name]
            worst = [placing for each in before for placing in each.worst.values()]
            placings = list(loaded.placings(min(self.required_factor, 1.0), worst))
            found += bases.bearings(name, placings) if placings else []
        return [
            replace(bearing, footing=displaced)
            for footing, displaced in zip(footings, self.moved.footings, strict=True)
            for bearing in found
            if bearing.footing is footing
        ]

    @cached_property
    def _moved_utilisation(self) -> float:
        if not self.movement.is_measured:
            return 0.0
        if self.moved is None or not self.survives:
            return self.used if self.used > 1 else math.inf
        margins = [each.factor / self.required_factor for each in self.loaded.values()]
        if (required := self.masonry.least_geometric_factor) > 1:
            margins.append(self.moved.geometric_factor / required)
        return max([self.used, *(1 / each if each else math.inf for each in margins)])

    @property
    def utilisation(self) -> float:
        return max(super().utilisation, self._moved_utilisation)

    @property
    def holds(self) -> bool:
        return super().holds and self._moved_utilisation <= 1

    @property
    def holds_with_its_abutments(self) -> bool:
        moved_hold = all(each.base.passes for each in self.moved_bearings)
        return super().holds_with_its_abutments and moved_hold

    def leaning(self, spread: float) -> Iterator["SpreadingAssessment"]:
        """The same arch, if one abutment has made all of a `spread` by leaning about its base.

        In the movement, each support has made half of it without turning.
        """
        for footing in self.structure.footings:
            side, outwards = int(footing.place == "right"), footing.outline.outwards
            height = self.movement.springings[side, 1] - footing.outline.corners[0, 1]
            shifts = self.movement.shifts + outwards * spread / 2 * np.array([1.0, 0.0, 0.0])
            shifts[side, 2] += outwards * spread / height
            yield replace(self, like=self, movement=replace(self.movement, shifts=shifts))

    def failed_self_checks(self) -> Iterator[str]:
        yield from super().failed_self_checks()
        states = [self.moved, self.path.last if self.path else None]
        states += [each.failure.state for each in self.loaded.values() if each.failure]
        for state in filter(None, states):
            ring_loads = state.loads * (state.assembly.degrees > 0)[:, None]
            if not proof.is_admissible(state.assembly, state.line, ring_loads):
                yield "the line on the displaced stones"
                return


@dataclass(frozen=True, eq=False)
class SpreadingAnalysis(Analysis):
    """The analysis of a masonry arch whose supports make a `movement`."""

    movement: Movement = field(kw_only=True)

    @cached_property
    def assessment(self) -> SpreadingAssessment | None:
        return SpreadingAssessment(self.masonry, movement=self.movement) if self.masonry else None
