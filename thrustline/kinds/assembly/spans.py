"""From the [[span]] and [[pier]] tables to rings in their places."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

import numpy as np

from geometry.errors import ShapeError
from geometry.plane import Array
from geometry.ring import Ring
from geometry.stones.bridge import Span
from thrustline.common.errors import InputError, refuse
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.arch import checked_ring, shape_fault
from thrustline.kinds.arch.build.assembly import survey_of
from thrustline.kinds.arch.build.schema.masonry import PierTable
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.masonry.build import voussoir_count
from thrustline.kinds.assembly.schema import AssemblyFile, SpanTable

_WIDTHS_AGREE = 0.05
"""A pier's width may differ by this share from the gap between two spans with their own places."""


def _as_arch(file: AssemblyFile, table: SpanTable) -> arch.ArchFile:
    """As much of an arch file as its ring is built from."""
    return arch.ArchFile.model_construct(
        arch=table, section=file.section_of(table), units=file.units
    )


def in_span(text: str, number: int) -> str:
    """A message about an arch, as one about that span."""
    place = f"[[span]] {number}"
    text = text.replace("[arch]", place)
    return f"{place}: {text}" if text.startswith("[section]") else text


@contextmanager
def _as_span(number: int) -> Iterator[None]:
    try:
        try:
            yield
        except ShapeError as error:
            raise shape_fault(error) from None
    except InputError as error:
        lines = (in_span(line, number) for line in str(error).splitlines())
        raise InputError("\n".join(lines)) from None


def read_surveys(file: AssemblyFile, document: Document) -> tuple[Survey | None, ...]:
    """The survey of each span that has one. Raises InputError."""
    surveys = []
    for number, table in enumerate(file.span, 1):
        with _as_span(number):
            surveys.append(survey_of(_as_arch(file, table), document))
    return tuple(surveys)


def build_spans(file: AssemblyFile, surveys: tuple[Survey | None, ...]) -> list[Span]:
    """The spans from the left, each moved to its place. Raises InputError."""
    _check_piers(file)
    spans: list[Span] = []
    for number, (table, survey) in enumerate(zip(file.span, surveys, strict=True), 1):
        span = _unplaced(file, table, survey, number)
        if spans:
            shift = _shift_beside(spans[-1], span, table, number, *file.piers[number - 2])
        else:
            shift = _given_shift(span, table)
        spans.append(replace(span, shift=shift))
    return spans


def placed_alone(file: AssemblyFile, surveys: tuple[Survey | None, ...]) -> list[Span]:
    """The spans, each where its own x and y or its points put it. Raises InputError."""
    spans = []
    for number, (table, survey) in enumerate(zip(file.span, surveys, strict=True), 1):
        span = _unplaced(file, table, survey, number)
        spans.append(replace(span, shift=_given_shift(span, table)))
    return spans


def _check_piers(file: AssemblyFile) -> None:
    spans, given = len(file.span), len(file.pier)
    if not spans:
        raise refuse("[[span]]", "there is none. Give one table for each span")
    if spans == 1 and given:
        fix = "Add the other spans, or make it an [[abutment]]"
        raise refuse("[[pier]]", f"a pier stands between two spans, and there is one. {fix}")
    if len(file.piers) != spans - 1:
        problem = f"{spans} spans need {spans - 1} pier{'s' * (spans > 2)}, and {given or 'none'}"
        fix = "Give one [[pier]] for each, or one for all"
        raise refuse("[[pier]]", f"{problem} {'are' if given else 'is'} given. {fix}")


@lru_cache(maxsize=8)
def _ring(table: SpanTable, section: arch.SectionTable) -> Ring:
    """Equal spans share their ring, and a drag in the workbench builds only that which changes."""
    as_arch = arch.ArchFile.model_construct(arch=table, section=section)
    return checked_ring(as_arch, None)[0]


def _unplaced(file: AssemblyFile, table: SpanTable, survey: Survey | None, number: int) -> Span:
    place = f"[[span]] {number}"
    for key in ("hinge_x", "temporary_hinges", "langer"):
        if key in table.model_fields_set:
            raise refuse(f"{place} {key}", "a masonry span has no built hinges. Remove this key")
    with _as_span(number):
        if survey:
            ring, _ = checked_ring(_as_arch(file, table), survey)
        else:
            ring = _ring(table, file.section_of(table))
    wanted = table.voussoirs or file.masonry.voussoirs
    count = voussoir_count(ring, wanted, table.voussoirs is not None, place)
    return Span(ring, count, table.rings or file.masonry.rings)


def _given_shift(span: Span, table: SpanTable) -> Array:
    """The shift that brings the left springing to any `x` and `y` of the table."""
    given = zip((table.x, table.y), span.ring.axis.left, strict=True)
    return np.array([0.0 if wanted is None else wanted - own for wanted, own in given])


def _shift_beside(
    before: Span, span: Span, table: SpanTable, number: int, place: str, pier: PierTable
) -> Array:
    """The shift of a span that follows the span `before`, beyond a `pier`.

    A span of points keeps them if they lie right of the span before, as in one survey of the whole
    bridge. Otherwise it is moved, so that its springing is level with the last.
    """
    shift = _given_shift(span, table)
    end, start = before.stonework.inner[-1], span.stonework.inner[0]
    has_points = isinstance(table, arch.Surveyed | arch.PolylineTable)
    keeps_its_points = has_points and start[0] > end[0]
    if has_points and table.x is None:
        _check_order(before, span, number)
    if table.y is None and not keeps_its_points:
        levels = (
            end - start
            if table.measured == "intrados"
            else before.springings[1] - span.springings[0]
        )
        shift[1] = levels[1]
    if table.x is None and not keeps_its_points and pier.width:
        shift[0] = end[0] + pier.width - start[0]
        return shift
    gap = start[0] + shift[0] - end[0]
    if table.x is None and not has_points:
        fix = f"Give it, or give x in [[span]] {number}"
        raise refuse(f"{place} width", f"this key is missing. {fix}")
    if gap <= 0:
        raise refuse(
            f"[[span]] {number}" + " x" * (table.x is not None),
            f"it overlaps span {number - 1}: its intrados starts at x = {end[0] + gap:.6g}, and "
            f"that one ends at x = {end[0]:.6g}. Move it to the right, or place it by the width "
            "of the pier alone",
        )
    if pier.width and abs(gap - pier.width) > _WIDTHS_AGREE * gap:
        problem = f"spans {number - 1} and {number} lie {gap:.4g} apart, not {pier.width:.4g}"
        raise refuse(f"{place} width", f"{problem}. Correct it, or remove this key")
    return shift


def _check_order(before: Span, span: Span, number: int) -> None:
    """Refuse points that end just left of those of the span before, as in one survey."""
    gap = before.ring.axis.left[0] - span.ring.axis.right[0]
    if -0.1 * span.ring.axis.span < gap < span.ring.axis.span:
        problem = f"its points lie left of those of span {number - 1}"
        fix = "List the spans from left to right, or give its place as x and y"
        raise refuse(f"[[span]] {number}", f"{problem}. {fix}")
