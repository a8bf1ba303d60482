"""Curves and joints from the tables of a file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import vec
from thrustline.common.errors import InputError, explained, refuse
from thrustline.common.limits import SURVEY_POINTS
from thrustline.surveys.found import Curves, JointLines, Source, Trace
from thrustline.surveys.joints import outwards
from thrustline.surveys.plane import Plane
from thrustline.surveys.tables.blocks import has_coordinates
from thrustline.surveys.tables.columns import JOINT_COLUMNS
from thrustline.surveys.tables.grid import Grid, listed, quoted, too_many_points
from thrustline.surveys.tables.headings import face_named
from thrustline.surveys.tables.runs import PointRun, runs

_PAIRS = (["intrados", "extrados"], ["first", "second"])


def curves(grids: Sequence[Grid], source: Source) -> Curves:
    return _read(grids, source, joints=False)[0]


def joints(grids: Sequence[Grid], source: Source) -> JointLines:
    found, faces = _read(grids, source, joints=True)
    if len(faces) == 1:
        mend = f'Give the columns {listed(JOINT_COLUMNS)}, or use shape = "points"'
        raise refuse(source.name, f"it holds one curve, and a joint has two ends. {mend}")
    inner, outer = found.traces
    _check_pairs(inner, outer, source.name)
    ends = np.stack([inner.points, outer.points], axis=1)
    if outwards(ends).sum() < 0:
        if faces[0] == "intrados":
            mend = "Exchange the headings, or name the columns in `columns`. y must run upwards"
            raise refuse(source.name, f"the intrados lies outside the extrados. {mend}")
        ends = ends[:, ::-1]
    return JointLines(ends, inner.places, found.warnings, found.notes)


def _check_pairs(inner: Trace, outer: Trace, name: str) -> None:
    first, second = set(inner.places), set(outer.places)
    if first & second and first != second:
        lone = next(
            place
            for place in [*inner.places, *outer.places]
            if (place in first) != (place in second)
        )
        raise refuse(
            f"{name}, {lone}",
            'the joint has only one end. Fill in the other, or use shape = "points"',
        )
    if len(first) != len(second):
        mend = 'Give both ends of each joint, or use shape = "points"'
        raise refuse(name, f"the faces have {len(first)} and {len(second)} points. {mend}")


def _read(grids: Sequence[Grid], source: Source, joints: bool) -> tuple[Curves, list[str]]:
    """With the face of each curve."""
    warnings = list(grids[0].warnings) if len(grids) == 1 else []
    with explained(warnings):
        found = (
            runs(grids[0], source, joints, warnings)
            if len(grids) == 1
            else _choose(grids, source, joints, warnings)
        )
        if not found:
            warnings += [note for grid in grids for note in grid.notes]
            mend = "Give one point to a row, with x and y in columns of their own"
            raise refuse(
                grids[0].name if len(grids) == 1 else source.name,
                f"it holds no rows of coordinates. {mend}",
            )
        notes = tuple(dict.fromkeys(note for run in found for note in run.notes))
        found, plane = _projected(found, source, warnings)
    found = _joined(found, source.name, warnings)
    if max(len(run.trace.points) for run in found) > SURVEY_POINTS:
        raise too_many_points(source.name)
    traces = tuple(run.trace for run in found)
    return Curves(traces, tuple(dict.fromkeys(warnings)), notes, plane=plane), [
        run.face for run in found
    ]


def _choose(
    grids: Sequence[Grid], source: Source, joints: bool, warnings: list[str]
) -> list[PointRun]:
    """The only worksheet with coordinates, or the two that hold a face each."""
    remarks = {
        cell: f'worksheet "{grid.worksheet}"'
        for grid in grids
        if not has_coordinates(grid)
        for row in grid.rows[:50]
        if not row.figures
        for cell in [" ".join(filter(None, row.cells))]
    }
    grids = [replace(grid, remarks=remarks) for grid in grids]
    read: dict[Grid, list[PointRun]] = {}
    errors: dict[Grid, InputError] = {}
    said: dict[Grid, list[str]] = {grid: [] for grid in grids}
    for grid in grids:
        try:
            if found := runs(grid, source, joints, said[grid]):
                read[grid] = found
        except InputError as error:
            errors[grid] = error
    candidates = [
        grid for grid in grids if grid in read or (grid in errors and has_coordinates(grid))
    ] or list(errors)
    faces = {grid: face for grid in candidates if (face := face_named(grid.worksheet))}
    if sorted(faces.values()) == ["extrados", "intrados"]:
        candidates = list(faces)
    elif len(candidates) > 1 and not _one_face_each([read.get(grid, []) for grid in candidates]):
        names = listed([quoted(grid.worksheet) for grid in candidates])
        raise refuse(
            source.name,
            f"the worksheets {names} all hold numbers. Choose one with `worksheet` in [arch]",
        )
    for grid in candidates:
        warnings += [*grid.warnings, *said[grid]]
        if grid in errors:
            raise errors[grid]
    if not candidates:
        warnings += [warning for grid in grids for warning in (*grid.warnings, *said[grid])]
    if others := [quoted(grid.worksheet) for grid in (*read, *errors) if grid not in candidates]:
        warnings.append(
            f"{source.name}: the numbers on {listed(others)} were not used. To use them, set `worksheet`."
        )
    return [run for grid in candidates for run in read[grid]]


def _one_face_each(sheets: list[list[PointRun]]) -> bool:
    return sorted([run.face for run in found] for found in sheets) == [["extrados"], ["intrados"]]


def _projected(
    found: list[PointRun], source: Source, warnings: list[str]
) -> tuple[list[PointRun], Plane | None]:
    """All the runs in one upright plane, and that plane if it is askew."""
    plans = {run: vec(run.trace.points[:, 0], run.aside.values) for run in found if run.aside}
    if not (aside := next((run.aside for run in found if run.aside), None)):
        return found, None
    plane = source.plane or Plane.through(list(plans.values()))
    if plane.axis is None:
        if lacking := next((run for run in found if not run.aside), None):
            cause = "the arch lies askew, but from here its points have no two coordinates of a straight line in plan"
            mend = 'Give all points the same coordinates, and call them "easting" and "northing" in `columns`'
            raise refuse(f"{source.name}, {lacking.trace.places[0]}", f"{cause}. {mend}")
        said = plane.projection(list(plans.values()), aside.labels[0], source.into)
        warnings.append(f"{source.name}: by {aside.labels[1]}, {said}.")
    elif aside.is_asked or plane.axis:
        along, across = aside.labels[plane.axis], aside.labels[1 - plane.axis]
        warnings.append(
            f"{source.name}: the arch runs along {along}, which was taken as x. Its {across} was not used."
        )
    moved = {
        run: replace(run.trace, points=vec(plane.along(plan), run.trace.points[:, 1]))
        for run, plan in plans.items()
    }
    return [
        replace(run, trace=moved.get(run, run.trace)) for run in found
    ], plane if plane.axis is None else None


def _joined(found: list[PointRun], name: str, warnings: list[str]) -> list[PointRun]:
    """One run for each face, the intrados first. Headings may stand again in the middle of a run."""
    by_face: dict[str, list[PointRun]] = {}
    face = ""
    for run in found:
        face = run.face or face
        by_face.setdefault(face, []).append(run)
    order = next((pair for pair in _PAIRS if set(pair) == set(by_face)), list(by_face))
    if len(order) > 1 and order not in _PAIRS:
        starts = listed([parts[0].trace.places[0] for parts in by_face.values()])
        raise refuse(
            name,
            f'curves start in {starts}. Keep one axis, or two curves called "intrados" and "extrados"',
        )
    for parts in by_face.values():
        if len(parts) > 1:
            place = parts[1].trace.places[0]
            mend = 'If it starts the other face, write "intrados" and "extrados" above the two'
            warnings.append(
                f"{name}, {place}: this was read as going on with the curve above. {mend}."
            )
    return [
        PointRun(face, _end_to_end([run.trace for run in by_face[face]], name)) for face in order
    ]


def _end_to_end(traces: list[Trace], name: str) -> Trace:
    depths = [trace.depth for trace in traces if trace.depth is not None]
    if 0 < len(depths) < len(traces):
        bare = next(trace for trace in traces if trace.depth is None)
        raise refuse(
            f"{name}, {bare.places[0]}", "the depth is missing. Give it for every point or for none"
        )
    return Trace(
        np.concatenate([trace.points for trace in traces]),
        [place for trace in traces for place in trace.places],
        np.concatenate(depths) if depths else None,
        [each for trace in traces for each in trace.names]
        if all(trace.names for trace in traces)
        else (),
        labels=tuple(label for trace in traces for label in trace.labels),
    )
