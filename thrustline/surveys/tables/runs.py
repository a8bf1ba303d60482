"""The runs of points in one table: an axis, or the faces of a ring."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, vec
from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.units import LENGTHS
from thrustline.surveys.headings import COORDINATES, face_named, faces_plainly_named, parse_heading
from thrustline.surveys.messages import listed, quoted, rows_listed
from thrustline.surveys.plane import in_vertical_plane
from thrustline.surveys.records import Source, Trace
from thrustline.surveys.tables import plan
from thrustline.surveys.tables.blocks import NumberBlock, blocks
from thrustline.surveys.tables.column_units import UnitMention, unit_factors, unit_mentions
from thrustline.surveys.tables.columns import SurveyColumn, columns_of, holds_numbers
from thrustline.surveys.tables.grid import Grid, Row
from thrustline.surveys.tables.numbers import column_values, decimal_mark, values_or_nan


@dataclass(frozen=True, eq=False)
class PointRun:
    """Consecutive points of one curve.

    `face` is "" if nothing names one. If there is a `second_coordinate` in plan, the x of the trace
    is the first.
    """

    face: str
    trace: Trace
    second_coordinate: plan.SecondCoordinate | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Layout:
    """A block and its columns. `groups` holds the columns of lengths, by face."""

    block: NumberBlock
    columns: list[SurveyColumn]
    groups: dict[str, list[SurveyColumn]]

    @property
    def used(self) -> list[SurveyColumn]:
        return list(dict.fromkeys(column for group in self.groups.values() for column in group))


def runs(grid: Grid, source: Source, joints: bool, warnings: list[str]) -> list[PointRun]:
    """All the runs of points in a table, in the arch file's unit."""
    layouts = []
    for block in blocks(grid, warnings):
        columns = columns_of(grid, block, source, joints, warnings)
        layouts.append(_Layout(block, columns, _groups(grid, block, columns)))
    warnings += _hidden_warnings(grid, layouts)
    tables = [(layout.block.rows, [column.index for column in layout.used]) for layout in layouts]
    cells = ((row, row.cell(i)) for rows, indices in tables for row in rows for i in indices)
    mark = source.decimal or decimal_mark(grid, cells, warnings)
    mentions = unit_mentions(grid, [layout.block for layout in layouts]) if layouts else []
    return [
        run for layout in layouts for run in _runs(grid, layout, mark, mentions, source, warnings)
    ]


def _hidden_warnings(grid: Grid, layouts: Sequence[_Layout]) -> Iterator[SafetyWarning]:
    """Warn of hidden columns that were read, and of formulas that were never calculated."""
    used = {column.index: column for layout in layouts for column in layout.used}
    if hidden := [used[i].label for i in sorted(grid.hidden_columns & set(used))]:
        fix = (
            'If it is the right column, unhide it. If not, delete it or call it "" in `columns`, '
            "which counts hidden columns too"
        )
        yield SafetyWarning(f"{grid.name}: a hidden column was read: {listed(hidden)}. {fix}.")
    # A column of nothing but such formulas seems to be empty.
    headings = [layout.block.headings.cells for layout in layouts if layout.block.headings]
    headed = {
        i
        for cells in headings
        for i, cell in enumerate(cells)
        if parse_heading(cell).role in (*COORDINATES, "depth")
    }
    needed = {*used, *headed}
    rows = sorted(
        number for number, columns in grid.unsaved.items() if not layouts or needed & set(columns)
    )
    if rows:
        yield SafetyWarning(
            f"{grid.name}: the formulas in {rows_listed(rows)} were never calculated, so points "
            "may be missing or wrong. Open the workbook in a spreadsheet program and save it "
            "again, or paste the values."
        )


