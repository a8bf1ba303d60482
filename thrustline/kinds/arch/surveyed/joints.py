"""shape = "joints": a ring that was surveyed joint by joint."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geometry.errors import ShapeError
from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.stones.jointed import JointedRing, misshapen
from geometry.survey.fitted_curve import Smoothed
from thrustline.common.errors import adding_warnings, refuse
from thrustline.common.limits import VOUSSOIRS
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.surveyed.width import width_alone
from thrustline.surveys import read_joints
from thrustline.surveys.records import JointLines, Source
from thrustline.surveys.size_warnings import doubtful_size


@dataclass(frozen=True, eq=False)
class JointSurvey:
    """The ends of the joints from left to right, `inner` on the intrados and `outer` opposite."""

    inner: Array
    outer: Array
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    curves: tuple[Smoothed, ...] = ()
    digests: Mapping[str, str] = field(default_factory=dict)

    def ring(self, table: schema.SectionTable) -> Ring:
        """The ring between the joints, with the table's width. Raises ShapeError."""
        try:
            return JointedRing.of(self.inner, self.outer, width_alone(table))
        except ShapeError as error:
            raise ShapeError("file" if error.key == "points" else error.key, str(error)) from None


def joint_survey(table: schema.JointsTable, source: Source) -> JointSurvey:
    """Read the joints in a file, and check that they bound voussoirs. Raises InputError."""
    if table.measured == "intrados":
        raise refuse("[arch] measured", "the joints give both faces. Remove this key")
    lines = read_joints(source)
    size_warnings = doubtful_size(lines.ends.reshape(-1, 2), source, lines.drawing_unit)
    return checked_joints(replace(lines, warnings=(*lines.warnings, *size_warnings)), source.name)


def checked_joints(lines: JointLines, name: str) -> JointSurvey:
    """The joints from the left. Raises InputError at `name`, their file or their keys."""
    with adding_warnings(lines.warnings):
        count = len(lines.ends)
        if not 3 <= count <= VOUSSOIRS + 1:
            raise refuse(name, f"it holds {count} joints. Give from 3 to {VOUSSOIRS + 1}")
        lines = _from_left(lines)
        inner, outer = lines.ends.transpose(1, 0, 2)
        _check_voussoirs(inner, outer, lines.places, name)
    return JointSurvey(inner, outer, lines.warnings, lines.notes)


def _from_left(lines: JointLines) -> JointLines:
    if lines.ends[0, :, 0].sum() < lines.ends[-1, :, 0].sum():
        return lines
    return replace(lines, ends=lines.ends[::-1], places=lines.places[::-1])


def _check_voussoirs(inner: Array, outer: Array, places: Sequence[str], name: str) -> None:
    size = float(np.ptp(outer, axis=0).max())
    no_length = norm(outer - inner) <= 1e-7 * size
    if no_length.any():
        place = f"{name}: {places[int(no_length.argmax())]}"
        raise refuse(place, "the joint has no length. Check its two ends")
    if not misshapen(outer, inner).any():
        fix = "Exchange the headings of the two"
        raise refuse(name, f"the intrados lies outside the extrados. {fix}")
    coincident = norm(np.diff(inner + outer, axis=0)) <= 4e-7 * size
    wrong = misshapen(inner, outer) | coincident
    if wrong.any():
        i = int(wrong.argmax())
        raise refuse(
            f"{name}: {places[i]} and {places[i + 1]}",
            "these joints cross, or enclose no voussoir between them. "
            "Check their values and their order",
        )
