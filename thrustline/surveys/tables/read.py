"""Curves and joints from the tables of a file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import Array, vec
from geometry.stones.jointed import misshapen
from thrustline.common.errors import InputError, adding_warnings, refuse
from thrustline.common.limits import SURVEY_POINTS
from thrustline.surveys.headings import face_named
from thrustline.surveys.joints import along_arch, outwards, without_repeats
from thrustline.surveys.limits import too_many_points
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.order.course import is_in_order
from thrustline.surveys.plane import Plane
from thrustline.surveys.records import Curves, JointLines, Source, Trace
from thrustline.surveys.tables.blocks import has_coordinates
from thrustline.surveys.tables.columns import JOINT_COLUMNS
from thrustline.surveys.tables.grid import Grid
from thrustline.surveys.tables.runs import PointRun, runs

_PAIRS = (["intrados", "extrados"], ["first", "second"])


def curves(grids: Sequence[Grid], source: Source) -> Curves:
    """The axis or the faces in the tables of one file, in the arch file's unit."""
    return _read(grids, source, joints=False)[0]


def joints(grids: Sequence[Grid], source: Source) -> JointLines:
    """The joints in the tables of one file, each once, in the arch file's unit."""
    both_ends, faces = _read(grids, source, joints=True)
    if len(faces) == 1:
        fix = f'Give the columns {listed(JOINT_COLUMNS)}, or use shape = "points"'
        raise refuse(source.name, f"it holds one curve, and a joint has two ends. {fix}")
    inner, outer = both_ends.traces
    _check_pairs(inner, outer, source.name)
    ends = np.stack([inner.points, outer.points], axis=1)
    places, notes = inner.places, both_ends.notes
    order = along_arch(ends.mean(axis=1))
    if not is_in_order(ends.mean(axis=1)) and _bound_voussoirs(ends[order]):
        ends, places = ends[order], [places[i] for i in order]
        notes += (f"{source.name}: the joints are not in order, and were sorted along the arch.",)
    if outwards(ends).sum() < 0:
        if faces[0] == "intrados":
            fix = "Swap the headings, or name the columns in `columns`. y must run upwards"
            raise refuse(source.name, f"the intrados lies outside the extrados. {fix}")
        ends = ends[:, ::-1]
    lines = JointLines(ends, places, both_ends.warnings, notes)
    lines = without_repeats(lines, source.name)
    return replace(lines, warnings=tuple(dict.fromkeys(lines.warnings)))


def _bound_voussoirs(ends: Array) -> bool:
    """Whether there is a stone between each two joints, whichever end is the intrados."""
    first, second = ends.transpose(1, 0, 2)
    return not (misshapen(first, second).any() and misshapen(second, first).any())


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
        fix = 'Give both ends of each joint, or use shape = "points"'
        raise refuse(name, f"the faces have {len(first)} and {len(second)} points. {fix}")


def _read(grids: Sequence[Grid], source: Source, joints: bool) -> tuple[Curves, list[str]]:
    """The curves, and the face of each."""
    warnings = list(grids[0].warnings) if len(grids) == 1 else []
    with adding_warnings(warnings):
        if len(grids) == 1:
            point_runs = runs(grids[0], source, joints, warnings)
        else:
            point_runs = _choose(grids, source, joints, warnings)
        if not point_runs:
            warnings += [note for grid in grids for note in grid.notes]
            fix = "Give one point to a row, with x and y in columns of their own"
            raise refuse(
                grids[0].name if len(grids) == 1 else source.name,
                f"it holds no rows of coordinates. {fix}",
            )
        notes = tuple(dict.fromkeys(note for run in point_runs for note in run.notes))
        point_runs, plane = _projected(point_runs, source, warnings)
    point_runs = _joined(point_runs, source.name, warnings)
    if max(len(run.trace.points) for run in point_runs) > SURVEY_POINTS:
        raise too_many_points(source.name)
    traces = tuple(run.trace for run in point_runs)
    faces = [run.face for run in point_runs]
    return Curves(traces, tuple(dict.fromkeys(warnings)), notes, plane=plane), faces


