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
        for place, given in {
            "[girder]": file.girder,
            "[hangers]": file.hangers,
            "[arch] langer": arch.langer,
        }.items():
            if given:
                raise refuse(
                    place, 'this belongs to a tied arch. Write supports = "tied", or remove it'
                )
        return
    if file.girder is None:
        raise refuse(
            "[girder]",
            "a tied arch needs its tie. Add this table, with area, and inertia if it is stiff",
        )
    others = {
        "[arch] hinge_x": arch.hinge_x is not None,
        "[arch] temporary_hinges": arch.temporary_hinges,
    }
    for place, is_there in (others | {"[masonry]": file.masonry}).items():
        if is_there:
            raise refuse(place, "a tied arch has none. Remove it")
    if arch.shape == "funicular":
        raise refuse(
            "[arch] shape",
            'a tied arch cannot have this one. Under its deck it is nearly a "parabola"',
        )


def build_tie(file: schema.ArchFile, ring: Ring) -> tuple[Ring, Tie]:
    """The ring too, which for a Langer beam runs straight from hanger to hanger."""
    table, axis = file.girder, ring.axis
    assert table
    hangers = _hangers(file.hangers, axis) if file.hangers else ()
    if table.inertia < 0 or min(table.side_spans) < 0:
        raise refuse(
            f"[girder] {'inertia' if table.inertia < 0 else 'side_spans'}", "give zero or more"
        )
    if any(0 < each < 1e-3 * axis.span or each > 100 * axis.span for each in table.side_spans):
        raise refuse(
            "[girder] side_spans", "they are out of all proportion to the span. Check their unit"
        )
    if any(table.side_spans) and not (table.inertia and hangers):
        raise refuse(
            "[girder] side_spans",
            "only a stiff girder on hangers can run on. Give inertia and [hangers]",
        )
    if table.depth and table.inertia > table.area * table.depth**2 / 4 * (1 + 1e-9):
        most = table.area * table.depth**2 / 4
        raise refuse(
            "[girder] inertia",
            f"no section of this area and depth has more than {most:.4g}. Check the units",
        )
    if file.arch.langer:
        if not (table.inertia and hangers):
            raise refuse(
                "[arch] langer",
                "a hinged arch needs a stiff girder to hold it. Give inertia and [hangers]",
            )
        ring = _straightened(ring, hangers, isinstance(file.arch, schema.Surveyed))
    along = (axis.right - axis.left) / axis.span
    points = [
        axis.left - table.side_spans[0] * along,
        axis.left,
        axis.right,
        axis.right + table.side_spans[1] * along,
    ]
    line = Axis(tuple(Straight(start, end) for start, end in pairwise(points) if end[0] > start[0]))
    # A plain tie is hinged at the hangers, and stays straight between them.
    section = (
        Profile(table.area, table.inertia, table.depth or 0.0)
        if table.inertia
        else Profile(table.area, 1e20 * axis.span**4)
    )
    area = file.hangers.area if file.hangers else None
    return ring, Tie(Ring(line, section), bool(table.inertia), hangers, area, file.arch.langer)


def _hangers(table: schema.HangersTable, axis: Axis) -> tuple[float, ...]:
    if (table.count is None) == (table.x is None):
        raise refuse("[hangers]", "say where they are: give either count, or a list of x")
    start, end = float(axis.left[0]), float(axis.right[0])
    x = (
        np.linspace(start, end, (table.count or 0) + 2)[1:-1]
        if table.x is None
        else np.sort(table.x)
    )
    least = 1e-3 * axis.span
    for each in x:
        if not start + least <= each <= end - least:
            between = f"between {axis.written(start)} and {axis.written(end)}"
            mend = f"Give values {between}, clear of the springings"
            raise refuse("[hangers] x", f"x = {each:.10g} is off the span. {mend}")
        if axis.above_chord(axis.point(float(axis.under(np.array([each]))[0]))) <= 0:
            raise refuse(
                "[hangers]",
                f"at x = {each:.10g} the arch is not above the girder. Move that hanger",
            )
    for before, after in pairwise(x):
        if after - before < least:
            raise refuse("[hangers] x", f"two hangers stand at x = {after:.10g}. Give each once")
    if table.inertia and not table.area:
        raise refuse("[hangers] area", "a hanger with an inertia needs it too. Add this key")
    if table.shown and table.shown > len(x):
        raise refuse("[hangers] shown", f"there are only {len(x)}. They count from 1 at the left")
    return tuple(x.tolist())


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
