"""The funicular polygon through three given points, by a trial pole and its correction."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import UP, Array, cross, dot, meet, norm, turned, unit
from graphic.plane.forces import moment_about
from graphic.plane.funicular import Funicular


@dataclass(frozen=True, eq=False)
class Locus:
    """The line of all poles whose polygon passes through two points: through `divide`, parallel to `chord`.

    `closing` holds the ends of the trial polygon's closing line between those points. It is None where the
    forces between them have no resultant, or one parallel to the chord.
    """

    divide: Array
    chord: Array
    closing: Array | None


@dataclass(frozen=True, eq=False)
class ThreePoints:
    """String 0 of `polygon` passes through the first of `points`, string `middle` through the second,
    and the last string through the third."""

    points: Array
    middle: int
    trial: Funicular
    loci: tuple[Locus, Locus]
    polygon: Funicular


def through_three_points(
    forces: Array, points: Array, middle: int, trial: Funicular
) -> ThreePoints:
    """`trial` is any polygon of the same forces. The three points must not be in line."""
    left = _locus(trial, 0, middle, points[0], points[1])
    right = _locus(trial, middle, len(forces), points[1], points[2])
    pole = meet(left.divide, left.chord, right.divide, right.chord)
    pole = pole * (np.abs(pole) > 1e-11 * norm(trial.rays).max())
    return ThreePoints(
        points, middle, trial, (left, right), Funicular.through(forces, pole, points[0])
    )


def _locus(trial: Funicular, first: int, last: int, start: Array, end: Array) -> Locus:
    """Treat the forces between two strings as the load of a beam from `start` to `end`.

    Parallels to their resultant through both ends cut the trial polygon in its closing line. The ray parallel to
    that line divides the resultant into the beam's reactions, which are the same for every pole.
    """
    chord, top = end - start, trial.load_line[first]
    resultant = trial.load_line[last] - top
    if first == last:
        return Locus(top, chord, None)
    across = np.abs(cross(unit(resultant), unit(np.array([chord, trial.rays[first]]))))
    if across.min() > 1e-3 and norm(resultant) > 1e-6 * norm(trial.rays).max():
        closing = np.array([trial.cut(first, start, resultant), trial.cut(last, end, resultant)])
        return Locus(meet(trial.pole, closing[1] - closing[0], top, resultant), chord, closing)
    # With no closing line, the pole moves square to the chord until the trial misses both points by one moment.
    miss = moment_about(trial.strings[last], end) - moment_about(trial.strings[first], start)
    return Locus(trial.pole + turned(chord) * miss / dot(chord, chord), chord, None)


def trial_polygon(forces: Array, near: Array, points: Array, clear_of: float) -> Funicular:
    """A polygon of handy depth, as a draughtsman would choose it before knowing the thrust.

    `near` gives a point close to each force. Under mainly vertical forces it hangs below the level `clear_of`.
    """
    span = float(norm(points[2] - points[0]))
    line = np.cumsum(np.vstack([np.zeros(2), forces[:, :2]]), axis=0)
    extent = float(norm(np.ptp(line, axis=0)))
    if extent == 0:
        extent = float(np.abs(forces[:, 2]).sum()) / span
    longest = line[np.argmax(norm(line))]
    along = unit(longest) if norm(longest) > 0 else -UP
    along = -along if along[1] > 0 else along
    middle = (line.min(axis=0) + line.max(axis=0)) / 2

    def heights(polygon: Funicular) -> Array:
        ends = [polygon.cut(0, points[0], along), polygon.cut(-1, points[2], along)]
        reached = dot(np.vstack([*ends, polygon.corners(near)]), along)
        return reached[np.isfinite(reached)]

    rough = Funicular.through(forces, middle + extent * turned(along), points[0])
    distance = extent * np.clip(np.ptp(heights(rough)) / (0.14 * span), 0.5, 2.5)
    trial = Funicular.through(forces, middle + distance * turned(along), points[0])
    if along[1] > -0.9:
        return trial
    drop = (clear_of - points[0, 1]) / along[1] + dot(points[0], along) - heights(trial).min()
    return Funicular.through(forces, trial.pole, points[0] + drop * along)
