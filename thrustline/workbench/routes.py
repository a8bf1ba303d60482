"""The ways to make a route. The server puts every route behind the guards."""

import json
import logging
from collections.abc import Callable
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from thrustline.common.errors import InputError
from thrustline.workbench.guards import json_body

Answer = dict[str, Any] | bytes | Response
"""A dict is sent as JSON, and bytes as a download."""

_Model = TypeVar("_Model", bound=BaseModel)
_OUR_FAULT = "thrustline had an internal error. The terminal has the details."


def get(path: str, work: Callable[[Request], Answer]) -> Route:
    """A route that changes nothing."""
    return Route(path, lambda request: answered(path, lambda: work(request)))


def post(path: str, message_type: type[_Model], work: Callable[[_Model], Answer]) -> Route:
    """A route that takes a message in JSON."""

    def answer(body: bytes) -> Response:
        try:
            message = message_type.model_validate_json(body)
        except ValidationError:
            raise HTTPException(400, "The workbench does not understand this request.") from None
        return answered(path, lambda: work(message))

    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(answer, await json_body(request))

    return Route(path, endpoint, methods=["POST"])


def answered(path: str, work: Callable[[], Answer]) -> Response:
    """The response with the result of the work or, if that fails, with its `errors`."""
    try:
        result = work()
    except InputError as error:
        # A fault in the file is an ordinary answer. The browser would log an HTTP error.
        result = {"errors": str(error).splitlines()}
    except Exception:
        logging.getLogger(__name__).exception("The workbench could not answer %s", path)
        result = {"errors": [_OUR_FAULT]}
    if isinstance(result, bytes):
        return Response(result, media_type="application/octet-stream")
    if isinstance(result, dict):
        return Response(_json(result), media_type="application/json")
    return result


def _json(content: dict[str, Any]) -> str:
    """TOML has dates, infinity and nan, which JSON lacks. They are sent as strings."""
    try:
        return json.dumps(content, default=str, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(content, default=str), parse_constant=str))
