"""A progress bar on the terminal, for work that takes long."""

from __future__ import annotations

import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from graphic.progress import listening
from thrustline.kinds.registry import solve_file
from thrustline.publish.outcome import Outcome

if TYPE_CHECKING:
    from rich.progress import Progress

PATIENCE_SECONDS = 2.0
"""A calculation that ends sooner shows no bar."""


def progress_bar() -> Progress:
    """A bar on standard error that vanishes when it stops. It shows only on a terminal."""
    # Imported here so that quick commands do not wait for it.
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    columns = "{task.description}", BarColumn(), MofNCompleteColumn()
    hidden = not sys.stderr.isatty()
    return Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden)


def solve_with_progress(file: Path) -> Outcome:
    """Read and solve a file of any kind, with a bar if that takes long. Raises InputError."""
    start = time.monotonic()
    bars: list[Progress] = []

    with ExitStack() as stack:

        def show(stage: str, done: int, total: int) -> None:
            if not bars and time.monotonic() - start >= PATIENCE_SECONDS:
                bars.append(stack.enter_context(progress_bar()))
                bars[0].add_task("")
            for bar in bars:
                bar.update(bar.task_ids[0], description=stage, completed=done, total=total)

        stack.enter_context(listening(show))
        return solve_file(file)
