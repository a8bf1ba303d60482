"""An arch in its report: the structure, the loads, the method and the elastic results."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphic.rounding import denoised
from graphic.stability.buckling import FIRST_ORDER
from graphic.working import Block, Heading, Table
from output.job import Job
from output.report.account import Account, Chapter
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation, amount, listed
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.account_parts import factor_blocks, in_brief, load_blocks
from thrustline.kinds.arch.present.given_words import given_stress
from thrustline.kinds.arch.present.hooks import Fact, PresentHooks
from thrustline.kinds.arch.results.extremes import edge_stresses
from thrustline.kinds.arch.results.result import CaseResult, Result
from thrustline.kinds.arch.results.traffic import TrafficResult

_STATIONS = 11
_CASES_IN_BRIEF = 6


def account(result: Result, inspection: Inspection, job: Job) -> Account:
    """The arch's own chapters, with those of its parts."""
    model, n = inspection.model, job.notation
    parts = model.parts_with(PresentHooks)
    is_aside = bool(model.masonry) and not inspection.checks_stresses
    methods = [block for part in parts for block in part.report_method(inspection)]
    elastic = list(_elastic_method(inspection, is_aside))
    own = [chapter for part in parts for chapter in part.report_chapters(result, inspection)]
    results = [Chapter(say("Elastic results"), list(_elastic_results(result, n, is_aside)))]
    facts = [*job.given, *(fact for part in parts for fact in part.report_facts(job))]
    brief: list[Block] = [in_brief(job.given[:2], model.loads, job.given_traffic)]
    if result.cases and not job.checks:
        brief.append(_reactions(result, n, list(result.cases)[:_CASES_IN_BRIEF]))
    files = [each for each in (model.tracing, model.survey) if each]
    return Account(
        checks=job.checks,
        brief=brief,
        basis=[
            Chapter(say("The structure"), list(_structure(facts, inspection))),
            Chapter(say("Loads and combinations"), list(_loads(inspection, job))),
            Chapter(
                say("Assumptions and method"), methods + elastic if is_aside else elastic + methods
            ),
        ],
        results=own + results if is_aside else results + own,
        digests={name: digest for each in files for name, digest in each.digests.items()},
    )


def _structure(facts: Sequence[Fact], inspection: Inspection) -> Iterator[Block]:
    n, arch = inspection.notation, inspection.analysis.arch
    axis = say(
        "Span {span}, rise {rise}, length {length}",
        span=amount(arch.axis.span, n.length),
        rise=amount(arch.axis.rise, n.length),
        length=amount(arch.axis.length, n.length),
    )
    rows = [facts[0], (say("Axis"), axis), *facts[1:]]
    if allowable := inspection.allowable:
        limits = say(
            "{compression} in compression, {tension} in tension",
            compression=given_stress(allowable.compression, n),
            tension=given_stress(allowable.tension, n),
        )
        rows.append((say("Allowable stress"), limits))
    yield Table((), rows)
    yield say(
        "The coordinate $x$ runs to the right, and $y$ upwards. Normal forces and stresses are "
        "positive in compression. A sagging moment, which stretches the intrados, is positive."
    )
    places, sizes = arch.ring.at(np.linspace(0, arch.axis.length, _STATIONS))
    x, y = denoised(places.point, arch.axis.length).T
    depth = [numbers("$d$", n.length, sizes.depth)] if arch.ring.has_depth else []
    yield table(
        say("The axis and the section, at tenths of the length of the axis"),
        numbers("$x$", n.length, x, arch.axis.span),
        numbers("$y$", n.length, y, arch.axis.span),
        numbers("$φ$", "°", np.degrees(np.arctan2(*places.tangent.T[::-1])), like=100.0),
        *depth,
        numbers("$A$", n.length_to(2), sizes.area),
        numbers("$I$", n.length_to(4), sizes.inertia),
    )


