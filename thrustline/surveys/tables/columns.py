"""The role and unit of each column of a block: from its heading, `columns`, or its position."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from thrustline.common.errors import choose_from, refuse
from thrustline.surveys.headings import COORDINATES, face_named, parse_heading
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.records import Source
from thrustline.surveys.tables.blocks import NumberBlock, is_headings
from thrustline.surveys.tables.grid import NUMBER, Grid, Row
from thrustline.surveys.tables.spatial import in_space, sample
from thrustline.surveys.unit_words import is_unsupported_unit, unit_named

JOINT_COLUMNS = ("x_intrados", "y_intrados", "x_extrados", "y_extrados")
_CHOICES = ("x", "y", "depth", "point", "face", *JOINT_COLUMNS, "easting", "northing", "ignore", "")
BY_COLUMNS = "as `columns` says"


@dataclass(frozen=True)
class SurveyColumn:
    """One column of a table, and what it holds.

    `role` is that of a Heading, "face" for a column that names the face of each row, "skip" or
    "ignore". A skipped column may still be a coordinate in plan, and an ignored one is not looked
    at. `heading` is the file's own text, and `reason` says where the `unit` comes from. A column
    `is_named` if `columns` gave its role.
    """

    index: int
    label: str
    role: str = ""
    face: str = ""
    unit: str = ""
    reason: str = ""
    heading: str = ""
    is_named: bool = False


def columns_of(
    grid: Grid, block: NumberBlock, source: Source, joints: bool, warnings: list[str]
) -> list[SurveyColumn]:
    """The columns of a block that are not empty, each with its role."""
    width = max(len(row.cells) for row in block.rows)
    filled = [i for i in range(width) if any(row.cell(i) for row in block.rows)]
    columns = [_headed(grid, block, i) for i in filled]
    if source.columns:
        return _named(grid, columns, source.columns)
    columns = [
        replace(column, role="face") if _names_faces(block, column) else column
        for column in columns
    ]
    if not block.headings:
        return _by_position(grid, block, columns, joints, warnings)
    _check_headings(grid, block)
    columns = _with_offset(grid, block, columns, warnings)
    for i, text in enumerate(block.headings.cells):
        if i not in filled and parse_heading(text).role == "depth":
            warnings.append(
                f"{grid.name}: the column {quoted(text)} is empty, so the file gives no depth."
            )
    if not any(column.role == "east" for column in columns):
        # Without an E beside it, N numbers the points.
        columns = [
            replace(column, role="point") if column.label.lower() == 'column "n"' else column
            for column in columns
        ]
    return columns


def _headed(grid: Grid, block: NumberBlock, index: int) -> SurveyColumn:
    text = block.headings.cell(index) if block.headings else ""
    heading = parse_heading(text)
    label = f"column {quoted(text)}" if text else f"column {index + 1}"
    unit = heading.unit or _unit_under(grid, block, index)
    reason = "as the heading says" if heading.unit else "as the row of units says"
    face = heading.face or _face_over(block, index)
    return SurveyColumn(index, label, heading.role, face, unit, reason, text)


def _unit_under(grid: Grid, block: NumberBlock, index: int) -> str:
    """The unit that a row under the headings gives a column, or ""."""
    for row in block.under:
        units = _units_in(row)
        if grid.separator == " " and len(set(units)) == 1 and units[0]:
            return units[0]
        if any(units) and row.cell(index) and grid.separator != " ":
            return units[index] or row.cell(index)
        if any(units) and block.headings and grid.separator == " ":
            # Blanks leave no empty cell under a point number.
            lacking = len(block.headings.cells) - len(units)
            return units[index - lacking] if 0 <= index - lacking < len(units) else ""
        if row.cell(index).startswith(("[", "(")):
            return row.cell(index)
    return ""


def _units_in(row: Row) -> list[str]:
    """The unit in each cell of a row. One that cannot be converted is given as written."""
    units: list[str] = []
    for cell in row.cells:
        # After another unit, " is more likely a ditto mark than inches.
        is_ditto = cell == '"' and any(unit not in ("", "in") for unit in units)
        units.append(cell if is_ditto or is_unsupported_unit(cell) else unit_named(cell))
    return units


def _face_over(block: NumberBlock, index: int) -> str:
    """The face of a column, from a row that names both faces, each over its own columns."""
    for row in [*block.titles[-1:], *block.under]:
        faces = [face_named(cell) for cell in row.cells]
        if len(set(faces) - {""}) < 2 or not block.headings:
            continue
        roles = [parse_heading(cell).role for cell in block.headings.cells]
        named = [face for face in faces if face]
        if len(named) == 2 and index < len(roles) and roles.count(roles[index]) == 2:
            occurrence = roles[:index].count(roles[index])
            return named[occurrence]
        return next((face for face in reversed(faces[: index + 1]) if face), "")
    return ""


def _names_faces(block: NumberBlock, column: SurveyColumn) -> bool:
    """Whether the cells of a column say which of the two faces each row belongs to."""
    words = {row.cell(column.index) for row in block.rows} - {""}
    if column.role in COORDINATES and any(map(NUMBER.fullmatch, words)):
        return False
    # Remarks such as "top" and "bottom" beside a few of the points do not divide them.
    is_sparse = 2 * sum(bool(row.cell(column.index)) for row in block.rows) <= len(block.rows)
    if is_sparse and not any(re.search("trados|ibung", word.lower()) for word in words):
        return False
    named = [face_named(word, short=True) for word in words if not NUMBER.fullmatch(word)]
    return len(set(named) - {""}) == 2 and 2 * sum(map(bool, named)) > len(words)


def _check_headings(grid: Grid, block: NumberBlock) -> None:
    assert block.headings
    if not is_headings(block.headings):
        names = listed([quoted(cell) for cell in block.headings.cells if cell])
        fix = (
            "Give the columns the headings x and y, or name them in order, such as "
            'columns = ["point", "x", "y"]'
        )
        raise refuse(
            grid.at(block.headings), f"cannot identify x and y among the headings {names}. {fix}"
        )
    width = len(block.headings.cells)
    if grid.separator in (",", " "):
        for row in block.rows:
            if any(map(NUMBER.fullmatch, row.cells[width:])):
                cause = "a comma" if grid.separator == "," else "a space"
                fix = (
                    f"If {cause} is used inside a number, save the table with semicolons. If not, "
                    "set `columns`"
                )
                raise refuse(
                    grid.at(row), f"it has {len(row.cells)} cells under {width} headings. {fix}"
                )


def _named(grid: Grid, columns: list[SurveyColumn], names: Sequence[str]) -> list[SurveyColumn]:
    """Give the columns their `names` from [arch], which may count empty columns or not."""
    filled = [column.index for column in columns]
    countings = [filled, list(range(filled[0], filled[-1] + 1)), list(range(filled[-1] + 1))]
    places = next((counting for counting in countings if len(counting) == len(names)), filled)
    if len(names) > len(places):
        raise refuse(
            grid.name,
            f"`columns` has {len(names)} names, but the table has {len(filled)} columns. Name "
            "each column once",
        )
    given = dict(zip(places, names, strict=False))
    for index, name in given.items():
        if name and index not in filled:
            raise refuse(
                grid.name,
                f'column {index + 1} is empty, but `columns` calls it {quoted(name)}. Call it ""',
            )
    return [
        replace(_renamed(grid, column, given.get(column.index)), is_named=column.index in given)
        for column in columns
    ]


def _renamed(grid: Grid, column: SurveyColumn, name: str | None) -> SurveyColumn:
    if name is None:
        return replace(column, role="", face="")
    if name.lower() in ("", "face", "ignore"):
        return replace(column, role=name.lower() or "skip", face="")
    heading = parse_heading(name)
    if not heading.role:
        raise refuse(
            grid.name, f"`columns` cannot hold {quoted(name)}. {choose_from(name, _CHOICES)}"
        )
    if heading.unit:
        column = replace(column, unit=heading.unit, reason=BY_COLUMNS)
    role = "x" if heading.role == "offset" else heading.role
    return replace(column, role=role, face=heading.face)


def _by_position(
    grid: Grid, block: NumberBlock, columns: list[SurveyColumn], joints: bool, warnings: list[str]
) -> list[SurveyColumn]:
    """Give the columns of a table without headings their roles by position."""
    numeric = [column for column in columns if holds_numbers(block, column)]
    has_roles = any(column.role for column in columns)
    names = ["x1", "y1", "x2", "y2"] if joints and not has_roles else ["x", "y"]
    roles = {}
    if columns[0] not in numeric and not columns[0].role:
        roles[columns[0].index] = "point"
    if (
        len(numeric) == len(names) + 1
        and _counts_in_ones(block, numeric[0])
        and (joints or _is_monotonic(block, numeric[1]))
    ):
        roles = {numeric.pop(0).index: "point"}
        warnings.append(
            f"{grid.name}: the first column was taken for point numbers. If it is not, set "
            "`columns`."
        )
    indices = [column.index for column in numeric]
    if len(numeric) > 2 and not joints and (spatial := in_space(block, indices)):
        numeric, names = numeric[: len(spatial)], spatial
        taken = listed(
            [f"{column.label} as {name}" for column, name in zip(numeric, names, strict=True)]
        )
        warnings.append(
            f"{grid.name}: the table has no headings. Its points lie in an upright plane with "
            f"{taken}, and were read so. If that is wrong, set `columns`."
        )
    if len(numeric) != len(names):
        raise refuse(grid.at(block.rows[0]), _without_headings(len(numeric), joints))
    roles |= {column.index: name for column, name in zip(numeric, names, strict=True)}
    return [
        _renamed(grid, column, roles[column.index]) if column.index in roles else column
        for column in columns
    ]


def _without_headings(count: int, joints: bool) -> str:
    cause = f"the table has {count} columns of numbers and no headings"
    examples = [[*JOINT_COLUMNS]] if joints or count == 4 else [["x", "y", "depth"]]
    if count > 2 and not joints:
        cause += ", and they are not clearly x, y and z of an arch in an upright plane"
        examples.append(["point"] * (count == 4) + ["easting", "northing", "y"])
    such = " or ".join(map(json.dumps, examples))
    return f"{cause}. Add headings, or name the columns in order, such as columns = {such}"


def _with_offset(
    grid: Grid, block: NumberBlock, columns: list[SurveyColumn], warnings: list[str]
) -> list[SurveyColumn]:
    """Take an offset as x if the table is a cross-section: nothing else runs along the span."""
    offsets = [column for column in columns if column.role == "offset"]
    along = [column for column in columns if column.role in ("x", "east", "north")]
    upright = [column for column in columns if column.role in ("y", "z")]
    if not offsets:
        return columns
    is_section = not along and len({column.role for column in upright}) == 1
    if len(along) == len(offsets) == len(upright) == 1:
        samples = (sample(block, column.index) for column in (*along, *offsets))
        numbers = (values[np.isfinite(values)] for values in samples)
        chainages, across = (values if len(values) else np.zeros(1) for values in numbers)
        is_section = bool(np.ptp(chainages) < 0.03 * np.ptp(across))
        if is_section:
            warnings.append(
                f"{grid.name}: {along[0].label} hardly varies, so the table was read as a "
                f"cross-section, with {offsets[0].label} as x."
            )
        elif np.ptp(across) and len(np.unique(chainages)) ** 2 < len(chainages):
            raise refuse(
                grid.name,
                f"it holds cross-sections at {len(np.unique(chainages))} values of "
                f'{along[0].label}. Keep one, or call {offsets[0].label} "ignore" in `columns`',
            )
    roles = dict.fromkeys(offsets, "x" if is_section else "")
    roles |= dict.fromkeys(along if is_section else [], "ignore")
    return [replace(column, role=roles.get(column, column.role)) for column in columns]


def holds_numbers(block: NumberBlock, column: SurveyColumn) -> bool:
    """Whether most filled cells in the first 200 rows of a column are numbers or formulas."""
    cells = [cell for row in block.rows[:200] if (cell := row.cell(column.index))]
    numbers = [cell for cell in cells if NUMBER.fullmatch(cell) or cell[0] == "="]
    return 2 * len(numbers) > len(cells)


def _counts_in_ones(block: NumberBlock, column: SurveyColumn) -> bool:
    cells = [row.cell(column.index) for row in block.rows]
    if not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(cells)} - {0}
    return steps in ({1}, {-1})


def _is_monotonic(block: NumberBlock, column: SurveyColumn) -> bool:
    """Whether the values only rise or only fall, as x does along an arch and y does not."""
    try:
        values = [
            float(row.cell(column.index).replace(",", ".").replace("+", "")) for row in block.rows
        ]
    except ValueError:
        return False
    return sorted(values) in (values, values[::-1])
