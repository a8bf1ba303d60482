"""What the page sends. Every request holds all that it needs, so two pages never disturb each other."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from graphic.trial_line import Trial

_Number = Annotated[float, Field(ge=-1e30, le=1e30)]
_Step = Annotated[float, Field(ge=-1e4, le=1e4)]
_Pixels = Annotated[float, Field(ge=0, le=1e5)]


class _Message(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class PageState(_Message):
    """The file's text, the case that is shown, and any trial."""

    text: str
    case: str | None = None
    pole: tuple[_Number, _Number] | None = None
    start: _Number | None = None

    @property
    def trial(self) -> Trial:
        return Trial(self.pole, self.start)


class Drag(_Message):
    """`by` is how far the handle has come since it was taken, in the drawing's own units: right and down."""

    handle: str
    by: tuple[_Step, _Step]


class Redraw(_Message):
    """`room` is the width and height for the drawing in pixels. In a drag, the `state` is that at its beginning.

    `tried_on` is the text for which the state's trial was chosen, if it has been typed over since.
    """

    state: PageState
    room: tuple[_Pixels, _Pixels]
    drag: Drag | None = None
    tried_on: str | None = None


class Judge(_Message):
    text: str


class Download(_Message):
    text: str
    format: Literal["zip", "pdf"]
