"""A bridge of spans in its report."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check
from graphic.working import Block, Table
from output.report.account import Account, Chapter
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation, amount
from output.text.language import say
from thrustline.kinds.arch.masonry.present import masonry_facts
from thrustline.kinds.arch.masonry.report.chapters import masonry_chapters, masonry_method
from thrustline.kinds.arch.present.account_parts import factor_blocks, in_brief, load_blocks
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_facts
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.surveyed.chapters import survey_method
from thrustline.kinds.assembly.loads import ends_of
from thrustline.kinds.assembly.model import AssemblyModel
from thrustline.kinds.assembly.present import bridge_facts
from thrustline.pictures.words import picture_method


def account(
    model: AssemblyModel, assessment: Assessment, checks: Sequence[Check], n: Notation
) -> Account:
    """The bridge's own chapters, in the current language."""
    file = model.file
    traffic = traffic_facts(file, model.masonry.traffic, n)
    loads = [*load_blocks(case_facts(file, n), file.combinations, traffic, {}), *factor_blocks()]
    surveys = list(filter(None, model.surveys))
    method = list(masonry_method(assessment, n))
    method += picture_method(model.tracing, n)
    files = [each for each in (model.tracing, *surveys) if each]
    if surveys:
        method += survey_method([curve for each in surveys for curve in each.curves], n)
    return Account(
        checks=checks,
        brief=[in_brief([_size(model, n)], model.loads, traffic)],
        basis=[
            Chapter(say("The structure"), list(_structure(model, n))),
            Chapter(say("Loads and combinations"), loads),
            Chapter(say("Assumptions and method"), method),
        ],
        results=masonry_chapters(assessment, n),
        digests={name: digest for each in files for name, digest in each.digests.items()},
    )


def _size(model: AssemblyModel, n: Notation) -> Fact:
    structure = model.masonry.structure
    left, right = ends_of(structure.bridge.spans)
    width = amount(structure.width, n.length)
    if structure.width_varies:
        width = say("up to {width}", width=width)
    text = say(
        "Spans: {count}; length {length} between the outer springings; width {width}",
        count=len(structure.barrels),
        length=amount(right - left, n.length),
        width=width,
    )
    return say("Bridge"), text


def _structure(model: AssemblyModel, n: Notation) -> Iterator[Block]:
    structure = model.masonry.structure
    facts = [_size(model, n), *bridge_facts(model, n), *masonry_facts(model.file, structure, n)]
    yield Table((), facts)
    yield say(
        "The coordinate $x$ runs to the right, and $y$ upwards. Normal forces and stresses are "
        "positive in compression. The joints are numbered from 0, through all the spans."
    )
    spans, like = structure.bridge.spans, structure.span
    left, right = np.array([span.springings for span in spans]).transpose(1, 2, 0)
    ends = [
        [structure.locate(joint).number for joint in barrel.joints[0, [0, -1]]]
        for barrel in structure.barrels
    ]
    yield table(
        say("The axis of each span, from its left springing A to its right one B"),
        Column(say("Span # counted"), [str(number) for number in range(1, len(spans) + 1)]),
        Column(say("Joints"), [say("{first} to {last}", first=a, last=b) for a, b in ends]),
        numbers("$x_A$", n.length, left[0], like),
        numbers("$y_A$", n.length, left[1], like),
        numbers("$x_B$", n.length, right[0], like),
        numbers("$y_B$", n.length, right[1], like),
        numbers(say("Rise"), n.length, [span.ring.axis.rise for span in spans], like),
    )
