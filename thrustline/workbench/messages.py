"""What the page sends. Each request is complete in itself, so two pages never interfere."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

_Number = Annotated[float, Field(ge=-1e30, le=1e30)]
_Step = Annotated[float, Field(ge=-1e4, le=1e4)]
_Pixels = Annotated[float, Field(ge=0, le=1e5)]


class _Message(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class PageState(_Message):
    """The file's text, the case that is shown, and any trial or position of a vehicle."""

    text: str
    case: str | None = None
    pole: tuple[_Number, _Number] | None = None
    start: _Number | None = None
    position: _Number | None = None


class Drag(_Message):
    """`by` is how far the handle has been dragged, in screen millimetres right and down."""

    handle: str
    by: tuple[_Step, _Step]


class Redraw(_Message):
    """A request for the drawing. `room` is its width and height in pixels.

    During a drag, `state` is the state at the drag's beginning. `tried_on` is the text for which
    the state's trial was chosen, if the user has typed since.
    """

    state: PageState
    room: tuple[_Pixels, _Pixels]
    drag: Drag | None = None
    tried_on: str | None = None


class Judge(_Message):
    """A request for the verdict on a text."""

    text: str


class Download(_Message):
    """A request for the sheets of a text."""

    text: str
    format: Literal["zip", "pdf"]
