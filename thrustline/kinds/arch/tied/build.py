"""From the checked [girder] and [hangers] tables to the tie of an arch."""

from itertools import pairwise

import numpy as np

from geometry.axis import Axis
from geometry.curves import Straight
from geometry.errors import ShapeError
from geometry.ring import Ring
from geometry.sections import Profile
from graphic.elastic.arch import Tie
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema


def check_tied(file: schema.ArchFile) -> None:
    """Refuse the tables and keys that do not go with the supports."""
    arch = file.arch
    if arch.supports != "tied":
        only_if_tied: dict[str, object] = {
            "[girder]": file.girder,
            "[hangers]": file.hangers,
            "[arch] langer": arch.langer,
        }
        for place, is_given in only_if_tied.items():
            if is_given:
                fix = 'Write supports = "tied", or remove it'
                raise refuse(place, f"this belongs to a tied arch. {fix}")
        return
    if file.girder is None:
        fix = "Add this table, with area, and inertia if it is stiff"
        raise refuse("[girder]", f"a tied arch needs its tie. {fix}")
    never_if_tied = {
        "[arch] hinge_x": arch.hinge_x is not None,
        "[arch] temporary_hinges": arch.temporary_hinges,
        "[masonry]": file.masonry,
    }
    for place, is_given in never_if_tied.items():
        if is_given:
            raise refuse(place, "this does not apply to a tied arch. Remove it")
    if arch.shape == "funicular":
        hint = 'Use "parabola", which is nearly funicular for the weight of a deck'
        raise refuse("[arch] shape", f"a tied arch cannot be funicular. {hint}")


def build_tie(file: schema.ArchFile, ring: Ring) -> tuple[Ring, Tie]:
    """The ring and its tie. Raises InputError.

    The ring of a Langer beam is changed to run straight from hanger to hanger.
    """
    table, axis = file.girder, ring.axis
    assert table
    hangers = _hanger_positions(file.hangers, axis) if file.hangers else ()
    _check_girder(table, axis.span, has_hangers=bool(hangers))
    if file.arch.langer:
        if not (table.inertia and hangers):
            problem = "a hinged arch needs a stiff girder to hold it"
            raise refuse("[arch] langer", f"{problem}. Give inertia and [hangers]")
        ring = _straightened(ring, hangers, isinstance(file.arch, schema.Surveyed))
    tie = Tie(
        _girder(table, axis),
        is_stiff=bool(table.inertia),
        hangers=hangers,
        hanger_area=file.hangers.area if file.hangers else None,
        langer=file.arch.langer,
    )
    return ring, tie


def _check_girder(table: schema.GirderTable, span: float, has_hangers: bool) -> None:
    if table.inertia < 0:
        raise refuse("[girder] inertia", "give zero or more")
    place = "[girder] side_spans"
    if min(table.side_spans) < 0:
        raise refuse(place, "give zero or more")
    if any(0 < each < 1e-3 * span or each > 100 * span for each in table.side_spans):
        raise refuse(place, "they are out of all proportion to the span. Check their unit")
    if any(table.side_spans) and not (table.inertia and has_hangers):
        raise refuse(place, "side spans need a stiff girder on hangers. Give inertia and [hangers]")
    if table.depth:
        # The inertia is greatest with the whole area in two thin flanges.
        maximum = table.area * table.depth**2 / 4
        if table.inertia > maximum * (1 + 1e-9):
            problem = f"no section of this area and depth has more than {maximum:.4g}"
            raise refuse("[girder] inertia", f"{problem}. Check the units")


def _girder(table: schema.GirderTable, axis: Axis) -> Ring:
    """A straight member through both springings, and over any side spans."""
    along = (axis.right - axis.left) / axis.span
    left_end = axis.left - table.side_spans[0] * along
    right_end = axis.right + table.side_spans[1] * along
    spans = pairwise([left_end, axis.left, axis.right, right_end])
    line = Axis(tuple(Straight(start, end) for start, end in spans if end[0] > start[0]))
    if table.inertia:
        return Ring(line, Profile(table.area, table.inertia, table.depth or 0.0))
    # A plain tie is hinged at the hangers, and stays straight between them.
    return Ring(line, Profile(table.area, 1e20 * axis.span**4))


def _hanger_positions(table: schema.HangersTable, axis: Axis) -> tuple[float, ...]:
    """The x of each hanger, from the left."""
    if (table.count is None) == (table.x is None):
        raise refuse("[hangers]", "say where they are: give either count, or a list of x")
    start, end = float(axis.left[0]), float(axis.right[0])
    if table.x is None:
        positions = np.linspace(start, end, (table.count or 0) + 2)[1:-1]
    else:
        positions = np.sort(table.x)
    min_gap = 1e-3 * axis.span
    for x in positions:
        if not start + min_gap <= x <= end - min_gap:
            between = f"between {axis.written(start)} and {axis.written(end)}"
            fix = f"Give values {between}, clear of the springings"
            raise refuse("[hangers] x", f"x = {x:.10g} is off the span. {fix}")
        top = axis.point(float(axis.under(np.array([x]))[0]))
        if axis.above_chord(top) <= 0:
            problem = f"at x = {x:.10g} the arch is not above the girder"
            raise refuse("[hangers]", f"{problem}. Move that hanger")
    for before, after in pairwise(positions):
        if after - before < min_gap:
            raise refuse("[hangers] x", f"two hangers stand at x = {after:.10g}. Give each once")
    if table.inertia and not table.area:
        raise refuse("[hangers] area", "a hanger with an inertia needs an area too. Add this key")
    if table.shown and table.shown > len(positions):
        hint = "They count from 1 at the left"
        raise refuse("[hangers] shown", f"there are only {len(positions)}. {hint}")
    return tuple(positions.tolist())


def _straightened(ring: Ring, hangers: tuple[float, ...], is_surveyed: bool) -> Ring:
    axis = ring.axis
    points = np.vstack([axis.left, axis.at(axis.under(np.array(hangers))).point, axis.right])
    chords = Axis(tuple(Straight(start, end) for start, end in pairwise(points)))
    # A surveyed depth keeps its kinks, in proportion to the new length.
    breaks = axis.junctions[1:-1] * chords.length / axis.length if is_surveyed else np.zeros(0)
    straight = Ring(chords, ring.section, tuple(breaks.tolist()))
    try:
        straight.check()
    except ShapeError as error:
        raise refuse("[section] depth", str(error)) from None
    return straight
