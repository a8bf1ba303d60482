"""A position of the traffic on the paper: its axles as arrows, and its loaded lengths as a band."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.elastic.arch import Arch
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text.figures import Notation, both, coordinate, short, trimmed
from output.text.language import say
from output.text.lettering import plain

if TYPE_CHECKING:
    from graphic.masonry.bases import BasePlacing
    from graphic.masonry.sweep import Stop
    from graphic.traffic.envelopes import Heading, Position, Traffic


def _loaded(position: Position | Stop | BasePlacing, span: float) -> list[tuple[float, float]]:
    """Axial strain leaves slivers beside the springings, which add next to nothing and are not shown."""
    return [(start, end) for start, end in position.loaded if end - start > 0.01 * span]


def draw(
    canvas: Canvas,
    traffic: Traffic,
    ends: Array,
    position: Position | Stop | BasePlacing,
    across: Callable[[Array], Array],
    level: float,
    height: float,
) -> Array:
    """On a road between the x `ends` at `level`, with arrows up to `height`. Returns their tails.

    `across` takes x to the paper.
    """
    x = np.array(position.axles)
    canvas.path(vec(across(ends), level), style.LOAD_FINE)
    for each in _loaded(position, float(np.ptp(ends))):
        left, right = across(np.array(each))
        canvas.area(
            Box(left, level, right, level + 0.36 * height).corners,
            Ink.LOAD_BAND,
            pen=style.LOAD_FINE,
        )
    on = (x >= ends[0]) & (x <= ends[1])
    sizes = np.array(traffic.axles)[np.flatnonzero(on)]
    tails = vec(
        across(x[on]), level + height * (0.6 + 0.4 * sizes / max(traffic.axles, default=1.0))
    )
    for tail in tails:
        symbols.arrow(canvas, tail, tail - UP * (tail[1] - level), style.LOAD)
    return tails


def draw_on_arch(
    canvas: Canvas,
    arch: Arch,
    covers: Box,
    traffic: Traffic,
    ends: Array,
    position: Position,
    n: Notation,
    above_mm: float = 2.0,
) -> None:
    """On the girder, or else above all that the elevation `covers`."""
    road = covers if arch.road is arch.axis or not arch.tie else Box.around(arch.tie.girder.outline)
    level = float(canvas.at(road.corners[2])[1]) + (above_mm if road is covers else 0.0)
    draw_with_sizes(canvas, traffic, ends, position, level, n)


def draw_with_sizes(
    canvas: Canvas,
    traffic: Traffic,
    ends: Array,
    position: Position | BasePlacing,
    level: float,
    n: Notation,
) -> None:
    tails = draw(canvas, traffic, ends, position, canvas.across, level, 10.0)
    if len(tails):
        sizes = (
            " + ".join(short(size, 4) for size in traffic.axles) if len(traffic.axles) <= 3 else ""
        )
        text = (
            f"{sizes}\u00a0{n.force}" if sizes else say("{count} axles", count=len(traffic.axles))
        )
        canvas.label(vec(tails[:, 0].mean(), tails[:, 1].max()), text, UP, Ink.LOAD)
    if position.loaded:
        longest = canvas.across(np.array(max(position.loaded, key=np.ptp)))
        anchors = vec(
            longest[0] + np.ptp(longest) * np.array([0.5, 0.8, 0.2, 0.92, 0.08]), level + 3.6
        )
        canvas.label(anchors, f"{short(traffic.uniform, 4)} {n.force}/{n.length}", UP, Ink.LOAD)


def band_sample(canvas: Canvas, at: Array) -> None:
    canvas.area(at + Box(-4.2, -0.9, 4.2, 0.9).corners, Ink.LOAD_BAND, pen=style.LOAD_FINE)


def length(value: float, span: float) -> str:
    """A place on the span, as finely as the span needs."""
    return trimmed(coordinate(round(value, 3 - int(np.floor(np.log10(span)))) + 0.0, span, 6))


def lengths(position: Position | Stop | BasePlacing, span: float, unit: str) -> str:
    """Those under the uniform load, if any."""
    found = both(
        say("{first} to {last}", first=length(a, span), last=length(b, span))
        for a, b in _loaded(position, span)
    )
    return found and f"{found}\u00a0{unit}"


def heading(way: Heading | None) -> str:
    return say("heading left") if way == "left" else say("heading right")


def in_words(
    position: Position, span: float, unit: str, named: Callable[[str], str] = plain, x: str = "$x$"
) -> str:
    """`named` writes the temperature case. With `str` for it and "x" for `x`, the text has no markup."""
    parts = []
    if position.axles:
        first = f"{x}\u00a0=\u00a0{length(position.axles[0], span)}\u00a0{unit}"
        front = say("front at {place}, {heading}", place=first, heading=heading(position.heading))
        parts.append(front if position.axles[1:] else say("axle at {place}", place=first))
    if loaded := lengths(position, span, unit):
        parts.append(say("uniform from {lengths}", lengths=loaded))
    if position.temperature:
        name, sign = position.temperature
        parts.append(
            say("plus {case}", case=named(name))
            if sign > 0
            else say("minus {case}", case=named(name))
        )
    return "; ".join(parts if position.axles or loaded else [say("no traffic"), *parts])
