"""What the sheets of a dome need to know."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphic.dome.assessment import DomeAssessment
from graphic.dome.lune import Lune
from graphic.verdict import Check
from output.page.blocks import GIVEN, TextBlock, facts
from output.page.setting import Setting
from output.sheets.dome.words import DomeWords
from output.text.language import say


@dataclass(frozen=True, eq=False)
class DomeJob(Setting):
    """`given` describes the dome as (heading, markup). The `checks` are in the sheets' language."""

    assessment: DomeAssessment
    given: Sequence[tuple[str, str]]
    checks: Sequence[Check]

    @property
    def lune(self) -> Lune:
        return self.assessment.structure

    @property
    def words(self) -> DomeWords:
        return DomeWords(self.assessment, self.notation)

    def given_block(self) -> TextBlock:
        """The block "Given"."""
        return TextBlock(say("Given"), [facts(self.given)], GIVEN, kind="given")
