"""A checker redoes the report of a viaduct, and of a ring in fill, from the printed pages alone."""

import math
import re
from itertools import takewhile

import numpy as np
import pytest

from graphic.verdict import working_of
from graphic.working import Step, Table
from tests.support.printed import NUMBER, rows, stated, value
from tests.thrustline.report.test_by_hand import example, on_first_page, printed
from thrustline.kinds.registry import solve_file
from thrustline.publish.order import Order

STONES, COURSES = "The joints, and the dead", "The bed joints, and the dead"
FURTHER, AT_COLLAPSE = "Further forces", "The live load on each stone"


@pytest.fixture(scope="module")
def viaduct(tmp_path_factory):
    return printed(example("viaduct"), tmp_path_factory.mktemp("viaduct"))


@pytest.fixture(scope="module")
def prestwood(tmp_path_factory):
    return printed(example("prestwood"), tmp_path_factory.mktemp("prestwood"))


def by_name(text, caption):
    """The numbers in each row of the first table under `caption`, by the name that starts it."""
    row = re.compile(r"(P\d/\d+|span \d|\d+) (?:[a-z :]|\d:)*([-–\d. ]+?)(?: [a-z]+)?\s*")
    found = [row.fullmatch(line) for line in text[text.index(caption) :].splitlines()[1:]]
    first = next(i for i, match in enumerate(found) if match)
    return {
        match[1]: np.array([0.0 if cell == "–" else value(cell) for cell in match[2].split()])
        for match in takewhile(bool, found[first:])
    }


class Part:
    """The tables of a span or a pier. A force is (P, G, m), about the origin of that part."""

    def __init__(self, report, title="", origin=(0.0, 0.0)):
        self.title, self.origin = title and f"{title}. ", origin
        self.stones = by_name(report.text, self.title + (COURSES if "Pier" in title else STONES))
        text = report.after("At collapse under")
        self.line = by_name(text, self.title + AT_COLLAPSE)
        self.further = by_name(text, self.title + FURTHER)
        self.factor = value(re.search(rf"the dead load and ({NUMBER}) times", report.prose())[1])

    def dead(self, joint):
        return np.array([0.0, *self.stones[joint][-2:]])

    def live(self, joint):
        return np.array([0.0, *self.line[joint][:2]])

    def passive(self, joint):
        P, m, _ = self.further.get(joint, np.zeros(3))
        return np.array([P, 0.0, m])

    def work(self, force, hinges):
        """The work of a force as its stone turns about each of some (x, y, rotation)."""
        (P, G, m), (x0, y0) = force, self.origin
        return sum(turn * (m + G * (x0 - x) + P * (y0 - y)) for x, y, turn in hinges)

    def works(self, hinges, before=()):
        """The dead, live and passive work. The hinges `before` have already moved the part."""
        total, passed = np.zeros(3), list(before)
        for joint in self.stones:
            forces = self.dead(joint), self.live(joint), self.passive(joint)
            total += [self.work(force, passed) for force in forces]
            passed += [hinges[joint]] if joint in hinges else []
        return total

    def follow(self, H, V, K):
        """Pass the stones one by one, compare N and e with the table, and give the last force."""
        for joint, (x, y, slope, *_) in self.stones.items():
            P, G, m = self.dead(joint) + self.factor * self.live(joint) + self.passive(joint)
            H, V, K = H + P, V - G, K + m
            N = H * math.cos(math.radians(slope)) + V * math.sin(math.radians(slope))
            printed_N, _, printed_e, limit = self.line[joint][-4:]
            assert N == pytest.approx(printed_N, rel=3e-4), joint
            assert (K + V * x - H * y) / N == pytest.approx(printed_e, abs=1e-3), joint
            assert abs(printed_e) <= limit + 1e-4
        return H, V, K

    @property
    def start(self):
        return next(iter(self.line.values()))[2:5]


