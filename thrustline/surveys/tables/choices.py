"""The worksheets of a file and the ways to read their columns, as choices."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, permutations
from typing import Any

import numpy as np

from geometry.plane import Array, vec
from thrustline.common.errors import InputError
from thrustline.surveys.choices import Choice, Contents
from thrustline.surveys.order.course import archness
from thrustline.surveys.plane import Plane, in_vertical_plane
from thrustline.surveys.records import Source
from thrustline.surveys.tables import read
from thrustline.surveys.tables.blocks import blocks
from thrustline.surveys.tables.grid import Grid
from thrustline.surveys.tables.numbers import values_or_nan

_COLUMNS = 8
"""How many of the first columns of numbers are tried."""
_WAYS = 6
"""How many ways to read them are offered."""


def contents(grids: Sequence[Grid], source: Source) -> Contents:
    """Each table as it is read without `columns`, and then its likeliest other readings."""
    own, others = [], []
    for grid in grids:
        keys = {"worksheet": grid.worksheet} if len(grids) > 1 else {}
        sheet = f"{grid.worksheet}: " if keys else ""
        with suppress(InputError):
            traces = read.curves([grid], source).traces
            dots = np.vstack([trace.points for trace in traces])
            own.append(Choice(f"{sheet}as it stands", keys, dots=dots))
        with suppress(InputError):
            ways = sorted(_ways(grid, keys, source), key=lambda way: -round(archness(way.dots), 1))
            others += [replace(way, label=sheet + way.label) for way in ways[:_WAYS]]
    return Contents([*own, *others])


def _ways(grid: Grid, keys: dict[str, Any], source: Source) -> Iterator[Choice]:
    """Each three columns that lie in a skew upright plane, and each two as x and y."""
    found = blocks(grid, [])
    if not found:
        return
    rows = [row for block in found for row in block.rows]
    width = max(len(row.cells) for row in found[0].rows)
    rows = rows[:: len(rows) // 1500 + 1]
    numbers = {i: values_or_nan(rows, i, source.decimal or ".") for i in range(width)}
    usable = [
        i
        for i, values in numbers.items()
        if np.isfinite(values).mean() > 0.5 and np.nanmin(values) < np.nanmax(values)
    ][:_COLUMNS]
    headings = found[0].headings
    names = {i: (headings.cell(i)[:40] if headings else "") or f"column {i + 1}" for i in usable}

    def table(*indices: int) -> Array:
        values = np.column_stack([numbers[i] for i in indices])
        return values[np.isfinite(values).all(axis=1)]

    def chosen(roles: dict[int, str]) -> dict[str, Any]:
        others = {i: "ignore" if i in usable else "" for i in range(width)}
        return {**keys, "columns": list((others | roles).values())}

    for east, north in combinations(usable, 2):
        for up in sorted(set(usable) - {east, north}):
            values = table(east, north, up)
            plan, heights = values[:, :2], values[:, 2]
            is_count = (plan == plan.round()).all(axis=0).sum() == 1
            if len(values) < 3 or is_count or not in_vertical_plane(plan, heights):
                continue
            if (plane := Plane.through([plan])).axis is None:
                label = f"{names[up]} over the plan of {names[east]} and {names[north]}"
                roles = {east: "easting", north: "northing", up: "y"}
                yield Choice(label, chosen(roles), dots=vec(plane.along(plan), heights))
    counts = {i for i in usable if (np.abs(np.diff(numbers[i])) == 1).all()}
    for across, up in permutations(sorted(usable, key=counts.__contains__), 2):
        if len(values := table(across, up)) >= 3 and (across not in counts or len(usable) == 2):
            label = f"{names[up]} over {names[across]}"
            yield Choice(label, chosen({across: "x", up: "y"}), dots=values)
