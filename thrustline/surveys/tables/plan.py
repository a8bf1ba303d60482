"""The second coordinate in plan of a table's points, without which an arch askew to the grid comes out too short."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, vec
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.plane import Plane, is_upright
from thrustline.surveys.tables.columns import SurveyColumn
from thrustline.surveys.tables.grid import Grid, Row
from thrustline.surveys.tables.headings import COORDINATES, meaning
from thrustline.surveys.words import folded, words_of

_ALONG = re.compile(
    r"chainage|ch|station\w*|sta|stn|dist(ance)?|abstand|entfernung|s|arc|length|\w*laenge|km|tape|along|span"
)
"""Words for a distance that is measured along the arch, and so needs no second coordinate."""

_ACROSS = re.compile(r"offset|off|across|lateral|transverse|quer\w*|versatz|achsabstand")
_NO_COORDINATE = re.compile(
    r"time\w*|date|epoch|s|sec|seconds|min|\w*zeit\w*|datum|code|temp\w*|angle|\w*winkel|theta|phi|deg|gon|rad|slope|"
    r"bearing|azimuth|hz|load|weight|last|kn|width|breite|radius|level|height|elevation|\w*hoehe|road|fill|cover|"
    r"residual|error|sigma|count|seq\w*|order|row|stone|voussoir|course|photo|shot|serial|ref|target|reading|"
    r"depth|thickness|dicke|id|no|nr|number"
)
_IN_STEP = 0.98
"""The correlation with x above which a column behaves as the other coordinate of a straight line in plan."""


@dataclass(frozen=True, eq=False)
class Aside:
    """The `values` of the second coordinate. `labels` name the columns of both. It `is_asked` for unless skipped."""

    values: Array
    labels: tuple[str, str]
    is_asked: bool


def of_three(values: Mapping[SurveyColumn, Array], axes: Sequence[SurveyColumn]) -> Aside | None:
    """If the first two of three coordinates are those of a straight line in plan."""
    first, second, up = axes
    if up.role not in ("y", "z"):
        return None
    is_pair = (first.role, second.role) in (("east", "north"), ("x", "y")) and not _is(
        _ALONG, first
    )
    if _is_vouched(second) or (
        is_pair and is_upright(vec(values[first], values[second]), values[up])
    ):
        return Aside(values[second], (first.label, second.label), True)
    return None


def of_skipped(
    grid: Grid,
    rows: Sequence[Row],
    axes: Mapping[SurveyColumn, Array],
    idle: Mapping[SurveyColumn, Array],
    warnings: list[str],
) -> Aside | None:
    """Among the `idle` columns, one whose heading pairs with that of x. One that only behaves so draws a warning."""
    (across, x), (up, y) = axes.items()
    doubtful = None
    for column in sorted(
        _candidates(across, up, list(idle)), key=lambda each: abs(each.index - across.index)
    ):
        values = idle[column]
        plan = vec(x, values)[np.isfinite(values)]
        if len(plan) < 2:
            continue
        is_vouched = _is_vouched(column)
        is_partner = is_vouched or _is_partner(across, column, up)
        if is_partner and len(plan) == len(x) and (is_vouched or is_upright(plan, y)):
            return Aside(values, (across.label, column.label), is_vouched)
        plane = Plane.through([plan])
        if plane.axis == 0 or (
            _numbers_points(rows, column, across) and not _is_on_grid(column, is_partner)
        ):
            continue
        if is_partner or _is_in_step(plan):
            doubtful = doubtful or (column, plane)
    if doubtful:
        column, plane = doubtful
        name = "easting" if meaning(column.heading).role == "east" else "northing"
        warnings.append(
            SafetyWarning(
                f"{grid.name}: {column.label} was not used, but may be a second coordinate in plan. If so, the arch "
                f"runs at about {plane.degrees:.0f}° to {across.label}, and was read too short. In `columns`, call it "
                f'"{name}" to project the points onto their own plane, or "ignore" if x is the distance along the span.'
            )
        )
    return None


def _is(words: re.Pattern[str], column: SurveyColumn) -> bool:
    return any(map(words.fullmatch, words_of(folded(column.heading))))


def _is_vouched(column: SurveyColumn) -> bool:
    return column.is_named and column.role in ("east", "north")


def _is_partner(across: SurveyColumn, column: SurveyColumn, up: SurveyColumn) -> bool:
    roles = {meaning(each.heading).role for each in (across, column)}
    is_xyz = roles == {"x", "y"} and meaning(up.heading).role == "z" and not _is(_ALONG, across)
    return roles == {"east", "north"} or is_xyz


def _is_on_grid(column: SurveyColumn, is_partner: bool) -> bool:
    return is_partner and meaning(column.heading).role in ("east", "north")


def _candidates(
    across: SurveyColumn, up: SurveyColumn, idle: Sequence[SurveyColumn]
) -> list[SurveyColumn]:
    """The columns whose headings leave it open that they are the other coordinate in plan."""
    along, height = meaning(across.heading), meaning(up.heading)
    # Beside a whole pair of grid coordinates, x is a local distance.
    has_pair = {"east", "north"} <= {meaning(each.heading).role for each in idle}
    is_along = _is(_ALONG, across) or (has_pair and along.role not in ("east", "north"))
    found = []
    for column in idle:
        heading = meaning(column.heading)
        is_other_face = heading.face and heading.face != along.face
        is_repeat = heading.role in COORDINATES and heading.role in (along.role, height.role)
        is_other_kind = (
            heading.role in ("point", "depth") or _is(_NO_COORDINATE, column) or _is(_ALONG, column)
        )
        is_open = _is(_ACROSS, column) or not (is_other_kind or is_repeat or is_along)
        if _is_vouched(column) or (is_open and not is_other_face):
            found.append(column)
    return found


def _numbers_points(rows: Sequence[Row], column: SurveyColumn, across: SurveyColumn) -> bool:
    """Whole numbers that count in ones, or that stand beside a coordinate which is measured more finely."""
    cells = [row.cell(column.index) for row in rows]
    if not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    is_finer = 2 * sum(not row.cell(across.index).lstrip("-").isdecimal() for row in rows) > len(
        rows
    )
    return is_finer or bool(np.median(np.abs(np.diff([int(cell) for cell in cells]))) == 1)


def _is_in_step(plan: Array) -> bool:
    spreads = np.ptp(plan, axis=0)
    return bool(spreads.min() > 0 and abs(np.corrcoef((plan - plan[0]).T)[0, 1]) > _IN_STEP)
