"""From shape = "points" or "joints" to the ring: the survey is read and smoothed once, and then given its section."""

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from geometry.errors import ShapeError
from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.stones.jointed import JointedRing, misshapen
from geometry.survey.fitted_curve import Smoothed
from thrustline.common.errors import explained, refuse
from thrustline.common.limits import VOUSSOIRS
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.survey import SectionOf, Survey
from thrustline.kinds.arch.surveyed.points import smoothed
from thrustline.kinds.arch.surveyed.width import width_alone
from thrustline.surveys import read_joints
from thrustline.surveys.found import JointLines, Source
from thrustline.surveys.size_warnings import doubtful_size


def read_survey(file: schema.ArchFile, folder: Path, confined: bool = False) -> Survey | None:
    """If it is `confined`, no file outside the `folder` is looked at."""
    table = file.arch
    if not isinstance(table, schema.PointsTable | schema.JointsTable):
        return None

    names = table.file if isinstance(table, schema.PointsTable) else (table.file,)
    how = file.units.length, table.unit, table.layer, table.worksheet, table.columns, table.decimal
    # An arch file written on Windows must open elsewhere too.
    paths = [name.replace("\\", "/") for name in names]
    sources = [
        Source(_within(folder, path) if confined else folder / path, name, *how)
        for path, name in zip(paths, names, strict=True)
    ]
    if isinstance(table, schema.PointsTable):
        tolerance, all_corners, measured = (
            table.tolerance or 0.0,
            table.corners == "all",
            table.measured_if_given,
        )
        sources = [
            replace(each, tolerance=tolerance, all_corners=all_corners, measured=measured)
            for each in sources
        ]
        return smoothed(table, sources)
    if table.measured == "intrados":
        raise refuse("[arch] measured", "the joints give both faces. Remove this key")
    lines = read_joints(sources[0])
    doubts = doubtful_size(lines.ends.reshape(-1, 2), sources[0], lines.drawing_unit)
    lines = replace(lines, warnings=(*lines.warnings, *doubts))
    with explained(lines.warnings):
        return _Joints.of(lines, table.file)


def _within(folder: Path, name: str) -> Path:
    """The refusal is the same whether or not there is such a file, and a way out and back in is refused too."""
    path, root = Path(os.path.normpath(name)), folder.resolve()
    with suppress(OSError, RuntimeError, ValueError):
        if (
            not path.anchor
            and ".." not in path.parts
            and (found := (root / path).resolve()).is_relative_to(root)
        ):
            return found
    raise refuse(
        "[arch] file",
        "the workbench reads only files in the arch file's folder. Copy the survey there, and give its path from there",
    )


@dataclass(frozen=True, eq=False)
class _Joints:
    inner: Array
    outer: Array
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    curves: tuple[Smoothed, ...] = ()

    @classmethod
    def of(cls, lines: JointLines, name: str) -> "_Joints":
        if not 3 <= len(lines.ends) <= VOUSSOIRS + 1:
            raise refuse(name, f"it holds {len(lines.ends)} joints. Give from 3 to {VOUSSOIRS + 1}")
        order = slice(
            None, None, 1 if lines.ends[0, :, 0].sum() < lines.ends[-1, :, 0].sum() else -1
        )
        (inner, outer), places = lines.ends[order].transpose(1, 0, 2), lines.places[order]
        size = float(np.ptp(outer, axis=0).max())
        for i in np.flatnonzero(norm(outer - inner) <= 1e-7 * size)[:1]:
            raise refuse(f"{name}: {places[i]}", "the joint has no length. Check its two ends")
        wrong = misshapen(inner, outer) | (norm(np.diff(inner + outer, axis=0)) <= 4e-7 * size)
        if not misshapen(outer, inner).any():
            raise refuse(
                name, "the intrados lies outside the extrados. Exchange the headings of the two"
            )
        for i in np.flatnonzero(wrong)[:1]:
            raise refuse(
                f"{name}: {places[i]} and {places[i + 1]}",
                "these joints cross, or make no stone between them. Check their values and their order",
            )
        return cls(inner, outer, lines.warnings, lines.notes)

    def ring(self, table: schema.SectionTable, section_of: SectionOf) -> Ring:
        try:
            return JointedRing.of(self.inner, self.outer, width_alone(table))
        except ShapeError as error:
            raise ShapeError("file" if error.key == "points" else error.key, str(error)) from None
