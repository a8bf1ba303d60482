"""A set of sheets that is planned but not yet laid out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from output.drawing.scene import Scene
from output.page.compose import Draft, finish
from output.page.setting import Setting
from output.text.language import speaking


@dataclass(frozen=True, eq=False)
class PlannedSheet:
    """`lay_out` gives the sheet of that `name` with any that continue it, or none at all."""

    name: str
    lay_out: Callable[[], list[Draft]]


@dataclass(frozen=True, eq=False)
class SheetSet:
    """Nothing is worked out for a sheet until it is laid out. Both methods raise NoRoom."""

    setting: Setting
    planned: Sequence[PlannedSheet]

    def lay_out(self) -> list[Draft]:
        """Arrange every sheet on its paper, without drawing it."""
        with speaking(self.setting.options.language):
            return [draft for sheet in self.planned for draft in sheet.lay_out()]

    def draw(self) -> list[Scene]:
        """Lay out, draw and number the whole set, in its language."""
        with speaking(self.setting.options.language):
            return drawn(self.setting, self.lay_out())


def drawn(setting: Setting, drafts: Sequence[Draft]) -> list[Scene]:
    """Draw some drafts, and number them as one set."""
    return [
        finish(setting, draft).numbered(setting, number, len(drafts))
        for number, draft in enumerate(drafts, 1)
    ]
