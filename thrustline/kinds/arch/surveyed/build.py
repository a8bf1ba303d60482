"""Reading the survey that shape = "points" or "joints" names."""

from dataclasses import replace

from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.inputs.reader import digest
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.surveyed.clicked import as_clicked
from thrustline.kinds.arch.surveyed.joints import checked_joints, joint_survey
from thrustline.kinds.arch.surveyed.listed import listed_joints
from thrustline.kinds.arch.surveyed.points import point_survey
from thrustline.surveys.records import Source


def read_survey(file: schema.ArchFile, document: Document) -> Survey | None:
    """Read and smooth the file's survey, if it has one. Raises InputError."""
    table = file.arch
    if isinstance(table, schema.JointsTable):
        if table.file is None or table.faces:
            return checked_joints(listed_joints(table), "[arch] intrados, extrados")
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
        survey = point_survey(as_clicked(table), sources, file.units.length)
        return replace(survey, digests=_digests(sources))
    return None


def _digests(sources: list[Source]) -> dict[str, str]:
    """They are taken as the files are read, since a file may change before its report is made."""
    return {source.name: digest(source.path.read_bytes()) for source in sources}


def _source(name: str, table: schema.Surveyed, length_unit: str, document: Document) -> Source:
    return Source(
        path=path_of(name, document),
        name=name,
        into=length_unit,
        unit=table.unit,
        layers=table.layer,
        worksheet=table.worksheet,
        columns=table.columns,
        decimal=table.decimal,
        scale=table.scale,
    )
