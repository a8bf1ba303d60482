"""The text of the elastic-weights sheets.

Each sheet has the notes, table columns and results of its own polygons, which `names` lists.
"""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, cross, polar, vec
from graphic.constructions.case import Case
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


def drawing_order(construction: ElasticWeights) -> list[str]:
    """The names of the polygons that the sheets show, in order."""
    if construction.circle is None:
        return ["IIa", "IV", "V"]
    return ["I", "II", "III", "IV", "V"] if construction.is_level else list(construction.polygons)


def step(construction: ElasticWeights, name: str) -> int:
    """The number of the note on a polygon. The numbers continue from sheet to sheet."""
    return drawing_order(construction).index(name) + 1


def blocks(job: Job, construction: ElasticWeights, names: Sequence[str]) -> list[TextBlock]:
    """The text blocks of one sheet, without its tables."""
    is_first_sheet = step(construction, names[0]) == 1
    given = [job.given_block()] if is_first_sheet else []
    entries: list[tuple[Sample, str]] = [
        (weight_dot, say("Weights $w$ = $s$/$I$")),
        (style.STRING, say("Strings")),
        (style.RESULT_CURVE, say("Measured")),
    ]
    return [
        *given,
        _notes(job, construction, names),
        legend(entries),
        _results(job, construction, names),
    ]


def _notes(job: Job, construction: ElasticWeights, names: Sequence[str]) -> TextBlock:
    steps = [
        Note(_note(construction, name), moves=weights_lesson.moves(job, construction, name))
        for name in names
    ]
    source = sentences(
        say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906)."),
        say("$h$ is a polygon’s pole distance. A string is parallel to the ray of its number."),
    )
    if job.analysis.arch.tie:
        substitute = say(
            "This is Haviár’s substitute arch; the tied-arch sheets add the axial strains to "
            "Σ$wη$²."
        )
        source = sentences(source, substitute)
    task = weights_lesson.task(job, construction, names)
    first = step(construction, names[0])
    return notes(steps, source, first, task, weights_lesson.aim(first == 1))


def _note(construction: ElasticWeights, name: str) -> str:
    is_level = construction.is_level
    along = say("horizontally") if is_level else weights_lesson.along_thrust_axis(construction)
    if construction.circle:
        parallel = say("$w$ acts parallel to the oblique axis, found by Mohr’s circle.")
        other_redundants = say(
            "Ordinates of III and I from their last string give $V$ and $M_O$ likewise."
        )
    else:
        parallel = say("$w$ acts parallel to the chord.")
        other_redundants = ""
    texts = {
        "I": say(
            "$w$ acts vertically. The end strings meet under $O$; on that line the strings cut off "
            "$wξ$/$h$."
        ),
        "II": say(
            "$w$ acts horizontally, giving the level of $O$ and {weight}/$h$.",
            weight=f"${weights_lesson.moment_symbol(construction, 'II')}$",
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
                "$wη$ acts vertically. This is the influence line of $H$: a load $P$ over the "
                "ordinate $z$ gives $H$ = $P$·$z$·$h$/Σ$wη$²."
            ),
            other_redundants,
            say("Sideways loads are read on the polygons of sideways weights."),
        ),
    }
    return say("Polygon {name}: {text}", name=construction.title(name), text=texts[name])


def weights_table(job: Job, construction: ElasticWeights, names: Sequence[str]) -> list[TextBlock]:
    """One table of the weights, lever arms and moments that the polygons `names` use."""
    numbers, weights, moments = _columns(job, construction, names)
    return tables(say("Weights"), [numbers, *weights, *moments])


def all_tables(job: Job, construction: ElasticWeights) -> list[TextBlock]:
    """The tables of all the polygons, for a sheet of their own."""
    numbers, weights, moments = _columns(job, construction, drawing_order(construction))
    return [
        *tables(say("Weights"), [numbers, *weights]),
        *tables(say("Moments of the weights"), [numbers, *moments]),
        *redundants_table(job, construction),
    ]


def _columns(
    job: Job, construction: ElasticWeights, names: Sequence[str]
) -> tuple[Column, list[Column], list[Column]]:
    """The segments' numbers, their weights with the lever arms ξ, y₁ and η, and their moments.

    The first moments are the values read from the polygons, not calculated products.
    """
    weights = construction.weights
    polygons = construction.polygons
    length_to = job.notation.length_to
    levers = weights.points - construction.origin
    xi, y1 = levers.T
    eta = cross(construction.direction, levers)
    shown = set(names)

    def summed(head: str, length_exponent: int, values: Array) -> Column:
        return Column.of(head, length_to(length_exponent), values, float(values.sum()))

    numbers = Column((say("No."),), [str(i + 1) for i in range(len(xi))], "Σ")
    columns = []
    if step(construction, names[0]) == 1:
        columns.append(summed("$s$", 1, weights.lengths))
        columns.append(Column.of("$I$", length_to(4), weights.sizes.inertia))
    columns.append(summed("$w$", -3, weights.w))

    if shown & {"III", "IIIa"}:
        columns.append(Column.of("$ξ$", length_to(1), xi))
    if shown & {"IIIa", "IVa"}:
        columns.append(Column.of("$y_1$", length_to(1), y1))
    if shown & {"IIa", "IV"}:
        columns.append(Column.of("$η$", length_to(1), eta))

    moments = []
    if shown & {"III", "IIIa"}:
        moments.append(summed("$wξ$", -2, polygons["III"].weights))
    if "IVa" in shown:
        moments.append(summed("$wy_1$", -2, polygons["IVa"].weights))
    if shown & {"IIa", "IV", "V"}:
        moments.append(summed("$wη$", -2, polygons["IV"].weights))

    if "III" in shown:
        moments.append(summed("$wξ$²", -1, polygons["III"].weights * xi))
    if "IIIa" in shown:
        moments.append(summed("$wξy_1$", -1, polygons["III"].weights * y1))
    if "IVa" in shown:
        moments.append(summed("$wy_1$²", -1, weights.w * y1**2))
    if "IV" in shown:
        moments.append(summed("$wη$²", -1, polygons["IV"].weights * eta))
    if "V" in shown and job.analysis.arch.axial:
        moments.append(summed("$s$/$A$", -1, weights.axial_weights))
    return numbers, columns, moments


