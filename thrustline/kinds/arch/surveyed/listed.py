"""Faces and joints that the arch file lists itself, as `intrados` and `extrados`."""

import numpy as np

from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.surveys.records import JointLines, Trace

_OTHER_SOURCES = {"points", "file", "measured"} | (
    set(schema.Surveyed.model_fields) - set(schema.PolylineTable.model_fields)
) - {"intrados", "extrados"}
"""The keys that give points in another way, or say how to read a file."""


def listed_faces(table: schema.Surveyed) -> list[tuple[str, Trace]]:
    """Each face after the name of its key. Raises InputError."""
    keys = table.model_fields_set & _OTHER_SOURCES
    if len(table.faces) == 2 and str(table.measured) == "extrados":
        # That confirms an extrados which looks like the road.
        keys -= {"measured"}
    if keys:
        fix = "Remove this key"
        raise refuse(f"[arch] {min(keys)}", f"{next(iter(table.faces))} gives the points. {fix}")
    return [(f"[arch] {face}", _trace(points)) for face, points in table.faces.items()]


def listed_joints(table: schema.JointsTable) -> JointLines:
    """A joint from each point of the intrados to that of the extrados. Raises InputError."""
    if len(table.faces) < 2:
        problem = 'shape = "joints" needs either file = "...", or intrados and extrados'
        raise refuse(f"[arch] {'extrados' if table.intrados else 'file'}", f"{problem}. Add them")
    inner, outer = (trace.points for _, trace in listed_faces(table))
    if len(inner) != len(outer):
        problem = f"it has {len(outer)} points, and intrados has {len(inner)}"
        raise refuse("[arch] extrados", f"{problem}. Give both ends of every joint")
    places = [f"joint {i + 1}" for i in range(len(inner))]
    return JointLines(np.stack([inner, outer], axis=1), places)


def _trace(points: tuple[tuple[float, ...], ...]) -> Trace:
    return Trace(np.array(points), [f"point {i + 1}" for i in range(len(points))])
