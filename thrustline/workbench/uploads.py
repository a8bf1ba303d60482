"""The one route by which a dropped file comes into the working folder. None serves it back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from thrustline import surveys
from thrustline.common.errors import in_file, refuse
from thrustline.common.limits import FILE_BYTES, MEGABYTE, PICTURE_BYTES
from thrustline.pictures.photo import OTHER_SUFFIXES, SUFFIXES, Photo
from thrustline.workbench.files import INPUT_SUFFIXES, InputFiles
from thrustline.workbench.folder import safe_name
from thrustline.workbench.guards import limited_body
from thrustline.workbench.routes import answered
from thrustline.workbench.text.file_text import TEXT_BYTES, FileText, text_of
from thrustline.workbench.text.named import with_copies


@dataclass(frozen=True)
class Accepted:
    """A sort of file. `check` raises InputError for a content that must not be stored."""

    suffixes: tuple[str, ...]
    limit: int
    check: Callable[[bytes], object] = lambda content: None


ACCEPTED = {
    "input": Accepted(INPUT_SUFFIXES, TEXT_BYTES, text_of),
    "survey": Accepted(surveys.SUFFIXES, FILE_BYTES),
    "picture": Accepted((*SUFFIXES, *OTHER_SUFFIXES), PICTURE_BYTES, Photo.of),
}
"""By the role under which the page hands the file on."""


def route(files: InputFiles) -> Route:
    """POST /upload?name=NAME, with the file as its body. It answers with its `name` and `role`.

    Each pair of `original` and `copy` in the query tells of a file that was dropped with it.
    """

    def store(
        name: str, role: str | None, content: bytes, copies: Mapping[str, str]
    ) -> dict[str, Any]:
        if role is None:
            known = ", ".join(suffix for each in ACCEPTED.values() for suffix in each.suffixes)
            raise refuse(name, f"the workbench does not take this sort of file. It takes {known}")
        if not content:
            raise refuse(name, "the file is empty")
        with in_file(name):
            ACCEPTED[role].check(content)
            if role == "input":
                content = _naming(copies, name, content)
        stored = files.folder.add(name, content)
        if role == "input":
            files.allow(stored)
        return {"name": stored, "role": role}

    async def endpoint(request: Request) -> Response:
        name = safe_name(request.query_params.get("name", ""))
        suffix = Path(name).suffix.lower()
        role = next((role for role, each in ACCEPTED.items() if suffix in each.suffixes), None)
        content = b""
        if role:
            limit = ACCEPTED[role].limit
            too_large = f"{name}: a file of this sort may have up to {limit // MEGABYTE} MB."
            content = await limited_body(request, "application/octet-stream", limit, too_large)
        given = request.query_params.getlist
        copies = dict(zip(given("original"), given("copy"), strict=False))
        return await run_in_threadpool(
            answered, "/upload", lambda: store(name, role, content, copies)
        )

    return Route("/upload", endpoint, methods=["POST"])


def _naming(copies: Mapping[str, str], name: str, content: bytes) -> bytes:
    """An input file must not come to read another survey, which had the name of its own."""
    text = FileText(text_of(content)[0], name.lower().endswith(".json"))
    renamed = with_copies(text, copies)
    return content if renamed == text else renamed.content.encode()
