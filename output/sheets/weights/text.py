"""What is written on the elastic-weights sheets. Each sheet has the notes, columns and results of its own polygons."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, cross, polar, vec
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from output.diagrams.comparison import compared
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    NOTES,
    TABLE,
    Column,
    Note,
    Part,
    Sample,
    TextBlock,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.weights import lesson as weights_lesson
from output.sheets.weights.arch import weight_dot
from output.text.figures import amount, number, percent
from output.text.language import say, sentences
from output.text.lettering import plain, shortened


def _order(construction: ElasticWeights) -> list[str]:
    if construction.circle is None:
        return ["IIa", "IV", "V"]
    return ["I", "II", "III", "IV", "V"] if construction.is_level else list(construction.polygons)


def step(construction: ElasticWeights, name: str) -> int:
    """The number of the note on a polygon. They run on from sheet to sheet."""
    return _order(construction).index(name) + 1


def blocks(job: Job, construction: ElasticWeights, names: Sequence[str]) -> list[TextBlock]:
    first = step(construction, names[0])
    entries: list[tuple[Sample, str]] = [
        (weight_dot, say("Weights $w$ = $s$/$I$")),
        (style.STRING, say("Strings")),
        (style.RESULT_CURVE, say("Measured")),
    ]
    source = sentences(
        say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906)."),
        say("$h$ is a polygon’s pole distance."),
        say("This is Haviár’s substitute arch; the tied-arch sheets add the stretching to Σ$wη$².")
        * bool(job.analysis.arch.tie),
    )
    steps = [
        Note(_note(construction, name), lesson=weights_lesson.why(job, construction, name))
        for name in names
    ]
    return [
        *_table(job, construction, names),
        *([job.given_block()] if first == 1 else []),
        notes(
            steps,
            source,
            first,
            weights_lesson.task(job, construction, names),
            weights_lesson.aim(),
        ),
        legend(entries),
        *_results(job, construction, names),
    ]


def _note(construction: ElasticWeights, name: str) -> str:
    fixed, level = construction.circle is not None, construction.is_level
    along = say("horizontally") if level else _along(construction)
    parallel = (
        say("$w$ acts parallel to the oblique axis, found by Mohr’s circle.")
        if fixed
        else say("$w$ acts parallel to the chord.")
    )
    text = {
        "I": say(
            "$w$ acts vertically. The end strings meet under $O$; on that line the strings cut off $wξ$/$h$."
        ),
        "II": say(
            "$w$ acts horizontally, giving the level of $O$ and {weight}/$h$.",
            weight="$wη$" if level else "$wy_1$",
        ),
        "III": say("$wξ$ acts vertically. The end strings cut off $t$, and Σ$wξ$² = $t$·$h$."),
        "IIIa": say("$wξ$ acts horizontally: Σ$wξy_1$ = $t$·$h$."),
        "IVa": say("$wy_1$ acts horizontally: Σ$wy_1$² = $t$·$h$."),
        "IIa": sentences(parallel, say("On it the strings cut off $wη$/$h$.")),
        "IV": say(
            "$wη$ acts {along}. The end strings cut off $t$, and Σ$wη$² = $t$·$h$.", along=along
        ),
        "V": sentences(
            say(
                "$wη$ acts vertically. This is the influence line of $H$: a load $P$ over the ordinate $z$ "
                "gives $H$ = $P$·$z$·$h$/Σ$wη$²."
            ),
            say("Ordinates of III and I from their last string give $V$ and $M_O$ likewise.")
            * fixed,
            say("Sideways loads are read on the polygons beside the arch."),
        ),
    }[name]
    return say("Polygon {name}: {text}", name=construction.title(name), text=text)


def _along(construction: ElasticWeights) -> str:
    return say("along the oblique axis") if construction.circle else say("along the chord")


def _table(job: Job, construction: ElasticWeights, names: Sequence[str]) -> list[TextBlock]:
    """The products are those cut off by the polygons; ξ, y₁ and η are the levers that they stand for."""
    weights, polygons, power = construction.weights, construction.polygons, job.notation.length_to
    levers = weights.points - construction.origin
    xi, y1, eta = levers[:, 0], levers[:, 1], cross(construction.direction, levers)
    w_xi, w_eta = polygons["III"].weights if construction.circle else xi, polygons["IV"].weights

    def summed(head: str, exponent: int, values: Array) -> Column:
        return Column.of(head, power(exponent), values, float(values.sum()))

    columns = [Column((say("No."),), [str(i + 1) for i in range(len(xi))], "Σ")]
    if step(construction, names[0]) == 1:
        columns += [
            summed("$s$", 1, weights.lengths),
            Column.of("$I$", power(4), weights.sizes.inertia),
        ]
    columns.append(summed("$w$", -3, weights.w))
    if "I" in names or "III" in names:
        columns.append(Column.of("$ξ$", power(1), xi))
    if not construction.is_level and {"II", "IIIa", "IVa"} & {*names}:
        columns.append(Column.of("$y_1$", power(1), y1))
    if {"IIa", "IV"} & {*names}:
        columns.append(Column.of("$η$", power(1), eta))
    if len(names) <= 3 and "III" in names:
        columns.append(summed("$wξ$", -2, w_xi))
    if len(names) <= 3 and {"IIa", "IV"} & {*names}:
        columns.append(summed("$wη$", -2, w_eta))
    products = {
        "III": ("$wξ$²", w_xi * xi),
        "IIIa": ("$wξy_1$", w_xi * y1),
        "IVa": ("$wy_1$²", weights.w * y1**2),
    }
    for name, (head, values) in (products | {"IV": ("$wη$²", w_eta * eta)}).items():
        if name in names:
            columns.append(summed(head, -1, values))
    if "V" in names and len(names) <= 3 and job.analysis.arch.axial:
        columns.append(summed("$s$/$A$", -1, weights.squeeze))
    return tables(say("Weights"), columns)


def _results(job: Job, construction: ElasticWeights, names: Sequence[str]) -> list[TextBlock]:
    true, power, circle = job.analysis.inertia, job.notation.length_to, construction.circle
    origin, direction, left = (
        construction.origin,
        construction.direction,
        construction.arch.axis.left,
    )
    if circle:
        origin, direction = vec(true.x, true.y), polar(true.beta)
    rows = {
        "IIa": ("Σ$w$", power(-3), construction.total_weight, true.weight),
        "IV": ("Σ$wη$²", power(-1), construction.sum_eta, true.about(origin, direction)),
    }
    if circle:
        rows |= {
            "I": (
                say("$O$ right of $A$"),
                power(1),
                construction.origin[0] - left[0],
                true.x - left[0],
            ),
            "II": (
                say("$O$ above $A$"),
                power(1),
                construction.origin[1] - left[1],
                true.y - left[1],
            ),
            "III": ("Σ$wξ$²", power(-1), circle.xx, true.xx),
            "IIIa": ("Σ$wξy_1$", power(-1), circle.xy, true.xy),
            "IVa": ("Σ$wy_1$²", power(-1), circle.yy, true.yy),
            "IIa": ("$β$", "°", np.degrees(circle.beta), np.degrees(true.beta)),
        }
    found = [TextBlock(say("Results"), [compared([rows[name] for name in names if name in rows])])]
    return found + (_unknowns(job, construction, origin, direction) if "V" in names else [])


def _unknowns(
    job: Job, construction: ElasticWeights, origin: Array, direction: Array
) -> list[TextBlock]:
    """H, V and M of every case, beside those of bending alone at the true `origin` and along the true `direction`."""
    # Of a case that began on temporary hinges, only the later part is read from the polygons.
    cases = {name: case.stages[-1] for name, case in job.analysis.cases.items() if case.weights}
    n, (cos, sin) = job.notation, direction
    if not cases:
        return []
    drawn = [construction.redundants(case.loading) for case in cases.values()]
    left = np.array([case.bending_only.left for case in cases.values()])
    sizes = np.outer(
        [case.solution.magnitude or np.inf for case in cases.values()],
        [1, 1, construction.arch.axis.length],
    )
    read = denoised(np.array([[each.H, each.V, each.M] for each in drawn]), sizes)
    bending = denoised(
        np.c_[left[:, 0] / cos, left[:, 1] - left[:, 0] * sin / cos, moment_about(left, origin)],
        sizes,
    )
    columns = [
        Column(
            (say("Case"),),
            [shortened(plain(name), style.SMALL_MM, 45.0) for name in cases],
            left=True,
        )
    ]
    heads = (
        [("$H$", n.force), ("$V$", n.force), ("$M_O$", n.moment)]
        if construction.circle
        else [("$H$", n.force)]
    )
    for i, (symbol, unit) in enumerate(heads):
        columns += [
            Column((symbol, unit), [number(value) for value in read[:, i]]),
            Column((say("true"), unit), [number(value) for value in bending[:, i]]),
            Column(
                (say("diff."), "%"),
                [percent(a - b, b) for a, b in zip(read[:, i], bending[:, i], strict=True)],
            ),
        ]
    squeeze = amount(float(construction.weights.squeeze.sum()), n.length_to(-1))
    remark = sentences(
        say("$H$ acts {along}.", along=_along(construction)),
        say(
            "The true values are converged in bending alone, so the differences come from the division."
        ),
        say("For axial strain the thrust lines add Σ$s$/$A$ = {sum} to Σ$wη$².", sum=squeeze)
        * construction.arch.axial,
        say("Loads on the temporary hinges are left out.") * bool(construction.arch.temporary),
    )
    after: list[Part] = [prose(remark, Ink.GREY)]
    return tables(
        say("Unknowns"), columns, gives_way=TABLE if len(cases) > 6 else NOTES, after=after
    )
