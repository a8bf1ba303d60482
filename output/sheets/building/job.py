"""What the sheets of a building are drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphic.building.assessment import BuildingAssessment
from graphic.verdict import Check
from output.page.setting import Setting


@dataclass(frozen=True, eq=False)
class BuildingJob(Setting):
    """The attributes are as in `output.job.Job`."""

    assessment: BuildingAssessment
    given: Sequence[tuple[str, str]]
    given_loads: Mapping[str, str]
    given_traffic: Mapping[str, str]
    checks: Sequence[Check]
