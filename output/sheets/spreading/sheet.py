"""The sheets of a moving arch: at its given movement, and at its collapse."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from graphic.blocks.joints import Contact
from graphic.spreading.assessment import SpreadingAssessment
from graphic.spreading.live import MovedPlacing
from graphic.spreading.state import State
from graphic.verdict import Governing
from output.diagrams.headline import Headline
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.job import MasonryJob
from output.page import balance, layout
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Plan, Planner
from output.sheets.masonry.placing import Figures, Places
from output.sheets.masonry.sheet import HEADLINE_ZOOM
from output.sheets.spreading import text
from output.sheets.spreading.construction import GRAPH_STEP, Construction
from output.sheets.spreading.elevation import Elevation
from output.sheets.spreading.graph import ThrustGraph
from output.text.language import say
from output.text.lettering import plain

_FORCES_WEIGHT = 0.3


@dataclass(frozen=True, eq=False)
class _Diagrams:
    """An elevation, with the force polygon of any construction in it, and any graph."""

    elevation: Elevation
    graph: ThrustGraph | None

    @cached_property
    def _figures(self) -> Figures:
        construction = self.elevation.construction
        return Figures(
            layout.frame(self.elevation.job.options.paper),
            self.elevation.figure,
            construction.figure if construction else None,
            self.graph.figure if self.graph else None,
            _FORCES_WEIGHT,
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """The ways to fit the diagrams into `cells`."""
        figures = self._figures
        for places in figures.places(cells):
            scale, force_scale = places.elevation[1], places.forces[1] if places.forces else None
            legibility = balance.legibility(
                figures.frame, figures.elevation, scale, figures.forces, force_scale
            )
            scales = f"{scale};  {force_scale}" if force_scale else str(scale)
            yield Plan(places.score, legibility, scales, partial(self._draw, places))

    def _draw(self, places: Places) -> list[Canvas]:
        elevation, construction = self.elevation, self.elevation.construction
        canvases = [elevation.draw(elevation.figure.canvas(*places.elevation, elevation.title))]
        if construction and places.forces:
            canvases.append(construction.draw_forces(construction.figure.canvas(*places.forces)))
        if self.graph and places.mechanism:
            canvases.append(self.graph.draw(places.mechanism[0]))
        return canvases


def _words(job: MasonryJob) -> SpreadingWords:
    assert isinstance(job.assessment, SpreadingAssessment)
    return SpreadingWords(job.assessment, job.notation, plain)


def _last(assessment: SpreadingAssessment) -> tuple[State, tuple[Contact, ...]]:
    """The last state of the path, and the joints that give way in it."""
    assert assessment.path
    return assessment.path.steps[-1], assessment.path.end.contacts


def _given_or_last(assessment: SpreadingAssessment) -> tuple[State, tuple[Contact, ...]]:
    return (assessment.moved, ()) if assessment.moved else _last(assessment)


def lay_out(job: MasonryJob, name: str) -> list[Draft]:
    """The sheet "spreading" shows any given movement that the ring reaches. Else it is the last."""
    words = _words(job)
    assessment = words.assessment
    assert assessment.path
    is_second = name != "spreading"
    state, further = (_last if is_second else _given_or_last)(assessment)
    construction = Construction(job, state)
    elevation = Elevation(job, words, state, construction, further)
    # The second sheet repeats what is given and assumed only if it has room.
    blocks = [
        replace(text.given(job), spare=is_second),
        text.steps(words, construction),
        text.key(elevation),
        text.cracks(elevation),
        replace(text.assumptions(words), spare=is_second),
        text.results(words, construction),
    ]
    subject = say(
        "Moving supports: {state}", state=elevation.title[:1].lower() + elevation.title[1:]
    )
    headline = Headline(job.checks, words.margin(), GRAPH_STEP, HEADLINE_ZOOM)
    diagrams = _Diagrams(elevation, ThrustGraph(words, assessment.path))
    return drafts(job, name, subject, blocks, headline.above(diagrams.plans))


def governing_versions(
    job: MasonryJob, governing: Governing
) -> list[tuple[list[TextBlock], Planner]]:
    """The blocks and diagrams that the verdict sheet may show of a moved arch, the best first."""
    words = _words(job)
    assessment = words.assessment
    assert assessment.path
    state, further = _given_or_last(assessment)
    if isinstance(governing.placed, MovedPlacing):
        state = governing.placed.state
    elif governing.name and (failure := assessment.loaded[governing.name].failure):
        state, further = failure.state, failure.end.contacts
    elevation = Elevation(job, words, state, further=further)
    diagrams = _Diagrams(elevation, ThrustGraph(words, assessment.path))
    blocks = [text.key(elevation), text.given(job)]
    return [(blocks, each.plans) for each in (diagrams, replace(diagrams, graph=None))]
