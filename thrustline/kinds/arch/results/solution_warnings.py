"""Warnings that only the solved arch can give."""

from collections.abc import Iterator

from graphic.analysis import Analysis
from graphic.elastic.section_forces import max_displacement
from graphic.stability.buckling import LARGE_MOVEMENT
from thrustline.common.units import Units


def axis_not_funicular(analysis: Analysis) -> Iterator[str]:
    """A warning if the axis that was found misses the thrust line of its dead load."""
    dead = analysis.dead_load
    if dead and dead.max_eccentricity > dead.goal:
        yield (
            "[arch] shape: without axial strain the thrust lies up to "
            f"{100 * dead.max_eccentricity:.2g} % of the depth from the funicular axis, "
            f"and no axis brings it within {100 * dead.goal:g} %."
        )


def large_displacements(analysis: Analysis, units: Units) -> Iterator[str]:
    """A warning for each case that moves too far for first-order theory."""
    for name, case in analysis.cases.items():
        moves = (max_displacement(each.solution, each.whole) for each in case.members)
        largest = max((move.value for move in moves if move), default=0.0)
        if largest > LARGE_MOVEMENT * analysis.arch.axis.span:
            yield (
                f'case "{name}": the arch moves {largest:.3g} {units.length}, more than span/50, '
                "so first-order theory does not hold. "
                "Check the units of the modulus, the section and the loads."
            )
