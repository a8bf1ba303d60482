"""What a caller asks to have drawn, checked once and then carried out for any number of results."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, TypeVar

from output import writers
from output.drawing import scene
from output.tasks import in_turn
from thrustline import cores
from thrustline.common import limits
from thrustline.common.errors import at_most, choose_from, in_file, refuse
from thrustline.inputs import fields
from thrustline.kinds.arch.results.result import Result
from thrustline.publish.folder import write_folder
from thrustline.publish.sheet import Sheet

if TYPE_CHECKING:
    from output.job import Job
    from output.sheets.forces.job import ForcesJob
    from thrustline.kinds.forces.results import Forces

T = TypeVar("T")


@dataclass(frozen=True)
class Order:
    """`paper` and `scale` override the file's. Only the command, which has its process to itself, `may_fork`."""

    paper: str | None = None
    scale: float | None = None
    formats: tuple[str, ...] = ("svg",)
    worksheet: bool = False
    steps: bool = False
    may_fork: bool = False

    @classmethod
    def of(
        cls,
        paper: str | None,
        scale: str | float | None,
        formats: tuple[str, str | Iterable[str]] = ("", "svg"),
        worksheet: bool = False,
        steps: bool = False,
    ) -> Order:
        """`formats` comes after the name that the caller knows it by. Raises InputError."""
        sizes = _option("paper", fields.paper, paper), _option("scale", fields.scale, scale)
        return cls(*sizes, _formats(*formats), worksheet, steps)

    def _share(self, tasks: Sequence[Callable[[], T]]) -> list[T]:
        if not self.may_fork:
            return in_turn(tasks)
        return cores.shared(
            tasks, meanwhile=lambda: [writers.writer(form) for form in self.formats]
        )

    def drawn(self, result: Result | Forces) -> tuple[Job | ForcesJob, list[scene.Scene]]:
        # Imported here because `solve` alone needs neither fonts nor SVG.
        from thrustline.publish import files as report

        if isinstance(result, Result):
            with in_file(result._source):
                mend = "Split the file, or take the numbers alone from `solve`"
                at_most("[[load]]", len(result.cases), limits.DRAWN_CASES, "cases to draw", mend)
        sizes = self.paper, self.scale
        job = (
            report.make_job(result, *sizes)
            if isinstance(result, Result)
            else report.forces_job(result, *sizes)
        )
        with in_file(result._source):
            return job, report.drawn_sheets(job, self._share)

    def sheets(self, result: Result | Forces) -> Mapping[str, Sheet]:
        return MappingProxyType(
            {each.name: Sheet(each.name, each.title, each) for each in self.drawn(result)[1]}
        )

    def write(self, result: Result | Forces, folder: Path) -> tuple[list[Path], int]:
        """The paths that were written, and how many sheets they hold."""
        from thrustline.publish import files as report

        job, drawn = self.drawn(result)
        more = report.for_teaching(job.title, drawn, self.worksheet, self.steps)
        return write_folder(
            folder, report.files(result, job, drawn, self.formats, more, self._share)
        ), len(drawn)


def _formats(place: str, formats: str | Iterable[str]) -> tuple[str, ...]:
    listed = (
        formats if isinstance(formats, Iterable) and not isinstance(formats, str) else [formats]
    )
    names = [
        name.lower().removeprefix(".")
        for each in listed
        for name in str(each).replace(",", " ").split()
    ]
    for name in names or [""]:
        if name not in writers.FORMATS:
            fault = f"{name!r} is not a format of the sheets" if name else "no format is named"
            raise refuse(place, f"{fault}. {choose_from(name, writers.FORMATS)}")
    return tuple(name for name in writers.FORMATS if name in names)


def _option(name: str, check: Callable[[object], T], value: object) -> T | None:
    try:
        return None if value is None else check(value)
    except ValueError as error:
        raise refuse(name, str(error)) from None
