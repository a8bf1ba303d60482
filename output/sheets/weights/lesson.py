"""The lesson text and the worksheet task of the elastic-weights sheets."""

from collections.abc import Sequence

from graphic.constructions.elastic_weights import ElasticWeights
from output.drawing.scene import Move
from output.job import Job
from output.page.blocks import Column, Task, tables
from output.text.figures import amount
from output.text.language import say, sentences

WEIGHT_SYMBOLS = {
    "I": "w",
    "II": "w",
    "IIa": "w",
    "III": "wξ",
    "IIIa": "wξ",
    "IVa": "wy_1",
    "IV": "wη",
    "V": "wη",
}
"""The weights that act as the loads of each polygon."""


def moment_symbol(construction: ElasticWeights, name: str) -> str:
    """The moments that the strings of a polygon of the weights w cut off on its axis."""
    return {"I": "wξ", "II": "wη" if construction.is_level else "wy_1", "IIa": "wη"}[name]


def aim(is_first: bool) -> str:
    """The sentence that opens the lesson of the first sheet, or of a later one."""
    if not is_first:
        return say(
            "The elastic weights and the moments found so far act as the loads of further "
            "polygons. The aim is to find the sums on which the thrust depends."
        )
    return say(
        "Each segment has an elastic weight $w$ = $s$/$I$, which says how easily it bends. The aim "
        "is to find the moments of these weights, from which the thrust of any load follows."
    )


def moves(job: Job, construction: ElasticWeights, name: str) -> list[Move]:
    """How the lesson draws the polygon `name`: its weights, its strings, and what they give."""
    weights = sentences(
        _how_weights_act(construction, name), say("They are laid end to end like loads.")
    )
    strings = say(
        "A pole at the distance $h$ gives the rays. Each string is parallel to its ray, and runs "
        "from the line of one weight to the next."
    )
    return [
        Move(weights, ("piece", "guide")),
        Move(strings, ("pole", "ray", "string", "number")),
        Move(_result(job, construction, name), ("reading",)),
    ]


def along_thrust_axis(construction: ElasticWeights) -> str:
    """The words for the direction in which H acts."""
    return say("along the oblique axis") if construction.circle else say("along the chord")


def _exaggeration(construction: ElasticWeights, names: Sequence[str]) -> str:
    """How to read exaggerated heights, if one of the polygons `names` stands beside the arch."""
    if not any(construction.polygons[name].direction[0] for name in names):
        return ""
    return say(
        "Any small crosses mark the weights’ heights for a polygon, which is measured at the scale "
        "written with it."
    )


def _how_weights_act(construction: ElasticWeights, name: str) -> str:
    x, y = construction.polygons[name].direction
    if x == 0:
        way = say("downwards")
    elif abs(y) < 1e-9:
        way = say("to the right")
    else:
        way = along_thrust_axis(construction)
    return say(
        "In polygon {name} the weights {weight} act {way}.",
        name=construction.title(name),
        weight=f"${WEIGHT_SYMBOLS[name]}$",
        way=way,
    )


def _result(job: Job, construction: ElasticWeights, name: str) -> str:
    """Say what is read from the polygon `name`, with its value."""
    length_to = job.notation.length_to
    right, above = construction.origin - construction.arch.axis.left
    if name == "I":
        return say(
            "The end strings meet on their resultant, so the elastic centre $O$ lies {length} "
            "right of $A$. On that vertical the strings cut off each moment $wξ$, divided by the "
            "pole distance $h$.",
            length=amount(float(right), length_to(1)),
        )
    if name == "II":
        return say(
            "The end strings now give the level of $O$, {length} above $A$. On that level the "
            "strings cut off each {weight}/$h$.",
            length=amount(float(above), length_to(1)),
            weight=f"${moment_symbol(construction, name)}$",
        )
    if name == "IIa":
        return say(
            "The weights add up to {sum}. On the line of $H$ the strings cut off each moment $wη$, "
            "divided by the pole distance $h$.",
            sum=amount(construction.total_weight, length_to(-3)),
        )
    if name == "V":
        return say(
            "This is the influence line of $H$: a load $P$ over the ordinate $z$ gives $H$ = "
            "$P$·$z$·$h$/Σ$wη$², with Σ$wη$² = {sum}.",
            sum=amount(construction.sum_eta, length_to(-1)),
        )
    second_moments = {"IV": ("Σ$wη$²", construction.sum_eta)}
    if circle := construction.circle:
        second_moments |= {
            "III": ("Σ$wξ$²", circle.xx),
            "IIIa": ("Σ$wξy_1$", circle.xy),
            "IVa": ("Σ$wy_1$²", circle.yy),
        }
    symbol, value = second_moments[name]
    return say(
        "A moment of moments is a second moment: the end strings cut off $t$, and with the pole "
        "distance $h$, {symbol} = $t$·$h$ = {sum}.",
        symbol=symbol,
        sum=amount(value, length_to(-1)),
    )


def task(job: Job, construction: ElasticWeights, names: Sequence[str]) -> Task:
    """The worksheet task for the polygons `names`.

    Its table gives only those weights that cannot be read from one of these polygons.
    """
    readable = {moment_symbol(construction, name) for name in names if WEIGHT_SYMBOLS[name] == "w"}
    polygon_of_weight = {WEIGHT_SYMBOLS[name]: name for name in names}
    numbers = [str(i + 1) for i in range(len(construction.weights.s))]
    columns = [Column((say("No."),), numbers)]
    for weight, name in polygon_of_weight.items():
        if weight not in readable:
            unit = job.notation.length_to(-3 if weight == "w" else -2)
            columns.append(Column.of(f"${weight}$", unit, construction.polygons[name].weights))
    instruction = say(
        "Draw each force polygon from its marked start, and its strings from their first corner. "
        "Read any weights that are not in the table from an earlier polygon. Measure what the end "
        "strings give."
    )
    acting = [_how_weights_act(construction, name) for name in names]
    text = sentences(*acting, instruction, _exaggeration(construction, names))
    return Task(text, tables(say("Weights"), columns))
