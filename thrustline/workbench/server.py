"""The workbench's routes, and the server that listens for them on the loopback address."""

import json
import logging
import os
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

import uvicorn
from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from output.text.lettering import printable
from thrustline.common.errors import InputError, refuse
from thrustline.workbench.guards import LOOPBACK, OwnPageOnly, json_body
from thrustline.workbench.messages import Download, Judge, Redraw
from thrustline.workbench.session import Session

_Model = TypeVar("_Model", bound=BaseModel)
_STATIC = {
    "/": ("index.html", "text/html"),
    "/workbench.css": ("workbench.css", "text/css"),
    "/workbench.js": ("workbench.js", "text/javascript"),
    "/handles.js": ("handles.js", "text/javascript"),
    "/show.js": ("show.js", "text/javascript"),
    "/icon.svg": ("icon.svg", "image/svg+xml"),
}
_OUR_FAULT = "thrustline had an internal error. The terminal has the details."


def serve(file: Path, port: int = 0, browser: bool = True) -> None:
    """Run the workbench until Ctrl-C. Raises InputError for an unreadable file or a busy port."""
    session = Session(file)
    with listening(port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        lines = [
            f"The workbench for {file.name} is at {address}",
            *session.as_read(),
            "Ctrl-C ends it.",
        ]
        print("\n".join(map(printable, lines)), flush=True)
        if browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server(session, listener).run([listener])


def listening(port: int) -> socket.socket:
    """A socket that listens on a loopback port, or on any free one for 0. Raises InputError."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        fix = "Give another, or leave the option out"
        raise refuse("--port", f"cannot listen on {port}: {reason}. {fix}") from None
    # Connections inherit this. Without it a small answer may wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def server(session: Session, listener: socket.socket) -> uvicorn.Server:
    """The server for a session. Start it with `run([listener])`."""
    routes = [
        *(_static(path, *file) for path, file in _STATIC.items()),
        Route("/file", lambda request: _json(session.opened())),
        _post("/redraw", Redraw, session.redraw),
        _post("/verdict", Judge, session.verdict),
        _post("/sheets", Download, session.sheets),
    ]
    app = OwnPageOnly(Starlette(routes=routes), listener.getsockname()[1])
    config = uvicorn.Config(
        app, log_level="error", lifespan="off", ws="none", proxy_headers=False, server_header=False
    )
    return uvicorn.Server(config)


def _static(path: str, name: str, media_type: str) -> Route:
    content = (files("thrustline.workbench") / "static" / name).read_bytes()
    return Route(path, lambda request: Response(content, media_type=media_type))


def _json(content: dict[str, Any]) -> Response:
    return Response(json.dumps(content), media_type="application/json")


def _post(
    path: str, message_type: type[_Model], work: Callable[[_Model], dict[str, Any] | bytes]
) -> Route:
    def answer(body: bytes) -> Response:
        try:
            message = message_type.model_validate_json(body)
        except ValidationError:
            raise HTTPException(400, "The workbench does not understand this request.") from None
        try:
            result = work(message)
        except InputError as error:
            # A fault in the file is an ordinary answer. The browser would log an HTTP error.
            return _json({"errors": str(error).splitlines()})
        except Exception:
            logging.getLogger(__name__).exception("The workbench could not answer %s", path)
            return _json({"errors": [_OUR_FAULT]})
        if isinstance(result, bytes):
            return Response(result, media_type="application/octet-stream")
        return _json(result)

    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(answer, await json_body(request))

    return Route(path, endpoint, methods=["POST"])
