"""What a survey file holds, so that the user can pick its layer or its columns by eye."""

from typing import Any

from starlette.routing import Route

from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.surveys import describe_survey
from thrustline.surveys.records import Source
from thrustline.workbench.messages import Named
from thrustline.workbench.routes import post
from thrustline.workbench.session import Session


def routes(session: Session) -> list[Route]:
    def contents(request: Named) -> dict[str, Any]:
        in_folder = Document({}, folder=session.folder.path, confined=True)
        return describe_survey(Source(path_of(request.name, in_folder), request.name, into="m"))

    return [post("/survey", Named, contents)]