def _runs(
    grid: Grid,
    layout: _Layout,
    mark: str,
    mentions: Sequence[UnitMention],
    source: Source,
    warnings: list[str],
) -> Iterator[PointRun]:
    block = layout.block
    used = layout.used
    factors, notes = unit_factors(grid, block, used, mentions, source, warnings)
    scale = dict(zip(used, factors, strict=True))
    unused = [
        column
        for column in layout.columns
        if column not in used
        and column.role not in ("point", "face", "ignore")
        and holds_numbers(block, column)
    ]
    taken = set()
    for face, rows, group in _parts(grid, layout, warnings):
        values = {
            column: column_values(grid, rows, column.index, column.label, mark) * scale[column]
            for column in group
        }
        (across, up), second_coordinate = _axes(grid, rows[0], values, warnings)
        if not second_coordinate:
            unused_values = {}
            for column in unused:
                factor = scale[across]
                if column.unit in LENGTHS:
                    factor = LENGTHS[column.unit] / LENGTHS[source.into]
                unused_values[column] = values_or_nan(rows, column.index, mark) * factor
            axes = {across: values[across], up: values[up]}
            second_coordinate = plan.from_skipped_column(grid, rows, axes, unused_values, warnings)
            if second_coordinate:
                taken.add(second_coordinate.labels[1])
        sheet = f'worksheet "{grid.worksheet}", ' if grid.worksheet else ""
        trace = Trace(
            points=vec(values[across], values[up]),
            places=[f"{sheet}row {row.number}" for row in rows],
            depth=next((values[column] for column in values if column.role == "depth"), None),
            names=_names(rows, layout.columns, face),
            labels=_labels(grid, layout, rows, group, source),
        )
        yield PointRun(face, trace, second_coordinate, (*notes, *grid.notes))
    left_out = [
        column.label for column in unused if column.role != "skip" and column.label not in taken
    ]
    if left_out:
        warnings.append(
            f"{grid.name}: the numbers in {listed(left_out)} were not used. To use them, set "
            "`columns`."
        )


def _groups(
    grid: Grid, block: NumberBlock, columns: list[SurveyColumn]
) -> dict[str, list[SurveyColumn]]:
    """The columns of lengths, by face. Two faces may share one column of x."""
    lengths = [column for column in columns if column.role in (*COORDINATES, "depth")]
    faces = dict.fromkeys(
        column.face for column in lengths if column.face and column.role != "depth"
    )
    groups = {face: [column for column in lengths if column.face == face] for face in faces}
    shared = [
        column for column in lengths if not column.face and column.role in ("x", "east", "north")
    ]
    groups = {face: group if len(group) > 1 else shared + group for face, group in groups.items()}
    if len(groups) == 1:
        depths = [column for column in lengths if column.role == "depth"]
        groups = {face: list(dict.fromkeys(group + depths)) for face, group in groups.items()}
    if len(groups) < 2 and {"x", "y"} <= {column.role for column in lengths if not column.face}:
        groups = {"": [column for column in lengths if not column.face]}
    place = grid.at(block.headings) if block.headings else grid.name
    for face, group in (groups or {"": lengths}).items():
        roles = [column.role for column in group]
        if twice := [column.label for column in group if roles.count(column.role) > 1]:
            fix = 'Name each column in `columns`, such as "x_intrados", with "" for one to skip'
            raise refuse(place, f"{listed(twice)} give the same coordinate twice. {fix}")
        if len(set(roles) - {"depth"}) < 2:
            fix = "Give both, and check the headings or `columns`"
            raise refuse(place, f"the {face or 'table'} lacks a column of x or of y. {fix}")
    return groups or {"": lengths}


def _parts(
    grid: Grid, layout: _Layout, warnings: list[str]
) -> list[tuple[str, list[Row], list[SurveyColumn]]]:
    """The face, the rows and the columns of each curve in a block."""
    block = layout.block
    if len(layout.groups) > 1:
        return _side_by_side(grid, block, layout.groups, warnings)
    [(face, group)] = layout.groups.items()
    if face_column := next((column for column in layout.columns if column.role == "face"), None):
        return [(name, rows, group) for name, rows in _by_face(grid, block, face_column).items()]
    captions = [face_named(" ".join(row.cells)) for row in reversed(block.titles + block.under)]
    face = next(filter(None, [face, *captions, face_named(grid.worksheet)]), "")
    return [(face, block.rows, group)]


def _side_by_side(
    grid: Grid, block: NumberBlock, groups: dict[str, list[SurveyColumn]], warnings: list[str]
) -> list[tuple[str, list[Row], list[SurveyColumn]]]:
    parts = []
    for face, group in groups.items():
        own = [column.index for column in group if column.face]
        rows = [row for row in block.rows if any(map(row.cell, own))]
        parts.append((face, rows, group))
        if grid.separator == " " and len(rows) < len(block.rows):
            cause = (
                f"spaces as separators do not show which cells are empty, and the {face} was "
                f"given {len(rows)} of the rows"
            )
            warnings.append(f"{grid.name}: {cause}. If that is wrong, save the table as CSV.")
    taken = {row.number for _, rows, _ in parts for row in rows}
    if orphan := next((row for row in block.rows if row.number not in taken), None):
        raise refuse(
            grid.at(orphan), "it has a point of neither face. Fill it in, or remove the row"
        )
    return parts


