"""Sharing the tasks of one run between the cores, by forking: a fork inherits the solved arch and every import."""

import atexit
import os
import pickle
import signal
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import BinaryIO, TypeVar

T = TypeVar("T")
_MOST_TASKS = 2000
"""Their numbers must fit into a pipe at once."""


def count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _may_fork() -> bool:
    """A fork has only the thread that made it, and would wait for ever for a lock that another one held.

    Where SIGCHLD is ignored, as some services have it, a fork that has ended leaves its number free for a stranger.
    """
    threads = Path("/proc/self/task")
    return (
        threads.is_dir()
        and len(list(threads.iterdir())) == 1
        and signal.getsignal(signal.SIGCHLD) != signal.SIG_IGN
    )


def shared(
    tasks: Sequence[Callable[[], T]], meanwhile: Callable[[], object] = lambda: None
) -> list[T]:
    """What the tasks return, in their order. They must change nothing, and their values must be fit to pickle.

    This process first does `meanwhile`, then takes its share, and last repeats any task that failed elsewhere.
    """
    found: dict[int, T] = {}
    if 1 < len(tasks) <= _MOST_TASKS and count() > 1 and _may_fork():
        queue, filling = os.pipe()
        # From the last, where the slowest stand.
        os.write(filling, b"".join(i.to_bytes(2) for i in reversed(range(len(tasks)))))
        os.close(filling)
        helpers: list[tuple[int, BinaryIO]] = []
        try:
            for _ in range(min(count(), len(tasks), 8) - 1):
                helpers += _forked(tasks, queue)
            meanwhile()
            found = _work(tasks, queue)
            for _, answer in helpers:
                found |= _received(answer)
        finally:
            os.close(queue)
            for process, answer in helpers:
                answer.close()
                os.kill(process, signal.SIGKILL)
                # A process takes some milliseconds to go, which nothing needs to wait for.
                atexit.register(os.waitpid, process, 0)
    return [found[i] if i in found else task() for i, task in enumerate(tasks)]


def _work(tasks: Sequence[Callable[[], T]], queue: int) -> dict[int, T]:
    numbers = map(int.from_bytes, iter(lambda: os.read(queue, 2), b""))
    return {i: tasks[i]() for i in numbers}


def _forked(tasks: Sequence[Callable[[], T]], queue: int) -> list[tuple[int, BinaryIO]]:
    """The process and the pipe of its answer; none if the system has no process to spare."""
    reading, writing = os.pipe()
    try:
        process = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return []
    if process:
        os.close(writing)
        return [(process, os.fdopen(reading, "rb"))]
    try:
        os.close(reading)
        found = _work(tasks, queue)
        with os.fdopen(writing, "wb") as answer:
            answer.write(pickle.dumps(found, pickle.HIGHEST_PROTOCOL))
    finally:
        os._exit(0)


def _received(answer: BinaryIO) -> dict[int, T]:
    try:
        return pickle.loads(answer.read())
    except (EOFError, pickle.UnpicklingError):
        return {}