def _choose(
    grids: Sequence[Grid], source: Source, joints: bool, warnings: list[str]
) -> list[PointRun]:
    """The runs on the only worksheet with coordinates, or on the two that hold a face each."""
    remarks = {
        " ".join(filter(None, row.cells)): f'worksheet "{grid.worksheet}"'
        for grid in grids
        if not has_coordinates(grid)
        for row in grid.rows[:50]
        if not row.number_count
    }
    grids = [replace(grid, remarks=remarks) for grid in grids]
    runs_of: dict[Grid, list[PointRun]] = {}
    errors: dict[Grid, InputError] = {}
    warnings_of: dict[Grid, list[str]] = {grid: [] for grid in grids}
    for grid in grids:
        try:
            if point_runs := runs(grid, source, joints, warnings_of[grid]):
                runs_of[grid] = point_runs
        except InputError as error:
            errors[grid] = error
    candidates = [
        grid for grid in grids if grid in runs_of or (grid in errors and has_coordinates(grid))
    ]
    candidates = candidates or list(errors)
    faces = {grid: face for grid in candidates if (face := face_named(grid.worksheet))}
    if sorted(faces.values()) == ["extrados", "intrados"]:
        candidates = list(faces)
    elif len(candidates) > 1 and not _one_face_each([runs_of.get(grid, []) for grid in candidates]):
        names = listed([quoted(grid.worksheet) for grid in candidates])
        raise refuse(
            source.name,
            f"the worksheets {names} all hold numbers. Choose one with `worksheet` in [arch]",
        )
    for grid in candidates:
        warnings += [*grid.warnings, *warnings_of[grid]]
        if grid in errors:
            raise errors[grid]
    if not candidates:
        warnings += [warning for grid in grids for warning in (*grid.warnings, *warnings_of[grid])]
    if others := [quoted(grid.worksheet) for grid in (*runs_of, *errors) if grid not in candidates]:
        warnings.append(
            f"{source.name}: the numbers on {listed(others)} were not used. To use them, set "
            "`worksheet`."
        )
    return [run for grid in candidates for run in runs_of[grid]]


def _one_face_each(sheets: list[list[PointRun]]) -> bool:
    return sorted([run.face for run in sheet] for sheet in sheets) == [["extrados"], ["intrados"]]


def _projected(
    point_runs: list[PointRun], source: Source, warnings: list[str]
) -> tuple[list[PointRun], Plane | None]:
    """Project all the runs onto one vertical plane. The plane is given too if it is skew."""
    plans = {
        run: vec(run.trace.points[:, 0], run.second_coordinate.values)
        for run in point_runs
        if run.second_coordinate
    }
    second_coordinate = next(
        (run.second_coordinate for run in point_runs if run.second_coordinate), None
    )
    if not second_coordinate:
        return point_runs, None
    plane = source.plane or Plane.through(list(plans.values()))
    if plane.axis is None:
        if lacking := next((run for run in point_runs if not run.second_coordinate), None):
            cause = (
                "the arch is skew to the survey's axes, but the points from here on lack two plan "
                "coordinates that lie on a straight line"
            )
            fix = (
                'Give both plan coordinates for every point, and call them "easting" and '
                '"northing" in `columns`'
            )
            raise refuse(f"{source.name}, {lacking.trace.places[0]}", f"{cause}. {fix}")
        description = plane.projection(
            list(plans.values()), second_coordinate.labels[0], source.into
        )
        warnings.append(
            f"{source.name}: according to {second_coordinate.labels[1]}, {description}."
        )
    elif second_coordinate.is_asked or plane.axis:
        along, across = (
            second_coordinate.labels[plane.axis],
            second_coordinate.labels[1 - plane.axis],
        )
        warnings.append(
            f"{source.name}: the arch runs along {along}, which was taken as x. Its {across} was "
            "not used."
        )
    moved = {
        run: replace(run.trace, points=vec(plane.along(plan), run.trace.points[:, 1]))
        for run, plan in plans.items()
    }
    projected = [replace(run, trace=moved.get(run, run.trace)) for run in point_runs]
    return projected, (plane if plane.axis is None else None)


def _joined(point_runs: list[PointRun], name: str, warnings: list[str]) -> list[PointRun]:
    """Join the runs of each face, the intrados first. Headings may recur within a curve."""
    by_face: dict[str, list[PointRun]] = {}
    face = ""
    for run in point_runs:
        face = run.face or face
        by_face.setdefault(face, []).append(run)
    order = next((pair for pair in _PAIRS if set(pair) == set(by_face)), list(by_face))
    if len(order) > 1 and order not in _PAIRS:
        starts = listed([parts[0].trace.places[0] for parts in by_face.values()])
        raise refuse(
            name,
            f'curves start in {starts}. Keep one axis, or two curves called "intrados" and '
            '"extrados"',
        )
    for parts in by_face.values():
        if len(parts) > 1:
            place = parts[1].trace.places[0]
            fix = (
                'If it starts the other face, write "intrados" and "extrados" above the two curves'
            )
            warnings.append(
                f"{name}, {place}: this was read as a continuation of the curve above. {fix}."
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
    has_names = all(trace.names for trace in traces)
    return Trace(
        np.concatenate([trace.points for trace in traces]),
        [place for trace in traces for place in trace.places],
        np.concatenate(depths) if depths else None,
        [point for trace in traces for point in trace.names] if has_names else (),
        labels=tuple(label for trace in traces for label in trace.labels),
    )
