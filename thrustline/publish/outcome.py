"""The seam: what a solved structure of any kind gives to the commands, pages and files."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from graphic.verdict import Check
from output.lesson.screen import Screen
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account, Chapter, blocks_of
from output.text.language import say
from output.text.passage import Passage
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable


@dataclass(frozen=True)
class CheckReport:
    """What `thrustline check` prints after the verdict, and adds to its JSON."""

    passages: Sequence[Passage] = ()
    data: Mapping[str, Any] = field(default_factory=dict)


class Outcome(ABC):
    """A solved file. Its numbers are in the file's units."""

    @property
    @abstractmethod
    def document(self) -> Document:
        """The input that it was solved from."""

    @property
    @abstractmethod
    def title(self) -> str:
        """The file's title, which may be empty."""

    @property
    @abstractmethod
    def warnings(self) -> tuple[str, ...]:
        """Those from reading the file, and those from solving it."""

    @property
    @abstractmethod
    def sheet_table(self) -> SheetTable:
        """The file's [sheet] table."""

    @property
    def checks(self) -> tuple[Check, ...]:
        """The list from which the verdict follows. It is empty if the file asks for no check."""
        return ()

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""

    @abstractmethod
    def summary(self) -> Sequence[Passage]:
        """What follows the verdict in the terminal, on the index page and in a notebook.

        The most important passage comes first. Without a verdict, it is the answer.
        """

    @abstractmethod
    def sheets(self, options: Options) -> SheetSet:
        """Plan the sheets that apply. Raises InputError."""

    @abstractmethod
    def check_report(self, sizing: bool) -> CheckReport:
        """The figures behind the verdict. Raises InputError if there is nothing to check."""

    def as_read(self) -> list[str]:
        """Sentences by which a misread file shows at a glance, such as its span and rise."""
        return []

    def account(self, options: Options) -> Account:
        """The structure's own part of its report. `say` speaks the language of `options` meanwhile.

        The report adds the verdict, the chapters on the checks, the warnings and the input.
        """
        summary = self.summary()
        results = Chapter(say("Results"), blocks_of(summary))
        opening = [Passage(table=each.table[:6], lines=each.lines[:4]) for each in summary[:1]]
        return Account(self.checks, brief=blocks_of(opening), results=[results])

    def lesson_screens(self, options: Options) -> Sequence[Screen]:
        """What its lesson shows besides the sheets. `say` speaks the language of `options`."""
        return ()

    def tables(self) -> dict[str, str]:
        """The name and text of each CSV file."""
        return {}

    def model_files(self, formats: Sequence[str], options: Options) -> dict[str, bytes]:
        """The name and content of any drawings at full size, in those formats."""
        return {}
