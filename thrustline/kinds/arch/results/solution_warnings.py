"""Warnings that only the solved arch can give."""

from collections.abc import Iterator

from graphic.analysis import Analysis
from graphic.elastic.section_forces import greatest_movement
from graphic.stability.buckling import LARGE_MOVEMENT
from thrustline.common.units import Units


def after_solving(analysis: Analysis, units: Units) -> Iterator[str]:
    """A funicular axis that misses its thrust line, and displacements that are too large."""
    if (dead := analysis.dead_load) and dead.straying > dead.goal:
        yield (
            f"[arch] shape: in bending alone the thrust lies up to {100 * dead.straying:.2g} % of the "
            f"depth from the funicular axis, and no axis brings it within {100 * dead.goal:g} %."
        )
    for name, case in analysis.cases.items():
        moves = (greatest_movement(each.solution, each.whole) for each in case.members)
        most = max(filter(None, moves), key=lambda move: move.value, default=None)
        if most and most.value > LARGE_MOVEMENT * analysis.arch.axis.span:
            yield (
                f'case "{name}": the arch moves {most.value:.3g} {units.length}, more than span/50, so first-order '
                "theory does not hold. Check the units of the modulus, the section and the loads."
            )
