"""A layout in which the structure spans half the frame, if any scale and any choice of graphs lets it."""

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
_FEWER_GRAPHS, _UNUSUAL_SCALE = 3.0, 2.0
"""What each costs a plan's score: so much that it is taken only for the size of the structure."""


@dataclass(frozen=True, eq=False)
class StructureFirst:
    """`planners` gives the ways to draw what the structure `covers` at a scale 1:n, those with most graphs first."""

    job: Job
    covers: Box
    planners: Callable[[float], Sequence[Planner]]

    @cached_property
    def _ways(self) -> list[tuple[float, float, Sequence[Planner]]]:
        """For each scale, from the largest: its size over half the frame, its cost, and its planners."""
        job = self.job
        filling = (
            float((self.covers.size / layout.frame(job.options.paper).size).max())
            * job.notation.length_mm
        )
        ratios = (
            [job.options.scale]
            if job.options.scale
            else islice(round_numbers(filling, _SCALE_RULE), 12)
        )
        return [
            (2 * filling / n, _UNUSUAL_SCALE * (round_up(n) != n), self.planners(n)) for n in ratios
        ]

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        has_plan = False
        for size, cost, planners in self._ways:
            if has_plan and size < 1:
                return
            for fewer, planner in enumerate(planners):
                for plan in planner(cells):
                    has_plan, legibility = (
                        True,
                        min(plan.legibility, 1.0 if size >= 1 else 0.8 * size),
                    )
                    yield replace(
                        plan, legibility=legibility, score=plan.score - cost - _FEWER_GRAPHS * fewer
                    )
