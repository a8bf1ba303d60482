"""How the checks of an abutment or a pier follow from the forces on it, for the report."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geometry.plane import Array, Mask, vec
from graphic.masonry.bases import Bearing, Measure
from graphic.masonry.footings import Base, Footing
from graphic.masonry.structure import Structure
from graphic.plane.forces import force, moment_about
from graphic.rounding import denoised
from graphic.working import Block, Table
from output.diagrams.masonry.words import part_name
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say


class _Action(NamedTuple):
    """A `force` on a support, whose horizontal part acts at the `level`. Without one, that is all.

    The horizontal parts of those that `drive` give the overturning moment.
    """

    name: str
    force: Array
    level: float | None = None
    drives: bool = False


class _Rows(NamedTuple):
    """The vertical or the horizontal parts of the actions, with their moments about the toe."""

    names: Sequence[str]
    forces: Array
    moments: Array

    @property
    def acts(self) -> Mask:
        return (self.forces != 0) | (self.moments != 0)

    def table(self, caption: str, arm: str, n: Notation) -> Table:
        forces, moments = self.forces[self.acts], self.moments[self.acts]
        return table(
            caption,
            Column("", np.array(self.names)[self.acts].tolist()),
            numbers(say("Force"), n.force, forces),
            numbers(arm, n.length, moments / np.where(forces == 0, np.nan, forces)),
            numbers(say("Moment"), n.moment, moments),
        )


def support_working(
    structure: Structure, bearing: Bearing, measure: Measure, n: Notation, dead: Array | None = None
) -> list[Block]:
    """The working of one check, under the line of thrust that is worst for it.

    `dead` is the load on each block, if the blocks have moved.
    """
    footing, base = bearing.footing, bearing.base.behind(measure)
    working = Calculation(n)
    if measure == "crushing":
        _crushing(working, footing, base, n)
        return working.blocks
    forces = _Forces(structure, footing, base, n, structure.standing if dead is None else dead)
    if measure == "sliding":
        forces.write_sums(working)
        sliding_steps(working, footing)
    else:
        forces.write_moments(working)
        if measure == "overturning":
            _overturning(working, footing, base)
        else:
            pressure_steps(working, footing, base, n)
    return working.blocks


def _actions(
    structure: Structure, footing: Footing, base: Base, standing: Array
) -> Iterator[_Action]:
    """All that acts on a support, but for the ground under it."""
    assembly, line, blocks = structure.assembly, base.line, footing.support.blocks
    for joint, push, point in zip(footing.support.springings, *footing.pushes(line), strict=True):
        yield _Action(_source(structure, joint), push, point[1], drives=True)
    own, on_top = (
        loads(assembly.count)[0, blocks].sum(axis=0)
        for loads in (footing.own_weight, footing.top_load)
    )
    dead = standing[blocks].sum(axis=0)
    passive = assembly.resistances.loads(line.pushes, assembly.count)[blocks].sum(axis=0)
    # The line balances each block, so what the other forces leave over is the live load.
    live = -assembly.from_joints(line.thrust)[blocks].sum(axis=0) - dead - passive
    is_pier, top = footing.place == "pier", footing.top_centre[1]
    yield _Action(say("Pier") if is_pier else say("Abutment"), own, top)
    yield _Action(say("Load on its top"), on_top, top)
    above = say("Dead load above it") if is_pier else say("Fill above it")
    yield _Action(above, dead - own - on_top - footing.earth, top)
    yield _Action(say("Live load above it"), live, top)
    yield _Action(say("Earth pressure"), footing.earth, drives=True)
    yield _Action(say("Passive resistance and backing"), passive)


def _source(structure: Structure, springing: int) -> str:
    """The ring that a springing joint belongs to."""
    where = structure.locate(springing)
    joints = structure.barrels[where.of - 1].joints
    name = say("From {span}", span=part_name(where))
    if not structure.bridge.piers:
        name = say("From the arch")
    if len(joints) == 1:
        return name
    return say(
        "{span}, ring {number}", span=name, number=np.argwhere(joints == springing)[0, 0] + 1
    )


class _Forces:
    """The forces on a support. Its toe is the edge of the base towards which they would tip it."""

    def __init__(
        self, structure: Structure, footing: Footing, base: Base, n: Notation, standing: Array
    ) -> None:
        self._n, self._has_piers = n, bool(structure.bridge.piers)
        outline = footing.outline
        tips_outwards = footing.overturning_moment(base.line) >= 0
        toe = outline.corners[1 if tips_outwards else 0]
        self._way = way = outline.outwards * (1 if tips_outwards else -1)
        actions = list(_actions(structure, footing, base, standing))
        names = [each.name for each in actions]
        forces = np.array([each.force for each in actions])
        whole = moment_about(forces, toe)
        levels = np.array([each.level for each in actions], dtype=float)
        sideways = moment_about(force(vec(forces[:, 0], 0.0), vec(0.0, levels)), toe)
        sideways = np.where(np.isnan(levels), whole, sideways)
        weight = 1e3 * float(np.abs(forces[:, :2]).sum())
        right, up = denoised(forces[:, :2], weight).T
        holding, tipping = denoised(np.array([sideways - whole, sideways]), weight * structure.size)
        self._vertical = _Rows(names, -up, way * holding)
        self._horizontal = _Rows(names, way * right, way * tipping)
        self._drives = np.array([each.drives for each in actions])

    @property
    def _has_one_thrust(self) -> bool:
        return bool(self._horizontal.forces[0]) and not self._horizontal.acts[1:].any()

    def _write_vertical(self, working: Calculation) -> None:
        caption = say(
            "The vertical forces under the minimum thrust, and their moments about the toe"
        )
        if self._has_piers:
            caption = say("The vertical forces, and their moments about the toe")
        working.add(self._vertical.table(caption, say("Lever arm"), self._n))

    def _write_horizontal(self, working: Calculation) -> None:
        caption = say(
            "The horizontal forces {way}, and their moments about the toe on that side",
            way=say("to the right") if self._way > 0 else say("to the left"),
        )
        if self._horizontal.acts.any():
            working.add(self._horizontal.table(caption, say("Height"), self._n))

    def write_sums(self, working: Calculation) -> None:
        """Write down N and T."""
        n, N, T = self._n, self._vertical.forces.sum(), abs(self._horizontal.forces.sum())
        if not self._has_one_thrust:
            self._write_vertical(working)
            self._write_horizontal(working)
        working.given(say("Vertical force on the base"), "N", N, n.force)
        meaning = (
            say("Horizontal thrust") if self._has_one_thrust else say("Horizontal force on it")
        )
        working.given(meaning, "T", T, n.force)

    def write_moments(self, working: Calculation) -> None:
        """Write down N, and the moments about the toe that hold it and that overturn it."""
        n, vertical, horizontal = self._n, self._vertical, self._horizontal
        resisting = -horizontal.moments[~self._drives].sum()
        self._write_vertical(working)
        working.given(say("Sum of the forces"), "N", vertical.forces.sum(), n.force)
        symbol = "M_v" if resisting else "M_s"
        working.given(say("Sum of the moments"), symbol, vertical.moments.sum(), n.moment)
        if self._has_one_thrust:
            thrust, moment = horizontal.forces[0], horizontal.moments[0]
            working.given(say("Horizontal thrust"), "T", thrust, n.force)
            working.given(say("Its height above the base"), "h", moment / thrust, n.length)
            working.derive(say("Overturning moment"), "M_o = T * h", n.moment)
            return
        self._write_horizontal(working)
        driving = horizontal.moments[self._drives].sum()
        meaning = say("Overturning moment of the thrusts and any earth pressure")
        working.given(meaning, "M_o", driving, n.moment)
        if resisting:
            working.given(say("Moment of the others against it"), "M_R", resisting, n.moment)
            working.derive(say("Stabilising moment"), "M_s = M_v + M_R", n.moment)


def _overturning(working: Calculation, footing: Footing, base: Base) -> None:
    if base.N <= 0 or not np.isfinite(base.overturning):
        return
    factor = working.derive(say("Factor of safety"), "γ = M_s / M_o")
    if factor > 1 and base.fault in ("overturns", "opens"):
        text = say("The toe holds, but the line of thrust leaves the abutment elsewhere.")
        if footing.place == "pier":
            text = say("The toe holds, but the line of thrust leaves the pier elsewhere.")
        working.add(text)
    elif factor > 0:
        working.utilisation("1 / γ")


def sliding_steps(working: Calculation, footing: Footing) -> None:
    """The check of sliding, from the steps N and T."""
    working.given(say("Coefficient of friction"), "μ", footing.properties.friction)
    if working.derive(say("Factor of safety"), "γ = μ * N / T") > 0:
        working.utilisation("1 / γ")


def pressure_steps(working: Calculation, footing: Footing, base: Base, n: Notation) -> None:
    """The check of the bearing pressure, from the steps N, M_s and M_o."""
    width, properties = footing.outline.base_width, footing.properties
    working.given(say("Width of the base"), "B", width, n.length)
    working.given(say("Breadth of the base"), "b", properties.breadth, n.length)
    working.derive(say("Eccentricity"), "e = B / 2 - (M_s - M_o) / N", n.length)
    if abs(base.e) <= width / 6:
        meaning = say("Edge pressure, with the whole base in contact")
        working.derive(meaning, "p = N / (B * b) * (1 + 6 * abs(e) / B)", working.stress)
    else:
        meaning = say("Edge pressure, with part of the base lifting")
        working.derive(meaning, "p = 2 * N / (3 * b * (B / 2 - abs(e)))", working.stress)
    working.given(say("Allowable pressure"), "p_adm", properties.bearing, working.stress)
    working.utilisation("p / p_adm")


def _crushing(working: Calculation, footing: Footing, base: Base, n: Notation) -> None:
    beds = base.line[footing.support.beds]
    i = int(np.argmax(beds.crushed_shares))
    breadth = footing.properties.breadth
    height = beds.joints.middle[i, 1] - footing.outline.corners[0, 1]
    is_pier = footing.place == "pier"
    working.add(say("The stress is uniform over a length of bed joint centred on the thrust."))
    working.given(say("Worst joint, above the base"), "h", height, n.length)
    working.given(say("Length of the joint"), "d", 2 * beds.joints.half[i], n.length)
    meaning = say("Breadth of the pier") if is_pier else say("Breadth of the abutment")
    working.given(meaning, "b", breadth, n.length)
    working.given(say("Normal force"), "N", beds.N[i], n.force)
    working.given(say("Eccentricity"), "e", beds.e[i], n.length)
    working.derive(say("Stress"), "σ = N / (b * (d - 2 * abs(e)))", working.stress)
    strength = beds.joints.crushing[i] / breadth
    working.given(say("Compressive strength"), "f", strength, working.stress)
    working.utilisation("σ / f")
