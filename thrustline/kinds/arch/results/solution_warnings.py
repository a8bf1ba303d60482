"""Warnings that only the solved arch can give."""

from collections.abc import Iterator, Sequence

from graphic.analysis import Analysis, is_tied
from graphic.elastic.section_forces import greatest_movement
from graphic.stability.buckling import LARGE_MOVEMENT
from output.text.figures import numbered
from thrustline.common.units import Units


def after_solving(analysis: Analysis, checked: Sequence[str], units: Units) -> Iterator[str]:
    for name in analysis.assessment.doubts() if analysis.assessment else ():
        yield f"[masonry]: {name} does not pass its own check of the joints and of virtual work. Do not rely on it."
    if is_tied(analysis):
        for name in (*analysis.loads, *analysis.traffic):
            if (pushed := analysis.pulls(name)[1][0] < 0).any():
                which = numbered("hanger", pushed, 1)
                yield f'"{name}" puts {which} in compression. A rod or rope would go slack, which is not followed here.'
        for name in checked:
            if (lifts := analysis.side_supports(name)[0].min(initial=0)) < 0:
                yield f'"{name}" lifts the end of a side span: its support must hold {-lifts:.4g} {units.force} down.'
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
