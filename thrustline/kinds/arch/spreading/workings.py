"""How the checks of a moved arch follow from its numbers, for the report."""

from graphic.masonry.bases import Bearing, Measure
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from graphic.spreading.live import MovedPlacing
from graphic.spreading.state import State
from graphic.working import Block
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.report.calculation import Calculation
from output.text.figures import Notation
from output.text.language import say
from thrustline.kinds.arch.masonry.report.support_working import support_working


def margin(words: SpreadingWords) -> list[Block]:
    """The thrust by statics on the displaced hinges, and the share of the margin."""
    assessment, working = words.assessment, Calculation(words.notation)
    assert assessment.path
    _thrust(working, assessment.moved or assessment.path.steps[-1], words.notation)
    unit, size = words.unit_of(assessment.movement.leading)
    reached = abs(size) * assessment.path.last.amount
    working.given(say("Given movement"), "δ", abs(size), unit)
    working.given(say("Movement at the end of the path"), "δ_u", reached, unit)
    if reached:
        working.utilisation("δ / δ_u")
    return working.blocks


def collapse(words: SpreadingWords, load: str) -> list[Block]:
    """The thrust in the last state under a growing live load, and the factor."""
    failure, working = words.assessment.loaded[load].failure, Calculation(words.notation)
    if failure and failure.factor:
        _thrust(working, failure.state, words.notation)
        working.given(say("Factor on the load in that state"), "λ", failure.factor)
        working.given(say("Required factor"), "λ_min", words.assessment.required_factor)
        working.utilisation("λ_min / λ")
    return working.blocks


def _thrust(working: Calculation, state: State, n: Notation) -> None:
    first, *others = state.hinges.joints
    working.add(
        say(
            "The line of thrust passes through the hinges 1, 2 and 3, in the joints {first}, "
            "{second} and {third}. Their displaced places are measured from hinge 1. Each $M$ is "
            "the anticlockwise moment about that hinge of the loads between hinge 1 and it.",
            first=first,
            second=others[0],
            third=others[1],
        )
    )
    points, loads = state.line.points, state.loads[state.stones.barrel.stones[0]]
    for i, joint in enumerate(others, 2):
        arm = denoised(points[joint] - points[first], state.stones.structure.size)
        moment = -moment_about(loads[first:joint].sum(axis=0), points[joint])
        hinge = say("Hinge {number}", number=i)
        with working.finely():
            working.given(hinge, f"x_{i}", arm[0], n.length)
            working.given("", f"y_{i}", arm[1], n.length)
            working.given("", f"M_{i}", float(moment), n.moment)
    formula = "H = (M_3 * x_2 - M_2 * x_3) / (y_2 * x_3 - y_3 * x_2)"
    working.derive(say("Thrust at hinge 1"), formula, n.force)


def base(bearing: Bearing, measure: Measure, n: Notation) -> list[Block]:
    """One check of an abutment. The usual tables need a level base, so a leaning one has none."""
    placed = bearing.worst[measure]
    assert isinstance(placed, MovedPlacing)
    state = placed.state
    if state.movement.shifts[int(bearing.footing.place == "right"), 2]:
        return []
    dead = state.loads - state.live.total if state.live else state.loads
    return support_working(state.stones.structure, bearing, measure, n, dead)
