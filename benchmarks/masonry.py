"""Time the masonry results against one linear programme: python benchmarks/masonry.py"""

import statistics
import time
import tomllib
from collections.abc import Callable
from functools import partial
from importlib.resources import files

import numpy as np

import thrustline
from graphic.blocks.limits import Limits
from graphic.masonry.assessment import Assessment
from graphic.masonry.sweep import Sweep
from graphic.traffic.envelopes import Traffic
from thrustline.kinds.arch.masonry.results import masonry_result
from thrustline.model import built_model

FILE = {
    "arch": {"shape": "circle", "span": 10.0, "rise": 2.8},
    "section": {"width": 1.0, "depth": 0.6},
    "material": {"unit_weight": 23.0},
    "load": [
        {"type": "self-weight"},
        {"type": "fill", "level": 3.6, "unit_weight": 19.0},
        {"case": "axle", "type": "point", "x": 2.5, "down": 45.0},
    ],
    "masonry": {"voussoirs": 200, "live": "axle"},
}


def medians(*jobs: Callable[[], object], rounds: int = 15) -> list[float]:
    """Each job's median time in ms. They take turns, so that a busy machine slows them alike."""
    times = np.zeros((rounds, len(jobs)))
    for turn, i in np.ndindex(times.shape):
        start = time.perf_counter()
        jobs[i]()
        times[turn, i] = 1000 * (time.perf_counter() - start)
    return [statistics.median(column) for column in times.T]


def main() -> None:
    masonry = built_model(thrustline.read(FILE)).masonry
    assert masonry
    structure, live = masonry.structure, Assessment(masonry).live

    def fresh() -> Limits:
        return Limits(structure.joints, structure.standing)

    one, every = medians(
        lambda: fresh().collapse(live), lambda: masonry_result(Assessment(masonry), True)
    )
    print(
        f"One programme from cold: {one:.1f} ms. "
        f"All results: {every:.1f} ms, or {every / one:.1f} programmes."
    )

    sweep = Sweep(structure, fresh(), Traffic((45.0,), (0.0,)))
    loads = [sweep.axle_loads(np.array([x])) for x in sweep.positions("right")]
    warm, cold = medians(
        lambda: list(map(fresh().collapse, loads)),
        lambda: [fresh().collapse(each) for each in loads],
        rounds=7,
    )
    print(
        f"{len(loads)} positions: {warm:.0f} ms in a sweep, "
        f"{cold:.0f} ms from cold, or {cold / warm:.1f} times."
    )

    example = tomllib.loads(
        (files("thrustline") / "examples" / "stone-bridge.toml").read_text("utf-8")
    )
    lane = example | {
        "traffic": [{"axles": [45.0, 30.0], "spacing": 1.5, "uniform": 5.0, "draw": []}]
    }
    jobs = (partial(thrustline.solve, thrustline.read(file)) for file in (example, lane))
    axle, train = medians(*jobs, rounds=5)
    print(
        f"A whole solve of stone-bridge: {axle:.0f} ms. "
        f"With two axles and a lane load: {train:.0f} ms."
    )


if __name__ == "__main__":
    main()
