"""The outcome of a structure that has a limit analysis, and no elastic one."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from graphic.verdict import Check, without_state
from output.diagrams.model_drawing import ModelDrawing
from output.page.setting import Options
from output.text.figures import Notation
from output.text.language import speaking
from output.writers.model_dxf import model_dxf
from thrustline.common.as_json import plain_data
from thrustline.common.frozen_map import FrozenMap
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.arch.masonry.present import masonry_tables
from thrustline.kinds.arch.present.plot import plot_drawing
from thrustline.kinds.arch.results.influence import InfluenceLines
from thrustline.kinds.arch.results.masonry import MasonryResult
from thrustline.kinds.arch.results.result import PlottedOutcome, Result
from thrustline.kinds.arch.results.survey import SurveyFit
from thrustline.kinds.kind import Built
from thrustline.kinds.worked import Worked
from thrustline.publish.order import Order
from thrustline.publish.outcome import CheckReport

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Assessed = TypeVar("Assessed", bound=Worked[Any])


@dataclass(frozen=True, eq=False)
class MasonryOutcome(PlottedOutcome, Generic[Assessed]):
    """A `result`, with what was `assessed` for it. Its model has a `document` and a `file`."""

    assessed: Assessed
    result: Result

    @property
    def document(self) -> Document:
        return self.assessed.model.document

    @property
    def sheet_table(self) -> SheetTable:
        return self.assessed.model.file.sheet

    @property
    def masonry(self) -> MasonryResult:
        assert self.result.masonry
        return self.result.masonry

    @property
    def notation(self) -> Notation:
        return notation_for(self.result.units)

    def check_report(self, sizing: bool) -> CheckReport:
        result = self.result
        data = {
            "units": result.units,
            "masonry": result.masonry,
            "axis": result._axis,
            "warnings": result.warnings,
        }
        return CheckReport(self.summary(), plain_data(data))

    def tables(self) -> dict[str, str]:
        return masonry_tables(self.masonry, self.notation)

    @abstractmethod
    def drawing(self, options: Options) -> ModelDrawing:
        """The structure and its lines of thrust at full size."""

    def model_files(self, formats: Sequence[str], options: Options) -> dict[str, bytes]:
        if "dxf" not in formats:
            return {}
        with speaking(options.language):
            return {"model.dxf": model_dxf(self.drawing(options))}

    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        return plot_drawing(self.drawing(Order().options(self.sheet_table)), ax, case)


def masonry_alone(
    model: Built,
    masonry: MasonryResult,
    checks: Iterable[Check],
    warnings: Iterable[str],
    dimensions: Mapping[str, float],
    to_outcome: Callable[[Result], PlottedOutcome],
    survey: tuple[SurveyFit, ...] = (),
) -> Result:
    """The result of such a structure. `warnings` are those that solving adds to the model's."""
    return Result(
        title=model.title,
        units=model.units,
        segments=0,
        elastic_centre=None,
        cases=FrozenMap({}),
        warnings=(*model.warnings, *warnings),
        influence=InfluenceLines.none(),
        traffic=FrozenMap({}),
        dead_load=None,
        check=None,
        masonry=masonry,
        _axis=dimensions,
        _to_outcome=to_outcome,
        survey=survey,
        checks=tuple(map(without_state, checks)),
    )
