"""Measure time and memory for the usual size of an input, and for ten times that size.

    python benchmarks/scaling.py [--limits] [--solve] [NAME ...]

Each size runs in its own process, which first draws the same kind of arch once so that all imports
are done. The time is the processor time of read, solve and draw, and the memory is the peak of the
whole process. `--limits` adds the maximum size allowed, and `--solve` leaves out the drawing.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import thrustline
from thrustline.common import limits

File = dict[str, Any]
WEIGHT = {"type": "self-weight"}


def arch(*loads: File, **tables: Any) -> File:
    return {
        "arch": {"supports": "fixed", "shape": "circle", "span": 20.0, "rise": 5.0},
        "section": {"width": 1.0, "depth": 0.8},
        "material": {"modulus": 3e7, "unit_weight": 24.0},
        "load": [WEIGHT, *loads],
    } | tables


def spaced(count: int) -> list[float]:
    return np.linspace(1, 17, count).tolist()


def arc(count: int, radius: float = 12.5) -> Any:
    angles = np.linspace(-0.9, 0.9, count)
    return np.c_[11 + radius * np.sin(angles), radius * np.cos(angles) - 7]


def surveyed(shape: str, heading: str, rows: Any, **tables: Any) -> File:
    np.savetxt("survey.csv", rows, "%.7f", ",", header=heading, comments="")
    return arch(**tables) | {"arch": {"supports": "fixed", "shape": shape, "file": "survey.csv"}}


def joints(count: int) -> File:
    heading = "x_intrados,y_intrados,x_extrados,y_extrados"
    rows = np.c_[arc(count, 12.1), arc(count, 12.9)]
    return surveyed("joints", heading, rows, section={"width": 1.0}, masonry={})


def survey(count: int) -> File:
    return surveyed(
        "points", "x,y", arc(count) + [0, 0.003] * np.random.default_rng(1).normal(size=(count, 2))
    )


AXLE = {"case": "axle", "type": "point", "x": 5.0, "down": 50.0}
# For each kind of input: its usual size, its maximum size, and the arch file of a given size.
KINDS: dict[str, tuple[int, int, Callable[[int], File]]] = {
    "segments": (20, limits.SEGMENTS, lambda n: arch(analysis={"segments": n})),
    "voussoirs": (
        40,
        limits.VOUSSOIRS,
        lambda n: arch(AXLE, masonry={"voussoirs": n, "live": "axle"}),
    ),
    "joints": (40, limits.VOUSSOIRS + 1, joints),
    "point-loads": (
        10,
        limits.LOADS - 1,
        lambda n: arch(*({"type": "point", "x": x, "down": 9} for x in spaced(n))),
    ),
    "line-loads": (
        10,
        limits.LOADS - 1,
        lambda n: arch(*({"type": "line", "from": x, "to": x + 2.1, "down": 3} for x in spaced(n))),
    ),
    "cases": (
        4,
        limits.DRAWN_CASES - 1,
        lambda n: arch(*(AXLE | {"case": f"at {x:.4f}", "x": x} for x in spaced(n))),
    ),
    "survey-points": (200, limits.SURVEY_POINTS, survey),
    "polyline": (
        20,
        limits.POLYLINE_POINTS,
        lambda n: (
            arch() | {"arch": {"supports": "fixed", "shape": "polyline", "points": arc(n).tolist()}}
        ),
    ),
    "sections": (41, limits.SECTIONS, lambda n: arch(analysis={"sections": n})),
}


def seconds(file: File, drawn: bool) -> float:
    start = time.process_time()
    result = thrustline.solve(thrustline.read(file))
    if drawn:
        thrustline.draw(result, "sheets")
    return time.process_time() - start


def measure(name: str, count: int, drawn: bool) -> tuple[float, float]:
    """The processor time in seconds, and the peak memory in megabytes."""
    usual, _, make = KINDS[name]
    seconds(make(usual), drawn)
    taken = seconds(make(count), drawn)
    units_per_megabyte = 1e6 if sys.platform == "darwin" else 1e3
    return taken, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / units_per_megabyte


def measure_in_subprocess(name: str, count: int, flags: list[str]) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, str(Path(__file__).resolve()), "--one", name, str(count), *flags]
        return json.loads(
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout
        )


def main(words: list[str]) -> None:
    flags = [word for word in words if word.startswith("--")]
    if "--one" in flags:
        print(json.dumps(measure(words[1], int(words[2]), "--solve" not in flags)))
        return
    for name in [word for word in words if word not in flags] or KINDS:
        usual, maximum, _ = KINDS[name]
        counts = [usual, 10 * usual]
        if "--limits" in flags:
            counts.append(maximum)
        runs = [measure_in_subprocess(name, count, flags) for count in counts]
        cells = [
            f"{count:>6}: {taken:6.2f} s {peak:4.0f} MB"
            for count, (taken, peak) in zip(counts, runs, strict=True)
        ]
        times, memory = np.divide(runs[1], runs[0])
        print(
            f"{name:<14}{' | '.join(cells)} | tenfold: time × {times:.1f}, memory × {memory:.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
