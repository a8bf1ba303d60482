"""A dome in words: the block "Given", and the chapters of its report."""

import math
from collections.abc import Iterator, Sequence
from typing import assert_never

import numpy as np

from geometry.plane import Indices
from graphic.blocks.joints import LineOfThrust
from graphic.dome.assessment import DomeAssessment
from graphic.dome.lune import Lune
from graphic.verdict import Check
from graphic.working import Block, Table
from output.diagrams.headline import markup
from output.report.account import Account, Chapter
from output.report.calculation import Column, numbers, table
from output.sheets.dome.words import DomeWords
from output.text.figures import Notation, listed, number, short
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.kinds.arch.masonry.present import support_words
from thrustline.kinds.arch.present.account_parts import factor_blocks, in_brief, load_blocks
from thrustline.kinds.arch.present.given_arch import material_words, section_words, shape_words
from thrustline.kinds.arch.present.given_loads import case_facts
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_place,
    given_stress,
    key_with_value,
    keys_with_values,
    unit_of_unit_weight,
)
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.surveyed.chapters import survey_method
from thrustline.kinds.dome import schema
from thrustline.kinds.dome.model import DomeModel
from thrustline.kinds.dome.workings import slopes

_ROWS = 24
"""About this many joints of the dome are listed."""


def _load(load: schema.LoadTable, n: Notation) -> str:
    per_area = f"{n.force}/{n.length_to(2)}"
    match load:
        case schema.SelfWeightTable():
            return say("self-weight")
        case schema.FillTable():
            weight = given_amount(load.unit_weight, unit_of_unit_weight(n))
            level = given_place("y", load.level, n)
            return say("fill of {weight} up to {level}", weight=weight, level=level)
        case schema.CoveringTable():
            return say("a covering of {weight}", weight=given_amount(load.down, per_area))
        case schema.SnowTable():
            text = say("snow of {weight} on plan", weight=given_amount(load.down, per_area))
            return _within(text, load.diameter, n)
        case schema.RingTable():
            text = say("a ring load of {weight}", weight=given_amount(load.down, n.force))
            return _within(text, load.diameter, n)
        case schema.CrownTable():
            return say("{weight} on the crown", weight=given_amount(load.down, n.force))
    assert_never(load)


def _within(load: str, diameter: float | None, n: Notation) -> str:
    return f"{load}, Ø\u00a0{given_amount(diameter, n.length)}" if diameter else load


def _cases(model: DomeModel, n: Notation) -> dict[str, str]:
    return case_facts(model.file, n, _load)


def facts(model: DomeModel, n: Notation) -> list[Fact]:
    """The dome, its masonry, its drum and tie, and its dead load."""
    file, lune = model.file, model.dome.lune
    section = file.section.model_copy(update={"width": None})
    shape = [shape_words(file.arch, n), section_words(section, n)]
    if file.dome.oculus:
        shape.append(_within(say("oculus"), file.dome.oculus, n))
    masonry = [
        say("{count} courses", count=lune.courses),
        say("{count} lunes", count=lune.lunes),
        material_words(file.material, n),
        *keys_with_values(file.masonry, friction=""),
    ]
    if file.masonry.strength:
        masonry.append(key_with_value("strength", given_stress(lune.strength, n)))
    found = [
        (say("Dome"), "; ".join(filter(None, shape)).replace("\u00a0°", "°")),
        (say("Masonry"), listed(filter(None, masonry))),
        *((say("Drum"), support_words(each, n)) for each in file.abutment),
    ]
    if lune.tie:
        level = lune.tie.level
        where = say("at the springing") if level is None else given_place("y", level, n)
        strength = key_with_value("strength", given_amount(lune.tie.strength, n.force))
        found.append((say("Tie ring"), listed([strength, where])))
    if file.dome.lantern:
        found.append((say("Lantern"), given_amount(file.dome.lantern, n.force)))
    cases = _cases(model, n)
    found.append((say("Dead load"), cases[file.masonry.dead]))
    if live := file.masonry.live:
        found.append((say("Live load"), f"{plain(live)}: {cases[live]}"))
    return [(name, capitalised(text)) for name, text in found]


def as_read(model: DomeModel) -> list[str]:
    """The size, which shows a wrong unit at a glance, and how any survey was read."""
    meridian, unit = model.dome.lune.meridian, model.units.length
    (opening, top), (radius, foot) = meridian.radial(meridian.stones.inner[[0, -1]])
    across, high = number(2 * radius), number(top - foot)
    text = f"The dome is {across} {unit} across and {high} {unit} high inside"
    if model.file.dome.oculus:
        text += f", with an oculus {number(2 * opening)} {unit} in diameter"
    return [text, *(model.survey.notes if model.survey else ())]


