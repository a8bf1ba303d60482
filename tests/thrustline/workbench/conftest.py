"""Each test has a workbench of its own, on a free loopback port."""

import json
import threading
from contextlib import closing
from http.client import HTTPConnection

import pytest

from thrustline.workbench.messages import Redraw
from thrustline.workbench.server import listening, server
from thrustline.workbench.session import Session

THREE_HINGED = """\
title = "One load"   # span = 20.0 is not this line's business

[arch]
supports = "three-hinged"
shape = "parabola"
span = 20.0
rise = "400 cm"      # at midspan

[section]
width = 1.0
depth = 0.8

[material]
allowable = "2.4 MPa"

[[load]]
type = "point"
x = 8.0              # from the left
down = 100.0
"""

MASONRY = """\
arch = { shape = "circle", span = 5.0, rise = 2.5 }
section = { width = 1.0, depth = 0.45 }
material = { unit_weight = 20.0 }
masonry = { voussoirs = 12 }
load = [{ type = "self-weight" }]
"""


@pytest.fixture
def serving(tmp_path):
    """Gives the file and the port. Without a text it starts with no file, in `tmp_path`."""
    started = []

    def start(text=None, name="arch.toml"):
        path = None if text is None else tmp_path / name
        if path:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        listener = listening(0)
        running = server(Session(path, tmp_path), listener)
        thread = threading.Thread(target=running.run, args=([listener],))
        port = listener.getsockname()[1]
        thread.start()
        started.append((running, thread))
        return path, port

    yield start
    for running, thread in started:
        running.should_exit = True
        thread.join()


@pytest.fixture
def drag(tmp_path):
    (tmp_path / "arch.toml").write_text("")
    session = Session(tmp_path / "arch.toml")

    def answer(text, handle=None, by=(0, 0), **state):
        moved = {"handle": handle, "by": by} if handle else None
        return session.redraw(Redraw(state={"text": text, **state}, room=(1000, 560), drag=moved))

    return answer


def ask(port, path, body=None, **headers):
    """The status, body and headers of the answer from a test's own workbench."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        method = "GET" if body is None else "POST"
        connection.request(method, path, body, {"Content-Type": "application/json"} | named)
        answer = connection.getresponse()
        is_download = answer.headers["Content-Type"] == "application/octet-stream"
        content = answer.read()
        return answer.status, content if is_download else content.decode(), answer.headers


def post(port, path, **message):
    status, body, _ = ask(port, path, json.dumps(message))
    assert status == 200
    return body if isinstance(body, bytes) else json.loads(body)


def value(answer, symbol):
    return next(
        float(each["value"].replace("−", "-"))
        for each in answer["figures"]
        if each["symbol"] == symbol
    )