def _converged_thrust_axis(job: Job, construction: ElasticWeights) -> tuple[Array, Array]:
    """The origin and the direction of H for infinitely many segments."""
    if construction.circle is None:
        return construction.origin, construction.direction
    converged = job.analysis.inertia
    return vec(converged.x, converged.y), polar(converged.beta)


def _results(job: Job, construction: ElasticWeights, names: Sequence[str]) -> TextBlock:
    """Compare what each polygon gives with the converged value."""
    converged = job.analysis.inertia
    length_to = job.notation.length_to
    converged_sum_eta = converged.about(*_converged_thrust_axis(job, construction))
    rows = {
        "IIa": ("Σ$w$", length_to(-3), construction.total_weight, converged.weight),
        "IV": ("Σ$wη$²", length_to(-1), construction.sum_eta, converged_sum_eta),
    }
    if circle := construction.circle:
        springing = construction.arch.axis.left
        right, above = construction.origin - springing
        rows |= {
            "I": (
                say("$O$ right of $A$") + ", $x_O$",
                length_to(1),
                right,
                converged.x - springing[0],
            ),
            "II": (
                say("$O$ above $A$") + ", $y_O$",
                length_to(1),
                above,
                converged.y - springing[1],
            ),
            "III": ("Σ$wξ$²", length_to(-1), circle.xx, converged.xx),
            "IIIa": ("Σ$wξy_1$", length_to(-1), circle.xy, converged.xy),
            "IVa": ("Σ$wy_1$²", length_to(-1), circle.yy, converged.yy),
            "IIa": ("$β$", "°", np.degrees(circle.beta), np.degrees(converged.beta)),
        }
    # Polygon V has no sum of its own, but its ordinates are divided by that of IV.
    shown = [rows[name] for name in names if name in rows] or [rows["IV"]]
    return TextBlock(say("Results"), [compared(shown)])


def redundants_table(job: Job, construction: ElasticWeights) -> list[TextBlock]:
    """Compare the drawn H, V and M of every load case with the converged ones in bending alone."""
    # If a case began on temporary hinges, only its later stage is read from the polygons.
    cases = {name: case.stages[-1] for name, case in job.analysis.cases.items() if case.weights}
    if not cases:
        return []
    drawn, converged = _redundants(job, construction, list(cases.values()))

    case_names = [shortened(plain(name), style.SMALL_MM, 45.0) for name in cases]
    columns = [Column((say("Case"),), case_names, left=True)]
    heads = [("$H$", job.notation.force)]
    if construction.circle:
        heads += [("$V$", job.notation.force), ("$M_O$", job.notation.moment)]
    for i, (symbol, unit) in enumerate(heads):
        pairs = zip(drawn[:, i], converged[:, i], strict=True)
        differences = [percent(value - reference, reference) for value, reference in pairs]
        columns += [
            Column((symbol, unit), [number(value) for value in drawn[:, i]]),
            Column((say("conv."), unit), [number(value) for value in converged[:, i]]),
            Column((say("diff."), "%"), differences),
        ]
    remark = prose(_redundants_remark(job, construction), Ink.GREY)
    gives_way = TABLE if len(cases) > 6 else NOTES
    return tables(say("Redundants"), columns, gives_way=gives_way, after=[remark])


def _redundants(job: Job, construction: ElasticWeights, cases: list[Case]) -> tuple[Array, Array]:
    """The drawn and the converged redundants in bending alone, as a row (H, V, M) for each case."""
    readings = [construction.redundants(case.loading) for case in cases]
    drawn = np.array([[reading.H, reading.V, reading.M] for reading in readings])

    origin, (cos, sin) = _converged_thrust_axis(job, construction)
    left_reactions = np.array([case.bending_only.left for case in cases])
    H = left_reactions[:, 0] / cos
    V = left_reactions[:, 1] - left_reactions[:, 0] * sin / cos
    converged = np.c_[H, V, moment_about(left_reactions, origin)]

    forces = [case.solution.magnitude or np.inf for case in cases]
    magnitudes = np.outer(forces, [1, 1, construction.arch.axis.length])
    return denoised(drawn, magnitudes), denoised(converged, magnitudes)


def _redundants_remark(job: Job, construction: ElasticWeights) -> str:
    remarks = [
        say("$H$ acts {along}.", along=weights_lesson.along_thrust_axis(construction)),
        say(
            "The converged values are for bending alone, so the differences come from the division "
            "into segments."
        ),
    ]
    if construction.arch.axial:
        total = amount(float(construction.weights.axial_weights.sum()), job.notation.length_to(-1))
        remarks.append(
            say("For axial strain the thrust lines add Σ$s$/$A$ = {sum} to Σ$wη$².", sum=total)
        )
    if construction.arch.temporary:
        remarks.append(say("Loads on the temporary hinges are left out."))
    return sentences(*remarks)
