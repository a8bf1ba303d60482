"""A masonry arch in its report: the method, the findings, and the tables of stones and joints."""

import math
from collections.abc import Iterator

from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from graphic.working import Block, Heading, Table
from output.diagrams.masonry.assumptions import assumptions
from output.diagrams.masonry.words import Words, central_line
from output.report.account import Chapter
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation, short
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.kinds.arch.masonry.report.chain import bed_names, ring_names
from thrustline.kinds.arch.masonry.report.ledger import Ledger


def masonry_method(assessment: Assessment, n: Notation) -> Iterator[Block]:
    """What the limit analysis assumes, and where it comes from."""
    yield Heading(say("Limit analysis of the masonry"))
    yield sentences(say("The stones are rigid."), *assumptions(assessment, n))
    yield say(
        "By the safe theorem, the arch stands if any line of thrust is in equilibrium with the "
        "loads and fits every joint: J. Heyman, “The stone skeleton”, International Journal of "
        "Solids and Structures 2 (1966). The lines and the collapse factors are found by linear "
        "programming: R. K. Livesley, “Limit analysis of structures formed from rigid blocks”, "
        "International Journal for Numerical Methods in Engineering 12 (1978). Each collapse "
        "factor is verified by virtual work."
    )
    structure = assessment.structure
    if assessment.non_dilating:
        yield say(
            "In a linear programme a joint opens as it slides, which can overrate the structure. "
            "So each sliding joint is then given the fixed shear strength of the last solution, "
            "until that agrees with its normal force. The verdict uses the lower factor."
        )
    yield from _earth(structure, n)
    factor = short(min(assessment.masonry.least_collapse_factor, 1.0))
    if structure.bridge.piers:
        yield say(
            "A pier cannot tilt without raising the thrust of the span that it leans on. So the "
            "supports are checked under the line of thrust that fits every joint and makes the "
            "highest utilisation of the ground least. A live load then has the factor {factor}. "
            "The toe is the edge of a base towards which the horizontal forces would tip it.",
            factor=factor,
        )
    elif structure.footings:
        yield say(
            "The abutments are checked under the minimum thrust, which is the state that an arch "
            "reaches when they yield a little. A live load then has the factor {factor}. The toe "
            "is the edge of the base towards which the thrust pushes.",
            factor=factor,
        )


def _earth(structure: Structure, n: Notation) -> Iterator[Block]:
    """The formulas of any horizontal pressure of the fill."""
    soil = structure.soil
    is_active = bool(structure.earth.active.any())
    if soil.friction_angle is None or not (soil.passive or is_active):
        return
    yield say(
        "The fill presses horizontally, after Rankine. Here $σ_v$ is the weight of the fill above "
        "a point, and $c$ its cohesion. The force on a stone is the pressure below times the "
        "height of its back and the width of the ring. Passive resistance needs large movements, "
        "so under working loads it acts only if no line of thrust fits without it."
    )
    working = Calculation(n)
    working.given(say("Friction angle of the fill"), "φ", math.degrees(soil.friction_angle), "°")
    working.derive(say("Coefficient of passive pressure"), "K_p = (1 + sin(φ)) / (1 - sin(φ))")
    yield from working.blocks
    rows = []
    if soil.passive:
        limit = f"{short(soil.passive)} $K_p$ $σ_v$"
        if soil.cohesion:
            limit += f" + {short(2 * soil.cohesion_share)} $c$ √$K_p$"
        rows.append((say("Passive, at most"), limit))
    if is_active:
        active = "$σ_v$/$K_p$" + " − 2 $c$/√$K_p$ ≥ 0" * bool(soil.cohesion)
        rows.append((say("Active, on an abutment"), active))
    yield Table((), rows)


def masonry_chapters(assessment: Assessment, n: Notation) -> list[Chapter]:
    """The findings in words, and the tables from which each line of thrust can be redone."""
    words = Words(assessment, n, plain)
    findings = [*words.ring(), *words.tilt(), *words.collapses()]
    findings += map(words.own_line, assessment.own_lines)
    text = sentences(words.standing(), *(finding.text for finding in findings))
    return [
        Chapter(say("Results of the limit analysis"), [text, *_spans(assessment, n)]),
        Chapter(say("Stones, joints and lines of thrust"), list(_tables(Ledger(assessment, n)))),
    ]


