"""The assessment of a dome: its thrust, its margin, its drum, and whether it needs a tie."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks import proof
from graphic.blocks.assembly import magnitude
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Collapse, Limits
from graphic.blocks.margin import GeometricFactorSolver, Nearest
from graphic.dome.eddy import Eddy
from graphic.dome.loads import RoundCase
from graphic.dome.lune import Lune, Tie
from graphic.elastic.stress_check import minimum_factor
from graphic.masonry.assessment import Fault
from graphic.masonry.footings import Base
from graphic.masonry.trafficked import TrafficAnalysis
from graphic.traffic.envelopes import Traffic

_ON_THE_SURFACE = 1e-6
"""A line that needs less than this share of each joint has an infinite geometric factor."""
_PUSH_COST = 1e-3
_LOWER_HOOP_COST = 1e-2
"""Beside the thrust, a push costs little, and that much more at the springing than at the top."""
_TIE_TOLERANCE = 1e-4
_REACH = 1e4


class LuneLimits(Limits):
    """The limits of a lune. Its tie takes all the thrust that it can, but no more than there is.

    Of the lines with that thrust, the one with the highest hoops is taken: it cracks farthest up.
    """

    def __init__(self, lune: Lune) -> None:
        super().__init__(lune.assembly, lune.standing, lune.springings)

    def minimum_thrust(
        self,
        live: Array | None = None,
        tie_break: Array | float = 0.0,
        joints: Indices | None = None,
    ) -> LineOfThrust | None:
        """Where the solver cannot prove that no line fits, the best-fitting line settles it."""
        try:
            return super().minimum_thrust(live, tie_break, joints)
        except ArithmeticError:
            loads = self._equations.dead + (0.0 if live is None else live)
            solver = GeometricFactorSolver(np.arange(self.assembly.count))
            normal = np.full(self.assembly.count, magnitude(loads))
            if solver.step(self.assembly, loads, 1.0, normal)[0] > 0:
                return None
            raise

    def _cost(self, measure: Array, joints: Indices) -> Array:
        cost = super()._cost(measure, joints)
        lowness = self.assembly.resistances.blocks / self.assembly.count
        cost[self._equations.pushes] = _PUSH_COST * (1 + _LOWER_HOOP_COST * lowness)
        return cost

    def _ranges(self, mu_low: float, mu_high: float, reach: float = np.inf) -> tuple[Array, Array]:
        """The thrust cannot fall below zero, so the forces need no `reach`."""
        low, high = super()._ranges(mu_low, mu_high)
        low[3 * self._equations.chains.of_joint[-1]] = 0.0
        return low, high


@dataclass(frozen=True, eq=False)
class Dome:
    """What is to be assessed: a lune, a named `live` case, and the required factors."""

    lune: Lune
    live: tuple[str, RoundCase] | None = None
    least_geometric_factor: float = 1.0
    least_collapse_factor: float = 1.0


@dataclass(frozen=True, eq=False)
class DomeAssessment(TrafficAnalysis):
    """The results for one lune, each computed when first asked for.

    `like` is the assessment of which this one is a trial with other properties.
    """

    dome: Dome
    like: "DomeAssessment | None" = None

    @property
    def structure(self) -> Lune:  # type: ignore[override]
        """It has no deck, since no traffic crosses it."""
        return self.dome.lune

    @property
    def traffic(self) -> Mapping[str, Traffic]:
        return {}

    @property
    def required_factor(self) -> float:
        return self.dome.least_collapse_factor

    @cached_property
    def live_case(self) -> tuple[str, Array] | None:
        live = self.dome.live
        return (live[0], self.structure.load(live[1])) if live else None

    @cached_property
    def limits(self) -> Limits:
        return LuneLimits(self.structure)

    @cached_property
    def least(self) -> LineOfThrust | None:
        """Hoops of a given strength fill their courses, but that may not save too thin a dome."""
        if math.isfinite(self.structure.strength):
            unbreakable = self._unbreakable.varied(friction=math.inf)
            if LuneLimits(unbreakable).minimum_thrust() is None:
                return None
        return self.limits.minimum_thrust()

    @cached_property
    def greatest(self) -> None:
        """It means nothing: the lowest hoop could push on the springing with any force."""
        return None

    @cached_property
    def tilt(self) -> None:
        """A horizontal acceleration is not symmetric about the axis."""
        return None

    @cached_property
    def collapse(self) -> Collapse | None:
        """A mechanism that squeezes a hoop of unlimited strength is none."""
        found = self.limits.collapse(self.live) if self.stands and self.live is not None else None
        if found is None:
            return None
        lune = self.structure
        squeezed = found.mechanism.advances[: len(lune.hoops)] @ lune.hoops.limits
        work = abs(found.factor * (found.live * found.mechanism.motions).sum())
        if math.isinf(lune.strength) and squeezed > 1e-3 * work:
            return None
        return self.limits.settled(found)

    def varied(self, lune: Lune) -> "DomeAssessment":
        """The assessment of another lune under the same loads."""
        return (
            self if lune is self.structure else DomeAssessment(replace(self.dome, lune=lune), self)
        )

    @cached_property
    def alone(self) -> "DomeAssessment":
        """That of the dome without its drum."""
        return self.varied(self.structure.alone)

    @cached_property
    def untied(self) -> "DomeAssessment":
        """That of the dome and its drum without a tie."""
        lune = self.structure
        return self.varied(lune.varied(tie=None)) if len(lune.ties) else self

    @cached_property
    def free_line(self) -> LineOfThrust | None:
        """The line of minimum thrust of the dome without drum and tie, if any line fits."""
        return (self.untied if len(self.alone.structure.ties) else self).alone.least

    @property
    def thrust(self) -> float | None:
        """The thrust of that line on one lune."""
        line = self.free_line
        return None if line is None else self.thrust_across(line, np.array([-1]))

    def under(self, factor: float) -> LineOfThrust | None:
        """The line of minimum thrust with that multiple of the live load, if any line fits."""
        assert self.live is not None
        return self.limits.minimum_thrust(factor * self.live)

    @cached_property
    def _unbreakable(self) -> Lune:
        return self.structure.alone.varied(strength=math.inf)

    @cached_property
    def _solver(self) -> GeometricFactorSolver:
        return GeometricFactorSolver(np.arange(self.structure.courses))

    def _nearest_with(self, core: float) -> Nearest | None:
        lune = self._unbreakable
        return self._solver.nearest(lune.varied(core=core).assembly, lune.standing)

    @cached_property
    def nearest(self) -> Nearest | None:
        """The line of the dome alone that needs, with its hoops, the least share of the thickness.

        The hoops move with that share, so it is found by trial.
        """
        lune, start = self._unbreakable, self._nearest_with(1.0)
        if start is None:
            return None
        share, normal = start.share, start.line.N
        if share <= _ON_THE_SURFACE:
            on_surface = self._nearest_with(0.0)
            if on_surface and on_surface.share <= _ON_THE_SURFACE:
                return on_surface
            share = 1.0

        def tried(factor: float) -> tuple[float, LineOfThrust]:
            assembly = lune.varied(core=share * factor).assembly
            return self._solver.step(assembly, lune.standing, share * factor, normal)

        factor = minimum_factor(lambda each: tried(each)[0], 2.0, _REACH)
        if factor is None:
            return start
        factor = max(factor, 1 / _REACH)
        return Nearest(share * factor, tried(factor)[1])

    @cached_property
    def narrowed(self) -> Lune:
        """The lune on whose hoops that line relies."""
        core = self.nearest.share if self.nearest else 1.0
        return self.structure.varied(strength=math.inf, core=core)

    @property
    def geometric_factor(self) -> float:
        """The geometric factor of safety. It may be infinite, and is 0 if no line compresses."""
        if self.nearest is None:
            return 0.0
        return 1 / self.nearest.share if self.nearest.share > _ON_THE_SURFACE else math.inf

    @cached_property
    def geometric_line(self) -> LineOfThrust | None:
        """The line that gives it, continued down the drum."""
        if self.nearest is None:
            return None
        return self.narrowed.continued(self.nearest.line)

    @cached_property
    def least_depth(self) -> float | None:
        """The minimum depth at the crown, with all depths and their weights in proportion.

        It is zero if any depth is enough, and None if none is.
        """
        if self.nearest is None:
            return None
        if math.isinf(self.geometric_factor):
            return 0.0
        lune, share, normal = self._unbreakable, self.nearest.share, self.nearest.line.N

        def excess(factor: float) -> float:
            tried = replace(lune, ring=lune.ring.deepened(share * factor))
            if tried.meridian.stones.is_inside_out:
                return math.nan
            return self._solver.step(tried.assembly, tried.standing, 1.0, normal)[0]

        factor = minimum_factor(excess, 1.5, 100, within=1e-6)
        if not factor:
            return factor
        _, at_crown = lune.ring.at(np.array([lune.ring.axis.crown]))
        return factor * share * float(at_crown.depth[0])

    @cached_property
    def fault(self) -> Fault | None:
        """Why it does not stand, or None if it does. With "abutments", the drum is at fault."""
        if self.stands:
            return None
        if self.alone.stands:
            return "abutments"
        if self.geometric_factor < 1 + 1e-7:
            return "too thin" if self.geometric_factor else "no line"
        return "crushes" if self.varied(self._unbreakable).stands else "slides"

    @cached_property
    def best(self) -> LineOfThrust | None:
        """The line of minimum thrust down to the ground, or else the nearest to fitting."""
        if self.least is not None:
            return self.least
        if self.alone.least is not None:
            return self.structure.continued(self.alone.least)
        line = self.geometric_line
        return line and replace(line, joints=self.structure.joints)

    @cached_property
    def bases(self) -> dict[str, Base]:
        """The base of the drum under the dead load, as "", and with the live load by its name.

        A load that the dome itself cannot carry is missing.
        """
        lune = self.structure
        if lune.drum is None or not self.alone.stands or self.best is None:
            return {}
        lines = {"": self.best}
        if self.stands and self.live_case:
            name, live = self.live_case
            if line := self.under(1.0):
                lines[name] = line
            elif line := self.alone.under(1.0):
                lines[name] = lune.continued(line, live)
        return {name: lune.base(line) for name, line in lines.items()}

    @property
    def has_margin(self) -> bool:
        """Whether the geometric factor of safety is at least the required one."""
        return self.geometric_factor >= max(self.dome.least_geometric_factor, 1.0) * (1 - 1e-7)

    @property
    def is_supported(self) -> bool:
        """Whether it stands and carries its live load, and its drum and tie pass every check."""
        lune, bases = self.structure, self.bases.values()
        if lune.tie and not lune.drum and (self.least_tie or 0.0) > lune.tie.strength:
            return False
        return self.stands and not self.too_heavy and all(base.passes for base in bases)

    @property
    def holds(self) -> bool:
        """Whether it `is_supported`, with the required margin."""
        return self.is_supported and self.has_margin

    @cached_property
    def least_tie(self) -> float | None:
        """The least strength of a tie with which it holds, or None if no tie is enough.

        The tie lies where the given one does, or else at the springing. Without a drum, it must
        take the whole thrust, also under the live load times its required factor.
        """
        lune = self.structure
        if lune.drum is None:
            lines = [self.least, *([self.under(self.required_factor)] if self.live_case else [])]
            thrusts = [self.thrust_across(line, lune.springings) for line in lines if line]
            return max(thrusts) / lune.angle if len(thrusts) == len(lines) else None
        given = lune.tie or Tie(0.0)
        is_in_dome = lune.tie_place[0] < lune.courses

        def is_enough(strength: float) -> bool:
            tie = replace(given, strength=strength) if strength else None
            tried = self.varied(lune.varied(tie=tie))
            return tried.holds if is_in_dome else tried.is_supported

        if is_enough(0.0):
            return 0.0
        low, high = 0.0, given.strength
        if not (high and is_enough(high)):
            loads = lune.standing + self.required_factor * (0 if self.live is None else self.live)
            low, high = high, high + 10 * magnitude(loads) / lune.angle
            if not is_enough(high):
                return None
        for _ in range(40):
            if high - low <= _TIE_TOLERANCE * high:
                break
            middle = (low + high) / 2 if low else high / 4
            low, high = (low, middle) if is_enough(middle) else (middle, high)
        return high

    @property
    def needs_tie(self) -> bool | None:
        """Whether it holds only with a tie. It is None without a drum, and if no tie is enough."""
        if self.structure.drum is None or self.least_tie is None:
            return None
        return self.least_tie > 0

    @cached_property
    def membrane(self) -> Eddy | None:
        """The converged form of Eddy's construction, if that applies to this profile."""
        found = Eddy.converged(self.structure)
        return found if found.applies and Eddy.of(self.structure).applies else None

    def failed_self_checks(self) -> Iterator[str]:
        yield from super().failed_self_checks()
        lune, free = self.structure.alone.varied(tie=None), self.free_line
        if free is not None and not proof.is_admissible(lune.assembly, free, lune.standing):
            yield "the minimum thrust of the dome alone"
