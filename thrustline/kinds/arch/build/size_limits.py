"""Refusing an arch whose parts are each allowed, but together need too much time or memory."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from geometry.stones.jointed import JointedRing
from graphic.elastic.arch import Arch
from graphic.traffic.envelopes import Traffic
from graphic.traffic.load_paths import ThroughFill
from graphic.traffic.vehicles import VEHICLES
from thrustline.common import limits
from thrustline.common.errors import at_most
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.traffic import base_parts

_SETUP_PIECES = 2000
"""Setting up a load that follows the axis takes as long as integrating so many pieces."""

_FollowsAxis = schema.SelfWeightTable | schema.FillTable | schema.WallTable | schema.WindTable


class _CaseGroup(NamedTuple):
    """Several cases to solve, each made of the same plain cases and number of axles."""

    cases: int
    parts: list[str]
    axles: int


def check_counts(file: schema.ArchFile) -> None:
    """Check the limits that can be checked before the arch is built."""
    positions = sum(map(_position_count, file.traffic))
    cases = len({load.case for load in file.load}) + len(file.combinations) + positions
    what = "cases, combinations and governing positions"
    at_most("[[load]]", cases, limits.CASES, what, "Split the file")
    if isinstance(file.arch, schema.FunicularTable):
        shaping = case_factors(file).get(file.arch.case, {})
        points = sum(_load_points(load) for load in file.load if load.case in shaping)
        what = "loads and load points to shape the axis"
        at_most("[arch] case", points, limits.SHAPING_LOADS, what, "Combine some of them")


def check_cases(file: schema.ArchFile, arch: Arch) -> None:
    """Check the work and the memory that all cases need together."""
    groups = _case_groups(file)
    _check_integration(file, arch, groups)
    rows = _section_count(file) * sum(group.cases for group in groups)
    what = "sections in all cases together"
    at_most("[analysis] sections", rows, limits.ROWS, what, "Give fewer")
    if file.masonry:
        is_jointed = isinstance(arch.ring, JointedRing)
        voussoirs = len(arch.axis.curves) if is_jointed else file.masonry.voussoirs
        what = "voussoirs times thrust lines"
        at_most("[masonry]", voussoirs * len(file.thrust_line), limits.ROWS, what, "Give fewer")


def check_traffic(file: schema.ArchFile, arch: Arch, traffic: Mapping[str, Traffic]) -> None:
    """Check the work of searching for the worst position of every traffic."""
    positions = 0
    for each in traffic.values():
        kinks = len(arch.road.corners) + _hanger_count(arch) + 3
        jumps = len(arch.axis.curves) + len(each.base) + sum(map(len, each.temperatures.values()))
        sections = 500 + _section_count(file) + 2 * jumps
        trains = len(each.headings) * len(each.variants)
        # Axles that spread are summed one by one.
        terms = len(each.axles) if isinstance(each.path, ThroughFill) else 1
        positions += sections * each.tries(arch.road, kinks) * trains * terms
    what = "positions of the train to try, over all sections"
    fix = "Give fewer traffics, axles, sections or corners of the axis"
    at_most("[[traffic]]", positions, limits.TRAIN_POSITIONS, what, fix)


def _case_groups(file: schema.ArchFile) -> list[_CaseGroup]:
    cases = case_factors(file)
    groups = [_CaseGroup(1, list(factors), 0) for factors in cases.values()]
    for table in file.traffic:
        # The base is solved once, and then again with each governing position.
        count = 1 + _position_count(table)
        axles = VEHICLES[table.vehicle].axles if table.vehicle else table.axles
        groups.append(_CaseGroup(count, base_parts(file, table, cases), len(axles)))
    return groups


def _check_integration(file: schema.ArchFile, arch: Arch, groups: list[_CaseGroup]) -> None:
    points: Counter[str] = Counter()
    for load in file.load:
        points[load.case] += _load_points(load)
    following = Counter(load.case for load in file.load if isinstance(load, _FollowsAxis))
    axis_pieces = len(arch.ring.knots) + _hanger_count(arch)
    all_pieces = 0
    evaluations = 0
    for count, parts, axles in groups:
        pieces = axis_pieces + axles + sum(points[part] for part in parts)
        all_pieces += count * pieces
        evaluations += count * (pieces + _SETUP_PIECES) * sum(following[part] for part in parts)
    fix = "Give fewer cases, loads or points of the axis, or split the file"
    what = "pieces of axis and load in all cases together"
    at_most("[[load]]", all_pieces, limits.PIECES, what, fix)
    what = "self-weight, fill and wind loads times pieces of the axis"
    at_most("[[load]]", evaluations, limits.LOAD_EVALUATIONS, what, fix)


def _position_count(table: schema.TrafficTable) -> int:
    return 1 if table.draw is None else len(table.draw)


def _hanger_count(arch: Arch) -> int:
    return len(arch.tie.hangers) if arch.tie else 0


def _section_count(file: schema.ArchFile) -> int:
    sections = file.analysis.sections
    return sections if isinstance(sections, int) else len(sections)


def _load_points(load: schema.LoadTable) -> int:
    """At how many points a load breaks the integrals along the axis."""
    if isinstance(load, schema.ColumnsTable):
        return len(load.x)
    if isinstance(load, schema.LineLoadTable):
        return len(load.down)
    if isinstance(load, schema.FillTable | schema.WallTable):
        return len(load.level) - 1
    return 1
