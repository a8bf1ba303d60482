"""`thrustline draw` against anaStruct on the same arch: python benchmarks/draw.py [RUNS]

thrustline draws the whole set, and then the thrust line alone. All are fresh processes, taken in
turn. anaStruct imports, solves 40 elements and saves one moment diagram as SVG.
"""

import importlib.util
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

GOALS = {"whole set": 0.7, "one sheet": 0.5}
ARCH = {
    "arch": {"supports": "fixed", "shape": "parabola", "span": 24.0, "rise": 4.8},
    "section": {"width": 1.0, "depth": 0.6},
    "material": {"modulus": 3e7, "unit_weight": 24.0},
    "load": [{"type": "self-weight"}, {"type": "point", "x": 6.0, "down": 40.0}],
}
PEER = """
import matplotlib
matplotlib.use("Agg")
from anastruct import SystemElements

points = [[0.6 * i, 4.8 * i * (40 - i) / 400] for i in range(41)]
frame = SystemElements(EA=3e7 * 0.6, EI=3e7 * 0.018)
for i in range(40):
    frame.add_element(points[i : i + 2], g=14.4)
frame.add_support_fixed([1, 41])
frame.point_load(11, Fy=-40)
frame.solve()
frame.show_bending_moment(show=False).savefig("moments.svg")
print(abs(frame.get_node_results_system(1)["Fx"]))
"""
COMMANDS = {
    "whole set": ["-m", "thrustline", "draw", "arch.json"],
    "one sheet": ["-m", "thrustline", "draw", "arch.json", "--sheets", "thrust-line", "-o", "one"],
    "anaStruct": ["-c", PEER],
    "imports alone": ["-c", "import numpy, shapely, svgwrite, pydantic, typer"],
}


def run(arguments: list[str], folder: str) -> tuple[float, str]:
    # An installed package has its bytecode.
    settings = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=settings, capture_output=True, check=True
    )
    return time.perf_counter() - start, done.stdout.decode(errors="replace")


def main(runs: int) -> int:
    if importlib.util.find_spec("anastruct") is None:
        print('anaStruct is not installed. Run: pip install -e ".[bench]"')
        return 2
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "arch.json").write_text(json.dumps(ARCH))
        printed = {name: run(command, folder)[1] for name, command in COMMANDS.items()}
        rounds = [[run(command, folder)[0] for command in COMMANDS.values()] for _ in range(runs)]
        sheets = Path(folder, "arch-sheets")
        thrust = json.loads((sheets / "results.json").read_text())["cases"]["dead"]["left"]["H"]
        count, peer = len(list(sheets.glob("*.svg"))), float(printed["anaStruct"])
    print(f"H = {thrust:.2f} kN, on {count} sheets; anaStruct has {peer:.2f} kN")
    times = dict(zip(COMMANDS, zip(*rounds, strict=True), strict=True))
    medians = {name: statistics.median(each) for name, each in times.items()}
    for name, each in times.items():
        share = medians[name] / medians["anaStruct"]
        spread = f"from {min(each):.3f} to {max(each):.3f}"
        print(f"{name:14} {medians[name]:.3f} s ({spread}), {share:.2f} of anaStruct")
    return int(any(medians[name] > goal * medians["anaStruct"] for name, goal in GOALS.items()))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 15))