def mechanism(report, loops):
    """Each hinge as (x, y, rotation), and the work of crushing.

    The rotations follow from the places alone: along each of `loops`, the ground stays at rest.
    """
    table = by_name(report.text, "The mechanism")
    x, y, _, N, crushed, _ = np.array(list(table.values())).T
    members = [[is_in(joint) for joint in table] for is_in in loops]
    conditions = np.array([on * row for on in members for row in (np.ones(len(x)), x, y)])
    assert len(conditions) == len(x) - 1
    turns = np.linalg.svd(conditions)[2][-1]
    hinges = dict(zip(table, zip(x, y, turns, strict=True), strict=True))
    return hinges, np.sum(N * crushed / 2 * np.abs(turns))


def factor_from(works, crushing):
    dead, live, passive = works
    return (crushing * np.sign(live) - dead - passive) / live


def test_the_collapse_of_a_ring_against_its_fill(prestwood):
    hinges, crushing = mechanism(prestwood, [bool])
    works = Part(prestwood).works(hinges)
    assert abs(works[2]) > 0.1 * abs(works[0])
    stated_factor = value(re.search(rf"“jack” is ({NUMBER})", prestwood.prose())[1])
    assert factor_from(works, crushing) == pytest.approx(stated_factor, rel=1e-3)


def test_the_passive_resistance_of_each_stone(prestwood):
    ring = Part(prestwood)
    _, y, slope, depth = np.array(list(ring.stones.values())).T[:4]
    back = y + depth / 2 * np.cos(np.radians(slope))
    K_p = math.tan(math.radians(45 + 37 / 2)) ** 2
    assert len(ring.further) > 10
    for joint, (_, _, limit) in ring.further.items():
        ends = back[int(joint) - 1 : int(joint) + 1]
        pressure = 0.33 * K_p * 20.0 * (1.738 - ends.mean())
        assert limit == pytest.approx(pressure * np.ptp(ends) * 3.8, rel=2e-3, abs=2e-3)


def test_the_line_of_a_ring_in_its_fill(prestwood):
    ring = Part(prestwood)
    ring.follow(*ring.start)


def parts(report):
    """The pier that moves and the span on either side of it, with their origins."""
    (pier,) = {int(name[1]) for name in by_name(report.text, "The mechanism") if name[0] == "P"}
    titles = (f"Span {pier}", f"Pier {pier}", f"Span {pier + 1}")
    text = report.after("The origins")
    found = [re.search(rf"(?m)^{title} ({NUMBER}) ({NUMBER})", text) for title in titles]
    # The hinges are measured from the origin of the first span that moves.
    origins = np.array([(value(each[1]), value(each[2])) for each in found])
    return [Part(report, *each) for each in zip(titles, origins - origins[0], strict=True)]


def test_a_collapse_that_branches_through_a_pier(viaduct):
    left, pier, right = parts(viaduct)
    loops = [lambda joint, to=to: joint in left.stones | to.stones for to in (pier, right)]
    hinges, crushing = mechanism(viaduct, loops)
    before = [hinges[joint] for joint in left.stones if joint in hinges]
    works = left.works(hinges) + pier.works(hinges, before) + right.works(hinges, before)
    stated_factor = value(re.search(rf"“lorry” is ({NUMBER})", viaduct.prose())[1])
    assert factor_from(works, crushing) == pytest.approx(stated_factor, rel=1e-3)

    # The report's own sums give it too.
    text = viaduct.after("Collapse under lorry: passes")
    sums = []
    for caption in ("Virtual work of the dead", "Virtual work of the live"):
        _, v, turn, G, m, work = np.array([row[-6:] for row in rows(text, caption, 5)]).T
        assert G * v + m * turn == pytest.approx(work, abs=0.3)
        sums.append(work.sum())
    assert stated(text, "Work of the dead", "Work of the live") == pytest.approx(sums, rel=1e-4)


