"""The notes and the schedule of the voussoir sheets."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.stones.voussoirs import Voussoirs
from output.drawing.style import Ink
from output.job import Job
from output.page import blocks as written
from output.page.blocks import GIVEN, Column, TextBlock, facts, prose, tables
from output.tables.site_figures import DEGREES, Rule, letters
from output.text.figures import amount
from output.text.language import say


def blocks(job: Job, stones: Voussoirs, remarks: Sequence[str], in_full: bool) -> list[TextBlock]:
    """`in_full` adds the angles and sagittas, for a sheet on which the stones are not drawn."""
    rule = Rule.fine(job.notation, job.site.precision)
    notes = [
        say(
            "Stones are numbered from the left. Those that agree within {tolerance} have one letter, "
            "and a prime marks the mirror image. The joints have no thickness.",
            tolerance=rule(stones.tolerance),
        ),
        say(
            "Each stone is seen with its extrados on top. Edges and angles are taken on the chords. "
            "The diagonal $p$ rises to the right, and $q$ to the left."
        ),
        say("A curved face has its length along the arc, and its sagitta over the chord."),
    ]
    return [
        replace(job.given_block(), spare=True),
        *_begun(_schedule(job, stones, rule)),
        *(_begun(_faces(stones, rule)) if in_full else []),
        written.notes(notes),
        TextBlock(
            say("Stone to order"),
            [facts(_totals(job, stones)), *(prose(each, Ink.WARNING) for each in remarks)],
        ),
    ]


def _begun(table: Sequence[TextBlock]) -> list[TextBlock]:
    """A long table starts on the first sheet, even if the rest of it has to move to the next."""
    return [replace(table[0], gives_way=GIVEN), *table[1:]]


def _kinds(stones: Voussoirs) -> Column:
    return Column(
        ("", say("Kind")), [letters(kind) for kind in range(len(stones.kinds.typical))], left=True
    )


def _schedule(job: Job, stones: Voussoirs, rule: Rule) -> list[TextBlock]:
    typical = stones.kinds.typical
    inner, right, outer, left = (rule.cells(each) for each in stones.edges[typical].T)
    columns = [
        _kinds(stones),
        Column(("", say("Pieces")), [str(count) for count in stones.kinds.counts]),
    ]
    columns += [Column((say("chord"), say("inner")), inner), Column(("", say("outer")), outer)]
    columns += [Column((say("joint"), say("left")), left), Column(("", say("right")), right)]
    columns += [
        Column(("", f"${name}$"), rule.cells(stones.diagonals[typical, i]))
        for i, name in enumerate("pq")
    ]
    if job.unit_weight:
        columns.append(Column.of(say("each"), job.notation.force, job.site.stone_weights[typical]))
    return tables(say("Schedule, in {unit}", unit=rule.unit), columns)


def _faces(stones: Voussoirs, rule: Rule) -> list[TextBlock]:
    typical, columns = stones.kinds.typical, [_kinds(stones)]
    for name, face, corners in (
        (say("intrados"), stones.inner, (0, 1)),
        (say("extrados"), stones.outer, (3, 2)),
    ):
        left, right = (DEGREES.cells(stones.angles[typical, corner]) for corner in corners)
        columns += [Column((name, say("left")), left), Column(("", say("right")), right)]
        columns.append(Column(("", say("sagitta")), rule.cells(face.sagittas[typical])))
    return tables(say("Angles in degrees, sagittas in {unit}", unit=rule.unit), columns)


def _totals(job: Job, stones: Voussoirs) -> list[tuple[str, str]]:
    site, n = job.site, job.notation
    width = Rule.coarse(n, site.precision)(site.dimensions.breadth)
    pairs = [
        (
            say("Pieces"),
            say("{count}, {width} across the ring", count=len(stones.areas), width=width),
        ),
        (say("Kinds"), str(len(stones.kinds.typical))),
        (say("Volume"), amount(float(site.stone_volumes.sum()), n.length_to(3), 5)),
    ]
    if job.unit_weight:
        total, most = (
            amount(float(site.stone_weights.sum()), n.force, 5),
            amount(site.stone_weights.max(), n.force),
        )
        pairs.append((say("Weight"), say("{total}; the heaviest {most}", total=total, most=most)))
    return pairs


def named(kinds: Sequence[int]) -> str:
    """Of kinds in a row."""
    return "–".join(dict.fromkeys([letters(kinds[0]), letters(kinds[-1])]))


def lot(job: Job, stones: Voussoirs, kind: int) -> str:
    """How many there are, and what each weighs."""
    stone, n = stones.kinds.typical[kind], job.notation
    weight, volume = job.site.stone_weights[stone], job.site.stone_volumes[stone]
    each = amount(weight, n.force) if job.unit_weight else amount(volume, n.length_to(3))
    return f"{stones.kinds.counts[kind]} × {each}"


def places(stones: Voussoirs, kind: int) -> str:
    """Where the stones of a kind go, such as "No. 1–4, 17′"."""
    found, mirrored = np.flatnonzero(stones.kinds.of == kind), stones.kinds.mirrored
    runs = np.split(found, np.flatnonzero((np.diff(found) > 1) | np.diff(mirrored[found])) + 1)
    ends = (
        dict.fromkeys(f"{i + 1}{'′' * bool(mirrored[i])}" for i in run[[0, -1]]) for run in runs
    )
    return say("No.") + " " + ", ".join("–".join(each) for each in ends)


def measures(stones: Voussoirs, stone: int, rule: Rule) -> list[str]:
    """The lines under a stone's drawing."""
    p, q = rule.cells(stones.diagonals[stone])
    lines = [f"$p$ = {p};  $q$ = {q}"]
    for name, face in ((say("outer"), stones.outer), (say("inner"), stones.inner)):
        arc, sagitta, apex = rule.cells(
            [face.arcs[stone], face.sagittas[stone], face.apexes[stone]]
        )
        if not math.isnan(face.apexes[stone]):
            lines.append(
                say("{face} corner {up} up, {along} from left", face=name, up=sagitta, along=apex)
            )
            lines.append(say("{face} face {length} long", face=name, length=arc))
        elif sagitta != rule.bare(0.0):
            lines.append(
                say("{face} arc {arc}; sagitta {sagitta}", face=name, arc=arc, sagitta=sagitta)
            )
    return lines
