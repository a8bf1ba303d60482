"""Telling whether a surveyed curve is the axis, the intrados or the extrados.

A single curve is known by what the file calls it, and two curves by which lies outside.
"""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from geometry.plane import Array, cross
from geometry.survey.fitted_curve import Part
from thrustline.common.errors import SafetyWarning, refuse
from thrustline.surveys.headings import (
    curve_stated,
    face_stated,
    faces_hinted,
    faces_plainly_named,
)
from thrustline.surveys.messages import quoted
from thrustline.surveys.records import Trace
from thrustline.surveys.words import folded

_NOT_THE_RING = re.compile(
    r"(?<![a-z])(?:road(?:way)?|carriageway|deck|pavement|surfacing|rail|track|ground|terrain|"
    r"parapet|coping|fill|fahrbahn|strasse|gelaende|gradiente|bruestung|schiene)(?![a-z])"
)


def lone_part(trace: Trace, name: str, measured: Part | None, warnings: list[str]) -> Part:
    """Decide which part of the ring a single curve is, and add any assumption to `warnings`.

    `measured` is the key of [arch], if it is given. It overrides the labels in the file `name`.
    """
    stated = {face: label for label in reversed(trace.labels) if (face := face_stated(label))}
    if measured:
        named = stated or {curve: label for label in trace.labels if (curve := curve_stated(label))}
        if named and measured not in named:
            face, label = named.popitem()
            warnings.append(
                f"{name}: {quoted(label)} names the {face}, but the curve was taken as the "
                f'{measured}, as `measured` says. If it is the {face}, write measured = "{face}".'
            )
        return measured
    if len(stated) == 1:
        face, label = stated.popitem()
        side = "outside" if face == "intrados" else "inside"
        warnings.append(
            f"{name}: {quoted(label)} names the {face}, so the axis was placed half the depth "
            f'{side} this curve. Write measured = "{face}" in [arch] to confirm it, or "axis" if '
            "the curve is the axis."
        )
        return "intrados" if face == "intrados" else "extrados"
    if trace.scatter is not None:
        warnings.append(
            SafetyWarning(
                f"{name}: a scan shows a face of the ring, but its one surface was taken as the "
                'axis. Write measured = "intrados" in [arch] if it is the underside, or "extrados".'
            )
        )
        return "axis"
    file_name = name.rpartition("/")[2]
    if hint := next(filter(faces_hinted, (*trace.labels, file_name)), None):
        faces = sorted({*stated, *faces_hinted(hint)}, reverse=True)
        choices = " or ".join(f'"{face}"' for face in faces)
        warning = (
            f"{name}: the curve was taken as the axis, though {quoted(hint)} may name a face. "
            f'Write measured = "axis" in [arch] to confirm it, or {choices}.'
        )
        # "Lower Mill Bridge" is hardly a face, but a file called "soffit.csv" most likely is one.
        warnings.append(SafetyWarning(warning) if faces_plainly_named(hint) else warning)
    return "axis"


def inner_first(named: Sequence[tuple[str, Trace]], warnings: list[str]) -> list[tuple[str, Trace]]:
    """Order two faces so that the intrados comes first.

    Each trace must run from left to right, and comes with the name of its file.
    """
    a, b = (trace.points - named[0][1].points[0] for _, trace in named)
    overlap = min(a[:, 0].max(), b[:, 0].max()) - max(a[:, 0].min(), b[:, 0].min())
    if overlap < 0.2 * min(np.ptp(a[:, 0]), np.ptp(b[:, 0])):
        raise refuse(
            " and ".join(dict.fromkeys(name for name, _ in named)),
            "the two curves lie end to end, and not one above the other as intrados and extrados "
            "do. If they are the halves of one curve, list all its points in one table, from one "
            "springing to the other",
        )
    # Along the intrados and back along the extrados is anticlockwise.
    loop = np.vstack([a, b[::-1]])
    is_anticlockwise = cross(loop, np.roll(loop, -1, axis=0)).sum() > 0
    ordered = list(named if is_anticlockwise else named[::-1])
    stated = [{face_stated(label) for label in trace.labels} - {""} for _, trace in ordered]
    if stated == [{"extrados"}, {"intrados"}]:
        warnings.append(
            f"{ordered[0][0]}: the curve called the extrados lies inside, and was taken as the "
            "intrados."
        )
    return ordered


def not_a_ring(named: Sequence[tuple[str, Trace]], unit: str) -> SafetyWarning | None:
    """A warning if one of two faces looks like the road or a reference line.

    `named` holds the intrados and then the extrados, each with the name of its file. `unit` is the
    arch file's unit of length.
    """
    (_, inner), (name, outer) = named
    rises = _rises(inner.points, outer.points)
    labels = [label for label in outer.labels if label not in inner.labels]
    road = next((label for label in labels if _NOT_THE_RING.search(folded(label))), None)
    if max(rises) > 0.01 * np.ptp(inner.points[:, 0]) and min(rises) < 0.4 * max(rises):
        if rises[1] < rises[0]:
            face, other = "extrados", "the road"
            name, trace = named[1]
        else:
            face, other = "intrados", "a water or springing line"
            name, trace = named[0]
        form = "straight" if min(rises) < 0.02 * max(rises) else "far flatter than the other face"
        cause = f"the curve taken as the {face} ({trace.places[0]}) is {form}, and may be {other}"
    elif road and not any("extrados" in faces_plainly_named(label) for label in labels):
        cause = f"the curve taken as the extrados is called {quoted(road)}"
    else:
        return None
    depths = _distances(outer.points, inner.points)
    return SafetyWarning(
        f"{name}: {cause}. The two curves lie {depths.min():.3g} to {depths.max():.3g} {unit} "
        "apart, and everything between them was taken as the ring. If it is not, give the "
        'intrados alone, with measured = "intrados" and the depth in [section]. If it is, write '
        'measured = "extrados" in [arch] to confirm both faces.'
    )


def _rises(inner: Array, outer: Array) -> list[float]:
    """The rise of each curve above its chord over the middle of the span.

    The ends are left out, since a post or an abutment may reach them.
    """
    tops = [points[points[:, 0].argmin() : points[:, 0].argmax() + 1] for points in (inner, outer)]
    if not all(map(len, tops)):
        return [0.0, 0.0]
    left = max(top[0, 0] for top in tops)
    right = min(top[-1, 0] for top in tops)
    x = left + (right - left) * np.linspace(0.1, 0.9, 81)
    heights = [np.interp(x, *top[top[:, 0].argsort()].T) for top in tops]
    return [float((y - np.linspace(y[0], y[-1], len(x))).max()) for y in heights]


def _distances(points: Array, other: Array) -> Array:
    """The distances to the `other` curve from evenly spaced places along the first."""
    places = shapely.line_interpolate_point(
        shapely.LineString(points), np.linspace(0, 1, 101), normalized=True
    )
    return shapely.distance(places, shapely.LineString(other))
