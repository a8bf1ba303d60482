"""A whole masonry solve against one cold programme a position: python benchmarks/masonry.py [NAME]

The peer is scipy.optimize.linprog on the plain sparse form of the same blocks: two normal forces
and a shear for each contact, and three equations for each block. It is timed on a sample of the
positions, without the time to build its matrices. With a strength, it has eight chords a joint.
All times are processor time.
"""

import resource
import statistics
import subprocess
import sys
import time
import tomllib
from importlib.resources import files
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

import thrustline
from geometry.plane import turned
from graphic.blocks import programme
from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from graphic.plane.forces import force
from thrustline.publish.solved import outcome_of

LORRY = {"name": "lorry", "axles": [70.0, 95.0, 95.0], "spacing": [3.4, 1.3]}
PASSIVE = {"friction_angle": 32, "passive": 0.33}
SAMPLE = 12


def viaduct(spans: int, fill: dict | None = None, traffic: dict = LORRY, **masonry: Any) -> dict:
    return {
        "span": [{"shape": "circle", "span": 10.0, "rise": 3.0}] * spans,
        "pier": [{"width": 1.4, "base_width": 1.8, "height": 5.0}] * (spans > 1),
        "section": {"width": 4.0, "depth": 0.6},
        "material": {"unit_weight": 23.0},
        "load": [
            {"type": "self-weight"},
            {"type": "fill", "level": 3.9, "unit_weight": 19.0, **(fill or {})},
        ],
        "traffic": [traffic],
        "masonry": {"voussoirs": 40, "friction": 0.6, "spread": 26.6, **masonry},
    }


BRIDGES = {
    "5 spans": viaduct(5),
    "5 spans, crushing": viaduct(5, strength="8 MPa"),
    "5 spans, crushing and passive": viaduct(5, PASSIVE, strength="8 MPa"),
    "5 spans, LM1 with its lane": viaduct(5, traffic={"vehicle": "LM1"}),
    "15 spans": viaduct(15),
    "30 spans": viaduct(30),
    "30 spans, crushing": viaduct(30, strength="8 MPa"),
}


def plain_programme(structure: Structure) -> dict[str, Any]:
    """The arguments of linprog, but for the live load's column."""
    assembly, joints = structure.assembly, structure.joints
    count, pushes = len(joints), assembly.resistances
    normal = -turned(joints.outwards)
    units = [force(normal, joints.inner), force(normal, joints.outer)]
    units = np.stack([*units, force(joints.outwards, joints.inner)], axis=1)
    equations = sparse.lil_array((3 * assembly.count + 3, 3 * count + len(pushes)))
    for k, blocks in enumerate(assembly.between % (assembly.count + 1)):
        for block, sign in zip(blocks, (-1, 1), strict=True):
            equations[3 * block : 3 * block + 3, 3 * k : 3 * k + 3] = sign * units[k].T
    for k, (block, unit) in enumerate(zip(pushes.blocks, pushes.units, strict=True), 3 * count):
        equations[3 * block : 3 * block + 3, k] = unit
    rows = [[-structure.friction, -structure.friction, side] for side in (1, -1)]
    shares = [0.0, 0.0]
    if np.isfinite(structure.strength):
        for low, high in pairwise(np.linspace(0, 1, 9) ** 2):
            rows += [[side - 1 + low + high, -side - 1 + low + high, 0] for side in (1, -1)]
            shares += [low * high] * 2
    squash = np.nan_to_num(2 * joints.half * joints.crushing, posinf=0.0)
    bounding = sparse.kron(sparse.eye(count), np.array(rows))
    return {
        "A_eq": equations[:-3].tocsc(),
        "b_eq": -structure.standing.ravel(),
        "A_ub": sparse.hstack([bounding, sparse.csc_array((bounding.shape[0], len(pushes) + 1))]),
        "b_ub": np.outer(squash, shares).ravel(),
        "bounds": [(0, None), (0, None), (None, None)] * count
        + [(0, limit) for limit in (*pushes.limits, None)],
    }


def cold(assessment: Assessment) -> tuple[float, float]:
    """The mean time of a position, and the greatest relative difference of a collapse factor."""
    (sweep,) = assessment.sweeps.values()
    plain = plain_programme(assessment.structure)
    stops = [stop for stop in sweep.every_stop if stop.factor < 10 * sweep.worst.factor]
    times, differences = [], []
    for stop in stops[:: len(stops) // SAMPLE]:
        equations = sparse.hstack([plain["A_eq"], stop.live.reshape(-1, 1)])
        cost = np.append(np.zeros(equations.shape[1] - 1), -1.0)
        start = time.process_time()
        found = linprog(cost, **plain | {"A_eq": equations})
        times.append(time.process_time() - start)
        differences.append(abs(found.x[-1] / stop.factor - 1))
    return statistics.mean(times), max(differences)


def timed_solve(file: dict) -> tuple[float, thrustline.Result]:
    start = time.process_time()
    result = thrustline.solve(thrustline.read(file))
    return time.process_time() - start, result


def measure(name: str) -> None:
    timed_solve(viaduct(1) | {"traffic": []})
    whole, result = timed_solve(BRIDGES[name])
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    assessment = outcome_of(result).assessed.assessment
    each, difference = cold(assessment)
    (traffic,) = result.masonry.traffic.values()
    positions, blocks = len(traffic.positions), len(result.masonry.blocks)
    print(
        f"{name}: {blocks} blocks × {positions} positions in {whole:.2f} s "
        f"({1e6 * whole / blocks / positions:.1f} µs each) and {megabytes:.0f} MB. "
        f"From cold {each * positions:.1f} s, or {each * positions / whole:.1f} times. "
        f"Factors agree within {difference:.0e}."
    )


def single_ring() -> None:
    """A single ring has its pivots tried in numpy before HiGHS is called. This shows the gain."""
    example = files("thrustline") / "examples" / "stone-bridge.toml"
    file = tomllib.loads(example.read_text("utf-8"))
    lane = file | {"traffic": [{"axles": [45.0, 30.0], "spacing": 1.5, "uniform": 5.0, "draw": []}]}
    for name, each in (("stone-bridge", file), ("stone-bridge with a lane load", lane)):
        times = []
        for columns in (programme.FEW_COLUMNS, 0, programme.FEW_COLUMNS):
            programme.FEW_COLUMNS = columns
            times.append(timed_solve(each)[0])
        print(f"{name}: {times[2]:.2f} s, or {times[1]:.2f} s with HiGHS alone.")


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1])
    else:
        # Each has a process of its own, so that its peak memory is its own.
        for bridge in BRIDGES:
            subprocess.run([sys.executable, __file__, bridge], check=True)
        single_ring()
