"""The points of shape = "points" as they were given, in the arch file or in survey files."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.surveyed.listed import listed_faces
from thrustline.surveys import read_curves
from thrustline.surveys.records import Curves, Source, Trace
from thrustline.surveys.size_warnings import doubtful_size

NamedTrace = tuple[str, Trace]
"""A surveyed curve, after the name of the file or key that gave it."""

_FILE_KEYS = {"unit", "scale", "layer", "worksheet", "columns", "decimal"}


def read_traces(
    table: schema.PointsTable, sources: Sequence[Source]
) -> tuple[list[NamedTrace], list[str], list[str]]:
    """One or two curves, with the warnings and the notes from reading them. Raises InputError."""
    if table.faces:
        return listed_faces(table), [], []
    if (table.points is None) == (not sources):
        problem = 'shape = "points" needs either points = [[x, y], ...] or file = "..."'
        raise refuse("[arch] points", f"{problem}. Give one")
    if table.points is not None:
        return [("[arch] points", _listed_trace(table))], [], []
    if len(sources) > 2:
        fix = "Give one, or two for the two faces"
        raise refuse("[arch] file", f"{len(sources)} files are named. {fix}")
    files = list(zip(sources, _read_in_one_plane(sources), strict=True))
    named = [(source.name, trace) for source, curves in files for trace in curves.traces]
    if len(named) > 2:
        fix = "Give the axis alone, or the two faces"
        raise refuse("[arch] file", f"the files hold {len(named)} curves. {fix}")
    warnings: list[str] = []
    notes: list[str] = []
    for source, curves in files:
        points = np.vstack([trace.points for trace in curves.traces])
        warnings += curves.warnings
        warnings += doubtful_size(points, source, curves.drawing_unit)
        notes += curves.notes
    return named, warnings, notes


def _listed_trace(table: schema.PointsTable) -> Trace:
    if keys := table.model_fields_set & _FILE_KEYS:
        problem = "it says how to read a file, and there is none"
        raise refuse(f"[arch] {min(keys)}", f"{problem}. Remove this key")
    rows = np.array(table.points)
    places = [f"point {i + 1}" for i in range(len(rows))]
    depth = rows[:, 2] if rows.shape[1] == 3 else None
    return Trace(rows[:, :2], places, depth)


def _read_in_one_plane(sources: Sequence[Source]) -> list[Curves]:
    """The faces of a skew arch need one origin of x, so the second file takes the first's plane."""
    first = read_curves(sources[0])
    if len(sources) == 1:
        return [first]
    second = read_curves(replace(sources[1], plane=first.plane))
    if second.plane is not first.plane:
        skew, other = sources if first.plane else sources[::-1]
        cause = f"its arch is skew to the axes of the survey, and that of {other.name} is not"
        raise refuse(skew.name, f"{cause}. Give both faces in the same coordinates")
    return [first, second]
