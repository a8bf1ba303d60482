"""A bridge of spans in the summary and in the block "Given"."""

from collections.abc import Iterator

from output.text.figures import Notation, coordinate, listed, number
from output.text.language import say
from output.text.passage import Passage
from thrustline.common.units import notation_for
from thrustline.kinds.arch.masonry.present import counted
from thrustline.kinds.arch.present.given_arch import material_words, section_words, shape_words
from thrustline.kinds.arch.present.given_words import capitalised, given_place
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.results.masonry import MasonryResult
from thrustline.kinds.assembly.loads import ends_of
from thrustline.kinds.assembly.model import AssemblyModel
from thrustline.pictures.words import picture_facts, picture_notes


def bridge_facts(model: AssemblyModel, n: Notation) -> list[Fact]:
    """The spans, of which equal ones are described together, and the material."""
    file = model.file
    spans: dict[str, list[int]] = {}
    for count, table in enumerate(file.span, 1):
        places = [
            given_place(key, each, n) for key in "xy" if (each := getattr(table, key)) is not None
        ]
        shape = listed([shape_words(table, n), *places])
        text = f"{shape}; {section_words(file.section_of(table), n)}"
        spans.setdefault(text.replace("\u00a0°", "°"), []).append(count)
    facts = [
        (counted(say("Span # counted"), numbers), capitalised(text))
        for text, numbers in spans.items()
    ]
    facts += picture_facts(model.tracing, n)
    material = material_words(file.material, n)
    return [*facts, (say("Material"), capitalised(material))] if material else facts


def as_read(model: AssemblyModel) -> list[str]:
    """The length, which shows a wrong unit at a glance, and how any survey was read."""
    spans = model.masonry.structure.bridge.spans
    left, right = ends_of(spans)
    count = f"{len(spans)} span{'s' * (len(spans) > 1)}"
    length = f"{number(right - left)} {model.units.length}"
    notes = [note for survey in filter(None, model.surveys) for note in survey.notes]
    notes += picture_notes(model.tracing, notation_for(model.units))
    return [f"The bridge has {count}, and is {length} long between its outer springings", *notes]


def span_table(model: AssemblyModel, masonry: MasonryResult, n: Notation) -> Passage:
    """A row for each span, with its place, its size and its dead-load results."""
    headings = [
        "span",
        f"from x\n{n.length}",
        f"to x\n{n.length}",
        f"rise\n{n.length}",
        "geometric\nfactor",
        f"H min\n{n.force}",
        f"H max\n{n.force}",
    ]
    return Passage(
        "Spans, under the dead load", [headings, *_span_rows(model, masonry)], as_read(model)
    )


def _span_rows(model: AssemblyModel, masonry: MasonryResult) -> Iterator[list[str]]:
    structure = model.masonry.structure
    for count, (span, found) in enumerate(
        zip(structure.bridge.spans, masonry.spans, strict=True), 1
    ):
        figures = (found.geometric_factor, found.H_min, found.H_max)
        yield [
            str(count),
            *(coordinate(x, structure.span) for x, _ in (found.left, found.right)),
            number(span.ring.axis.rise),
            *("–" if each is None else number(each) for each in figures),
        ]
