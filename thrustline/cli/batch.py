"""Drawing many files at once, one on each core. A bad file stops no other."""

import os
import signal
from collections import Counter
from collections.abc import Sequence
from concurrent import futures
from dataclasses import dataclass
from pathlib import Path

from output.text.verdict_words import headline
from thrustline.cli.progress import progress_bar
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.registry import solve_file
from thrustline.publish.files import write_sheets
from thrustline.publish.order import Order

_MAX_WORKERS = 61
"""Windows allows no more."""


@dataclass(frozen=True)
class Drawn:
    """What became of one file. It was not drawn if there is an `error`."""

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
            message = (
                "they would be drawn into one folder. Rename one, or draw it separately with -o"
            )
            raise refuse(names, message)
    return {file: parent / f"{file.stem}-sheets" for file in once}


def _draw(order: Order, file: Path, folder: Path) -> Drawn:
    outcome = solve_file(file)
    summary = outcome.as_read()
    if outcome.checks:
        summary.append(headline(outcome.checks))
    written = write_sheets(outcome, order, folder)
    return Drawn(file, folder, written.sheets, [*outcome.warnings, *written.warnings], summary)


def _cores() -> int:
    """How many this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def draw_all(folders: dict[Path, Path], order: Order) -> list[Drawn]:
    """Draw each file into its folder, and report on them in the order of the files."""
    workers = min(_cores(), len(folders), _MAX_WORKERS)
    # Ctrl-C is left to this process, so that each worker finishes its folder.
    ignore_interrupts = (signal.SIGINT, signal.SIG_IGN)
    pool = futures.ProcessPoolExecutor(
        workers, initializer=signal.signal, initargs=ignore_interrupts
    )
    reports = {}
    try:
        pending = {pool.submit(_draw, order, *each): each for each in folders.items()}
        with progress_bar() as bar:
            task = bar.add_task("Drawing", total=len(folders))
            for done in futures.as_completed(pending):
                file, folder = pending[done]
                if error := done.exception():
                    reports[file] = Drawn(file, folder, error=_why(file, error))
                else:
                    reports[file] = done.result()
                bar.advance(task)
    finally:
        pool.shutdown(cancel_futures=True)
    return [reports[file] for file in folders]


def _why(file: Path, error: BaseException) -> str:
    if isinstance(error, InputError):
        lines = (line.removeprefix(f"{file}: ") for line in str(error).splitlines())
        return "\n".join(f"{file}: {line}" for line in lines)
    if isinstance(error, futures.BrokenExecutor):
        fix = "Draw fewer files at once"
        return f"{file}: a process was stopped, perhaps for lack of memory. {fix}."
    return f"{file}: thrustline failed with {error!r}. Draw this file alone for the details."
