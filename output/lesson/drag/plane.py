"""The figures of a resultant, a beam and a chain."""

from dataclasses import replace

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam
from graphic.plane.chain import Chain
from graphic.plane.funicular import Funicular
from graphic.plane.resultant import Resultant
from graphic.rounding import round_up
from output.diagrams.polygons import string_ends
from output.drawing import style, symbols
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.lesson.drag.figure import Figure, Letter, Rail, astray, canvas_for, runs, screen
from output.lesson.drag.loads import Load, groups, part_of
from output.lesson.screen import Screen
from output.sheets.forces.job import ForcesJob
from output.text.language import say, sentences


def forces_screens(job: ForcesJob) -> list[Screen]:
    """A screen for each construction that the job holds."""
    figures = (
        job.resultant and _resultant(job.resultant),
        job.beam and _beam(job.beam),
        job.chain and _chain(job.chain),
    )
    return [screen(figure, job) for figure in figures if figure]


def _loads(applied: Applied, points: Array) -> list[Load]:
    """The loads, with their arrows at `points` and the bands of any strips."""
    strips = points[:, :1] + np.outer(applied.widths, [-0.5, 0.5])
    is_strip = applied.widths > 0
    return [
        replace(part_of(applied.forces, points, group), strips=strips[group[is_strip[group]]])
        for group in groups(~is_strip)
    ]


def _widened(box: Box, by: Array) -> Box:
    return Box.around(box.corners - by, box.corners + by)


def _resultant(resultant: Resultant) -> Figure:
    applied = resultant.applied
    way = applied.ways[0] if applied.ways[0].any() else -UP
    # The sheet starts at the tip of the first arrow, where the grip would hide it.
    start = resultant.start + 0.1 * applied.size * way
    polygon = Funicular.through(applied.forces, resultant.polygon.pole, start)
    points = [applied.points, *string_ends(polygon, applied.points, start, start)]
    if resultant.point is not None:
        points.append(polygon.cut(-1, start, polygon.rays[0])[None])
    drawn = np.vstack(points)
    box = Box.around(drawn[np.isfinite(drawn).all(axis=1)])
    covers = _widened(box, max(box.width, box.height, applied.size) * vec(0.06, 0.1))
    canvas = canvas_for(covers)
    for point in applied.points:
        canvas.circle(canvas.at(point), 0.4, None, Ink.LOAD)
    return Figure(
        name="resultant",
        after="resultant",
        subject=say("Resultant of forces"),
        caption=say("Plan of the forces"),
        task=say(
            "Drag the pole and the start of the polygon: the strings move, but the resultant "
            "stays. Then drag the loads."
        ),
        forces=applied.forces,
        near=applied.points,
        loads=_loads(applied, applied.points),
        pole=polygon.pole,
        rail=Rail(start, way),
        goal={"type": "resultant"},
        covers=covers,
        backdrop=canvas,
    )


