"""The names and sentences that the sheets of a truss share with its summary and its report."""

from collections.abc import Iterable, Sequence

from geometry.plane import Indices
from graphic.truss.plane_map import MOST_CROSSINGS, Obstacle
from graphic.truss.sections import Section
from graphic.truss.structure import Truss
from graphic.truss.two_hinged import TwoHinged
from output.text.figures import both
from output.text.language import say
from output.text.lettering import plain


def node_name(truss: Truss, node: int) -> str:
    return plain(truss.names[node])


def node_names(truss: Truss, nodes: Sequence[int] | Indices | None = None) -> list[str]:
    """The names of some nodes, or of all, as markup."""
    return [node_name(truss, n) for n in (range(len(truss.names)) if nodes is None else nodes)]


def bar_name(truss: Truss, bar: int) -> str:
    return "–".join(node_names(truss, truss.bars[bar]))


def bar_names(truss: Truss, bars: Sequence[int] | Indices | None = None) -> list[str]:
    """The names of some bars, or of all, as markup."""
    return [bar_name(truss, bar) for bar in (range(len(truss.bars)) if bars is None else bars)]


def series(items: Iterable[str], most: int = 8) -> str:
    """Items as in "A, B and C". Those beyond the first `most` are left out."""
    names = list(dict.fromkeys(items))
    if len(names) > most:
        names = [*names[:most], say("others")]
    return both(filter(None, [", ".join(names[:-1]), names[-1]]))


def support(truss: Truss, node: int) -> str:
    """The kind of support at a node, or nothing."""
    if node not in truss.supports:
        return ""
    if (direction := truss.supports[node]) is None:
        return say("pin # support")
    return say("roller # support") if direction[1] else say("vertical roller")


def determinacy(redundancy: int) -> str:
    if not redundancy:
        return say("The truss is statically determinate.")
    return say("The truss is statically indeterminate to degree {n}.", n=redundancy)


def not_checked() -> str:
    return say("Strength and buckling are not checked, and self-weight is not added.")


def no_diagram(truss: Truss, obstacle: Obstacle) -> str:
    """Why there is no Cremona diagram, and what would give one."""
    if obstacle.why == "inner":
        reason = say(
            "A load or a support acts inside the truss, at {nodes}, and Bow’s notation needs all "
            "of them on its outline.",
            nodes=series(node_names(truss, obstacle.nodes)),
        )
    elif obstacle.why == "passed":
        reason = say(
            "Bar {bar} passes through node {node} and is not joined to it. If it should be, "
            "divide the bar there.",
            bar=bar_name(truss, obstacle.bar),
            node=node_name(truss, obstacle.nodes[0]),
        )
    else:
        reason = say("The bars cross more than {n} times.", n=MOST_CROSSINGS)
    return say("{reason} The forces are calculated, without a Cremona diagram.", reason=reason)


def released(arch: TwoHinged) -> str:
    return say(
        "The pin {node} is released to slide, and a thrust $H$ = 1 there causes the bar forces "
        "$S_1$. The reduced length $s′$ of a bar is its length times the greatest $EA$ over its "
        "own.",
        node=node_name(arch.truss, arch.right),
    )


def section_title(section: Section) -> str:
    return say("Section through bar {bar}", bar=bar_name(section.truss, section.bars[0]))


def cut(section: Section) -> str:
    truss = section.truss
    node = next(node for node in truss.bars[section.bars[0]] if section.part[node])
    return say(
        "The section cuts the bars {bars}. Their forces hold the part with node {node} in "
        "equilibrium.",
        bars=series(bar_names(truss, section.crossed)),
        node=node_name(truss, node),
    )
