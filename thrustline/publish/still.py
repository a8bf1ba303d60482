"""The workbench's view of a kind that has no live one: the diagrams of its sheets, at rest."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from geometry.plane import Array
from output.drawing.excerpt import lead_picture, without_scale
from output.drawing.scene import Scene
from output.page.layout import NoRoom
from output.page.sheet_set import SheetSet
from output.text.lettering import printable
from thrustline.common.errors import InputError, refuse
from thrustline.inputs.document import Document
from thrustline.publish.live import LengthEdit, LiveModel, LiveView, Picture, Selection
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome

_PAPERS = ("A4", "A3", "A2", "A1", "A0")
"""The smaller the paper, the larger its lettering on the screen."""


class StillModel(LiveModel):
    """It needs nothing but an `Outcome`. The sheets stand in for the cases to choose from."""

    def __init__(self, document: Document, solve: Callable[[Document], Outcome]) -> None:
        super().__init__(document)
        self._solve = solve

    @cached_property
    def _outcome(self) -> Outcome:
        return self._solve(self.document)

    def as_read(self) -> list[str]:
        return self._outcome.as_read()

    def solve(self) -> Outcome:
        return self._outcome

    def view(self, selection: Selection, size_mm: tuple[int, int], name: str) -> LiveView:
        with self.lock:
            return _StillView(self._picture(selection, name))

    def _picture(self, selection: Selection, name: str) -> Picture:
        outcome = self._outcome
        names = [sheet.name for sheet in self._sheets(_PAPERS[0]).planned]
        sheet, scene = self._first_shown(sorted(names, key=lambda each: each != selection.case))
        views = tuple(map(without_scale, scene.views))
        return Picture(
            scene=replace(scene, views=views, title=printable(outcome.title or name)),
            selection=Selection(sheet),
            cases={each: each for each in names} if len(names) > 1 else {},
            about="; ".join(line.removesuffix(".") for line in outcome.as_read()) or scene.title,
            readouts=[],
            was_label="",
            notes=[],
            warnings=outcome.warnings,
            chooser="Sheet",
        )

    def _first_shown(self, names: Sequence[str]) -> tuple[str, Scene]:
        """The first of those sheets that fits on some paper. One without diagrams shows whole."""
        for name, paper in product(names, _PAPERS):
            sheets = self._sheets(paper)
            alone = [sheet for sheet in sheets.planned if sheet.name == name]
            with suppress(NoRoom):
                if drawn := replace(sheets, planned=alone).draw():
                    return name, lead_picture(drawn) or drawn[0]
        raise InputError("this file has no sheet that fits on any paper.")

    def _sheets(self, paper: str) -> SheetSet:
        options = Order().options(self._outcome.sheet_table)
        return self._outcome.sheets(replace(options, paper=paper, scale=None, force_scale=None))


@dataclass(frozen=True)
class _StillView(LiveView):
    shown: Picture

    def picture(self) -> Picture:
        return self.shown

    def edits(self, handle: str, by_mm: Array) -> list[LengthEdit]:
        return []

    def dragged(self, handle: str, by_mm: Array, edited: LiveModel | None) -> Picture:
        raise refuse(handle, "this drawing has no such handle")
