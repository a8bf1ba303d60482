"""The unit of each column of lengths: from the column itself, from `unit`, from a title, or from the arch file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.units import LENGTHS
from thrustline.surveys.found import Source
from thrustline.surveys.tables.blocks import NumberBlock, is_headings
from thrustline.surveys.tables.columns import BY_COLUMNS, SurveyColumn
from thrustline.surveys.tables.grid import Grid, Row, listed, quoted
from thrustline.surveys.tables.headings import meaning, units_hinted
from thrustline.surveys.unit_words import (
    UNIT_NAMES,
    speaks_of_all,
    unit_named,
    units_mentioned,
    units_stated,
)

_MOST_TEXTS = 2000


@dataclass(frozen=True)
class Mention:
    """A `text` that may state `units` for a table. `where` names its place, such as "row 14"."""

    where: str
    text: str
    units: frozenset[str]


def mentions(grid: Grid, blocks: Sequence[NumberBlock]) -> list[Mention]:
    """All the text around and beside the numbers that speaks of a unit."""
    in_table = {row.number for block in blocks for row in (*block.rows, block.headings) if row}
    texts = {
        grid.file.rpartition("/")[2]: "the file's name",
        grid.worksheet: "the worksheet's name",
    }
    # A remark beside one point is about that point.
    remarks = dict(grid.remarks)
    for row in grid.rows:
        if row.number not in in_table:
            texts.setdefault(" ".join(filter(None, row.cells)), f"row {row.number}")
        elif len(remarks) < _MOST_TEXTS:
            for cell in row.cells:
                if cell[:1].isalpha() or cell[:1] in ("(", "["):
                    remarks.setdefault(cell, f"row {row.number}")
    texts |= {
        text: where
        for text, where in remarks.items()
        if speaks_of_all(text) and not meaning(text).role
    }
    found = (
        Mention(where, text, frozenset(units_mentioned(text))) for text, where in texts.items()
    )
    return [each for each in found if each.units]


def scales(
    grid: Grid,
    block: NumberBlock,
    used: Sequence[SurveyColumn],
    around: Sequence[Mention],
    source: Source,
    warnings: list[str],
) -> tuple[list[float], list[str]]:
    """What turns each column into the unit of the arch file, and notes that say why."""
    place = grid.at(block.headings) if block.headings else grid.name
    used = [_with_format(grid, block, each, warnings) for each in used]
    _check(place, used, source)
    if bare := [each for each in used if not each.unit]:
        unit, reason = _usual(grid, block, around, source, warnings)
        if other := next(
            (each for each in used if each.unit not in ("", unit) and each.role != "depth"), None
        ):
            mend = f'Write it in the heading, or set unit = "{other.unit}"'
            raise refuse(
                place, f"{other.label} is in {other.unit}, but {bare[0].label} has no unit. {mend}"
            )
        if not source.unit:
            warnings += _doubts(grid, unit, [*_hints(block, bare), *around])
        used = [each if each.unit else replace(each, unit=unit, reason=reason) for each in used]
    elif not source.unit and all(each.reason != BY_COLUMNS for each in used):
        warnings += _overruled(grid, block, used, around)
    return [LENGTHS[each.unit] / LENGTHS[source.into] for each in used], _notes(grid, used)


def _with_format(
    grid: Grid, block: NumberBlock, column: SurveyColumn, warnings: list[str]
) -> SurveyColumn:
    """With the unit that its cells show, as in 0.00" ft"."""
    shown = {
        row.look(column.index).unit: row
        for row in reversed(block.rows)
        if row.looks and row.cell(column.index)
    }
    shown.pop("", None)
    if column.reason == BY_COLUMNS:
        if others := sorted({*shown, meaning(column.heading).unit} & set(LENGTHS) - {column.unit}):
            cause = f"the file gives {column.label} in {listed(others)}"
            warnings.append(
                f"{grid.name}: {cause}, but it was read in {column.unit}, as `columns` says."
            )
        return column
    unit = column.unit or next(iter(shown), "")
    for other in sorted(set(shown) - {unit}):
        mend = f'Give all its cells one unit, or state the true one in `columns`, such as "x [{other}]"'
        raise refuse(
            grid.at(shown[other]),
            f"the number format shows {other}, but {column.label} is in {unit}. {mend}",
        )
    return (
        column
        if unit == column.unit
        else replace(column, unit=unit, reason="as the number format says")
    )


def _check(place: str, used: Sequence[SurveyColumn], source: Source) -> None:
    for each in used:
        if each.unit and each.unit not in LENGTHS:
            mend = f'Write one of {", ".join(LENGTHS)}, in the heading or in `columns`, such as "x [m]"'
            raise refuse(
                place, f"{quoted(each.unit)} in {each.label} is not a unit of length. {mend}"
            )
    # A table in metres often has its depths or its levels in another unit.
    stating = [each for each in used if each.unit and each.role != "depth"]
    if source.unit and stating and all(each.unit != source.unit for each in stating):
        cause = f'{stating[0].label} is in {stating[0].unit}, but [arch] has unit = "{source.unit}"'
        raise refuse(place, f"{cause}. Remove `unit`, or correct the heading")


def _usual(
    grid: Grid, block: NumberBlock, around: Sequence[Mention], source: Source, warnings: list[str]
) -> tuple[str, str]:
    """The unit of the columns that state none, and the reason for it."""
    if source.unit:
        other = next((each for each in around if each.units - {source.unit}), None)
        return source.unit, "as `unit` says" + (
            f", though {other.where} says {quoted(other.text)}" if other else ""
        )
    above = [row for row in grid.rows[:50] if row.number < block.rows[0].number]
    titles = [
        row
        for row in (*above, *block.titles, *block.under)
        if row.figures < 2 and not is_headings(row)
    ]
    stated = {unit: row for row in titles for unit in _units_of_title(row)}
    if len(stated) > 1:
        raise refuse(
            grid.name,
            f"the text above the table speaks of {listed(sorted(stated))}. Set `unit` in [arch]",
        )
    if not stated:
        return source.into, "the arch file's unit, as the table gives none"
    [(unit, row)] = stated.items()
    if unit != source.into:
        warnings.append(
            f"{grid.at(row)}: lengths were read in {unit}, as this row says. If not, set `unit`."
        )
    return unit, f"as row {row.number} says"


def _units_of_title(row: Row) -> set[str]:
    """A title, or a row of units above the headings."""
    cells = [cell for cell in row.cells if cell]
    units = set(map(unit_named, cells))
    return units if len(cells) > 1 and "" not in units else units_stated(" ".join(row.cells))


def _hints(block: NumberBlock, bare: Sequence[SurveyColumn]) -> Iterator[Mention]:
    """What may be a unit in the columns themselves, though it was not understood as one."""
    has_out = block.headings and any(
        re.search(r"(?<![a-z])out\b", cell.lower()) for cell in block.headings.cells
    )
    for column in bare:
        hinted = units_hinted(column.heading) - ({"in"} if has_out else set())
        yield Mention("the heading", column.heading, frozenset(hinted))
        for row in block.under:
            cell = row.cell(column.index)
            if cell.rstrip(".").isalpha() and row.cells.count(cell) > 1 and not meaning(cell).face:
                yield Mention(f"row {row.number}", cell, frozenset([cell]))
        for doubt in dict.fromkeys(row.look(column.index).doubt for row in block.rows if row.looks):
            yield Mention(
                f"the number format of {column.label}", doubt, frozenset([doubt] if doubt else [])
            )


def _doubts(grid: Grid, unit: str, found: Sequence[Mention]) -> list[SafetyWarning]:
    return [
        SafetyWarning(
            f"{grid.name}: lengths were read in {UNIT_NAMES[unit]}, but {each.where}, {quoted(each.text)}, may state "
            f'another unit. Give the true `unit` in [arch], or unit = "{unit}" to confirm it.'
        )
        for each in [each for each in found if each.units - {unit}][:1]
    ]


def _overruled(
    grid: Grid, block: NumberBlock, used: Sequence[SurveyColumn], around: Sequence[Mention]
) -> list[str]:
    """The columns' own units count for more than a title, but hardly for more than a row of units under them."""
    units, under = {each.unit for each in used}, {f"row {row.number}" for row in block.under}
    against = [each for each in around if not each.units & units]
    if direct := [each for each in against if each.where in under]:
        return [*_doubts(grid, used[0].unit, direct)]
    return [
        f"{grid.name}: {each.where} says {quoted(each.text)}, but each column was read in the unit that it states."
        for each in against[:1]
    ]


def _notes(grid: Grid, used: Sequence[SurveyColumn]) -> list[str]:
    alike: dict[str, list[str]] = {}
    for each in used:
        alike.setdefault(f"in {UNIT_NAMES[each.unit]}, {each.reason}", []).append(each.label)
    if len(alike) == 1:
        return [f"{grid.name}: lengths are {how}." for how in alike]
    return [f"{grid.name}: lengths in {listed(labels)} are {how}." for how, labels in alike.items()]
