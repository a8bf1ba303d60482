"""Time influence lines for 201 positions × 201 sections against OpenSeesPy.

    python benchmarks/influence.py

OpenSeesPy is optional: pip install openseespy. On Debian it needs libblas3 and liblapack3.
"""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import thrustline

SPAN, RISE, WIDTH, DEPTH, MODULUS, ELEMENTS = 40.0, 8.0, 1.0, 0.8, 3e7, 200
FILE = f"""
[arch]
supports = "fixed"
shape = "parabola"
span = {SPAN}
rise = {RISE}

[section]
width = {WIDTH}
depth = {DEPTH}

[material]
modulus = {MODULUS}
"""


def ours(path: Path) -> tuple[Any, Any]:
    lines = thrustline.influence(thrustline.read(path), ELEMENTS + 1, ELEMENTS + 1)
    return lines.H, lines.M


def theirs(ops: Any) -> tuple[Any, Any]:
    """H and M from one factorisation, and one back-substitution for each load position."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x in enumerate(np.linspace(0, SPAN, ELEMENTS + 1).tolist()):
        ops.node(node, x, 4 * RISE * x * (SPAN - x) / SPAN**2)
    for node in (0, ELEMENTS):
        ops.fix(node, 1, 1, 1)
    ops.geomTransf("Linear", 1)
    for i in range(ELEMENTS):
        ops.element(
            "elasticBeamColumn", i, i, i + 1, WIDTH * DEPTH, MODULUS, WIDTH * DEPTH**3 / 12, 1
        )
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")
    forces = np.zeros((ELEMENTS + 1, ELEMENTS, 6))
    for node in range(1, ELEMENTS):
        ops.pattern("Plain", node, 1)
        ops.load(node, 0.0, -1.0, 0.0)
        ops.analyze(1)
        forces[node] = [ops.eleForce(i) for i in range(ELEMENTS)]
        ops.remove("loadPattern", node)
    return forces[:, 0, 0], np.c_[-forces[:, :, 2], forces[:, -1, 5]]


def milliseconds(job: Callable[[], object], runs: int) -> float:
    start = time.perf_counter()
    for _ in range(runs):
        job()
    return 1000 * (time.perf_counter() - start) / runs


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "arch.toml")
        path.write_text(FILE)
        found = ours(path)
        try:
            import openseespy.opensees as ops
        except (ImportError, RuntimeError):
            alone = milliseconds(lambda: ours(path), 50)
            print(f"thrustline: {alone:.1f} ms. OpenSeesPy is not installed.")
            return
        for name, mine, other in zip("HM", found, theirs(ops), strict=True):
            difference = np.abs(mine - other).max() / np.abs(other).max()
            print(f"{name} differs by at most {difference:.1e} of its peak.")
        # They take turns of about equal length, so that a busy machine slows them alike.
        turns = (lambda: ours(path), 1), (lambda: ours(path), 19), (lambda: theirs(ops), 1)
        first, rest, peer = np.array([[milliseconds(*turn) for turn in turns] for _ in range(41)]).T
    own = (first + 19 * rest) / 20
    mine, other, ratio, cold = np.median([own, peer, peer / own, peer / first], axis=1)
    print(
        f"thrustline: {mine:.1f} ms. OpenSeesPy: {other:.0f} ms, or {ratio:.1f} times as long. "
        "The goal is 20."
    )
    print(
        "Against the first call of each turn alone, which finds the caches cold, "
        f"it is {cold:.1f} times as long."
    )


if __name__ == "__main__":
    main()
