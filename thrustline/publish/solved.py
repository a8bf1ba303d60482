"""What the public results of every kind of structure have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any

from output.text.lettering import printable
from output.writers.index import cell
from thrustline.common.as_json import json_text
from thrustline.common.frozen_map import FrozenMap
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.files import findings_of
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome
from thrustline.publish.plain_text import summary_text
from thrustline.publish.sheet import Sheet


class Solved(ABC):
    """A public result. It prints as its summary, and can be drawn."""

    @abstractmethod
    def _as_outcome(self) -> Outcome:
        """The same result, as the commands, pages and files take it."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""

    def to_json(self) -> str:
        """The text of results.json."""
        return json_text(self.to_dict())

    def sheets(
        self,
        *,
        paper: str | None = None,
        scale: str | float | None = None,
        sheets: str | Iterable[str] | None = None,
    ) -> Mapping[str, Sheet]:
        """The sheets that `thrustline.draw` would write, by name and in their order.

        `paper` ("A2"), `scale` ("1:100", or 100) and `sheets` ("masonry", "all") override the
        file's. Raises InputError.
        """
        scenes = draw_sheets(self._as_outcome(), Order.of(paper, scale, sheets=sheets)).sheets
        return FrozenMap({scene.name: Sheet(scene.name, scene.title, scene) for scene in scenes})

    def __repr__(self) -> str:
        outcome = self._as_outcome()
        warnings = "".join(f"\nwarning: {printable(warning)}" for warning in outcome.warnings)
        return summary_text(outcome).lstrip("\n") + warnings

    def _repr_html_(self) -> str:
        outcome = self._as_outcome()
        return cell(findings_of(outcome, outcome.title))


def outcome_of(result: Solved, caller: str = "draw") -> Outcome:
    """The outcome behind a result. `caller` is the public function that a user gave it to."""
    if not isinstance(result, Solved):
        raise TypeError(f"{caller}() takes what thrustline.solve() or read_forces() returns")
    return result._as_outcome()
