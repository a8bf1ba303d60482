"""A masonry arch in its report: the method, the findings, and the tables of stones and joints."""

import math
from collections.abc import Iterator

from graphic.masonry.assessment import Assessment
from graphic.working import Block, Heading, Table
from output.diagrams.masonry_assumptions import assumptions
from output.diagrams.masonry_words import Words
from output.report.account import Chapter
from output.text.figures import Notation, short
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.kinds.arch.masonry.report.ledger import Ledger


def masonry_method(assessment: Assessment) -> Iterator[Block]:
    """What the limit analysis assumes, and where it comes from."""
    yield Heading(say("Limit analysis of the masonry"))
    yield sentences(say("The stones are rigid."), *assumptions(assessment))
    yield say(
        "By the safe theorem, the arch stands if any line of thrust is in equilibrium with the "
        "loads and fits every joint: J. Heyman, “The stone skeleton”, International Journal of "
        "Solids and Structures 2 (1966). The lines and the collapse factors are found by linear "
        "programming: R. K. Livesley, “Limit analysis of structures formed from rigid blocks”, "
        "International Journal for Numerical Methods in Engineering 12 (1978). Each collapse "
        "factor is verified by virtual work."
    )
    if assessment.structure.footings:
        yield say(
            "The abutments are checked under the minimum thrust, which is the state that an arch "
            "reaches when they yield a little. A live load then has the factor {factor}. The toe "
            "is the edge of the base towards which the thrust pushes.",
            factor=short(min(assessment.masonry.least_collapse_factor, 1.0)),
        )


def masonry_chapters(assessment: Assessment, n: Notation) -> list[Chapter]:
    """The findings in words, and the tables from which each line of thrust can be redone."""
    words = Words(assessment, n, plain)
    findings = [*words.ring(), *words.tilt(), *words.collapses()]
    findings += map(words.own_line, assessment.own_lines)
    text = sentences(words.standing(), *(finding.text for finding in findings))
    return [
        Chapter(say("Results of the limit analysis"), [text]),
        Chapter(say("Stones, joints and lines of thrust"), list(_tables(Ledger(assessment, n)))),
    ]


def _tables(ledger: Ledger) -> Iterator[Block]:
    assessment, structure = ledger.assessment, ledger.structure
    yield Heading(say("Stones and joints"))
    yield say(
        "The origin is the left springing of the axis. A joint has its middle at $x$, $y$, the "
        "length $d$, and a normal that rises at $φ$. The load on a stone, with all that stands on "
        "it, is $G$ downwards and any $P$ to the right. Its clockwise moment about the origin is "
        "$m$, so a weight alone acts at $x$\u00a0=\u00a0$m$/$G$."
    )
    if len(ledger.listed) <= structure.count:
        yield say(
            "Only some of the {count} joints are listed. Each row holds the load on all the "
            "stones since the row before.",
            count=structure.count + 1,
        )
    yield ledger.stones()
    if assessment.best is None:
        return
    yield Heading(say("How to redo a line of thrust"))
    yield from _instructions(assessment)
    yield Heading(say("Under the dead load"))
    if assessment.best is not assessment.geometric_line:
        yield ledger.line(say("The line of minimum thrust"), assessment.best)
    if assessment.geometric_line is not None:
        yield ledger.line(say("The most central line"), assessment.geometric_line)
    for name, collapse in assessment.collapses.items():
        if collapse:
            yield Heading(say("At collapse under {name}", name=plain(name)))
            caption = say(
                "The live load on each stone, and the line under the dead load and {factor} "
                "times that load",
                factor=short(collapse.factor),
            )
            yield ledger.line(caption, collapse.line, collapse)


def _instructions(assessment: Assessment) -> Iterator[Block]:
    structure = assessment.structure
    yield say(
        "The masonry left of a joint pushes on it with $H$ to the right and $V$ upwards, and $K$ "
        "is the clockwise moment of that force about the origin. Take these three from the row of "
        "joint 0. To pass a stone, add its $P$ to $H$, subtract its $G$ from $V$, and add its $m$ "
        "to $K$. At collapse, do the same with its live load times the factor. Then at each joint:"
    )
    rows = [
        (say("Normal force"), "$N$ = $H$ cos $φ$ + $V$ sin $φ$"),
        (say("Shear force"), "$Q$ = $V$ cos $φ$ − $H$ sin $φ$"),
        (say("Eccentricity, outwards"), "$e$ = ($K$ + $V x$ − $H y$) / $N$"),
    ]
    if math.isfinite(structure.strength):
        rows.append((say("The line fits if"), "|$e$| ≤ $e_{max}$ = $d$/2 − $N$/(2 $f b$)"))
    else:
        rows.append((say("The line fits if"), "|$e$| ≤ $e_{max}$ = $d$/2"))
    if math.isfinite(structure.friction):
        rows.append((say("The joint holds if"), f"|$Q$| ≤ {short(structure.friction)} $N$"))
    yield Table((), rows)
    if math.isfinite(structure.strength):
        yield say("Here $f$ is the compressive strength, and $b$ the width of the ring.")
