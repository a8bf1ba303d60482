"""What keeps other sites from the workbench.

Any page in the user's browser can send to a loopback port, and one whose name is made to resolve
to 127.0.0.1 can also read the answer. So a request must name this very server as its Host, and
come from its own page or from none.
"""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from thrustline.common.limits import MEGABYTE
from thrustline.workbench.text.file_text import TEXT_BYTES

LOOPBACK = "127.0.0.1"
REQUEST_BYTES = 3 * TEXT_BYTES
"""The longest text, with room for JSON's escapes."""

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_REFUSAL = "The workbench answers only its own page. Open the address that it printed."


class OwnPageOnly:
    """Refuses requests from other sites, and adds the security headers to every answer."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        names = (LOOPBACK, "localhost")
        self._hosts = {f"{name}:{port}" for name in names}
        if port == 80:
            # A browser leaves out the default port.
            self._hosts.update(names)

    def _allows(self, headers: Headers) -> bool:
        host = ",".join(headers.getlist("host")).lower()
        return (
            host in self._hosts
            and all(origin == f"http://{host}" for origin in headers.getlist("origin"))
            and all(site in ("same-origin", "none") for site in headers.getlist("sec-fetch-site"))
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        allowed = self._allows(Headers(scope=scope))
        app = self._app if allowed else PlainTextResponse(_REFUSAL, 403)
        await app(scope, receive, send_guarded)


async def json_body(request: Request) -> bytes:
    """The body of a request, which must be JSON and not too large. Raises HTTPException."""
    too_large = f"A request may have up to {REQUEST_BYTES // MEGABYTE} MB."
    return await limited_body(request, "application/json", REQUEST_BYTES, too_large)


async def limited_body(request: Request, media_type: str, limit: int, too_large: str) -> bytes:
    """The body of a request, of up to `limit` bytes. Raises HTTPException.

    The media type must be one that no form on another site can send.
    """
    if request.headers.get("content-type", "").partition(";")[0].strip().lower() != media_type:
        raise HTTPException(415, f"Send {media_type}.")
    if int(request.headers.get("content-length", 0)) > limit:
        raise HTTPException(413, too_large)
    # A chunked body announces no length, so it is counted as it comes.
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                raise HTTPException(413, too_large)
    except ClientDisconnect:
        raise HTTPException(400, "The request broke off.") from None
    return bytes(body)