def _spans(assessment: Assessment, n: Notation) -> Iterator[Table]:
    """The dead-load results of each span, if there are several."""
    margins = assessment.margins
    if len(margins) == 1:
        return
    columns = [
        Column(say("Span # counted"), [str(number) for number in range(1, len(margins) + 1)], "r"),
        numbers(say("Geometric factor"), "", [each.factor for each in margins], like=100.0),
    ]
    if assessment.thrust_ranges:
        least, greatest = zip(*assessment.thrust_ranges, strict=True)
        columns += [numbers("$H_{min}$", n.force, least), numbers("$H_{max}$", n.force, greatest)]
    yield table(say("The spans under the dead load"), *columns)


def _tables(ledger: Ledger) -> Iterator[Block]:
    assessment = ledger.assessment
    yield Heading(say("Stones and joints"))
    yield from _conventions(ledger)
    yield from map(ledger.stones, ledger.tabulated)
    if assessment.best is None:
        return
    yield Heading(say("How to redo a line of thrust"))
    yield from _instructions(assessment)
    yield from _further_instructions(ledger)
    yield Heading(say("Under the dead load"))
    central = ledger.central
    if assessment.best is assessment.geometric_line:
        central = [each for each in ledger.tabulated if each in (*central, *ledger.at_rest)]
    else:
        caption = say("The line of minimum thrust")
        if assessment.stands and ledger.structure.bridge.piers:
            caption = say("The line that suits the bases")
        yield from ledger.lines(ledger.at_rest, caption, assessment.best)
    if assessment.geometric_line is not None:
        caption = central_line(assessment, say("The most central line"))
        yield from ledger.lines(central, caption, assessment.geometric_line)
    for name, collapse in assessment.collapses.items():
        if collapse:
            yield Heading(say("At collapse under {name}", name=plain(name)))
            caption = say(
                "The live load on each stone, and the line under the dead load and {factor} "
                "times that load",
                factor=short(collapse.factor),
            )
            yield from ledger.lines(ledger.moving(collapse), caption, collapse.line, collapse)


def _conventions(ledger: Ledger) -> Iterator[Block]:
    structure, chains = ledger.structure, ledger.tabulated
    has_supports = any(chain.footing for chain in chains)
    has_origins = has_supports or bool(structure.bridge.piers)
    origin = say("The origin is the left springing of the axis.")
    if has_origins:
        origin = say(
            "The origin of a span is the left springing of its axis, and that of a support is the "
            "middle of its base."
        )
    yield sentences(
        origin,
        say(
            "A joint has its middle at $x$, $y$, the length $d$, and a normal that rises at $φ$. "
            "The load on a stone, with all that stands on it, is $G$ downwards and any $P$ to the "
            "right. Its clockwise moment about the origin is $m$, so a weight alone acts at "
            "$x$\u00a0=\u00a0$m$/$G$."
        ),
        say("The width of a joint across the ring is $b$.") if structure.width_varies else "",
        say("Any loss is taken off $d$.") if structure.bridge.losses else "",
        ring_names() if len(structure.bond.collars) else "",
        bed_names() if has_supports else "",
    )
    if structure.bridge.piers:
        yield say(
            "The most central line is listed in the span of the lowest geometric factor, and a "
            "line of collapse in the spans that move, or in the four that move most. In a long "
            "bridge, the line of the dead load is listed only where it comes nearest to failing. "
            "The file results.json, which thrustline draw writes, has every joint."
        )
    if any(len(ledger.listed(chain)) < len(chain.joints) for chain in chains):
        yield say(
            "Only some of the {count} joints are listed. Each row holds the load on all the "
            "stones since the row before.",
            count=sum(len(chain.joints) for chain in chains),
        )
    if has_origins:
        yield ledger.origins()


def _further_instructions(ledger: Ledger) -> Iterator[Block]:
    structure = ledger.structure
    if structure.bridge.piers or len(structure.bond.collars):
        yield say("Start each span and each ring afresh from the first row of its table.")
    if len(structure.assembly.resistances) or len(structure.bond.collars):
        yield sentences(
            say(
                "A table of further forces may stand before a line. Add them as you pass each "
                "stone, without any factor."
            ),
            say("They come from the fill or the backing, which can give up to $R_{max}$.")
            * bool(len(structure.assembly.resistances)),
            say("They include the forces from the neighbouring rings.")
            * bool(len(structure.bond.collars)),
        )
    if any(chain.footing for chain in ledger.tabulated):
        yield say(
            "Go down a support from its top, starting from nothing. There $H$, $V$ and $K$ are the "
            "force from above, $e$ is positive to the right, and $b$ is the breadth. Its first "
            "further forces are those of the spans: the force across the last joint of the span on "
            "its left, and the opposite of that across the first joint of the span on its right. "
            "To move a moment to an origin that lies $Δx$ further right and $Δy$ higher, add "
            "$V Δx$\u00a0−\u00a0$H Δy$."
        )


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
