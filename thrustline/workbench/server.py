"""The workbench's routes, and the server that listens for them on the loopback address."""

import os
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.responses import Response
from starlette.routing import Route

from output.text.lettering import printable
from thrustline.common.errors import refuse
from thrustline.workbench import downloads, start, survey, tracing, uploads
from thrustline.workbench.form import answers as form
from thrustline.workbench.guards import LOOPBACK, OwnPageOnly
from thrustline.workbench.messages import AboutText, Edit, Named, Redraw, Save
from thrustline.workbench.routes import get, post
from thrustline.workbench.session import Session

_STATIC = Path(__file__).with_name("static")
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def serve(file: Path | None = None, port: int = 0, browser: bool = True) -> None:
    """Run the workbench until Ctrl-C. Raises InputError for an unreadable file or a busy port."""
    session = Session(file)
    with listening(port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        lines = [
            f"The workbench for {session.name or 'this folder'} is at {address}",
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


def all_routes(session: Session) -> list[Route]:
    """Everything that the workbench answers. No route serves a user's file as it is."""
    return [
        *(_static(path) for path in sorted(_STATIC.rglob("*")) if path.suffix in _MEDIA_TYPES),
        get("/file", lambda request: session.opened()),
        post("/open", Named, session.files.open),
        post("/save", Save, session.files.save),
        post("/edit", Edit, session.edit),
        post("/redraw", Redraw, session.redraw),
        post("/verdict", AboutText, session.verdict),
        post("/stamps", AboutText, lambda asked: {"stamps": session.stamps(session.text(asked))}),
        uploads.route(session.files),
        *form.routes(session),
        *start.routes(session),
        *survey.routes(session),
        *tracing.routes(session),
        *downloads.routes(session),
    ]


def server(session: Session, listener: socket.socket) -> uvicorn.Server:
    """The server for a session. Start it with `run([listener])`."""
    app = OwnPageOnly(Starlette(routes=all_routes(session)), listener.getsockname()[1])
    config = uvicorn.Config(
        app, log_level="error", lifespan="off", ws="none", proxy_headers=False, server_header=False
    )
    return uvicorn.Server(config)


def _static(file: Path) -> Route:
    path = f"/{file.relative_to(_STATIC).as_posix()}".removesuffix("index.html")
    content = file.read_bytes()
    return get(path, lambda request: Response(content, media_type=_MEDIA_TYPES[file.suffix]))
