"""How each check of a building follows from its numbers, for the report."""

import math

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import GROUND, summed
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.mechanism import Mechanism
from graphic.building.bases import Reaction
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from graphic.working import Block, Table
from output.diagrams.masonry.building_words import BuildingWords
from output.report.calculation import Calculation, Column, numbers, table
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.masonry.report.workings import utilisation_steps


def _escaped(words: BuildingWords) -> BuildingWords:
    return BuildingWords(words.assessment, words.notation, plain)


def _runs(words: BuildingWords, start: Array, end: Array) -> str:
    return say(
        "The governing section runs from {start} to {end}.",
        start=words.place(start),
        end=words.place(end),
    )


def _at_section(working: Calculation, words: BuildingWords, line: LineOfThrust, i: int) -> None:
    """N, M and e at one of the line's joints."""
    n, joints = words.notation, line.joints
    working.add(_runs(words, joints.inner[i], joints.outer[i]))
    working.given(say("Length of the joint"), "d", 2 * joints.half[i], n.length)
    working.given(say("Normal force"), "N", line.N[i], n.force)
    moment = abs(float(moment_about(line.thrust[i], joints.middle[i])))
    working.given(say("Moment about the middle"), "M", moment, n.moment)
    working.derive(say("Eccentricity"), "e = M / N", n.length)


def standing(words: BuildingWords) -> list[Block]:
    """The section at which the line of the dead load comes nearest to the edge."""
    assessment = words.assessment
    if not assessment.stands or assessment.best is None:
        return []
    line = assessment.structure.bodies.sections.across(assessment.best)
    working = Calculation(words.notation)
    _at_section(working, words, line, int(np.nan_to_num(np.abs(line.shares), nan=-1).argmax()))
    working.utilisation("2 * e / d")
    working.add(say("The tables of bodies and sections give the whole line."))
    return working.blocks


def geometric_factor(words: BuildingWords, required: float) -> list[Block]:
    """From the section at which the most central line needs the greatest share."""
    assessment = words.assessment
    if assessment.margin is None or math.isinf(assessment.geometric_factor):
        return []
    line = assessment.structure.sections.across(assessment.margin.line)
    misses = np.abs(np.abs(line.shares) / assessment.margin.share - 1)
    if not (misses < 1e-3).any():
        return [say("A single contact of a bed joint governs.")]
    working = Calculation(words.notation)
    _at_section(working, words, line, int(np.where(misses < 1e-3, line.N, 0.0).argmax()))
    working.add(say("The table of the most central line has these forces."))
    working.derive(say("Geometric factor"), "γ = d / (2 * e)")
    working.given(say("Required factor"), "γ_req", required)
    working.utilisation("γ_req / γ")
    return working.blocks


def bearing(words: BuildingWords, found: Reaction) -> list[Block]:
    """The peak of a linear pressure without tension."""
    pad, n = max(found.pads, key=lambda each: each.pressure), words.notation
    if math.isinf(pad.pressure) or not pad.N:
        return []
    working = Calculation(n)
    working.add(_runs(words, *pad.ends))
    working.given(say("Length of the joint"), "d", pad.length, n.length)
    working.given(say("Breadth of the base"), "b", pad.breadth, n.length)
    working.given(say("Normal force"), "N", pad.N, n.force)
    working.given(say("Eccentricity"), "e", pad.e, n.length)
    is_whole = pad.e <= pad.length / 6
    formula = "N / (b * d) * (1 + 6 * e / d)" if is_whole else "2 * N / (3 * b * (d / 2 - e))"
    working.derive(say("Bearing pressure"), f"σ = {formula}", working.stress)
    working.given(say("Allowable pressure"), "σ_adm", found.base.bearing, working.stress)
    working.utilisation("σ / σ_adm")
    return working.blocks


