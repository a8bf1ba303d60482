"""What the start page offers: the examples with their thumbnails, and the folder's own files."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from starlette.routing import Route

from output.drawing.excerpt import excerpt
from output.drawing.scene import Text
from output.writers.svg import inline_svg
from thrustline.common.errors import choose_from, refuse
from thrustline.inputs import examples
from thrustline.inputs.document import Document
from thrustline.kinds import registry
from thrustline.publish.live import Selection
from thrustline.workbench.messages import Named
from thrustline.workbench.routes import get, post
from thrustline.workbench.session import Session

_SHELVES = {
    "Masonry": ("masonry", "span", "block", "dome"),
    "Elastic arches and frames": ("arch",),
    "Forces, beams and others": (),
}
"""An example stands on the first shelf of which it has a table, or else on the last."""
_FIRST = ("stone-bridge", "semicircle", "viaduct", "three-hinged", "bridge")
"""These suit a first try, and open their shelves."""
_THUMBNAIL_MM = (190, 130)
_LEFT_OUT = ("Dimensions", "Lettering")
_STARTER = Path(__file__).with_name("starter.toml")


def routes(session: Session) -> list[Route]:
    def new_file(name: str, text: str) -> dict[str, Any]:
        return {"name": session.folder.free_name(f"{name}.toml"), "text": text}

    return [
        get("/start", lambda request: {"shelves": _shelves(), "files": session.files.listed()}),
        post("/thumbnail", Named, lambda asked: {"svg": _thumbnail(asked.name)}),
        post("/example", Named, lambda asked: new_file(asked.name, _example(asked.name))),
        post("/starter", Named, lambda asked: new_file(asked.name, _STARTER.read_text("utf-8"))),
    ]


def _example(name: str) -> str:
    files = examples.example_files()
    if name not in files:
        raise refuse(name, f"there is no such example. {choose_from(name, files)}")
    return files[name].decode()


@cache
def _shelves() -> list[dict[str, Any]]:
    shelves: dict[str, list[dict[str, str]]] = {heading: [] for heading in _SHELVES}
    files = examples.example_files()
    for name in dict.fromkeys([*_FIRST, *files]):
        data = tomllib.loads(files[name].decode())
        fitting = [heading for heading, tables in _SHELVES.items() if set(tables) & set(data)]
        heading = fitting[0] if fitting else list(_SHELVES)[-1]
        shelves[heading].append({"name": name, "title": data["title"]})
    return [{"heading": heading, "examples": found} for heading, found in shelves.items()]


@cache
def _thumbnail(name: str) -> str:
    """The structure as the workbench draws it, without lettering, dimensions and handles."""
    document = Document(tomllib.loads(_example(name)), folder=examples.FOLDER)
    scene = registry.live_model(document).view(Selection(), _THUMBNAIL_MM, name).picture().scene
    view = max(scene.views, key=lambda view: (view.role == "structure", bool(view.unit)))
    marks = [
        mark
        for mark in view.marks
        if not (isinstance(mark, Text) or mark.role == "handle" or mark.layer in _LEFT_OUT)
    ]
    return inline_svg(excerpt(replace(scene, title=""), [replace(view, marks=tuple(marks))]))
