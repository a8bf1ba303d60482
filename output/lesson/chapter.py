"""What a lesson page shows of one structure, in the order of teaching."""

from collections.abc import Sequence
from dataclasses import dataclass

from output.drawing.scene import Scene
from output.lesson.moves import in_moves
from output.lesson.screen import Screen
from output.lesson.stages import stages


@dataclass(frozen=True)
class Chapter:
    """`name` starts its addresses in a course, and `title` is plain text."""

    name: str
    title: str
    sheets: Sequence[Scene]
    screens: Sequence[Screen] = ()

    def parts(self) -> list[Scene | Screen]:
        """The sheets that construct something, or all if none does, with the screens among them."""
        sheets = [in_moves(sheet) for sheet in in_teaching_order(self.sheets)]
        shown = [sheet for sheet in sheets if stages(sheet)] or sheets
        parts: list[Scene | Screen] = []
        for sheet in shown:
            parts += [sheet, *(screen for screen in self.screens if screen.after == sheet.name)]
        names = {sheet.name for sheet in shown}
        return parts + [screen for screen in self.screens if screen.after not in names]


def in_teaching_order(sheets: Sequence[Scene]) -> list[Scene]:
    """The sheets in their own order, except that each comes after those that it builds on."""
    waiting = {sheet.name: sheet for sheet in sheets}
    taught: list[Scene] = []

    def teach(starts: tuple[str, ...]) -> None:
        for name in list(waiting):
            if name in waiting and name.startswith(starts):
                sheet = waiting.pop(name)
                teach(sheet.builds_on)
                taught.append(sheet)

    teach(("",))
    return taught