def collapse(words: BuildingWords, load: str) -> list[Block]:
    """The collapse factor of a live load or a traffic, by virtual work on its mechanism."""
    assessment, n = words.assessment, words.notation
    found = assessment.collapses[load]
    if found is None:
        return []
    building, motions = assessment.structure, found.mechanism.motions
    shift = np.abs(found.mechanism.velocity(slice(None), building.solids.centroids)).max()
    mechanism = Mechanism(building.assembly, found.mechanism.contacts, motions / shift)
    working = Calculation(n)
    working.add(
        say(
            "At collapse the blocks move in rigid groups. The centre $x$, $y$ of each goes $u$ to "
            "the right and $v$ down, and the group turns clockwise by $θ$. A load then does the "
            "virtual work $W$\u00a0=\u00a0$P u$\u00a0+\u00a0$G v$\u00a0+\u00a0$m θ$, where $P$ is "
            "its part to the right, $G$ its part downwards, and $m$ its clockwise moment about "
            "that centre."
        ),
        *_work_tables(_escaped(words), mechanism, found.live),
    )
    working.given(say("Work of the dead load"), "W_G", mechanism.work(building.standing), n.moment)
    working.given(say("Work of the live load"), "W_Q", mechanism.work(found.live), n.moment)
    absorbed = {
        "D": (say("Work of crushing at the hinges"), mechanism.crushing_works.sum()),
        "W_T": (say("Work of the ties"), building.assembly.resistances.limits @ mechanism.advances),
    }
    least = 1e-9 * abs(mechanism.work(building.standing))
    terms = [symbol for symbol, (_, work) in absorbed.items() if work > least]
    for symbol in terms:
        working.given(absorbed[symbol][0], symbol, absorbed[symbol][1], n.moment)
    taken = f"({' + '.join(terms)} - W_G)" if terms else "abs(W_G)"
    working.derive(say("Collapse factor"), f"λ = {taken} / W_Q")
    utilisation_steps(working, assessment, load)
    return working.blocks


def _work_tables(words: BuildingWords, mechanism: Mechanism, live: Array) -> list[Table]:
    """The motion of each group of blocks, and the work of each load on it."""
    building, n = words.assessment.structure, words.notation
    group_of = mechanism.bodies
    groups, first = np.unique(group_of, return_index=True)
    blocks, count = first[groups != GROUND], int(groups.max()) + 1
    weights = -building.own_weight[:, 1:2]
    sums = summed(group_of, weights * np.c_[building.solids.centroids, weights * 0 + 1], count)
    centres = sums[:, :2] / sums[:, 2:]
    u, up = denoised(mechanism.velocity(blocks, centres), 100.0).T
    turning = denoised(mechanism.motions[blocks, 2], 100.0 / building.size)
    numbering = Column(say("Group"), [str(i + 1) for i in range(count)], "r")
    parts = building.layout.part_of[: building.count]
    tables = [
        table(
            say("The mechanism"),
            numbering,
            Column(say("Blocks of"), [words.parts(parts[group_of == i]) for i in range(count)]),
            numbers("$x$", n.length, centres[:, 0], building.size),
            numbers("$y$", n.length, centres[:, 1], building.size),
            numbers("$u$", n.length, u, 1.0),
            numbers("$v$", n.length, -up, 1.0),
            numbers("$θ$", "", turning),
        )
    ]
    captions = (
        say("Virtual work of the dead load"),
        say("Virtual work of the live load, without its factor"),
    )
    for caption, loads in zip(captions, (building.standing, live), strict=True):
        on_groups = summed(group_of, loads, count)
        right, upwards = on_groups[:, :2].T
        scale = np.abs(on_groups[:, :2]).max()
        moment = denoised(moment_about(on_groups, centres), 100 * scale * building.size)
        columns = [
            numbers("$P$", n.force, right, scale),
            numbers("$G$", n.force, -upwards, scale),
            numbers("$m$", n.moment, moment, scale * building.size / 10),
            numbers("$W$", n.moment, right * u + upwards * up + moment * turning),
        ]
        tables.append(table(caption, numbering, *columns))
    return tables
