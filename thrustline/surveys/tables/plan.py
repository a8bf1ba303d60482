"""Finding the second coordinate in plan of a table's points.

Without it, an arch that is skew to the survey's grid comes out too short.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, vec
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.headings import COORDINATES, parse_heading
from thrustline.surveys.plane import Plane, in_vertical_plane
from thrustline.surveys.tables.columns import SurveyColumn
from thrustline.surveys.tables.grid import Grid, Row
from thrustline.surveys.words import folded, words_of

_ALONG = re.compile(
    r"chainage|ch|station\w*|sta|stn|dist(ance)?|abstand|entfernung|"
    r"s|arc|length|\w*laenge|km|tape|along|span"
)
"""Words for a distance that is measured along the arch, and so needs no second coordinate."""

_ACROSS = re.compile(r"offset|off|across|lateral|transverse|quer\w*|versatz|achsabstand")
_NO_COORDINATE = re.compile(
    r"time\w*|date|epoch|s|sec|seconds|min|\w*zeit\w*|datum|code|temp\w*|"
    r"angle|\w*winkel|theta|phi|deg|gon|rad|slope|bearing|azimuth|hz|"
    r"load|weight|last|kn|width|breite|radius|level|height|elevation|\w*hoehe|road|fill|cover|"
    r"residual|error|sigma|count|seq\w*|order|row|stone|voussoir|course|"
    r"photo|shot|serial|ref|target|reading|depth|thickness|dicke|id|no|nr|number"
)
_CORRELATED = 0.98
"""The correlation with x above which a column may be the other coordinate of a line in plan."""


@dataclass(frozen=True, eq=False)
class SecondCoordinate:
    """The `values` of the second coordinate in plan, in the arch file's unit.

    `labels` name the columns of both coordinates. It `is_asked` for unless its column was skipped.
    """

    values: Array
    labels: tuple[str, str]
    is_asked: bool


def from_three_coordinates(
    values: Mapping[SurveyColumn, Array], axes: Sequence[SurveyColumn]
) -> tuple[SurveyColumn, SecondCoordinate] | None:
    """Of three coordinates the height and the second in plan, if they lie in a vertical plane.

    The height is the last, or else the y between x and z, as programs for photographs write it.
    """
    first, second, up = axes
    if up.role not in ("y", "z"):
        return None
    roles = (first.role, second.role)
    is_pair = roles in (("east", "north"), ("x", "y")) and not _heading_has(_ALONG, first)
    plan = vec(values[first], values[second])
    if _is_named_in_plan(second) or (is_pair and in_vertical_plane(plan, values[up])):
        return up, SecondCoordinate(values[second], (first.label, second.label), True)
    plan = vec(values[first], values[up])
    if is_pair and roles == ("x", "y") and in_vertical_plane(plan, values[second]):
        return second, SecondCoordinate(values[up], (first.label, up.label), True)
    return None


def from_skipped_column(
    grid: Grid,
    rows: Sequence[Row],
    axes: Mapping[SurveyColumn, Array],
    unused: Mapping[SurveyColumn, Array],
    warnings: list[str],
) -> SecondCoordinate | None:
    """The second coordinate from an `unused` column whose heading pairs with that of x.

    A column that only behaves like such a coordinate draws a warning instead.
    """
    (across, x), (up, y) = axes.items()
    suspect = None
    candidates = _candidates(across, up, list(unused))
    for column in sorted(candidates, key=lambda other: abs(other.index - across.index)):
        values = unused[column]
        plan = vec(x, values)[np.isfinite(values)]
        if len(plan) < 2:
            continue
        is_named = _is_named_in_plan(column)
        is_partner = is_named or _is_partner(across, column, up)
        if is_partner and len(plan) == len(x) and (is_named or in_vertical_plane(plan, y)):
            return SecondCoordinate(values, (across.label, column.label), is_named)
        plane = Plane.through([plan])
        if plane.axis == 0:
            continue
        if _holds_point_numbers(rows, column, across) and not _is_on_grid(column, is_partner):
            continue
        if is_partner or _is_correlated(plan):
            suspect = suspect or (column, plane)
    if suspect:
        column, plane = suspect
        name = "easting" if parse_heading(column.heading).role == "east" else "northing"
        warnings.append(
            SafetyWarning(
                f"{grid.name}: {column.label} was not used, but may be a second coordinate in "
                f"plan. If so, the arch runs at about {plane.degrees:.0f}° to {across.label}, and "
                f'its span was read too short. In `columns`, call it "{name}" to project the '
                'points onto the plane of the arch, or "ignore" if x is the distance along the '
                "span."
            )
        )
    return None


def _heading_has(words: re.Pattern[str], column: SurveyColumn) -> bool:
    return any(map(words.fullmatch, words_of(folded(column.heading))))


def _is_named_in_plan(column: SurveyColumn) -> bool:
    """Whether `columns` calls this column an easting or a northing."""
    return column.is_named and column.role in ("east", "north")


def _is_partner(across: SurveyColumn, column: SurveyColumn, up: SurveyColumn) -> bool:
    """Whether the headings make a pair in plan: easting and northing, or x and y beside z."""
    roles = {parse_heading(each.heading).role for each in (across, column)}
    is_xyz = (
        roles == {"x", "y"}
        and parse_heading(up.heading).role == "z"
        and not _heading_has(_ALONG, across)
    )
    return roles == {"east", "north"} or is_xyz


def _is_on_grid(column: SurveyColumn, is_partner: bool) -> bool:
    return is_partner and parse_heading(column.heading).role in ("east", "north")


def _candidates(
    across: SurveyColumn, up: SurveyColumn, unused: Sequence[SurveyColumn]
) -> list[SurveyColumn]:
    """The columns whose headings leave it open that they are the other coordinate in plan."""
    along, height = parse_heading(across.heading), parse_heading(up.heading)
    # Beside a whole pair of grid coordinates, x is a local distance.
    has_pair = {"east", "north"} <= {parse_heading(other.heading).role for other in unused}
    is_along = _heading_has(_ALONG, across) or (has_pair and along.role not in ("east", "north"))
    candidates = []
    for column in unused:
        heading = parse_heading(column.heading)
        is_other_face = heading.face and heading.face != along.face
        is_repeat = heading.role in COORDINATES and heading.role in (along.role, height.role)
        is_other_kind = (
            heading.role in ("point", "depth")
            or _heading_has(_NO_COORDINATE, column)
            or _heading_has(_ALONG, column)
        )
        is_open = _heading_has(_ACROSS, column) or not (is_other_kind or is_repeat or is_along)
        if _is_named_in_plan(column) or (is_open and not is_other_face):
            candidates.append(column)
    return candidates


def _holds_point_numbers(rows: Sequence[Row], column: SurveyColumn, across: SurveyColumn) -> bool:
    """Whether a column holds point numbers.

    They are whole numbers that count in ones, or that stand beside a finer coordinate.
    """
    cells = [row.cell(column.index) for row in rows]
    if not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    fractional = sum(not row.cell(across.index).lstrip("-").isdecimal() for row in rows)
    is_finer = 2 * fractional > len(rows)
    steps = np.abs(np.diff([int(cell) for cell in cells]))
    return is_finer or bool(np.median(steps) == 1)


def _is_correlated(plan: Array) -> bool:
    spreads = np.ptp(plan, axis=0)
    return bool(spreads.min() > 0 and abs(np.corrcoef((plan - plan[0]).T)[0, 1]) > _CORRELATED)
