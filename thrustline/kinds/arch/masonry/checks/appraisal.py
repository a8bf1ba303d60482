"""A limit analysis with what its checks need to know of the file."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphic.elastic.loads import LoadCase
from graphic.masonry.assessment import Assessment
from output.diagrams.masonry.words import Words
from output.text.figures import Notation
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.schema.masonry import MasonryTable


@dataclass(frozen=True, eq=False)
class Appraisal:
    """The `assessment` of a `file` with [masonry], whose load cases are `cases`."""

    file: schema.LoadedFile
    cases: Mapping[str, LoadCase]
    assessment: Assessment

    @property
    def table(self) -> MasonryTable:
        assert self.file.masonry
        return self.file.masonry

    @property
    def notation(self) -> Notation:
        return notation_for(self.file.bare_units)

    @property
    def words(self) -> Words:
        return Words(self.assessment, self.notation)
