"""What the page sends. Each request is complete in itself, so two pages never interfere."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, JsonValue

from thrustline.common.limits import NESTING

_Number = Annotated[float, Field(ge=-1e30, le=1e30)]
_Step = Annotated[float, Field(ge=-1e4, le=1e4)]
_Pixels = Annotated[float, Field(ge=0, le=1e5)]
Steps = Annotated[
    tuple[Annotated[int, Field(ge=0, strict=True)] | str, ...],
    Field(min_length=1, max_length=NESTING),
]


class Message(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class AboutText(Message):
    """A request about the text of the file called `name`: by default, the command's own file."""

    text: str
    name: str | None = None


class PageState(Message):
    """The file's text, the case that is shown, and any trial or position of a vehicle."""

    text: str
    case: str | None = None
    pole: tuple[_Number, _Number] | None = None
    start: _Number | None = None
    position: _Number | None = None


class Drag(Message):
    """`by` is how far the handle has been dragged, in screen millimetres right and down."""

    handle: str
    by: tuple[_Step, _Step]


class Redraw(Message):
    """A request for the drawing. `room` is its width and height in pixels.

    During a drag, `state` is the state at the drag's beginning. `tried_on` is the text for which
    the state's trial was chosen, if the user has typed since.
    """

    state: PageState
    room: tuple[_Pixels, _Pixels]
    drag: Drag | None = None
    tried_on: str | None = None
    name: str | None = None


class Download(AboutText):
    """A request for the report or the sheets. Without a choice of `sheets`, the file chooses."""

    format: Literal["zip", "pdf", "report"]
    sheets: tuple[str, ...] = ()


class Change(Message):
    """A `value` for the file. None removes what is there. `note` says what it is typical of."""

    address: Steps
    value: JsonValue = None
    note: Annotated[str, Field(pattern=r"^[^#\x00-\x1f\x7f]*$")] = ""


class Edit(AboutText):
    """A request for the text with some values changed, one after another."""

    changes: tuple[Change, ...]


class Named(Message):
    """A request for the file or the example of that name."""

    name: str


class Save(Message):
    """`digest` is that of the file as it was read or last saved, or None for a new file."""

    name: str
    text: str
    digest: str | None = None
