"""The routes for tracing: the picture as a new JPEG, and what the page draws over it, in pixels."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any
from urllib.parse import urlencode

import numpy as np
import shapely
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from geometry.plane import Array
from geometry.survey.perspective import Perspective
from graphic.rounding import round_down
from output.drawing.scene import Path, View
from output.text.figures import short
from thrustline.common.errors import InputError
from thrustline.common.units import notation_for
from thrustline.inputs.checking import check, checked_picture, units_of
from thrustline.inputs.document import Document
from thrustline.inputs.picture import Controls
from thrustline.kinds import registry
from thrustline.pictures.photo import Photo
from thrustline.pictures.tracing import read_photo, read_tracing
from thrustline.pictures.words import accuracy_words
from thrustline.publish.live import LiveModel, Selection
from thrustline.workbench.messages import AboutText, Change, Edit
from thrustline.workbench.routes import get, post
from thrustline.workbench.session import Session
from thrustline.workbench.text.changes import with_changes

_DRAWING_MM = (300, 200)
_GRID_LINES = 8
"""At least so many squares of the grid lie along the control points."""
_OUTLINE_MM = 0.3
"""A thinner line of a result is a construction, and is not drawn over the picture."""

_Lines = list[list[list[float]]]
_for_browser = lru_cache(maxsize=1)(Photo.for_browser)


class Trace(Edit):
    """A request for the lines over the picture, once a drag has made its `changes`."""

    changes: tuple[Change, ...] = ()
    case: str | None = None


def routes(session: Session) -> list[Route]:
    def picture(request: Request) -> Response:
        folder = Document({}, folder=session.folder.path, confined=True)
        try:
            photo = read_photo(request.query_params.get("name", ""), folder)
        except InputError:
            return PlainTextResponse("The working folder has no such picture.", 400)
        return Response(_for_browser(photo), media_type="image/jpeg")

    def trace(request: Trace) -> dict[str, Any]:
        text = with_changes(session.text(request), request.changes).content
        return _over_picture(session.model(AboutText(text=text, name=request.name)), request.case)

    return [get("/picture", picture), post("/trace", Trace, trace)]


def _over_picture(model: LiveModel, case: str | None) -> dict[str, Any]:
    """As much as the file allows so far. The page has its other errors from the drawing."""
    document = model.document
    given = document.data.get("picture")
    name = given.get("file") if isinstance(given, dict) else None
    if not isinstance(name, str):
        raise InputError('[picture] file: name the picture, as file = "bridge.jpg".')
    photo = read_photo(name, document)
    source = f"picture?{urlencode({'name': name, 'version': photo.digest[:16]})}"
    found: dict[str, Any] = {"source": source, "size": photo.size}
    root, units = registry.kind(registry.name_for(document)).file, units_of(document.data)
    try:
        controls = Controls.of(checked_picture(given, units, root))
    except InputError as error:
        return found | {"control_errors": str(error).splitlines()}
    step, found["grid"] = _grid(controls, photo)
    found["about_grid"] = (
        f"The grid has squares of {short(step)} {units.length}. It should run level and plumb."
    )
    try:
        views = model.view(Selection(case), _DRAWING_MM, "").picture().scene.views
    except InputError:
        return found | {"has_faults": True}
    tracing = read_tracing(check(document.data, root), controls.table, document)
    assert tracing
    elevation = max(views, key=lambda view: (view.role == "structure", bool(view.unit)))
    accuracy = accuracy_words(tracing, notation_for(units))
    return found | _drawn(elevation, controls.perspective) | {"accuracy": accuracy}


def _grid(controls: Controls, photo: Photo) -> tuple[float, _Lines]:
    """A round step, and level and plumb lines that far apart, around the control points."""
    perspective = controls.perspective
    points = perspective.on_face(controls.points)
    size = float(np.ptp(points, axis=0).max())
    step = round_down(1.001 * size / _GRID_LINES, (1.0, 2.0, 5.0))
    low, high = (points.min(axis=0) - size) // step, (points.max(axis=0) + size) // step
    nodes = step * np.stack(np.meshgrid(*map(np.arange, low, high + 1)), axis=-1)
    lines = _in_pixels([*nodes, *nodes.transpose(1, 0, 2)], perspective)
    inside = shapely.clip_by_rect(shapely.MultiLineString(lines), 0, 0, *photo.size)
    return step, [
        shapely.get_coordinates(part)[[0, -1]].tolist() for part in shapely.get_parts(inside)
    ]


def _drawn(view: View, perspective: Perspective) -> dict[str, _Lines]:
    """The outlines of a drawing, its line of thrust, and the joints at which that fails."""
    found: dict[str, list[Array]] = {"structure": [], "thrust": [], "misfits": []}
    for mark in view.marks:
        if not isinstance(mark, Path) or not mark.pen or mark.texture:
            continue
        points = np.array(mark.points + mark.points[: mark.closed])
        in_model = (points - view.origin) * view.per_mm
        if mark.role == "misfit":
            found["misfits"].append(in_model)
        elif mark.layer == "Structure":
            found["structure"].append(in_model)
        elif mark.layer == "Results" and mark.pen.width_mm > _OUTLINE_MM:
            found["thrust"].append(in_model)
    return {name: _in_pixels(lines, perspective) for name, lines in found.items()}


def _in_pixels(lines: Iterable[Array], perspective: Perspective) -> _Lines:
    seen = (line[perspective.faces(line)] for line in lines)
    return [perspective.in_picture(line).round(2).tolist() for line in seen if len(line) > 1]