def test_a_line_of_thrust_span_by_span_and_down_the_pier(viaduct):
    left, pier, right = parts(viaduct)

    def on_pier(span, H, V, K):
        dx, dy = np.subtract(pier.origin, span.origin)
        return np.array([H, V, K + V * dx - H * dy])

    right.follow(*right.start)
    pier.follow(*(on_pier(left, *left.follow(*left.start)) - on_pier(right, *right.start)))


def test_the_base_of_a_pier_from_both_its_spans(viaduct):
    assert "Governing check: bearing pressure of the piers" in viaduct.prose(0)
    text = viaduct.after("Bearing pressure of the piers: passes")

    def forces(caption):
        """Each row's force and lever arm, by its name."""
        table = text[text.index(caption) : text.index("=", text.index(caption))]
        found = re.findall(rf"(?m)^([A-Za-z ]+(?: \d)??) ({NUMBER}) ({NUMBER}) {NUMBER}\s*$", table)
        return {name: (value(force), value(arm)) for name, force, arm in found}

    vertical, horizontal = forces("The vertical forces"), forces("The horizontal forces")
    assert sum("From span" in name for name in vertical.keys() & horizontal.keys()) == 2
    # It tapers from 1.5 to 1.1 m over 5.5 m, and has a small head.
    assert 0 < vertical["Pier"][0] - 1.3 * 5.5 * 4.0 * 23.0 < 20
    N = sum(force for force, _ in vertical.values())
    holding, tipping = (sum(map(math.prod, each.values())) for each in (vertical, horizontal))
    e = 1.5 / 2 - (holding - tipping) / N
    pressure = N / (1.5 * 4.0) * (1 + 6 * abs(e) / 1.5) / 1000
    assert pressure == pytest.approx(on_first_page(viaduct, "pressure is # MPa"), rel=1e-3)


def loaded_viaduct(x):
    file = example("viaduct") | {"traffic": []}
    file["load"].append({"case": "cart", "type": "point", "x": x, "down": 200.0, "right": 20.0})
    file["masonry"] |= {"live": "cart", "voussoirs": 12}
    return file


def backed_rings_loaded_over_a_pier():
    file = loaded_viaduct(8.8)
    file["load"][1]["backing"] = 1.5
    file["masonry"]["rings"] = 2
    return file


def a_damaged_ring_on_coursed_abutments():
    file = example("prestwood")
    file["load"][1]["backing"] = 0.9
    file["abutment"] = [{"width": 0.9, "height": 2.5, "courses": 4, "bearing": "900 kPa"}]
    return file | {"loss": [{"from": 2.0, "to": 4.0, "intrados": 0.03}]}


def account_of(file):
    outcome = solve_file(file)
    return outcome.account(Order().options(outcome.sheet_table))


@pytest.mark.parametrize(
    "file", [backed_rings_loaded_over_a_pier, a_damaged_ring_on_coursed_abutments]
)
def test_every_working_of_a_bridge_arrives_at_the_utilisation_of_its_check(file):
    checks = [each for each in account_of(file()).checks if each.state != "not checked"]
    checks = [each for each in checks if each.utilisation]
    assert len(checks) >= 6
    for check in checks:
        steps = {step.symbol: step.value for step in working_of(check) if isinstance(step, Step)}
        assert steps["η"] == pytest.approx(check.utilisation, rel=1e-4), check.name
        if "λ" in steps:
            factor = value(re.search(rf"is ({NUMBER})", check.reason)[1])
            assert steps["λ"] == pytest.approx(factor, rel=5e-4)


def test_a_long_viaduct_lists_only_the_spans_that_matter():
    file = loaded_viaduct(103.0)
    file["span"] = file["span"][:1] * 24
    file["load"][1]["level"] = 3.5
    tables = [block for block in account_of(file).results[-1].blocks if isinstance(block, Table)]
    spans = {each.caption.partition(".")[0] for each in tables if each.caption.startswith("Span")}
    # Each span with its pier is 9.1 m long, so the load stands on the twelfth.
    assert "Span 12" in spans
    assert len(spans) <= 6
