"""What the summary, the sheets and the report say of a traced picture."""

from collections.abc import Iterator
from pathlib import PureWindowsPath

from graphic.working import Block, Heading
from output.text.figures import Notation, amount, short
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.pictures.tracing import Tracing


def picture_facts(tracing: Tracing | None, n: Notation) -> list[tuple[str, str]]:
    """The entry of the block "Given"."""
    if tracing is None:
        return []
    name = plain(PureWindowsPath(tracing.table.file).name)
    return [(say("Picture"), f"{name}, {_control(tracing, n)}")]


def picture_notes(tracing: Tracing | None, n: Notation) -> list[str]:
    """The lines of the summary."""
    if tracing is None:
        return []
    lines = [f"Picture: {_control(tracing, n)}", *accuracy_words(tracing, n)]
    return [line.replace("\u00a0", " ").removesuffix(".") for line in lines]


def accuracy_words(tracing: Tracing, n: Notation) -> list[str]:
    """What a pixel's error does, and what is not corrected."""
    return [*_accuracy(tracing, n), _not_corrected(tracing)]


def picture_method(tracing: Tracing | None, n: Notation) -> Iterator[Block]:
    """The report's section on how lengths follow from the picture."""
    if tracing is None:
        return
    yield Heading(say("The picture"))
    yield sentences(
        say("The picture is {control}.", control=_control(tracing, n)),
        say("Its first control point has $x$ = 0 and $y$ = 0."),
        _not_corrected(tracing),
    )
    if tracing.lines:
        yield sentences(*_accuracy(tracing, n), clicking_error(tracing, n))


def clicking_error(tracing: Tracing, n: Notation, scatter: float = 0.0) -> str:
    """The sentence that gives the uncertainty of traced points, which have some `scatter`."""
    return say(
        "With clicks that err by {accuracy} px, a traced point may be out by {size}.",
        accuracy=short(tracing.table.accuracy),
        size=_small(tracing.uncertainty(scatter), n),
    )


def better_clicks() -> str:
    """The fix for a structure that could fail within that uncertainty."""
    return say(
        "Use control points that lie farther apart, or click more closely and give a smaller "
        "accuracy in [picture]."
    )


def _control(tracing: Tracing, n: Notation) -> str:
    table = tracing.table
    if table.width and table.height:
        size = f"{short(table.width)} × {short(table.height)}\u00a0{n.length}"
        return say("squared up from a rectangle of {size}", size=size)
    assert table.length
    size = f"{short(table.length)}\u00a0{n.length}"
    return say("scaled from a length of {size} and a level line", size=size)


def _accuracy(tracing: Tracing, n: Notation) -> Iterator[str]:
    if tracing.error_per_pixel is None:
        return
    across, up = (_small(each, n) for each in tracing.error_per_pixel)
    if tracing.arches:
        yield say(
            "An error of one pixel in each click changes the span by about {span}, and the rise "
            "by about {rise}.",
            span=across,
            rise=up,
        )
    else:
        yield say(
            "An error of one pixel in each click changes the length by about {length}, and the "
            "height by about {height}.",
            length=across,
            height=up,
        )


def _not_corrected(tracing: Tracing) -> str:
    if tracing.table.rectangle:
        return say("Lens distortion and points off the plane of the face are not corrected.")
    return say(
        "Perspective, lens distortion and points off the plane of the face are not corrected."
    )


def _small(length: float, n: Notation) -> str:
    unit, factor = n.movement
    return amount(length * factor, unit, 2)