def _loads(inspection: Inspection, job: Job) -> Iterator[Block]:
    model = inspection.model
    cases = {name: job.given_loads[name] for name in model.loads}
    shows_base = inspection.checks_stresses or not model.masonry
    bases = {name: job.given_loads[name] for name in model.traffic if shows_base}
    yield from load_blocks(cases, model.file.combinations, job.given_traffic, bases)
    if job.checks and (model.loads or model.traffic):
        checked = say(
            "The stresses are checked under: {names}.", names=listed(map(plain, model.checked))
        )
        yield from factor_blocks(checked if inspection.checks_stresses else "")


def _elastic_method(inspection: Inspection, is_aside: bool) -> Iterator[Block]:
    arch = inspection.analysis.arch
    yield Heading(say("Elastic analysis"))
    strains = say("Bending and axial strain are included, and shear strain is neglected.")
    if not arch.axial:
        strains = say("Only bending is included. Axial and shear strain are neglected.")
    yield sentences(
        say(
            "The structure is plane and linear-elastic, and its sections stay plane and uncracked. "
            "The supports move only as the loads say. Any fill acts only as weight."
        ),
        strains,
    )
    yield say(
        "The reactions follow from the force method: the left springing is released, each hinge "
        "adds the condition $M$\u00a0=\u00a00, and virtual work gives the rest. The integrals are "
        "converged, and each result is checked for equilibrium with its loads."
    )
    if is_aside:
        return
    if not arch.tie and arch.supports != "three-hinged":
        yield say(
            "The sheets find the reactions a second time, by drawing, with the elastic weights of "
            "E. Mörsch, “Berechnung von eingespannten Gewölben”, Schweizerische Bauzeitung 47 "
            "(1906)."
        )
    if inspection.checks_stresses and arch.modulus:
        unit, scale = inspection.notation.movement
        yield say(
            "The factor of buckling in the plane is found by Ritz’s method. If it is below "
            "{least}, or the arch is very flat or flexible, or the input gives an imperfection, "
            "equilibrium is also found on the displaced axis. That second-order analysis starts "
            "from the buckling mode, with an amplitude of {size} in either direction.",
            least=FIRST_ORDER,
            size=amount(inspection.buckling.imperfection * scale, unit, 3),
        )


def _elastic_results(result: Result, n: Notation, is_aside: bool) -> Iterator[Block]:
    if not (result.cases or result.traffic):
        return
    if is_aside:
        yield say(
            "These results are no part of the verdict. They treat the ring as uncracked, "
            "whereas masonry opens its joints and finds another line of thrust."
        )
    if result.cases:
        yield _reactions(result, n, list(result.cases))
    yield _extremes({**result.cases, **result.traffic}, n)


def _reactions(result: Result, n: Notation, names: Sequence[str]) -> Table:
    cases = [result.cases[name] for name in names]
    units = {"H": n.force, "V": n.force} | ({"M": n.moment} if result.elastic_centre else {})
    columns = [
        numbers(f"${key}_{end}$", unit, [getattr(getattr(case, side), key) for case in cases])
        for end, side in (("A", "left"), ("B", "right"))
        for key, unit in units.items()
    ]
    caption = say("Reactions at the left springing A and the right one B, inwards and upwards")
    return table(caption, Column(say("Load"), [plain(name) for name in names]), *columns)


def _extremes(loads: dict[str, CaseResult | TrafficResult], n: Notation) -> Table:
    extremes = [each.extremes for each in loads.values()]
    columns = [Column(say("Load"), [plain(name) for name in loads])]
    for key, unit in (("N", n.force), ("M", n.moment)):
        columns += [
            numbers(f"${key}_{{max}}$", unit, [each[key].greatest.value for each in extremes]),
            numbers(f"${key}_{{min}}$", unit, [each[key].least.value for each in extremes]),
        ]
    stresses = n.stress_factor * np.array([edge_stresses(each) for each in extremes])
    if stresses.size:
        like = np.abs(stresses).max()
        columns += [
            numbers("$σ_{max}$", n.stress, stresses.max(axis=1), like),
            numbers("$σ_{min}$", n.stress, stresses.min(axis=1), like),
        ]
    return table(say("Extremes over the whole arch, by first-order theory"), *columns)
