"""Time one redraw of the workbench during a drag: python benchmarks/workbench.py

Each drag goes over HTTP to a server in this process, through positions that never repeat. The time
runs from sending the request to having read the response. The exit status is 1 if a median exceeds
its goal.
"""

import json
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from importlib.resources import files
from pathlib import Path

from thrustline.workbench.server import listening, server
from thrustline.workbench.session import Session

GOAL_MS = 50.0
BRIDGE_GOAL_MS = 150.0
STEPS = 40
ELASTIC = """
arch = { supports = "fixed", shape = "parabola", span = 20.0, rise = 4.5 }
section = { width = 1.0, depth = 0.7, springing_depth = 1.0 }
material = { modulus = "30 GPa", unit_weight = 24.0, allowable = "10 MPa" }
analysis = { segments = 24 }
load = [{ type = "self-weight" }, { type = "point", x = 3.0, down = 60.0 }]
"""
MASONRY = """
arch = { shape = "circle", span = 10.0, rise = 2.8 }
section = { width = 1.0, depth = 0.6 }
material = { unit_weight = 23.0 }
masonry = { voussoirs = 24, friction = 0.7, strength = "10 MPa", live = "axle" }
load = [
  { type = "self-weight" },
  { type = "fill", level = 3.6, unit_weight = 19.0 },
  { case = "axle", type = "point", x = 2.0, down = 45.0 },
]
"""
DRAGS = {
    "pole": (ELASTIC, "pole", (0.4, 0.2)),
    "load": (ELASTIC, "load-2", (1.5, 0.0)),
    "rise": (ELASTIC, "rise", (0.0, -1.0)),
    "masonry pole": (MASONRY, "pole", (0.4, 0.1)),
    "masonry load": (MASONRY, "load-3", (1.5, 0.0)),
}
VIADUCT = files("thrustline").joinpath("examples/viaduct.toml").read_text("utf-8")
# Wider piers make the bridge longer than the example's road.
ON_LONGER_ROAD = VIADUCT.replace("[28.7, 3.45]", "[33.0, 3.45]")
BRIDGE_DRAGS = {
    "viaduct lorry": (VIADUCT, "vehicle", (2.0, 0.0)),
    "viaduct rise": (VIADUCT, "rise-2", (0.0, 0.21)),
    "viaduct pier": (ON_LONGER_ROAD, "pier-1", (0.21, 0.0)),
}


@contextmanager
def connected(text: str) -> Iterator[HTTPConnection]:
    """A connection to a workbench that runs in a thread, on a file with that text."""
    with tempfile.TemporaryDirectory() as folder, listening(0) as listener:
        path = Path(folder, "arch.toml")
        path.write_text(text)
        running = server(Session(path), listener)
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        try:
            with closing(HTTPConnection(*listener.getsockname())) as connection:
                yield connection
        finally:
            running.should_exit = True
            thread.join()


def medians(text: str, handle: str, step: tuple[float, float]) -> tuple[float, float]:
    """The median wall-clock time and processor time of a redraw, in milliseconds."""
    clock_times, processor_times = [], []
    pictures = set()
    with connected(text) as connection:
        for i in range(STEPS + 1):
            drag = {"handle": handle, "by": [i * each for each in step]} if i else None
            body = json.dumps({"state": {"text": text}, "room": [1000, 560], "drag": drag}).encode()
            clock, processor = time.perf_counter(), time.process_time()
            connection.request("POST", "/redraw", body, {"Content-Type": "application/json"})
            answer = connection.getresponse().read()
            clock_times.append(time.perf_counter() - clock)
            processor_times.append(time.process_time() - processor)
            pictures.add(json.loads(answer)["svg"])
    assert len(pictures) == STEPS + 1, "a position was repeated, and may have come from a cache"
    # The first request draws the arch at rest.
    return 1000 * statistics.median(clock_times[1:]), 1000 * statistics.median(processor_times[1:])


def main() -> int:
    is_missed = False
    for drags, goal in ((DRAGS, GOAL_MS), (BRIDGE_DRAGS, BRIDGE_GOAL_MS)):
        slowest = 0.0
        for name, drag in drags.items():
            clock, processor = medians(*drag)
            slowest = max(slowest, clock)
            print(f"{name:14}{clock:6.1f} ms, {processor:6.1f} ms of processor time")
        print(f"The goal of {goal:.0f} ms is {'met' if slowest <= goal else 'missed'}.")
        is_missed |= slowest > goal
    return int(is_missed)


if __name__ == "__main__":
    sys.exit(main())
