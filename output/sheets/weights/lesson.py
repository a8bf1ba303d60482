"""What the lesson says of each elastic-weight polygon, and what the worksheet asks."""

from collections.abc import Sequence

from graphic.constructions.elastic_weights import ElasticWeights
from output.job import Job
from output.page.blocks import Column, Task, tables
from output.sheets.weights.weight_polygons import WEIGHTS
from output.text.figures import amount
from output.text.language import say, sentences


def aim() -> str:
    return say(
        "Each segment has an elastic weight $w$ = $s$/$I$, which says how easily it bends. Wanted: "
        "the moments of these weights, from which the thrust of any load follows."
    )


def _acting(construction: ElasticWeights, name: str) -> str:
    x, y = construction.polygons[name].direction
    along = say("along the oblique axis") if construction.circle else say("along the chord")
    way = say("downwards") if x == 0 else say("to the right") if abs(y) < 1e-9 else along
    return say(
        "In polygon {name} the weights {weight} act {way}.",
        name=construction.title(name),
        weight=f"${WEIGHTS[name]}$",
        way=way,
    )


def why(job: Job, construction: ElasticWeights, name: str) -> str:
    return sentences(_acting(construction, name), _found(job, construction, name))


def _found(job: Job, construction: ElasticWeights, name: str) -> str:
    power, circle = job.notation.length_to, construction.circle
    right, above = (
        amount(float(each), power(1)) for each in construction.origin - construction.arch.axis.left
    )
    eta = amount(construction.sum_eta, power(-1))
    if name == "I":
        return say(
            "The end strings meet on their resultant, so the elastic centre $O$ lies {length} right of "
            "$A$. On that vertical the strings cut off each moment $wξ$, divided by the pole distance "
            "$h$.",
            length=right,
        )
    if name == "II":
        return say(
            "The end strings now give the level of $O$, {length} above $A$. On that level the strings cut"
            " off each {weight}/$h$.",
            length=above,
            weight="$wη$" if construction.is_level else "$wy_1$",
        )
    if name == "IIa":
        return say(
            "They add up to {sum}. On the line of $H$ the strings cut off each moment $wη$, divided by "
            "the pole distance $h$.",
            sum=amount(construction.total_weight, power(-3)),
        )
    if name == "V":
        return say(
            "This is the influence line of $H$: a load $P$ over the ordinate $z$ gives $H$ = "
            "$P$·$z$·$h$/Σ$wη$², with Σ$wη$² = {sum}.",
            sum=eta,
        )
    sums = {"IV": ("Σ$wη$²", construction.sum_eta)}
    if circle:
        sums |= {
            "III": ("Σ$wξ$²", circle.xx),
            "IIIa": ("Σ$wξy_1$", circle.xy),
            "IVa": ("Σ$wy_1$²", circle.yy),
        }
    symbol, value = sums[name]
    return say(
        "A moment of moments is a second moment: the end strings cut off $t$, and with the pole "
        "distance $h$, {symbol} = $t$·$h$ = {sum}.",
        symbol=symbol,
        sum=amount(value, power(-1)),
    )


def task(job: Job, construction: ElasticWeights, names: Sequence[str]) -> Task:
    """The table holds the weights that no polygon of this sheet cuts off."""
    cut_off = {"I": "wξ", "II": "wη" if construction.is_level else "wy_1", "IIa": "wη"}
    needed = {WEIGHTS[name]: name for name in names if WEIGHTS[name] not in map(cut_off.get, names)}
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(construction.weights.s))])] + [
        Column.of(
            f"${weight}$",
            job.notation.length_to(-3 if weight == "w" else -2),
            construction.polygons[name].weights,
        )
        for weight, name in needed.items()
    ]
    text = sentences(
        *(_acting(construction, name) for name in names),
        say(
            "Draw each force polygon from its marked start, and its strings from their first corner. "
            "Weights that the table lacks are cut off by an earlier polygon. Measure what the end strings"
            " give."
        ),
    )
    return Task(text, tables(say("Weights"), columns))
