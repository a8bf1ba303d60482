"""Faces and joints that the arch file lists itself, as `intrados` and `extrados`."""

from functools import lru_cache

import numpy as np

from geometry.survey.smoothing import smooth
from graphic.rounding import round_figures_up
from thrustline.common.errors import InputError, refuse
from thrustline.inputs.pixels import Traced
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.surveyed.ordering import in_order
from thrustline.surveys.records import JointLines, Trace

_OTHER_SOURCES = {"points", "file", "measured"} | (
    set(schema.Surveyed.model_fields) - set(schema.PolylineTable.model_fields)
) - {"intrados", "extrados"}
"""The keys that give points in another way, or say how to read a file."""


def listed_faces(table: schema.Surveyed) -> list[tuple[str, Trace]]:
    """Each face after the name of its key. Raises InputError."""
    keys = table.model_fields_set & _OTHER_SOURCES
    if len(table.faces) == 2 and table.measured == "extrados":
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


def with_click_tolerance(table: schema.PointsTable) -> schema.PointsTable:
    """The table with a tolerance, if it has none and its points were traced on a picture.

    That is the error of a click, or the scatter of the points if the stones are rougher.
    """
    lines = [each for each in (table.points, *table.faces.values()) if isinstance(each, Traced)]
    if table.tolerance is not None or not lines:
        return table
    tolerance = max(max(line.error, _scatter(tuple(line))) for line in lines)
    return table.model_copy(update={"tolerance": round_figures_up(tolerance, 2)})


@lru_cache(maxsize=16)
def _scatter(points: tuple[tuple[float, ...], ...]) -> float:
    try:
        return smooth(in_order(_trace(points), "").points, None).greatest
    except InputError:
        # The survey raises it again, with the name of the key.
        return 0.0


def _trace(points: tuple[tuple[float, ...], ...]) -> Trace:
    return Trace(np.array(points), [f"point {i + 1}" for i in range(len(points))])
