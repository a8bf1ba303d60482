"""Drawing many files at once, one on each core. A bad file stops no other."""

import os
import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from output.text.verdict_words import headline
from thrustline import cores
from thrustline.api import solved
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.arch.present.summary import as_read
from thrustline.kinds.arch.results.result import Result
from thrustline.publish.order import Order


@dataclass(frozen=True)
class Drawn:
    file: Path
    folder: Path
    sheets: int = 0
    warnings: Sequence[str] = ()
    summary: Sequence[str] = ()
    error: str = ""


def folders_for(files: Sequence[Path], parent: Path) -> dict[Path, Path]:
    """A file that is named twice is drawn once."""
    once = {os.path.realpath(file): file for file in files}.values()
    for stem, count in Counter(file.stem.casefold() for file in once).items():
        if count > 1:
            names = " and ".join(str(file) for file in once if file.stem.casefold() == stem)
            raise refuse(
                names, "they would be drawn into one folder. Rename one, or draw it apart with -o"
            )
    return {file: parent / f"{file.stem}-sheets" for file in once}


def _draw(order: Order, file: Path, folder: Path) -> tuple[int, Sequence[str], Sequence[str]]:
    result = solved(file)
    lines = []
    if isinstance(result, Result):
        lines = as_read(result._model) + ([headline(result.checks)] if result.checks else [])
    return order.write(result, folder)[1], result.warnings, lines


def draw_all(folders: dict[Path, Path], order: Order) -> list[Drawn]:
    """In the order of the files."""
    # Windows allows no more than 61. Ctrl-C is left to this process, so that each worker finishes its folder.
    pool = ProcessPoolExecutor(
        min(cores.count(), len(folders), 61), None, signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    found = {}
    try:
        pending = {pool.submit(_draw, order, *each): each for each in folders.items()}
        with _progress(len(folders)) as advance:
            for done in as_completed(pending):
                file, folder = pending[done]
                error = done.exception()
                found[file] = (
                    Drawn(file, folder, error=_why(file, error))
                    if error
                    else Drawn(file, folder, *done.result())
                )
                advance()
    finally:
        pool.shutdown(cancel_futures=True)
    return [found[file] for file in folders]


def _why(file: Path, error: BaseException) -> str:
    if isinstance(error, InputError):
        lines = str(error).splitlines()
        return "\n".join(
            line if line.startswith(f"{file}: ") else f"{file}: {line}" for line in lines
        )
    if isinstance(error, BrokenExecutor):
        return (
            f"{file}: a process was stopped, perhaps for lack of memory. Draw fewer files at once."
        )
    return f"{file}: thrustline failed with {error!r}. Draw this file alone for the details."


@contextmanager
def _progress(count: int) -> Iterator[Callable[[], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = "Drawing", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("", total=count)
        yield lambda: bar.advance(task)
