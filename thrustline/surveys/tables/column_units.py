"""The unit of each column of lengths: from the column, `unit`, a title, or the arch file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.units import LENGTHS
from thrustline.surveys.headings import parse_heading, units_hinted
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.records import Source
from thrustline.surveys.tables.blocks import NumberBlock, is_headings
from thrustline.surveys.tables.columns import BY_COLUMNS, SurveyColumn
from thrustline.surveys.tables.grid import Grid, Row
from thrustline.surveys.unit_words import (
    UNIT_NAMES,
    applies_to_all_lengths,
    unit_named,
    units_mentioned,
    units_stated,
)

_MAX_TEXTS = 2000


@dataclass(frozen=True)
class UnitMention:
    """A `text` that may state `units` for a table. `where` names its place, such as "row 14"."""

    where: str
    text: str
    units: frozenset[str]


def unit_mentions(grid: Grid, blocks: Sequence[NumberBlock]) -> list[UnitMention]:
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
        elif len(remarks) < _MAX_TEXTS:
            for cell in row.cells:
                if cell[:1].isalpha() or cell[:1] in ("(", "["):
                    remarks.setdefault(cell, f"row {row.number}")
    texts |= {
        text: where
        for text, where in remarks.items()
        if applies_to_all_lengths(text) and not parse_heading(text).role
    }
    candidates = (
        UnitMention(where, text, frozenset(units_mentioned(text))) for text, where in texts.items()
    )
    return [mention for mention in candidates if mention.units]


def unit_factors(
    grid: Grid,
    block: NumberBlock,
    used: Sequence[SurveyColumn],
    mentions: Sequence[UnitMention],
    source: Source,
    warnings: list[str],
) -> tuple[list[float], list[str]]:
    """The factor that converts each column into the arch file's unit, and notes that say why."""
    place = grid.at(block.headings) if block.headings else grid.name
    used = [_with_format(grid, block, column, warnings) for column in used]
    _check(place, used, source)
    if unitless := [column for column in used if not column.unit]:
        unit, reason = _default_unit(grid, block, mentions, source, warnings)
        others = (
            column for column in used if column.unit not in ("", unit) and column.role != "depth"
        )
        if other := next(others, None):
            fix = f'Write it in the heading, or set unit = "{other.unit}"'
            raise refuse(
                place,
                f"{other.label} is in {other.unit}, but {unitless[0].label} has no unit. {fix}",
            )
        if not source.unit:
            warnings += _unit_warnings(grid, unit, [*_hints(block, unitless), *mentions])
        used = [
            column if column.unit else replace(column, unit=unit, reason=reason) for column in used
        ]
    elif not source.unit and all(column.reason != BY_COLUMNS for column in used):
        warnings += _contradictions(grid, block, used, mentions)
    factors = [LENGTHS[column.unit] / LENGTHS[source.into] for column in used]
    return factors, _notes(grid, used)


def _with_format(
    grid: Grid, block: NumberBlock, column: SurveyColumn, warnings: list[str]
) -> SurveyColumn:
    """The column with the unit that its number format shows, as 0.00" ft" does."""
    shown = {
        row.style(column.index).unit: row
        for row in reversed(block.rows)
        if row.styles and row.cell(column.index)
    }
    shown.pop("", None)
    if column.reason == BY_COLUMNS:
        in_file = {*shown, parse_heading(column.heading).unit} & set(LENGTHS)
        if others := sorted(in_file - {column.unit}):
            cause = f"the file gives {column.label} in {listed(others)}"
            warnings.append(
                f"{grid.name}: {cause}, but it was read in {column.unit}, as `columns` says."
            )
        return column
    unit = column.unit or next(iter(shown), "")
    if other := min(set(shown) - {unit}, default=None):
        fix = (
            'Give all its cells one unit, or state the true one in `columns`, such as "x '
            f'[{other}]"'
        )
        raise refuse(
            grid.at(shown[other]),
            f"the number format shows {other}, but {column.label} is in {unit}. {fix}",
        )
    if unit == column.unit:
        return column
    return replace(column, unit=unit, reason="as the number format says")


def _check(place: str, used: Sequence[SurveyColumn], source: Source) -> None:
    for column in used:
        if column.unit and column.unit not in LENGTHS:
            fix = (
                f'Write one of {", ".join(LENGTHS)}, in the heading or in `columns`, such as "x '
                '[m]"'
            )
            raise refuse(
                place, f"{quoted(column.unit)} in {column.label} is not a unit of length. {fix}"
            )
    # A table in metres often has its depths or its levels in another unit.
    stating = [column for column in used if column.unit and column.role != "depth"]
    if source.unit and stating and all(column.unit != source.unit for column in stating):
        cause = f'{stating[0].label} is in {stating[0].unit}, but [arch] has unit = "{source.unit}"'
        raise refuse(place, f"{cause}. Remove `unit`, or correct the heading")


