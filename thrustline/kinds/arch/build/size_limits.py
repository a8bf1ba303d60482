"""Refusing an arch file whose parts are each allowed, but together would take too long or fill the memory."""

from collections import Counter
from collections.abc import Mapping

from geometry.stones.jointed import JointedRing
from graphic.elastic.arch import Arch
from graphic.traffic.envelopes import Traffic
from thrustline.common import limits
from thrustline.common.errors import at_most
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.build.traffic import base

_SETTING_UP = 2000
"""Before it is summed, a weight or a wind takes as long as so many pieces."""


def check_counts(file: schema.ArchFile) -> None:
    """What can be told before the arch is built."""
    positions = sum(1 if each.draw is None else len(each.draw) for each in file.traffic)
    count = len({load.case for load in file.load}) + len(file.combinations) + positions
    at_most(
        "[[load]]",
        count,
        limits.CASES,
        "cases, combinations and governing positions",
        "Split the file",
    )
    if isinstance(file.arch, schema.FunicularTable):
        shaping = recipes(file).get(file.arch.case, {})
        count = sum(_breaks(load) for load in file.load if load.case in shaping)
        at_most(
            "[arch] case",
            count,
            limits.SHAPING_LOADS,
            "loads and load points to shape the axis",
            "Lump them",
        )


def check_cases(file: schema.ArchFile, arch: Arch) -> None:
    cases, breaks, spread = recipes(file), Counter[str](), Counter[str]()
    for load in file.load:
        breaks[load.case] += _breaks(load)
        spread[load.case] += isinstance(
            load, schema.SelfWeightTable | schema.FillTable | schema.WindTable
        )
    states = [(1, [*parts], 0) for parts in cases.values()]
    for each in file.traffic:
        parts = [part for name in base(file, each) for part in cases.get(name, ())]
        states.append((2 if each.draw is None else 1 + len(each.draw), parts, len(each.axles)))
    own, pieces, weighings = len(arch.ring.knots) + (len(arch.tie.hangers) if arch.tie else 0), 0, 0
    for times, parts, axles in states:
        count = own + axles + sum(breaks[part] for part in parts)
        pieces += times * count
        weighings += times * (count + _SETTING_UP) * sum(spread[part] for part in parts)
    mend = "Give fewer cases, loads or points of the axis, or split the file"
    at_most(
        "[[load]]", pieces, limits.PIECES, "pieces of axis and load in all cases together", mend
    )
    at_most(
        "[[load]]", weighings, limits.WEIGHINGS, "weights and winds times pieces of the axis", mend
    )
    rows = _sections(file) * sum(times for times, _, _ in states)
    at_most(
        "[analysis] sections", rows, limits.ROWS, "sections in all cases together", "Give fewer"
    )
    if file.masonry:
        count = (
            len(arch.axis.curves) if isinstance(arch.ring, JointedRing) else file.masonry.voussoirs
        )
        at_most(
            "[masonry]",
            count * len(file.traffic),
            limits.SWEPT_VOUSSOIRS,
            "voussoirs times traffics",
            "Give fewer",
        )
        at_most(
            "[masonry]",
            count * len(file.thrust_line),
            limits.ROWS,
            "voussoirs times thrust lines",
            "Give fewer",
        )


def check_traffic(file: schema.ArchFile, arch: Arch, traffic: Mapping[str, Traffic]) -> None:
    tries = 0
    for each in traffic.values():
        kinks = len(arch.road.corners) + (len(arch.tie.hangers) if arch.tie else 0) + 3
        jumps = len(arch.axis.curves) + len(each.base) + sum(map(len, each.temperatures.values()))
        tries += (
            (500 + _sections(file) + 2 * jumps) * each.tries(arch.road, kinks) * len(each.headings)
        )
    mend = "Give fewer traffics, axles, sections or corners of the axis"
    at_most(
        "[[traffic]]", tries, limits.TRIES, "places of the train to try, over all sections", mend
    )


def _sections(file: schema.ArchFile) -> int:
    wanted = file.analysis.sections
    return wanted if isinstance(wanted, int) else len(wanted)


def _breaks(load: schema.LoadTable) -> int:
    return (
        len(load.x)
        if isinstance(load, schema.ColumnsTable)
        else len(load.down)
        if isinstance(load, schema.LineLoadTable)
        else 1
    )
