"""The form's routes. Those that change something answer as /edit does, with the new text."""

from dataclasses import asdict
from typing import Any

from starlette.routing import Route

from thrustline.inputs.typical import typical_warnings
from thrustline.workbench.form import actions
from thrustline.workbench.form.faults import plainly
from thrustline.workbench.form.layout import Layout
from thrustline.workbench.form.parts import Part
from thrustline.workbench.messages import AboutText, Steps
from thrustline.workbench.routes import post
from thrustline.workbench.session import Session, rewritten


class Show(AboutText):
    """A request for the form, with what the drawing and the verdict have found."""

    errors: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


class Typed(AboutText):
    """What a field holds, and the unit beside it. At a table's address, it is a material."""

    address: Steps
    typed: str
    unit: str = ""


class Add(AboutText):
    """`key` is the name of the new entry, in a table whose keys the user names."""

    address: Steps
    key: str | None = None


def routes(session: Session) -> list[Route]:
    def whole(request: AboutText) -> Part:
        return Part.whole(session.text(request))

    def show(request: Show) -> dict[str, Any]:
        file = whole(request)
        # The fields themselves show which values are typical.
        shown = typical_warnings(request.text)
        return {
            "form": asdict(Layout(file, request.errors).form()),
            "warnings": [plainly(file, each) for each in request.warnings if each not in shown],
        }

    def typed(request: Typed) -> dict[str, Any]:
        part = whole(request).at(request.address)
        if part.is_table:
            return rewritten(actions.with_material(part, request.typed))
        return rewritten(actions.with_typed(part, request.typed, request.unit))

    def add(request: Add) -> dict[str, Any]:
        text, new = actions.with_addition(whole(request).at(request.address), request.key)
        return rewritten(text) | {"added": new.address}

    return [
        post("/form", Show, show),
        post("/form/typed", Typed, typed),
        post("/form/add", Add, add),
    ]