def account(
    model: DomeModel, assessment: DomeAssessment, checks: Sequence[Check], n: Notation
) -> Account:
    """The dome's own chapters, in the current language."""
    words, given = DomeWords(assessment, n), facts(model, n)
    loads = [*load_blocks(_cases(model, n), model.file.combinations, {}, {}), *factor_blocks()]
    method: list[Block] = [*_method(assessment.structure), sentences(*words.assumptions())]
    if model.survey:
        method += survey_method(model.curves, n)
    return Account(
        checks=checks,
        brief=[
            in_brief(given[:1], model.loads, {}),
            markup(sentences(words.thrust(), words.tie())),
        ],
        basis=[
            Chapter(say("The structure"), [Table((), given)]),
            Chapter(say("Loads and combinations"), loads),
            Chapter(say("Assumptions and method"), method),
        ],
        results=[
            Chapter(say("Results"), list(map(markup, words.findings()))),
            Chapter(say("The lune"), list(_ledger(assessment, n))),
        ],
        digests=model.survey.digests if model.survey else {},
    )


def _method(lune: Lune) -> Iterator[str]:
    yield say(
        "The dome is analysed as {count} equal lunes of rigid courses, with the true volumes and "
        "centroids of the solid of revolution. The forces on a lune are summed along its arc, so "
        "the results for the whole dome do not depend on that number.",
        count=lune.lunes,
    )
    yield say(
        "By the safe theorem (J. Heyman, 1967), the dome stands if some forces in equilibrium with "
        "its loads keep within every joint. A hoop force $N$ pushes its course outwards with "
        "$α N$, and a tie pulls it inwards in the same way, where $α$ is the angle of the lune. "
        "A linear programme finds the pushes that give the minimum thrust."
    )


def _listed_joints(lune: Lune, line: LineOfThrust) -> Indices:
    """Every so many joints of the dome and the drum, and those at which the line is at a limit."""
    dome = np.arange(lune.springing, -1, -math.ceil(lune.courses / _ROWS))
    drum = np.arange(lune.count - 1, lune.springing, -math.ceil((lune.count - lune.springing) / 13))
    return np.unique([*dome, *drum, *(each.joint for each in line.contacts()[:_ROWS])])


def _ledger(assessment: DomeAssessment, n: Notation) -> Iterator[Block]:
    lune, line = assessment.structure, assessment.best
    if line is None:
        return
    yield sentences(
        say(
            "The lune is {angle}° wide. Its joints count from 0 under the top course, and the "
            "springing is joint {last}. Each row has the loads between the joint of the row "
            "before and its own: the weight $W$ at the radius $r_W$, and the push $ΔH$ of the "
            "hoops, less any tie, at the level $y_H$.",
            angle=short(360 / lune.lunes, 4),
            last=lune.springing,
        ),
        say(
            "A joint of the length $d$ has its middle at $r$ and $y$, and its normal slopes by "
            "$φ$. The eccentricity $e$ is positive outwards."
        ),
    )
    rows, size = _listed_joints(lune, line), lune.size
    loads, pushes = (
        np.add.reduceat(each, np.append(0, rows[:-1] + 1))
        for each in (lune.standing, lune.pushes(line))
    )
    joints = lune.joints[rows]
    r, y = lune.meridian.radial(joints.middle).T
    levels = pushes[:, 2] / np.where(pushes[:, 0], pushes[:, 0], np.nan)
    yield table(
        say("One lune, and its line of thrust under the dead load"),
        Column(say("Joint"), [str(i) for i in rows], "r"),
        numbers("$W$", n.force, -loads[:, 1]),
        numbers("$r_W$", n.length, -loads[:, 2] / loads[:, 1] - lune.meridian.centre, size),
        numbers("$ΔH$", n.force, pushes[:, 0]),
        numbers("$y_H$", n.length, levels, size),
        numbers("$r$", n.length, r, size),
        numbers("$y$", n.length, y, size),
        numbers("$φ$", "°", slopes(lune)[rows], 100.0),
        numbers("$d$", n.length, 2 * joints.half, size),
        numbers("$N$", n.force, line.N[rows]),
        numbers("$e$", n.length, line.e[rows], size),
    )
