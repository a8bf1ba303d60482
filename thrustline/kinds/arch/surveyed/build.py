"""Reading the survey that shape = "points" or "joints" names."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from thrustline.common.errors import refuse
from thrustline.inputs.document import Document
from thrustline.inputs.reader import digest
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.surveyed.joints import joint_survey
from thrustline.kinds.arch.surveyed.points import point_survey
from thrustline.surveys.records import Source


def read_survey(file: schema.ArchFile, document: Document) -> Survey | None:
    """Read and smooth the file's survey, if it has one. Raises InputError."""
    table = file.arch
    if isinstance(table, schema.JointsTable):
        source = _source(table.file, table, file.units.length, document)
        return replace(joint_survey(table, source), digests=_digests([source]))
    if isinstance(table, schema.PointsTable):
        sources = [
            replace(
                _source(name, table, file.units.length, document),
                tolerance=table.tolerance or 0.0,
                all_corners=table.corners == "all",
                measured=table.measured_if_given,
            )
            for name in table.file
        ]
        return replace(point_survey(table, sources), digests=_digests(sources))
    return None


def _digests(sources: list[Source]) -> dict[str, str]:
    """They are taken as the files are read, since a file may change before its report is made."""
    return {source.name: digest(source.path.read_bytes()) for source in sources}


def _source(name: str, table: schema.Surveyed, length_unit: str, document: Document) -> Source:
    # An arch file written on Windows must open elsewhere too.
    path = name.replace("\\", "/")
    return Source(
        path=_within(document.folder, path) if document.confined else document.folder / path,
        name=name,
        into=length_unit,
        unit=table.unit,
        layers=table.layer,
        worksheet=table.worksheet,
        columns=table.columns,
        decimal=table.decimal,
    )


def _within(folder: Path, name: str) -> Path:
    """The path of a file inside `folder`. Raises InputError for any other.

    So that the error reveals nothing about other folders, it does not depend on whether the file
    exists, and a path that leaves the folder and comes back is refused too.
    """
    path = Path(os.path.normpath(name))
    root = folder.resolve()
    if not path.anchor and ".." not in path.parts:
        with suppress(OSError, RuntimeError, ValueError):
            resolved = (root / path).resolve()
            if resolved.is_relative_to(root):
                return resolved
    raise refuse(
        "[arch] file",
        "the workbench reads only files in the arch file's folder. "
        "Copy the survey there, and give its path from there",
    )
