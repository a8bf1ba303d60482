"""Which curve of the ring a trace is: by what the file calls a lone one, and by which of two lies outside."""

from collections.abc import Sequence

import numpy as np

from geometry.course import Part
from geometry.plane import cross
from thrustline.errors import refuse
from thrustline.surveys.found import Trace
from thrustline.surveys.grid import quoted
from thrustline.surveys.headings import curve_stated, face_stated, faces_hinted


def lone_part(trace: Trace, name: str, measured: Part | None, warnings: list[str]) -> Part:
    """`measured` is the key of [arch], if it is given. It has the last word."""
    stated = {face: label for label in reversed(trace.labels) if (face := face_stated(label))}
    if measured:
        said = stated or {curve: label for label in trace.labels if (curve := curve_stated(label))}
        if said and measured not in said:
            face, label = said.popitem()
            warnings.append(
                f"{name}: {quoted(label)} names the {face}, but the curve was taken as the {measured}, as `measured` "
                f'says. If it is the {face}, write measured = "{face}".'
            )
        return measured
    if len(stated) == 1:
        face, label = stated.popitem()
        warnings.append(
            f"{name}: {quoted(label)} names the {face}, so the axis was put half the depth "
            f'{"outside" if face == "intrados" else "inside"} this curve. Write measured = "{face}" in [arch] to '
            'confirm it, or "axis" if the curve is the axis.'
        )
        return "intrados" if face == "intrados" else "extrados"
    if hint := next((label for label in (*trace.labels, name.rpartition("/")[2]) if faces_hinted(label)), None):
        choices = " or ".join(f'"{face}"' for face in sorted({*stated, *faces_hinted(hint)}, reverse=True))
        warnings.append(
            f"{name}: the curve was taken as the axis, though {quoted(hint)} may name a face. "
            f'Write measured = "axis" in [arch] to confirm it, or {choices}.'
        )
    return "axis"


def inner_first(named: Sequence[tuple[str, Trace]], warnings: list[str]) -> list[tuple[str, Trace]]:
    """Two traces from left to right, each with the name of its file."""
    a, b = (trace.points - named[0][1].points[0] for _, trace in named)
    shared = min(a[:, 0].max(), b[:, 0].max()) - max(a[:, 0].min(), b[:, 0].min())
    if shared < 0.2 * min(np.ptp(a[:, 0]), np.ptp(b[:, 0])):
        raise refuse(
            " and ".join(dict.fromkeys(name for name, _ in named)),
            "the two curves lie end to end, and not one over the other as faces do. If they are the halves of one "
            "curve, list all its points in one table, from one springing to the other",
        )
    # Along the intrados and back along the extrados is anticlockwise.
    loop = np.vstack([a, b[::-1]])
    ordered = list(named if cross(loop, np.roll(loop, -1, axis=0)).sum() > 0 else named[::-1])
    stated = [{face_stated(label) for label in trace.labels} - {""} for _, trace in ordered]
    if stated == [{"extrados"}, {"intrados"}]:
        warnings.append(f"{ordered[0][0]}: the curve called the extrados lies inside, and was taken as the intrados.")
    return ordered
