"""Where an optional part of an arch adds to the summary, the CSV tables and the sheets."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from output.job import Job
from output.text.figures import Notation
from output.text.passage import Passage
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.result import Result

Fact = tuple[str, str]
"""A heading and its text, in the sheets' markup."""


class SummaryColumns(NamedTuple):
    """Each heading is a name and a unit on two lines, over a value for each case."""

    forces: dict[str, list[float]]
    stresses: dict[str, list[float]]


class PresentHooks:
    """A part overrides those that it needs."""

    def extend_summary(
        self, columns: SummaryColumns, result: Result, model: ArchModel
    ) -> SummaryColumns:
        """The columns of the summary's table, with the part's own."""
        return columns

    def findings(self, inspection: Inspection) -> Iterable[Passage]:
        """The results of the part's own analysis, for the summary and for `thrustline check`."""
        return ()

    def extra_supports(self, model: ArchModel) -> Iterable[str]:
        """The name of each of a case's `side_supports`."""
        return ()

    def csv_files(self, result: Result, n: Notation) -> Mapping[str, str]:
        """The name and text of each further CSV file."""
        return {}

    def member_facts(self, file: schema.ArchFile, n: Notation) -> Iterable[Fact]:
        """What "Given" says of any members besides the arch."""
        return ()

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        """The job with what the part's sheets need."""
        return job
