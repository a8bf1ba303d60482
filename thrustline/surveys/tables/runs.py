"""The runs of points in one table: an axis, or the faces of a ring."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, vec
from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.units import LENGTHS
from thrustline.surveys.found import Source, Trace
from thrustline.surveys.numbers import column_values, decimal_mark, loose_values
from thrustline.surveys.plane import is_upright
from thrustline.surveys.tables import plan
from thrustline.surveys.tables.blocks import NumberBlock, blocks
from thrustline.surveys.tables.columns import SurveyColumn, columns_of, holds_numbers
from thrustline.surveys.tables.grid import Grid, Row, listed, quoted, rows_listed
from thrustline.surveys.tables.headings import COORDINATES, face_named, faces_plainly_named, meaning
from thrustline.surveys.tables.scales import Mention, mentions, scales


@dataclass(frozen=True, eq=False)
class PointRun:
    """`face` is "" if nothing names one. With a second coordinate in plan, `aside`, the x of the trace is the first."""

    face: str
    trace: Trace
    aside: plan.Aside | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Layout:
    """`groups` holds the columns of lengths, by face."""

    block: NumberBlock
    columns: list[SurveyColumn]
    groups: dict[str, list[SurveyColumn]]

    @property
    def used(self) -> list[SurveyColumn]:
        return list(dict.fromkeys(each for group in self.groups.values() for each in group))


def runs(grid: Grid, source: Source, joints: bool, warnings: list[str]) -> list[PointRun]:
    layouts = []
    for block in blocks(grid, warnings):
        columns = columns_of(grid, block, source, joints, warnings)
        layouts.append(_Layout(block, columns, _groups(grid, block, columns)))
    warnings += _unseen(grid, layouts)
    tables = [(each.block.rows, [column.index for column in each.used]) for each in layouts]
    cells = ((row, row.cell(i)) for rows, indices in tables for row in rows for i in indices)
    mark = source.decimal or decimal_mark(grid, cells, warnings)
    around = mentions(grid, [each.block for each in layouts]) if layouts else []
    return [
        run for layout in layouts for run in _runs(grid, layout, mark, around, source, warnings)
    ]


def _unseen(grid: Grid, layouts: Sequence[_Layout]) -> Iterator[SafetyWarning]:
    """Warnings of what a worksheet shows otherwise than it was read."""
    used = {column.index: column for layout in layouts for column in layout.used}
    if hidden := [used[i].label for i in sorted(grid.hidden_columns & set(used))]:
        mend = 'Show it if it is the one meant. If not, delete it, or call it "" in `columns`, which counts it too'
        yield SafetyWarning(f"{grid.name}: a hidden column was read: {listed(hidden)}. {mend}.")
    # A column of nothing but such formulas seems to be empty.
    headings = [layout.block.headings.cells for layout in layouts if layout.block.headings]
    headed = {
        i
        for cells in headings
        for i, cell in enumerate(cells)
        if meaning(cell).role in (*COORDINATES, "depth")
    }
    needed = {*used, *headed}
    if rows := sorted(
        number for number, columns in grid.unsaved.items() if not layouts or needed & set(columns)
    ):
        yield SafetyWarning(
            f"{grid.name}: the formulas in {rows_listed(rows)} were never calculated, so points may be missing or "
            "wrong. Open the workbook in a spreadsheet program and save it again, or paste the values."
        )


def _runs(
    grid: Grid,
    layout: _Layout,
    mark: str,
    around: Sequence[Mention],
    source: Source,
    warnings: list[str],
) -> Iterator[PointRun]:
    block, columns, used = layout.block, layout.columns, layout.used
    factors, notes = scales(grid, block, used, around, source, warnings)
    scale = dict(zip(used, factors, strict=True))
    idle = [
        each
        for each in columns
        if each not in used and each.role not in ("point", "face", "ignore")
    ]
    idle, taken = [each for each in idle if holds_numbers(block, each)], set()
    for face, rows, group in _parts(grid, layout, warnings):
        values = {
            each: column_values(grid, rows, each.index, each.label, mark) * scale[each]
            for each in group
        }
        (across, up), aside = _axes(grid, rows[0], values, warnings)
        if not aside:
            spare = {
                each: loose_values(rows, each.index, mark)
                * (
                    LENGTHS[each.unit] / LENGTHS[source.into]
                    if each.unit in LENGTHS
                    else scale[across]
                )
                for each in idle
            }
            aside = plan.of_skipped(
                grid, rows, {across: values[across], up: values[up]}, spare, warnings
            )
            taken |= {aside.labels[1]} if aside else set()
        sheet = f'worksheet "{grid.worksheet}", ' if grid.worksheet else ""
        trace = Trace(
            vec(values[across], values[up]),
            [f"{sheet}row {row.number}" for row in rows],
            next((values[each] for each in values if each.role == "depth"), None),
            _names(rows, columns, face),
            labels=_labels(grid, layout, rows, group, source),
        )
        yield PointRun(face, trace, aside, (*notes, *grid.notes))
    if unused := [each.label for each in idle if each.role != "skip" and each.label not in taken]:
        warnings.append(
            f"{grid.name}: the numbers in {listed(unused)} were not used. To use them, set `columns`."
        )


def _groups(
    grid: Grid, block: NumberBlock, columns: list[SurveyColumn]
) -> dict[str, list[SurveyColumn]]:
    """Two faces may share one column of x."""
    lengths = [each for each in columns if each.role in (*COORDINATES, "depth")]
    faces = dict.fromkeys(each.face for each in lengths if each.face and each.role != "depth")
    groups = {face: [each for each in lengths if each.face == face] for face in faces}
    shared = [each for each in lengths if not each.face and each.role in ("x", "east", "north")]
    groups = {face: group if len(group) > 1 else shared + group for face, group in groups.items()}
    if len(groups) == 1:
        depths = [each for each in lengths if each.role == "depth"]
        groups = {face: list(dict.fromkeys(group + depths)) for face, group in groups.items()}
    if len(groups) < 2 and {"x", "y"} <= {each.role for each in lengths if not each.face}:
        groups = {"": [each for each in lengths if not each.face]}
    place = grid.at(block.headings) if block.headings else grid.name
    for face, group in (groups or {"": lengths}).items():
        roles = [each.role for each in group]
        if twice := [each.label for each in group if roles.count(each.role) > 1]:
            mend = 'Name each column in `columns`, such as "x_intrados", with "" for one to skip'
            raise refuse(place, f"{listed(twice)} give the same coordinate twice. {mend}")
        if len(set(roles) - {"depth"}) < 2:
            mend = "Give both, and check the headings or `columns`"
            raise refuse(place, f"the {face or 'table'} lacks a column of x or of y. {mend}")
    return groups or {"": lengths}


def _parts(
    grid: Grid, layout: _Layout, warnings: list[str]
) -> list[tuple[str, list[Row], list[SurveyColumn]]]:
    block, columns, groups = layout.block, layout.columns, layout.groups
    if len(groups) > 1:
        return _side_by_side(grid, block, groups, warnings)
    [(face, group)] = groups.items()
    if naming := next((each for each in columns if each.role == "face"), None):
        return [(name, rows, group) for name, rows in _by_face(grid, block, naming).items()]
    captions = [face_named(" ".join(row.cells)) for row in reversed(block.titles + block.under)]
    return [
        (next(filter(None, [face, *captions, face_named(grid.worksheet)]), ""), block.rows, group)
    ]


def _side_by_side(
    grid: Grid, block: NumberBlock, groups: dict[str, list[SurveyColumn]], warnings: list[str]
) -> list[tuple[str, list[Row], list[SurveyColumn]]]:
    parts = []
    for face, group in groups.items():
        own = [each.index for each in group if each.face]
        rows = [row for row in block.rows if any(map(row.cell, own))]
        parts.append((face, rows, group))
        if grid.separator == " " and len(rows) < len(block.rows):
            cause = f"blanks do not show which cells are empty, and the {face} was given {len(rows)} of the rows"
            warnings.append(f"{grid.name}: {cause}. If that is wrong, save the table as CSV.")
    taken = {row.number for _, rows, _ in parts for row in rows}
    if stray := next((row for row in block.rows if row.number not in taken), None):
        raise refuse(
            grid.at(stray), "it has a point of neither face. Fill it in, or remove the row"
        )
    return parts


def _by_face(grid: Grid, block: NumberBlock, naming: SurveyColumn) -> dict[str, list[Row]]:
    """A face that is written only in its first row, as in merged cells, holds until the next."""
    found: dict[str, list[Row]] = {}
    written = sum(bool(row.cell(naming.index)) for row in block.rows)
    face = ""
    for row in block.rows:
        cell = row.cell(naming.index)
        face = face_named(cell, short=True) if cell or written > 2 else face
        if not face:
            mend = 'Write "intrados" or "extrados", or remove the row'
            raise refuse(grid.at(row), f"{quoted(cell)} in {naming.label} names no face. {mend}")
        found.setdefault(face, []).append(row)
    return found


def _axes(
    grid: Grid, first: Row, values: dict[SurveyColumn, Array], warnings: list[str]
) -> tuple[list[SurveyColumn], plan.Aside | None]:
    """The columns of x and of the height, and of three coordinates the second in plan."""
    axes = sorted(
        (each for each in values if each.role != "depth"),
        key=lambda each: COORDINATES.index(each.role),
    )
    if len(axes) > 2:
        spreads = {each: float(np.ptp(values[each])) for each in axes}
        varying = [each for each in axes if spreads[each] > 1e-9 * max(spreads.values())]
        if len(varying) == 3 and (aside := plan.of_three(values, varying)):
            return varying[::2], aside
        axes = _in_plane(grid, first, axes, varying, warnings)
    if axes[1].role in ("east", "north"):
        said = f"{grid.name}: {axes[1].label} was taken as the height. If it is not, set `columns`."
        # Points on a straight line are the plan of an arch whose heights were not found.
        is_plan = is_upright(vec(*(values[each] for each in axes)), values[axes[1]])
        warnings.append(SafetyWarning(f'{said} If it is, call it "y" there.') if is_plan else said)
    return axes, None


def _in_plane(
    grid: Grid,
    first: Row,
    axes: list[SurveyColumn],
    varying: list[SurveyColumn],
    warnings: list[str],
) -> list[SurveyColumn]:
    is_plan = (
        len(varying) == 2 and varying[1].role == "north" and any(each.role == "z" for each in axes)
    )
    if len(varying) != 2 or is_plan:
        cause = f"there are {len(axes)} coordinates, in {listed([each.label for each in axes])}"
        mend = (
            'In `columns`, name the one along the span "x", the height "y", and any other "ignore" or "depth". '
            'To project the points onto the plane that fits them best, name two "easting" and "northing"'
        )
        raise refuse(
            grid.at(first), f"{cause}, and they give no one upright plane for the arch. {mend}"
        )
    constant = listed([each.label for each in axes if each not in varying])
    warnings.append(
        f"{grid.name}: {constant} is the same in every row, and was not used. If it is needed, set `columns`."
    )
    return varying


def _labels(
    grid: Grid, layout: _Layout, rows: list[Row], group: list[SurveyColumn], source: Source
) -> tuple[str, ...]:
    """The text that may say which curve these rows are, the nearest first."""
    block, found = layout.block, []
    for column in (each for each in layout.columns if each not in layout.used):
        cells = [row.cell(column.index) for row in rows[:200]]
        said = [cell for cell in cells if faces_plainly_named(cell)]
        # A remark beside one point says nothing of the curve, but a merged cell is written only in its first row.
        if column.role == "face":
            found.append(face_named(cells[0], short=True))
        elif 2 * len(said) > len(cells) or (said == cells[:1] and not any(cells[1:])):
            found += dict.fromkeys(said)
        elif len(set(cells)) == 1 and cells[0].lower() != "ok":
            found.append(cells[0])
    found += [
        block.headings.cell(each.index) for each in group if block.headings and each.role != "depth"
    ]
    if len(layout.groups) == 1:
        found += [
            *source.columns,
            *(" ".join(row.cells).strip() for row in reversed(block.titles + block.under)),
        ]
    return tuple(filter(None, [*found, grid.worksheet]))


def _names(rows: list[Row], columns: list[SurveyColumn], face: str) -> list[str]:
    naming = [each for each in columns if each.role == "point"]
    naming = [each for each in naming if each.face == face] or [
        each for each in naming if not each.face
    ]
    return [row.cell(naming[0].index) for row in rows] if naming else []
