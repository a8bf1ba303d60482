"""The funicular polygon through three given points, by a trial pole and its correction."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import UP, Array, cross, dot, meet, norm, turned, unit
from graphic.plane.forces import moment_about
from graphic.plane.funicular import Funicular


@dataclass(frozen=True, eq=False)
class Locus:
    """The line of all poles whose funicular polygon passes through two given points.

    It runs through `divide`, parallel to the `chord` between the points. `closing` holds the ends
    of the trial polygon's closing line. It is None where the forces between the points have no
    resultant, or one parallel to the chord.
    """

    divide: Array
    chord: Array
    closing: Array | None


@dataclass(frozen=True, eq=False)
class ThreePoints:
    """A `polygon` through three `points`, with the `trial` and the two `loci` that gave its pole.

    String 0 passes through the first point, string `middle` through the second, and the last string
    through the third.
    """

    points: Array
    middle: int
    trial: Funicular
    loci: tuple[Locus, Locus]
    polygon: Funicular


def through_three_points(
    forces: Array, points: Array, middle: int, trial: Funicular
) -> ThreePoints:
    """Correct `trial`, any polygon of the `forces`, so that it passes through three `points`.

    `middle` is the string through the second point. The points must not be in line.
    """
    left = _locus(trial, 0, middle, points[0], points[1])
    right = _locus(trial, middle, len(forces), points[1], points[2])
    pole = meet(left.divide, left.chord, right.divide, right.chord)
    noise = 1e-11 * norm(trial.rays).max()
    pole = pole * (np.abs(pole) > noise)
    polygon = Funicular.through(forces, pole, points[0])
    return ThreePoints(points, middle, trial, (left, right), polygon)


def _locus(trial: Funicular, first: int, last: int, start: Array, end: Array) -> Locus:
    """Treat the forces between two strings as the load of a beam from `start` to `end`.

    Parallels to their resultant through both ends cut the trial polygon in its closing line. The
    ray parallel to that line divides the resultant into the beam's reactions, which are the same
    for every pole.
    """
    chord = end - start
    top = trial.load_line[first]
    resultant = trial.load_line[last] - top
    if first == last:
        return Locus(top, chord, None)
    sines = np.abs(cross(unit(resultant), unit(np.array([chord, trial.rays[first]]))))
    if sines.min() > 1e-3 and norm(resultant) > 1e-6 * norm(trial.rays).max():
        closing = np.array([trial.cut(first, start, resultant), trial.cut(last, end, resultant)])
        return Locus(meet(trial.pole, closing[1] - closing[0], top, resultant), chord, closing)
    # With no closing line, the pole moves at right angles to the chord, until the two strings have
    # equal moments about their points.
    miss = moment_about(trial.strings[last], end) - moment_about(trial.strings[first], start)
    return Locus(trial.pole + turned(chord) * miss / dot(chord, chord), chord, None)


def trial_polygon(forces: Array, near: Array, points: Array, clear_of: float) -> Funicular:
    """A polygon of convenient depth, as one would choose it before knowing the thrust.

    `near` gives a point close to each force, and `points` are the three hinges. Under mainly
    vertical forces the polygon hangs below the level `clear_of`.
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

    def depths(polygon: Funicular) -> Array:
        ends = [polygon.cut(0, points[0], along), polygon.cut(-1, points[2], along)]
        reached = dot(np.vstack([*ends, polygon.corners(near)]), along)
        return reached[np.isfinite(reached)]

    rough = Funicular.through(forces, middle + extent * turned(along), points[0])
    distance = extent * np.clip(np.ptp(depths(rough)) / (0.14 * span), 0.5, 2.5)
    trial = Funicular.through(forces, middle + distance * turned(along), points[0])
    if along[1] > -0.9:
        return trial
    drop = (clear_of - points[0, 1]) / along[1] + dot(points[0], along) - depths(trial).min()
    return Funicular.through(forces, trial.pole, points[0] + drop * along)