def _beam(beam: Beam) -> Figure:
    applied, (left, right) = beam.applied, beam.supports
    length = float(np.ptp(beam.stations))
    # A screen is lower than a sheet, so the polygon is kept shallower.
    peak = max(abs(each.M) for each in beam.drawn_extremes)
    H = max(beam.H, round_up(peak / (0.14 * length) or beam.H))
    level = vec(H, beam.divide[1])
    pole = level - 0.12 * H * UP
    # The polygon hangs clear of the supports, both at first and with a level closing line.
    x = vec(np.array([left, *applied.points[:, 0], right]), 0.0)
    polygons = [Funicular.through(applied.forces, each, x[0]) for each in (pole, level)]
    heights = np.array(
        [p.cut(slice(None), at, UP)[:, 1] for p in polygons for at in (x[:-1], x[1:])]
    )
    start = -heights.max() - 0.1 * length
    covers = Box(beam.stations[0], start + heights.min(), beam.stations[-1], 0.0)

    canvas = canvas_for(covers)
    ends = canvas.at(vec(beam.stations[[0, -1]], 0.0))
    canvas.area(Box.around(ends, ends - 2.0 * UP).corners, Ink.STONE, "Structure", style.OUTLINE)
    hinges = vec(np.array(beam.supports), -3.1 * canvas.per_mm)
    for hinge, rolls in zip(hinges, (False, True), strict=True):
        symbols.bearing_block(canvas, canvas.at(hinge), UP, rolls)
    gap = 4.0 * canvas.per_mm
    note = say("The moments are read at the ends of the strips, and may be greater between them.")
    return Figure(
        name="beam",
        after="beam",
        subject=say("Beam by the closing line"),
        caption=say("Beam and funicular polygon"),
        task=say(
            "Drag the pole until the closing line is level. Watch the reactions and the moments, "
            "and then drag the loads."
        ),
        note=note if applied.widths.any() else "",
        forces=applied.forces,
        near=applied.points,
        loads=_loads(applied, applied.points),
        pole=pole,
        rail=Rail(vec(left, start), UP),
        goal={
            "type": "closing",
            "supports": beam.supports,
            "stations": beam.stations,
            "depth": 0.15 * length,
        },
        covers=covers,
        backdrop=canvas,
        letters=[
            Letter("$A$", hinges[0] - gap * UP / 2, -RIGHT, gap),
            Letter("$B$", hinges[1] - gap * UP / 2, RIGHT, gap),
        ],
        upright=True,
    )


def _chain(chain: Chain) -> Figure:
    applied, span = chain.applied, float(chain.end[0])
    supports = np.array([np.zeros(2), chain.end])
    targets = {"$A$": (supports[0], 0), "$B$": (supports[1], len(applied.forces))}
    letters = [Letter("$A$", supports[0], vec(-0.6, 0.8), 0.02 * span)]
    letters.append(Letter("$B$", supports[1], vec(0.6, 0.8), 0.02 * span))
    if chain.sag:
        middle = chain.end / 2 - chain.sag * UP
        string = int(np.searchsorted(applied.points[:, 0], middle[0]))
        targets = {"$A$": targets["$A$"], "$C$": (middle, string), "$B$": targets["$B$"]}
        letters.append(Letter("$C$", middle, -UP, 0.005 * span))
    # The weights stand in a row above the chain, so that their grips stay still as it moves.
    tips = vec(applied.points[:, 0], supports[:, 1].max() + 0.02 * span)
    covers = _widened(Box.around(chain.nodes, tips), span * vec(0.03, 0.02))
    covers = replace(covers, top=tips[0, 1], bottom=covers.bottom - 0.04 * span)
    canvas = canvas_for(covers)
    for support, inwards in zip(supports, (RIGHT, -RIGHT), strict=True):
        symbols.bearing_block(canvas, canvas.at(support), inwards)
    by_sag = say("Drag the pole until the chain hangs from A to B and passes through C.")
    by_pull = say("Drag the pole along the dashed line until the chain hangs from A to B.")
    return Figure(
        name="chain",
        after="chain",
        subject=say("Hanging chain"),
        caption=say("Chain"),
        task=sentences(
            by_sag if chain.sag else by_pull, say("Then drag the loads, and try again.")
        ),
        note=sentences(
            say("Each miss is measured vertically."),
            say("A weight on a support adds to its reaction.") if any(chain.on_supports) else "",
        ),
        forces=applied.forces,
        near=tips,
        loads=_loads(applied, tips),
        pole=astray(chain.polygon.pole) - 0.14 * chain.H * UP,
        rail=Rail(supports[0], UP, snaps=True),
        goal={
            "type": "targets",
            "targets": [
                {"name": runs(name), "point": point, "way": UP, "string": string}
                for name, (point, string) in targets.items()
            ],
            "chords": [supports],
            "pull": chain.pull,
            "sense": -1,
            "onSupports": chain.on_supports,
        },
        covers=covers,
        backdrop=canvas,
        letters=letters,
        upright=True,
    )
