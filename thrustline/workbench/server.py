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

Asked = TypeVar("Asked", bound=BaseModel)
_STATIC = {
    "/": ("index.html", "text/html"),
    "/workbench.css": ("workbench.css", "text/css"),
    "/workbench.js": ("workbench.js", "text/javascript"),
    "/handles.js": ("handles.js", "text/javascript"),
    "/show.js": ("show.js", "text/javascript"),
    "/icon.svg": ("icon.svg", "image/svg+xml"),
}
_OUR_FAULT = (
    "thrustline could not work this out, through a fault of its own. The terminal has the details."
)


def serve(file: Path, port: int = 0, browser: bool = True) -> None:
    """Runs until Ctrl-C. Raises InputError if the file cannot be read or the port cannot be had."""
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
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise refuse(
            "--port", f"cannot listen on {port}: {reason}. Give another, or leave the option out"
        ) from None
    # Connections inherit this. Without it a small answer may wait 40 ms for the receipt of its own headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def server(session: Session, listener: socket.socket) -> uvicorn.Server:
    routes = [
        *(_static(path, *file) for path, file in _STATIC.items()),
        Route("/file", lambda request: _json(session.opened())),
        _post("/redraw", Redraw, session.redraw),
        _post("/verdict", Judge, session.verdict),
        _post("/sheets", Download, session.sheets),
    ]
    app = OwnPageOnly(Starlette(routes=routes), listener.getsockname()[1])
    return uvicorn.Server(
        uvicorn.Config(
            app,
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
        )
    )


def _static(path: str, name: str, kind: str) -> Route:
    content = (files("thrustline.workbench") / "static" / name).read_bytes()
    return Route(path, lambda request: Response(content, media_type=kind))


def _json(content: dict[str, Any]) -> Response:
    return Response(json.dumps(content), media_type="application/json")


def _post(path: str, kind: type[Asked], work: Callable[[Asked], dict[str, Any] | bytes]) -> Route:
    def answer(body: bytes) -> Response:
        try:
            asked = kind.model_validate_json(body)
        except ValidationError:
            raise HTTPException(400, "The workbench does not understand this request.") from None
        # A fault in the arch file is an ordinary answer. As an HTTP error, the browser would log it as its own.
        try:
            found = work(asked)
        except InputError as error:
            return _json({"errors": str(error).splitlines()})
        except Exception:
            logging.getLogger(__name__).exception("The workbench could not answer %s", path)
            return _json({"errors": [_OUR_FAULT]})
        return (
            Response(found, media_type="application/octet-stream")
            if isinstance(found, bytes)
            else _json(found)
        )

    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(answer, await json_body(request))

    return Route(path, endpoint, methods=["POST"])
