"""The guards, asked in plain HTTP of a server that the test starts, and the command itself."""

import json
import re
import signal
import subprocess
import sys

import pytest

from tests.thrustline.workbench.conftest import THREE_HINGED, ask, post
from thrustline import InputError
from thrustline.workbench.guards import REQUEST_BYTES
from thrustline.workbench.server import all_routes, listening, serve
from thrustline.workbench.session import Session


def redraw(port, text):
    return post(port, "/redraw", state={"text": text}, room=[900, 500])


def test_every_route_answers_only_its_own_page(serving):
    path, port = serving(THREE_HINGED)
    own = f"localhost:{port}"
    own_page = {"Host": own, "Origin": f"http://{own}", "Sec_Fetch_Site": "same-origin"}
    foreign = {
        "Host": (f"other.example:{port}", f"localhost.example:{port}", "localhost", ""),
        "Origin": ("http://other.example", "null", f"http://127.0.0.1:{port + 1}"),
        "Sec_Fetch_Site": ("cross-site", "same-site"),
    }
    routes = all_routes(Session(path))
    assert {"/", "/file", "/redraw", "/verdict", "/sheets", "/upload"} < {r.path for r in routes}
    for route in routes:
        body = "{}" if "POST" in route.methods else None
        status, _, headers = ask(port, route.path, body, **own_page)
        assert status not in (403, 405), route.path
        assert "default-src 'none'" in headers["Content-Security-Policy"]
        for name, values in foreign.items():
            for value in values:
                assert ask(port, route.path, body, **{name: value})[0] == 403, (route, name, value)
    for other in ("/arch.toml", "/../server.py", "/static/index.html"):
        assert ask(port, other)[0] == 404


def test_requests_must_be_small_and_well_formed(serving):
    _, port = serving(THREE_HINGED)
    assert ask(port, "/redraw", b"", Content_Length=str(REQUEST_BYTES + 1))[0] == 413
    assert ask(port, "/redraw", iter([b" " * REQUEST_BYTES, b" "]))[0] == 413
    assert ask(port, "/redraw", "{}", Content_Type="text/plain")[0] == 415
    for body in ("", "[" * 9999, '{"state": {"text": "", "start": NaN}, "room": [1, 1]}', b"\xff"):
        status, text, _ = ask(port, "/redraw", body)
        assert (status, text) == (400, "The workbench does not understand this request.")


def test_a_fault_of_our_own_sends_no_traceback(serving, monkeypatch, caplog):
    def fail(self, asked):
        raise ZeroDivisionError("private")

    monkeypatch.setattr(Session, "redraw", fail)
    (error,) = redraw(serving(THREE_HINGED)[1], THREE_HINGED)["errors"]
    assert "private" not in error
    assert "private" in caplog.text


def test_no_survey_is_read_outside_the_folder(serving, tmp_path):
    path, port = serving(THREE_HINGED, "job/arch.toml")
    joints = (
        "x intrados,y intrados,x extrados,y extrados\n"
        "0,0,-.4,.3\n1,1,.8,1.4\n2,1.3,2,1.8\n3,1,3.2,1.4\n4,0,4.4,.3\n"
    )
    for folder in (tmp_path, path.parent):
        (folder / "ring.csv").write_text(joints)
    links = {"out.csv": "../ring.csv", "lost.csv": "../none.csv", "up": "..", "in.csv": "ring.csv"}
    for link, target in links.items():
        (path.parent / link).symlink_to(target)

    def surveyed(name):
        arch = {"supports": "fixed", "shape": "joints", "file": name}
        rest = {
            "section": {"width": 1},
            "material": {"unit_weight": 20},
            "load": [{"type": "self-weight"}],
        }
        return redraw(port, json.dumps({"arch": arch, **rest}))

    assert all('class="string"' in surveyed(name)["svg"] for name in ("ring.csv", "in.csv"))
    outside = [
        "../ring.csv",
        "../none.csv",
        "..\\ring.csv",
        "../job/ring.csv",
        "out.csv",
        "lost.csv",
        "up/ring.csv",
    ]
    outside += ["up/rings.csv", str(tmp_path / "ring.csv"), str(tmp_path / "none.csv")]
    (refusal,) = {tuple(surveyed(name)["errors"]) for name in outside}
    assert "only files in the arch file's folder" in refusal[0]


def test_a_missing_file_or_a_busy_port_is_named(tmp_path):
    path = tmp_path / "arch.toml"
    with pytest.raises(InputError, match=r"arch\.toml: there is no such file"):
        serve(path, browser=False)
    path.write_text(THREE_HINGED)
    with (
        listening(0) as taken,
        pytest.raises(InputError, match=r"--port: cannot listen on \d+: .*in use"),
    ):
        serve(path, taken.getsockname()[1], browser=False)


def test_the_command_prints_its_address_and_ends_quietly(tmp_path):
    path = tmp_path / "arch.toml"
    path.write_text("not an arch")
    # A shell starts background jobs with Ctrl-C ignored, and the command would inherit that.
    start = (
        "import signal, thrustline.__main__ as m; "
        "signal.signal(2, signal.default_int_handler); m.main()"
    )
    command = [sys.executable, "-c", start, "serve", str(path), "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as running:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", running.stdout.readline())[1])
            assert json.loads(ask(port, "/file")[1])["text"] == "not an arch"
        finally:
            running.send_signal(signal.SIGINT)
        assert (running.communicate(timeout=30)[1], running.returncode) == ("", 0)
