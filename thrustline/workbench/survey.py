"""What a survey file holds, so that the user can pick its layer or its columns by eye."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from starlette.routing import Route

from geometry.plane import Array
from thrustline.common.errors import InputError
from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.surveys import describe_survey, read_curves, read_joints, read_outlines
from thrustline.surveys.records import Source
from thrustline.workbench.messages import Named
from thrustline.workbench.routes import post
from thrustline.workbench.session import Session


def routes(session: Session) -> list[Route]:
    def source(request: Named) -> Source:
        in_folder = Document({}, folder=session.folder.path, confined=True)
        return Source(path_of(request.name, in_folder), request.name, into="m")

    return [
        post("/survey", Named, lambda request: describe_survey(source(request))),
        post("/survey/tables", Named, lambda request: {"tables": tables_for(source(request))}),
    ]


def tables_for(source: Source) -> dict[str, Any]:
    """The tables that start a structure from a survey: its faces, its joints or its blocks.

    A file that cannot be read as it stands starts as faces, whose errors say what to choose.
    """
    is_sized = source.path.suffix.lower() != ".svg"
    sized = source if is_sized else replace(source, unit="m")
    for shape, read in (("points", read_curves), ("joints", read_joints)):
        with suppress(InputError):
            read(sized)
            return {"arch": {"shape": shape, "file": source.name}}
    with suppress(InputError):
        outlines = read_outlines(sized).outlines
        # Several layers may hold a frame or a second view, which would become masonry.
        if len(outlines) > 1 and len({outline.layer for outline in outlines}) == 1:
            corners = np.vstack([outline.points for outline in outlines])
            ground = [_ground_under(corners)] if is_sized else []
            return {"arch": None, "block": [{"file": source.name}, *ground]}
    return {"arch": {"shape": "points", "file": source.name}}


def _ground_under(corners: Array) -> dict[str, Any]:
    """Level ground at the height of the lowest corner."""
    margin = 0.05 * np.ptp(corners, axis=0).max()
    (left, top), right = corners.min(axis=0), corners[:, 0].max()
    left, right, bottom = left - margin, right + margin, top - margin
    points = np.array([[left, bottom], [right, bottom], [right, top], [left, top]])
    return {"name": "ground", "fixed": True, "points": points.round(4).tolist()}
