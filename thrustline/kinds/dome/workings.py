"""How the checks of a dome follow from the forces on one lune, for the report.

Radii are measured from the axis, and moments are clockwise in the section right of the axis.
"""

import math

import numpy as np

from geometry.plane import Array, vec
from graphic.blocks.joints import LineOfThrust
from graphic.dome.assessment import DomeAssessment
from graphic.dome.lune import Lune
from graphic.masonry.bases import Measure
from graphic.masonry.footings import Base
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from graphic.working import Block
from output.report.calculation import Calculation
from output.text.figures import Notation
from output.text.language import say
from thrustline.kinds.arch.masonry.report.support_working import pressure_steps, sliding_steps
from thrustline.kinds.arch.masonry.report.workings import utilisation_steps


def slopes(lune: Lune) -> Array:
    """The angle in degrees by which the normal of each joint points below the horizontal."""
    return np.degrees(np.arctan2(*lune.joints.outwards.T))


def _at_joint(
    working: Calculation, lune: Lune, line: LineOfThrust, joint: int, n: Notation
) -> None:
    """Work out N and e of a line of the dead load at one joint, from all that lies above it."""
    on_axis = vec(lune.meridian.centre, 0.0)
    loads = lune.standing[: joint + 1].sum(axis=0)
    pushes = line.thrust[joint] - loads
    r, y = lune.meridian.radial(lune.joints.middle[joint])
    working.add(say("The line comes nearest to failing at joint {joint}.", joint=joint))
    with working.finely():
        working.given(say("Weight above the joint"), "V", -loads[1], n.force)
        working.given(
            say("Its moment about the axis"), "M_V", float(moment_about(loads, on_axis)), n.moment
        )
        working.given(say("Pushes of the hoops above it, less any tie"), "H", pushes[0], n.force)
        working.given(say("Their moment about $y$ = 0"), "M_H", pushes[2], n.moment)
        working.given(say("Middle of the joint"), "r", r, n.length)
        working.given("", "y", float(denoised(y, lune.size)), n.length)
        working.given(say("Slope of its normal"), "φ", slopes(lune)[joint], "°")
        working.given(say("Length of the joint"), "d", 2 * lune.joints.half[joint], n.length)
    working.derive(say("Normal force"), "N = H * cos(φ) + V * sin(φ)", n.force)
    working.derive(say("Moment about the middle"), "M = M_V + M_H - V * r - H * y", n.moment)
    working.derive(say("Eccentricity"), "e = M / N", n.length)


def _last_greatest(values: Array) -> int:
    return len(values) - 1 - int(np.argmax(np.round(np.nan_to_num(values[::-1]), 5)))


def standing(assessment: DomeAssessment, n: Notation) -> list[Block]:
    """The conditions on every joint, and how near the best line comes to them."""
    lune, line = assessment.structure, assessment.best
    if line is None:
        return []
    working = Calculation(n)
    which = say("The line that comes nearest to fitting is taken.")
    if assessment.stands:
        which = say("One line that fits is proof enough, and that of minimum thrust is taken.")
    working.add(f"{which} {say('The chapter “The lune” lists its forces.')}")
    joint = _last_greatest((np.abs(line.e) - line.room) / lune.joints.half)
    _at_joint(working, lune, line, joint, n)
    if math.isfinite(lune.strength):
        working.given(say("Compressive strength"), "f", lune.strength, working.stress)
        working.given(say("Width of the lune"), "b", lune.joint_widths[joint], n.length)
        working.derive(say("Maximum eccentricity"), "e_max = d / 2 - N / (2 * f * b)", n.length)
    else:
        working.derive(say("Maximum eccentricity"), "e_max = d / 2", n.length)
    if math.isfinite(lune.friction) and line.N.min() > 0:
        joint = _last_greatest((np.abs(line.Q) / line.N)[: lune.courses])
        working.add(say("The line comes nearest to sliding at joint {joint}.", joint=joint))
        working.given(say("Normal force"), "N", line.N[joint], n.force)
        working.given(say("Shear force"), "Q", line.Q[joint], n.force)
        working.given(say("Coefficient of friction"), "μ", lune.friction)
        working.derive(say("Shear that friction can resist"), "Q_max = μ * N", n.force)
    return working.blocks


