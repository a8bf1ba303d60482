"""Time one redraw of the workbench during a drag: python benchmarks/workbench.py

Each drag goes over HTTP to a server in this process, through positions that never repeat. The time
runs from sending the request to having read the response. The exit status is 1 if a median exceeds
the goal.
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
from pathlib import Path

from thrustline.workbench.server import listening, server
from thrustline.workbench.session import Session

GOAL_MS, STEPS = 50.0, 40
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


@contextmanager
def connected(text: str) -> Iterator[HTTPConnection]:
    with tempfile.TemporaryDirectory() as folder, listening(0) as listener:
        path, address = Path(folder, "arch.toml"), listener.getsockname()
        path.write_text(text)
        running = server(Session(path), listener)
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        try:
            with closing(HTTPConnection(*address)) as connection:
                yield connection
        finally:
            running.should_exit = True
            thread.join()


def medians(text: str, handle: str, step: tuple[float, float]) -> list[float]:
    """The median wall-clock time and processor time of a redraw, in milliseconds."""
    times, pictures = [], set()
    with connected(text) as connection:
        for i in range(STEPS + 1):
            drag = {"handle": handle, "by": [i * each for each in step]} if i else None
            body = json.dumps({"state": {"text": text}, "room": [1000, 560], "drag": drag}).encode()
            start = time.perf_counter(), time.process_time()
            connection.request("POST", "/redraw", body, {"Content-Type": "application/json"})
            answer = connection.getresponse().read()
            times.append((time.perf_counter() - start[0], time.process_time() - start[1]))
            pictures.add(json.loads(answer)["svg"])
    assert len(pictures) == len(times), "a position was repeated, and may have come from a cache"
    return [1000 * statistics.median(column) for column in zip(*times[1:], strict=True)]


def main() -> int:
    slowest = 0.0
    for name, drag in DRAGS.items():
        clock, processor = medians(*drag)
        slowest = max(slowest, clock)
        print(f"{name:14}{clock:6.1f} ms, {processor:6.1f} ms of processor time")
    print(f"The goal of {GOAL_MS:.0f} ms is {'met' if slowest <= GOAL_MS else 'missed'}.")
    return int(slowest > GOAL_MS)


if __name__ == "__main__":
    sys.exit(main())