def _by_face(grid: Grid, block: NumberBlock, face_column: SurveyColumn) -> dict[str, list[Row]]:
    """The rows of each face. A face written only once, as in merged cells, holds to the next."""
    rows: dict[str, list[Row]] = {}
    written = sum(bool(row.cell(face_column.index)) for row in block.rows)
    face = ""
    for row in block.rows:
        cell = row.cell(face_column.index)
        if cell or written > 2:
            face = face_named(cell, short=True)
        if not face:
            fix = 'Write "intrados" or "extrados", or remove the row'
            raise refuse(
                grid.at(row), f"{quoted(cell)} in {face_column.label} names no face. {fix}"
            )
        rows.setdefault(face, []).append(row)
    return rows


def _axes(
    grid: Grid, first: Row, values: dict[SurveyColumn, Array], warnings: list[str]
) -> tuple[list[SurveyColumn], plan.SecondCoordinate | None]:
    """The columns of x and of the height, and of three coordinates the second in plan."""
    axes = sorted(
        (column for column in values if column.role != "depth"),
        key=lambda column: COORDINATES.index(column.role),
    )
    if len(axes) > 2:
        spreads = {column: float(np.ptp(values[column])) for column in axes}
        varying = [column for column in axes if spreads[column] > 1e-9 * max(spreads.values())]
        if len(varying) == 3 and (found := plan.from_three_coordinates(values, varying)):
            up, second_coordinate = found
            if up is not varying[2]:
                warnings.append(f"{grid.name}: {up.label} was taken as the height.")
            return [varying[0], up], second_coordinate
        axes = _in_plane(grid, first, axes, varying, warnings)
    if axes[1].role in ("east", "north"):
        warning = (
            f"{grid.name}: {axes[1].label} was taken as the height. If it is not, set `columns`."
        )
        # Points on a straight line are the plan of an arch whose heights were not found.
        is_plan = in_vertical_plane(vec(*(values[column] for column in axes)), values[axes[1]])
        warnings.append(
            SafetyWarning(f'{warning} If it is, call it "y" there.') if is_plan else warning
        )
    return axes, None


def _in_plane(
    grid: Grid,
    first: Row,
    axes: list[SurveyColumn],
    varying: list[SurveyColumn],
    warnings: list[str],
) -> list[SurveyColumn]:
    """The two coordinates that vary, out of three or more. Any other number is refused."""
    is_plan = (
        len(varying) == 2 and varying[1].role == "north" and any(axis.role == "z" for axis in axes)
    )
    if len(varying) != 2 or is_plan:
        cause = f"there are {len(axes)} coordinates, in {listed([axis.label for axis in axes])}"
        fix = (
            'In `columns`, name the one along the span "x", the height "y", and any other "ignore" '
            'or "depth". To project the points onto the plane that fits them best, name two '
            '"easting" and "northing"'
        )
        raise refuse(
            grid.at(first),
            f"{cause}, and they do not define a single vertical plane for the arch. {fix}",
        )
    constant = listed([axis.label for axis in axes if axis not in varying])
    warnings.append(
        f"{grid.name}: {constant} is the same in every row, and was not used. If it is needed, set "
        "`columns`."
    )
    return varying


def _labels(
    grid: Grid, layout: _Layout, rows: list[Row], group: list[SurveyColumn], source: Source
) -> tuple[str, ...]:
    """The text that may say which curve these rows are, the nearest first."""
    block = layout.block
    labels = []
    for column in layout.columns:
        if column in layout.used:
            continue
        cells = [row.cell(column.index) for row in rows[:200]]
        face_cells = [cell for cell in cells if faces_plainly_named(cell)]
        # A remark beside one point says nothing of the curve.
        # But a merged cell is written only in its first row.
        if column.role == "face":
            labels.append(face_named(cells[0], short=True))
        elif 2 * len(face_cells) > len(cells) or (face_cells == cells[:1] and not any(cells[1:])):
            labels += dict.fromkeys(face_cells)
        elif len(set(cells)) == 1 and cells[0].lower() != "ok":
            labels.append(cells[0])
    if block.headings:
        labels += [block.headings.cell(column.index) for column in group if column.role != "depth"]
    if len(layout.groups) == 1:
        labels += source.columns
        labels += [" ".join(row.cells).strip() for row in reversed(block.titles + block.under)]
    return tuple(filter(None, [*labels, grid.worksheet]))


def _names(rows: list[Row], columns: list[SurveyColumn], face: str) -> list[str]:
    """The point numbers, from the face's own column or else from a shared one."""
    for owner in (face, ""):
        for column in columns:
            if column.role == "point" and column.face == owner:
                return [row.cell(column.index) for row in rows]
    return []