def geometric_factor(assessment: DomeAssessment, required: float, n: Notation) -> list[Block]:
    """The geometric factor of safety, from the joint that decides it."""
    lune, line = assessment.structure, assessment.geometric_line
    if line is None or math.isinf(assessment.geometric_factor):
        return []
    working = Calculation(n)
    working.add(
        say(
            "This is the factor by which every joint could be shortened about its middle, and "
            "still hold a line of thrust under the dead load. It is found from the most central "
            "line."
        )
    )
    _at_joint(working, lune, line, _last_greatest(np.abs(line.shares[: lune.courses])), n)
    working.derive(say("Geometric factor of safety"), "γ = d / (2 * abs(e))")
    working.given(say("Required factor"), "γ_req", required)
    working.utilisation("γ_req / γ")
    return working.blocks


def collapse(assessment: DomeAssessment, n: Notation, load: str) -> list[Block]:
    """The collapse factor of the live load, by virtual work on its mechanism."""
    found = assessment.collapses[load]
    if found is None:
        return []
    lune, mechanism, working = assessment.structure, found.mechanism, Calculation(n)
    scale = 1 / mechanism.work(found.live)
    absorbed = (
        mechanism.crushing_works.sum() + lune.assembly.resistances.limits @ mechanism.advances
    )
    joints = ", ".join(map(str, dict.fromkeys(each.joint for each in mechanism.contacts)))
    working.add(
        say(
            "At collapse each lune yields at the joints {joints}. "
            "Its movement is scaled so that the live load does a unit of work.",
            joints=joints,
        )
    )
    working.given(say("Work of the live load"), "W_Q", 1.0, n.moment)
    working.given(
        say("Work of the dead load"), "W_G", scale * mechanism.work(lune.standing), n.moment
    )
    working.given(say("Work of crushing, and of any tie"), "D", scale * absorbed, n.moment)
    working.derive(say("Collapse factor"), "λ = (D - W_G) / W_Q")
    utilisation_steps(working, assessment, load)
    return working.blocks


def tie(assessment: DomeAssessment, n: Notation) -> list[Block]:
    """The force in a tie that takes all the thrust, and the least that is enough."""
    lune, working, needed = assessment.structure, Calculation(n), assessment.least_tie
    assert needed is not None
    if assessment.thrust is not None:
        working.given(say("Minimum thrust of one lune"), "H", assessment.thrust, n.force)
        working.given(say("Number of lunes"), "n", lune.lunes)
        working.derive(say("Tie that takes all of it"), "T = n * H / (2 * π)", n.force)
    if lune.drum:
        working.add(
            say(
                "The drum takes a part of the thrust. The least tie is that with which the drum "
                "just passes its checks, and is found by trial."
            )
        )
    working.given(say("Least tie, under all loads"), "T_min", needed, n.force)
    if lune.tie:
        working.given(say("Strength of the tie"), "T_R", lune.tie.strength, n.force)
        working.utilisation("T_min / T_R")
    return working.blocks


def drum(lune: Lune, base: Base, measure: Measure, n: Notation) -> list[Block]:
    """The working of one check of the drum, for the part under one lune."""
    working, line = Calculation(n), base.line
    footing = lune.footing(line)
    if measure == "crushing":
        joint = lune.courses + int(line.crushed_shares[lune.courses :].argmax())
        working.add(say("The stress is uniform over a length of bed joint centred on the thrust."))
        working.given(say("Length of the joint"), "d", 2 * lune.joints.half[joint], n.length)
        working.given(say("Width of the lune"), "b", lune.joint_widths[joint], n.length)
        working.given(say("Normal force"), "N", line.N[joint], n.force)
        working.given(say("Eccentricity"), "e", line.e[joint], n.length)
        working.derive(say("Stress"), "σ = N / (b * (d - 2 * abs(e)))", working.stress)
        working.given(say("Compressive strength"), "f", lune.strength, working.stress)
        working.utilisation("σ / f")
        return working.blocks
    working.given(say("Vertical force on the base"), "N", base.N, n.force)
    if measure == "sliding":
        working.given(say("Horizontal force on it"), "T", abs(base.T), n.force)
        sliding_steps(working, footing)
        return working.blocks
    driving = footing.overturning_moment(line)
    way = 1 if driving >= 0 else -1
    toe = footing.outline.corners[1 if way > 0 else 0]
    holding = way * (driving - float(moment_about(line.thrust[-1], toe)))
    driving = float(denoised(np.array(way * driving), 1e3 * base.N * lune.size))
    working.given(say("Moment of the weights about the toe"), "M_s", holding, n.moment)
    working.given(say("Moment of the thrust, less that of any tie"), "M_o", driving, n.moment)
    if measure == "pressure":
        pressure_steps(working, footing, base, n)
    elif (
        math.isfinite(base.overturning)
        and working.derive(say("Factor of safety"), "γ = M_s / M_o") > 0
    ):
        working.utilisation("1 / γ")
    return working.blocks
