"""A set of sheets that is planned but not yet laid out, and the choice among them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from output.drawing.scene import Purpose, Scene
from output.page.compose import Draft, finish
from output.page.setting import Setting
from output.text.language import speaking

ALL = "all"
PURPOSES: tuple[Purpose, ...] = get_args(Purpose)


class NoSuchSheet(Exception):
    """The `word` of a choice picks no sheet. `names` holds the words that would."""

    def __init__(self, word: str, names: Sequence[str]) -> None:
        super().__init__(word, names)
        self.word = word
        self.names = names


@dataclass(frozen=True, eq=False)
class PlannedSheet:
    """`lay_out` gives the sheet with any that continue it, whose names all start with `name`.

    `purposes` names the sets that it belongs to, its main one first. A lesson plays the sheets in
    the order of their list, but first those that one `builds_on`, given by the starts of names.
    """

    name: str
    lay_out: Callable[[], list[Draft]]
    purposes: tuple[Purpose, ...] = ()
    builds_on: tuple[str, ...] = ()

    def is_picked_by(self, word: str) -> bool:
        """Whether `word` picks it with all its continuations."""
        return word in (ALL, *self.purposes) or self.name.casefold().startswith(word)


@dataclass(frozen=True, eq=False)
class SheetSet:
    """Nothing is worked out for a sheet unless it is chosen and laid out.

    Each word of `choice` is the name of a set, "all", or the start of some sheets' names.
    """

    setting: Setting
    planned: Sequence[PlannedSheet]
    choice: Sequence[str] = (ALL,)

    def choose(self, words: Sequence[str]) -> "SheetSet":
        """The same plan, of which only the sheets that `words` pick are laid out."""
        return replace(self, choice=[word.casefold() for word in words])

    def without_site_sheets(self) -> "SheetSet":
        """The same plan without the sheets, such as the setting-out, that only a builder needs."""
        kept = [sheet for sheet in self.planned if sheet.purposes != ("construction",)]
        return replace(self, planned=kept or self.planned)

    def offers(self, word: str) -> bool:
        """Whether `word` may pick a sheet."""
        return bool(self._may_pick(word.casefold()))

    def names(self) -> list[str]:
        """The name of every planned sheet, and then of every set that holds one."""
        purposes = [each for each in PURPOSES if any(each in s.purposes for s in self.planned)]
        return [*(sheet.name for sheet in self.planned), *purposes, ALL]

    def left_out(self) -> list[str]:
        """The names of the planned sheets that the choice does not pick."""
        return [sheet.name for sheet in self.planned if not self._may_be_chosen(sheet)]

    def lay_out(self) -> list[Draft]:
        """Arrange each chosen sheet on its paper, without drawing it.

        Raises NoRoom and NoSuchSheet. A set without sheets is allowed beside other words.
        """
        for word in self.choice:
            if word not in PURPOSES and not self._may_pick(word):
                raise NoSuchSheet(word, self.names())
        with speaking(self.setting.options.language):
            offered = list(self._offered())
        chosen = [draft for draft, words in offered if words]
        used = {word for _, words in offered for word in words}
        for word in self.choice:
            if word not in used and (word not in PURPOSES or not chosen):
                names = [*(draft.name for draft, _ in offered), *self.names()]
                raise NoSuchSheet(word, list(dict.fromkeys(names)))
        return chosen

    def draw(self) -> list[Scene]:
        """Lay out, draw and number the chosen sheets. Raises NoRoom and NoSuchSheet."""
        with speaking(self.setting.options.language):
            return drawn(self.setting, self.lay_out())

    def _offered(self) -> Iterator[tuple[Draft, list[str]]]:
        """Each draft of the sheets that the choice may pick, with the words that do pick it."""
        for sheet in filter(self._may_be_chosen, self.planned):
            for draft in sheet.lay_out():
                words = [
                    word
                    for word in self.choice
                    if sheet.is_picked_by(word) or _starts_with(draft.name, word)
                ]
                builds_on = sheet.builds_on + draft.builds_on
                yield replace(draft, purposes=sheet.purposes, builds_on=builds_on), words

    def _may_be_chosen(self, sheet: PlannedSheet) -> bool:
        return any(sheet in self._may_pick(word) for word in self.choice)

    def _may_pick(self, word: str) -> list[PlannedSheet]:
        """A word that picks no sheet may pick a continuation, which is named once laid out."""
        if picked := [sheet for sheet in self.planned if sheet.is_picked_by(word)]:
            return picked
        started = [sheet for sheet in self.planned if word.startswith(sheet.name.casefold())]
        return sorted(started, key=lambda sheet: len(sheet.name))[-1:]


def _starts_with(name: str, word: str) -> bool:
    """A word that ends in a full stop picks one name alone, with its sheets of tables."""
    return f"{name.casefold()}.".startswith(word)


def drawn(setting: Setting, drafts: Sequence[Draft]) -> list[Scene]:
    """Draw some drafts, and number them as one set."""
    return [
        finish(setting, draft).numbered(setting, number, len(drafts))
        for number, draft in enumerate(drafts, 1)
    ]
