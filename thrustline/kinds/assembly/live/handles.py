"""The values of a file with [[span]] that can be dragged, and the handle of its vehicle."""

from collections.abc import Mapping

import numpy as np

from geometry.plane import RIGHT, UP, vec
from graphic.elastic.loads import LineLoad
from graphic.masonry.loads import DeckLoad
from output.drawing.style import Ink
from output.live.grips import Grip
from output.live.masonry import BridgeSubject
from output.text.language import say
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.live.handles import Handles, Length, X, Y, movable_loads
from thrustline.kinds.assembly.loads import ends_of
from thrustline.kinds.assembly.model import AssemblyModel
from thrustline.publish.live import Address

VEHICLE = "vehicle"
_MAX_SPANS = 10
"""More spans are too small on the screen to have handles of their own."""


def bridge_handles(
    model: AssemblyModel, subject: BridgeSubject, factors: Mapping[str, float]
) -> Handles:
    """The handles of any train, of the shape, and of the loads in the cases that have `factors`."""
    handles = Handles(model.units)
    _add_vehicle(handles, subject)
    spans = subject.structure.bridge.spans
    if len(spans) <= _MAX_SPANS:
        _add_rises(handles, model)
        _add_piers(handles, model)
    reach = ends_of(spans)
    for index, table, load in movable_loads(model.file, model.loads, factors):
        factor = factors[table.case]
        if isinstance(load, DeckLoad):
            foot, force = subject.foot(spans[0].ring, load), factor * vec(load.right, -load.down)
            handles.add_arrow(index, foot, force, Length(("load", index, "x"), load.x, X, reach))
        else:
            assert isinstance(table, arch.LineLoadTable) and isinstance(load, LineLoad)
            handles.add_line_load(index, table, load, factor, reach)
    return handles


def _add_vehicle(handles: Handles, subject: BridgeSubject) -> None:
    """It sits on the first axle's arrow, and changes nothing in the file."""
    if train := subject.position.train:
        foot = subject.on_top(np.array([train.x]))[0]
        handles.add(Grip(VEHICLE, say("Vehicle"), "x", foot, Ink.LOAD, 7.0 * UP))


def _add_rises(handles: Handles, model: AssemblyModel) -> None:
    spans = model.masonry.structure.bridge.spans
    for i, (table, span) in enumerate(zip(model.file.span, spans, strict=True)):
        if not isinstance(table, arch.Surveyed | arch.PolylineTable) and table.span and table.rise:
            crown = span.ring.axis.point(span.ring.axis.midspan) + span.shift
            # It hangs under the ring, so that it hides no hinge.
            title = say("Rise of span {n}", n=i + 1)
            grip = Grip(f"rise-{i + 1}", title, "y", crown, off_mm=-5.0 * UP)
            handles.add(grip, Length(("span", i, "rise"), table.rise, Y))


def _add_piers(handles: Handles, model: AssemblyModel) -> None:
    """A table for all the piers has its handle on the first. A span's own x would fix the width."""
    file = model.file
    piers = [each for each in model.masonry.structure.footings if each.place == "pier"]
    is_one_table = isinstance(model.document.data.get("pier"), dict)
    for i, (table, pier) in enumerate(zip(file.pier, piers, strict=False)):
        if table.width and file.span[i + 1].x is None:
            address: Address = ("pier", "width") if is_one_table else ("pier", i, "width")
            title = say("Width of pier {n}", n=i + 1)
            grip = Grip(
                f"pier-{i + 1}", title, "x", pier.outline.beds[0, 1], off_mm=3 * (RIGHT - UP)
            )
            handles.add(grip, Length(address, table.width, X))
