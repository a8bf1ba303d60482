"""What is asked of any masonry: whether it stands, and under which loads it collapses."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from geometry.axis import Side
from geometry.plane import Array, Indices
from graphic.blocks import proof
from graphic.blocks.assembly import Assembly, magnitude
from graphic.blocks.dilation import non_dilating_factor
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import THRUST, Collapse, Limits
from graphic.blocks.programme import Unbounded
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Solids:
    """The `outlines`, `centroids` and `widths` of the blocks, and the `joint_widths`."""

    outlines: Sequence[Array]
    centroids: Array
    widths: Array
    joint_widths: Array


class Blockwork(Protocol):
    """A structure that has been made into blocks."""

    @property
    def assembly(self) -> Assembly: ...

    @property
    def solids(self) -> Solids: ...

    @property
    def size(self) -> float:
        """The length by which rounding error is judged."""

    @property
    def springings(self) -> Indices:
        """The joints across which the sum of the forces counts as its thrust."""

    @property
    def standing(self) -> Array:
        """The dead load on each block."""

    @property
    def own_weight(self) -> Array:
        """The part of the dead load that is the blocks' weight."""

    @property
    def sideways(self) -> Array:
        """The load of 1 g to the right. It is all zeros where an acceleration is not analysed."""


class LimitAnalysis(ABC):
    """The results for a `structure`, each computed when first asked for."""

    @property
    @abstractmethod
    def structure(self) -> Blockwork: ...

    @property
    def live_case(self) -> tuple[str, Array] | None:
        """The name and the load of the live case, if there is one."""
        return None

    @property
    def required_factor(self) -> float:
        """The collapse factor that every live load must reach."""
        return 1.0

    @cached_property
    def limits(self) -> Limits:
        """Those of the whole structure, with any resistances."""
        structure = self.structure
        return Limits(structure.assembly, structure.standing, structure.springings)

    @property
    def at_rest(self) -> Limits:
        """The limits that hold under the dead load."""
        return self.limits

    @cached_property
    def least(self) -> LineOfThrust | None:
        """The line of minimum thrust under the dead load, or None if no line fits.

        Of several arches, it has the minimum sum of their thrusts.
        """
        return self.at_rest.minimum_thrust()

    @property
    def stands(self) -> bool:
        """Whether any line of thrust fits under the dead load."""
        return self.least is not None

    @cached_property
    def greatest(self) -> LineOfThrust | None:
        """The line of maximum thrust, or None if no line fits or the thrust is unbounded."""
        with suppress(Unbounded):
            return self.at_rest.maximise(THRUST) if self.stands else None
        return None

    @property
    def best(self) -> LineOfThrust | None:
        """The line of the dead load to show, and to give as proof."""
        return self.least

    def thrust_across(self, line: LineOfThrust, joints: Indices) -> float:
        """The sum of H across some joints. It is positive to the right."""
        H = line.thrust[joints, 0] @ self.structure.assembly.senses(joints)
        return float(denoised(H, 100 * magnitude(self.structure.standing)))

    def thrust_range(self, joints: Indices) -> tuple[float, float]:
        """The minimum and maximum of that sum, which may be infinite. The structure must stand."""

        def extreme(sign: int) -> float:
            with suppress(Unbounded):
                line = self.at_rest.maximise(sign * THRUST, joints=joints)
                return self.thrust_across(line, joints)
            return sign * math.inf

        return extreme(-1), extreme(1)

    @property
    def live(self) -> Array | None:
        """The load of the live case, if there is one."""
        return self.live_case[1] if self.live_case else None

    @cached_property
    def collapse(self) -> Collapse | None:
        """The collapse under the live case, if the structure stands and a mechanism forms."""
        found = self.limits.collapse(self.live) if self.stands and self.live is not None else None
        return self.limits.settled(found) if found else None

    @cached_property
    def tilt(self) -> Collapse | None:
        """The collapse under a horizontal acceleration, whose factor is in units of g.

        It is that of the weaker direction, or to the right if both are equal.
        """
        if not self.stands:
            return None
        both = [self.limits.collapse(sign * self.structure.sideways) for sign in (1, -1)]
        found = min(filter(None, both), key=lambda each: float(f"{each.factor:.7g}"), default=None)
        return self.limits.settled(found) if found else None

    @property
    def tilt_direction(self) -> Side:
        """The direction of the horizontal forces in `tilt`."""
        return "left" if self.tilt and self.tilt.live[:, 0].sum() < 0 else "right"

    @property
    def moving_collapses(self) -> dict[str, Collapse | None]:
        """The collapse under each traffic at its worst, by name."""
        return {}

    @property
    def collapses(self) -> dict[str, Collapse | None]:
        """The collapse under the live case and under each traffic, by name."""
        live = {self.live_case[0]: self.collapse} if self.live_case and self.stands else {}
        return live | self.moving_collapses

    def collapse_factor(self, name: str) -> float:
        """The factor on that load: infinite if no mechanism forms, 0 if nothing stands."""
        if collapse := self.collapses.get(name):
            return collapse.factor
        return math.inf if self.stands else 0.0

    def _without_dilation(self, collapse: Collapse | None) -> float | None:
        if collapse is None or not collapse.mechanism.slides:
            return None
        structure = self.structure
        found = non_dilating_factor(
            structure.assembly, structure.standing, collapse.live, structure.springings
        )
        return min(found, collapse.factor)

    def _nearly_as_bad(self, name: str) -> Iterable[Collapse | None]:
        """The collapses under other positions of a load, which may be worse without dilation."""
        return ()

    @property
    def is_trial(self) -> bool:
        """Whether it only tests an assumption of another analysis, and may leave out dilation."""
        return False

    @cached_property
    def non_dilating(self) -> Mapping[str, float]:
        """For each load whose collapse slides, the factor if its joints do not open."""
        found = {}
        for name, worst in ({} if self.is_trial else self.collapses).items():
            tried = map(self._without_dilation, (worst, *self._nearly_as_bad(name)))
            lowest = min((each for each in tried if each is not None), default=None)
            if worst is None or lowest is None:
                continue
            if worst.mechanism.slides or lowest < worst.factor * (1 - 1e-4):
                found[name] = lowest
        return found

    @cached_property
    def non_dilating_tilt(self) -> float | None:
        """The same for the horizontal acceleration."""
        return self._without_dilation(self.tilt)

    def safe_factor(self, name: str) -> float:
        """The factor that the verdict uses: the lower of the collapse and the non-dilating one."""
        return min(self.collapse_factor(name), self.non_dilating.get(name, math.inf))

    @property
    def too_heavy(self) -> list[str]:
        """The names of the live case and traffic whose factor is less than required."""
        least = self.required_factor * (1 - 1e-9)
        return [name for name in self.collapses if self.safe_factor(name) < least]

    def failed_self_checks(self) -> Iterator[str]:
        """The names of the results that fail their check by plain statics or by virtual work."""
        assembly, dead = self.structure.assembly, self.structure.standing
        lines = {"the minimum thrust": self.least, "the maximum thrust": self.greatest}
        if self.stands and self.best is not self.least:
            lines["the line of the dead load"] = self.best
        for name, line in lines.items():
            if line is not None and not proof.is_admissible(assembly, line, dead):
                yield name
        collapses = {"the collapse under horizontal acceleration": self.tilt}
        collapses |= {f"the collapse under {name}": each for name, each in self.collapses.items()}
        for name, found in collapses.items():
            if found and not proof.is_collapse(assembly, found, dead):
                yield name