def _default_unit(
    grid: Grid,
    block: NumberBlock,
    mentions: Sequence[UnitMention],
    source: Source,
    warnings: list[str],
) -> tuple[str, str]:
    """The unit of the columns that state none, and the reason for it."""
    if source.unit:
        reason = "as `unit` says"
        if other := next((mention for mention in mentions if mention.units - {source.unit}), None):
            reason += f", though {other.where} says {quoted(other.text)}"
        return source.unit, reason
    above = [row for row in grid.rows[:50] if row.number < block.rows[0].number]
    titles = [
        row
        for row in (*above, *block.titles, *block.under)
        if row.number_count < 2 and not is_headings(row)
    ]
    stated = {unit: row for row in titles for unit in _units_of_title(row)}
    if len(stated) > 1:
        raise refuse(
            grid.name,
            f"the text above the table mentions {listed(sorted(stated))}. Set `unit` in [arch]",
        )
    if not stated:
        return source.into, "the arch file's unit, as the table gives none"
    [(unit, row)] = stated.items()
    if unit != source.into:
        warnings.append(
            f"{grid.at(row)}: lengths were read in {unit}, as this row says. If that is wrong, "
            "set `unit`."
        )
    return unit, f"as row {row.number} says"


def _units_of_title(row: Row) -> set[str]:
    """The units that a title states, or a row of units above the headings."""
    cells = [cell for cell in row.cells if cell]
    units = set(map(unit_named, cells))
    return units if len(cells) > 1 and "" not in units else units_stated(" ".join(row.cells))


def _hints(block: NumberBlock, unitless: Sequence[SurveyColumn]) -> Iterator[UnitMention]:
    """What may be a unit in the columns themselves, though it was not understood as one."""
    # Beside "x out", the heading "x in" names a face and not inches.
    has_out = block.headings and any(
        re.search(r"(?<![a-z])out\b", cell.lower()) for cell in block.headings.cells
    )
    for column in unitless:
        hinted = units_hinted(column.heading) - ({"in"} if has_out else set())
        yield UnitMention("the heading", column.heading, frozenset(hinted))
        for row in block.under:
            cell = row.cell(column.index)
            if (
                cell.rstrip(".").isalpha()
                and row.cells.count(cell) > 1
                and not parse_heading(cell).face
            ):
                yield UnitMention(f"row {row.number}", cell, frozenset([cell]))
        formats = (row.style(column.index).unclear_format for row in block.rows)
        for text in dict.fromkeys(filter(None, formats)):
            yield UnitMention(f"the number format of {column.label}", text, frozenset([text]))


def _unit_warnings(grid: Grid, unit: str, mentions: Sequence[UnitMention]) -> list[SafetyWarning]:
    """A warning about the first text that may state another unit than `unit`, if there is one."""
    other = next((mention for mention in mentions if mention.units - {unit}), None)
    if not other:
        return []
    warning = (
        f"{grid.name}: lengths were read in {UNIT_NAMES[unit]}, but {other.where}, "
        f"{quoted(other.text)}, may state another unit. Give the true `unit` in [arch], or "
        f'unit = "{unit}" to confirm it.'
    )
    return [SafetyWarning(warning)]


def _contradictions(
    grid: Grid, block: NumberBlock, used: Sequence[SurveyColumn], mentions: Sequence[UnitMention]
) -> list[str]:
    """A warning if some text contradicts the units that the columns themselves state.

    The columns count for more than a title, but hardly for more than a row of units under them.
    """
    units = {column.unit for column in used}
    under = {f"row {row.number}" for row in block.under}
    against = [mention for mention in mentions if not mention.units & units]
    if not against:
        return []
    if direct := [mention for mention in against if mention.where in under]:
        return [*_unit_warnings(grid, used[0].unit, direct)]
    first = against[0]
    return [
        f"{grid.name}: {first.where} says {quoted(first.text)}, but each column was read in the "
        "unit that it states."
    ]


def _notes(grid: Grid, used: Sequence[SurveyColumn]) -> list[str]:
    alike: dict[str, list[str]] = {}
    for column in used:
        alike.setdefault(f"in {UNIT_NAMES[column.unit]}, {column.reason}", []).append(column.label)
    if len(alike) == 1:
        return [f"{grid.name}: lengths are {how}." for how in alike]
    return [f"{grid.name}: lengths in {listed(labels)} are {how}." for how, labels in alike.items()]
