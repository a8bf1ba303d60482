"""A layout that gives up graphs or a usual scale to let the structure span half the frame."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from graphic.rounding import round_numbers, round_up
from output.drawing.paper import Box
from output.job import Job
from output.page import layout
from output.page.layout import Plan, Planner

_SCALE_RULE = (1.0, 1.25, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5)
"""The leading digits of the scales on an engineer's scale rule."""
# These penalties on a plan's score are so high that only the size of the structure outweighs them.
_FEWER_GRAPHS_PENALTY = 3.0
_UNUSUAL_SCALE_PENALTY = 2.0


@dataclass(frozen=True, eq=False)
class _ScaleChoice:
    """A scale to try. `size` is 1 where the structure spans exactly half the frame."""

    size: float
    penalty: float
    planners: Sequence[Planner]


@dataclass(frozen=True, eq=False)
class StructureFirst:
    """The layout of a structure whose bounding box, in model units, is `covers`.

    `planners(n)` gives the ways to draw it at the scale 1:n, those with the most graphs first.
    """

    job: Job
    covers: Box
    planners: Callable[[float], Sequence[Planner]]

    @cached_property
    def _choices(self) -> list[_ScaleChoice]:
        """The scales to try, the largest first."""
        options = self.job.options
        per_mm = float((self.covers.size / layout.frame(options.paper).size).max())
        filling = per_mm * self.job.notation.length_mm  # At 1:filling, it spans the whole frame.
        if options.scale:
            ratios = [options.scale]
        else:
            ratios = list(islice(round_numbers(filling, _SCALE_RULE), 12))
        choices = []
        for n in ratios:
            penalty = 0.0 if round_up(n) == n else _UNUSUAL_SCALE_PENALTY
            choices.append(_ScaleChoice(2 * filling / n, penalty, self.planners(n)))
        return choices

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield the plans for `cells`. A smaller structure is offered only if no larger fits."""
        has_plan = False
        for choice in self._choices:
            if has_plan and choice.size < 1:
                return
            max_legibility = 1.0 if choice.size >= 1 else 0.8 * choice.size
            for rank, planner in enumerate(choice.planners):
                for plan in planner(cells):
                    has_plan = True
                    legibility = min(plan.legibility, max_legibility)
                    score = plan.score - choice.penalty - _FEWER_GRAPHS_PENALTY * rank
                    yield replace(plan, legibility=legibility, score=score)
