"""Forking needs a process with one thread, so these run in one of their own."""

import json
import subprocess
import sys

import pytest

from tests.support.arches import arch_file
from thrustline import cores

SHARED = """
import json, os
from thrustline import cores

parent, (started, start) = os.getpid(), os.pipe()

def task(i):
    if os.getpid() != parent:
        os.write(start, b"x")
        if {fails}:
            raise MemoryError
    return i * i, os.getpid() != parent

found = cores.shared([lambda i=i: task(i) for i in range(6)], meanwhile=lambda: os.read(started, 1))
print(json.dumps(found))
"""


def python(*arguments):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, check=False, timeout=120
    )


@pytest.mark.skipif(
    sys.platform != "linux" or cores.count() < 2, reason="it forks on Linux, given two cores"
)
@pytest.mark.parametrize("fails", [False, True])
def test_tasks_are_shared_and_those_that_fail_in_a_fork_are_repeated(fails):
    values, forked = zip(*json.loads(python("-c", SHARED.format(fails=fails)).stdout), strict=True)
    assert (values, any(forked)) == ((0, 1, 4, 9, 16, 25), not fails)


@pytest.mark.skipif(sys.platform != "linux", reason="it forks on Linux")
def test_tasks_are_done_under_a_service_that_ignores_ended_processes():
    ignoring = "import signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN)"
    done = python(
        "-c", f"{ignoring}; from thrustline import cores; print(cores.shared([int, float, str]))"
    )
    assert (done.stdout, done.stderr) == ("[0, 0.0, '']\n", "")


def test_a_plain_draw_imports_nothing_that_it_does_not_need(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(arch_file()))
    draw = (
        "-X",
        "importtime",
        "-m",
        "thrustline",
        "draw",
        str(tmp_path / "a.json"),
        "-o",
        str(tmp_path / "out"),
    )
    imported = {line.rpartition("|")[2].strip() for line in python(*draw).stderr.splitlines()}
    assert "svgwrite" in imported
    slow = {
        "rich",
        "numpy.ma",
        "fontTools",
        "graphic.masonry",
        "graphic.tied",
        "graphic.traffic.envelopes",
        "thrustline.surveys",
    }
    assert not imported & slow
