"""How the checks of an abutment follow from the forces on it, for the report."""

from typing import Literal

import numpy as np

from graphic.masonry.bases import Bearing, Measure
from graphic.masonry.footings import Base, Footing
from graphic.working import Block
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say


def abutment_working(
    bearing: Bearing, measure: Measure | Literal["crushing"], n: Notation
) -> list[Block]:
    """The working of one check, under the line of thrust that is worst for it."""
    footing, base = bearing.footing, bearing.base.behind(measure)
    working = Calculation(n)
    if measure == "crushing":
        _crushing(working, footing, base, n)
    elif measure == "sliding":
        _sliding(working, footing, base, n)
    elif _moments(working, footing, base, n):
        if measure == "overturning":
            _overturning(working, base)
        else:
            _pressure(working, footing, base, n)
    return working.blocks


def _moments(working: Calculation, footing: Footing, base: Base, n: Notation) -> bool:
    """Write down the moments about the toe. False if the thrust misses the springing joint."""
    thrust = footing.springing_thrust(base.line)
    point = footing.point_of_thrust(thrust)
    if np.isnan(point).any():
        return False
    inner, outer = footing.corners[:2]
    heel, toe = (inner, outer) if base.T >= 0 else (outer, inner)
    weights, at = footing.weights_above(heel[1])
    names = [say("Abutment"), say("Load on its top")] + [say("Fill above it")] * (len(weights) - 2)
    forces = np.append(-footing.push(thrust)[1], weights)
    arms = (np.append(point[0], at[:, 0]) - toe[0]) * np.sign(heel[0] - toe[0])
    acts = np.append(True, weights != 0)
    caption = say("The vertical forces under the minimum thrust, and their moments about the toe")
    working.add(
        table(
            caption,
            Column("", np.array([say("From the arch"), *names])[acts].tolist()),
            numbers(say("Force"), n.force, forces[acts]),
            numbers(say("Lever arm"), n.length, arms[acts]),
            numbers(say("Moment"), n.moment, (forces * arms)[acts]),
        )
    )
    working.given(say("Sum of the forces"), "N", forces.sum(), n.force)
    working.given(say("Sum of the moments"), "M_s", forces @ arms, n.moment)
    working.given(say("Horizontal thrust"), "T", abs(base.T), n.force)
    working.given(say("Its height above the base"), "h", point[1] - heel[1], n.length)
    working.derive(say("Overturning moment"), "M_o = T * h", n.moment)
    return True


def _overturning(working: Calculation, base: Base) -> None:
    if base.N <= 0 or not np.isfinite(base.overturning):
        return
    factor = working.derive(say("Factor of safety"), "γ = M_s / M_o")
    if factor > 1 and base.fault in ("overturns", "opens"):
        working.add(say("The toe holds, but the line of thrust leaves the abutment elsewhere."))
    elif factor > 0:
        working.utilisation("1 / γ")


def _sliding(working: Calculation, footing: Footing, base: Base, n: Notation) -> None:
    working.given(say("Vertical force on the base"), "N", base.N, n.force)
    working.given(say("Horizontal thrust"), "T", abs(base.T), n.force)
    working.given(say("Coefficient of friction"), "μ", footing.abutment.friction)
    if working.derive(say("Factor of safety"), "γ = μ * N / T") > 0:
        working.utilisation("1 / γ")


def _pressure(working: Calculation, footing: Footing, base: Base, n: Notation) -> None:
    abutment = footing.abutment
    width = abutment.block.base_width
    working.given(say("Width of the base"), "B", width, n.length)
    working.given(say("Breadth of the base"), "b", abutment.breadth, n.length)
    working.derive(say("Eccentricity"), "e = B / 2 - (M_s - M_o) / N", n.length)
    if abs(base.e) <= width / 6:
        meaning = say("Edge pressure, with the whole base in contact")
        working.derive(meaning, "p = N / (B * b) * (1 + 6 * abs(e) / B)", working.stress)
    else:
        meaning = say("Edge pressure, with part of the base lifting")
        working.derive(meaning, "p = 2 * N / (3 * b * (B / 2 - abs(e)))", working.stress)
    working.given(say("Allowable pressure"), "p_adm", abutment.bearing, working.stress)
    working.utilisation("p / p_adm")


def _crushing(working: Calculation, footing: Footing, base: Base, n: Notation) -> None:
    beds = base.line[footing.own_joints]
    i = int(np.argmax(beds.crushed_shares))
    breadth = footing.abutment.breadth
    height = beds.joints.middle[i, 1] - footing.corners[0, 1]
    working.add(say("The stress is uniform over a length of bed joint centred on the thrust."))
    working.given(say("Worst joint, above the base"), "h", height, n.length)
    working.given(say("Length of the joint"), "d", 2 * beds.joints.half[i], n.length)
    working.given(say("Breadth of the abutment"), "b", breadth, n.length)
    working.given(say("Normal force"), "N", beds.N[i], n.force)
    working.given(say("Eccentricity"), "e", beds.e[i], n.length)
    working.derive(say("Stress"), "σ = N / (b * (d - 2 * abs(e)))", working.stress)
    strength = beds.joints.crushing[i] / breadth
    working.given(say("Compressive strength"), "f", strength, working.stress)
    working.utilisation("σ / f")
