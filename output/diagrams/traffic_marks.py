"""A position of the traffic, drawn as arrows and bands or described in words."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.elastic.arch import Arch
from graphic.traffic.envelopes import Position
from graphic.traffic.load_paths import LoadPath, ThroughColumns, ThroughFill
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
    from graphic.traffic.envelopes import Heading, Traffic


_ARROW_MM = 10.0
_BAND_HEIGHT = 0.36
"""The height of the uniform load's band, as a fraction of the longest arrow."""


Road = float | Array
"""The road on the paper: its level, or else its points from the left."""


def _on(road: Road, x: Array) -> Array:
    """The points of the road at some x on the paper."""
    return vec(x, np.interp(x, *road.T) if isinstance(road, np.ndarray) else road)


def _along(road: Road, ends: Array) -> Array:
    """The road between two x on the paper."""
    kinks = road[:, 0] if isinstance(road, np.ndarray) else ends[:0]
    return _on(road, np.r_[ends[0], kinks[(kinks > ends[0]) & (kinks < ends[1])], ends[1]])


def _loaded(position: Position | Stop | BasePlacing, span: float) -> list[tuple[float, float]]:
    """The loaded lengths, without the slivers that axial strain leaves beside the springings."""
    return [(start, end) for start, end in position.loaded if end - start > 0.01 * span]


def draw(
    canvas: Canvas,
    traffic: Traffic,
    ends: Array,
    position: Position | Stop | BasePlacing,
    across: Callable[[Array], Array],
    level: Road,
    height: float,
) -> Array:
    """Draw the axles as arrows and the loaded lengths as bands, and return the arrows' tails.

    The road runs between the x values `ends`, and `across` converts x to the paper. The road's
    `level` and the `height` of the heaviest axle's arrow are in paper millimetres.
    """
    canvas.path(_along(level, across(ends)), style.LOAD_FINE)
    for loaded in _loaded(position, float(np.ptp(ends))):
        start, end = np.clip(loaded, *ends)
        if end > start:
            road = _along(level, across(np.array([start, end])))
            band = np.vstack([road, road[::-1] + _BAND_HEIGHT * height * UP])
            canvas.area(band, Ink.LOAD_BAND, pen=style.LOAD_FINE)
    x = np.array(position.axles)
    on_road = np.flatnonzero((x >= ends[0]) & (x <= ends[1]))
    loads = np.array(traffic.axles)[on_road]
    heights = height * (0.6 + 0.4 * loads / max(traffic.axles, default=1.0))
    tips = _on(level, across(x[on_road]))
    tails = tips + np.outer(heights, UP)
    for tail, tip in zip(tails, tips, strict=True):
        symbols.arrow(canvas, tail, tip, style.LOAD)
    return tails


def draw_on_arch(
    canvas: Canvas,
    arch: Arch,
    covers: Box,
    traffic: Traffic,
    ends: Array,
    position: Position,
    notation: Notation,
    above_mm: float = 2.0,
) -> None:
    """Draw the labelled traffic on the girder, or else `above_mm` over the box `covers`."""
    if arch.tie and arch.road is not arch.axis:
        under = Box.around(arch.tie.girder.outline)
        above_mm = 0.0
    else:
        under = covers
    level = float(canvas.at(vec(under.right, under.top))[1]) + above_mm
    draw_labelled(canvas, traffic, ends, position, level, notation)
    x = np.array(position.axles)
    _draw_path(canvas, traffic.path, x[(x >= ends[0]) & (x <= ends[1])], level)


def _draw_path(canvas: Canvas, path: LoadPath, x: Array, level: float) -> None:
    """Draw how the axles at `x` reach the arch, from the paper `level` that they are shown on."""
    if isinstance(path, ThroughFill):
        feet = np.transpose(path.spread(x))
        fans = canvas.at(vec(feet, np.interp(feet, *path.ring.roof.T)))
        for (left, right), apex in zip(fans, canvas.at(vec(x, path.fill.surface(x))), strict=True):
            canvas.line(vec(apex[0], level), apex, style.ACTION)
            canvas.path(np.array([left, apex, right]), style.ACTION)
    elif isinstance(path, ThroughColumns):
        for column in path.columns:
            head = canvas.at(vec(path.ring.axis.point(column.s)[0], column.top))
            canvas.line(vec(head[0], level), head, style.ACTION)


def draw_labelled(
    canvas: Canvas,
    traffic: Traffic,
    ends: Array,
    position: Position | BasePlacing,
    level: Road,
    notation: Notation,
) -> None:
    """Draw the traffic as `draw` does, and label it with the magnitudes of its loads."""
    tails = draw(canvas, traffic, ends, position, canvas.across, level, _ARROW_MM)
    if len(tails):
        if len(traffic.axles) <= 3:
            from_left = traffic.axles[:: -1 if position.heading == "right" else 1]
            loads = " + ".join(short(load, 4) for load in from_left)
            text = f"{loads}\u00a0{notation.force}"
        else:
            text = say("{count} axles", count=len(traffic.axles))
        canvas.label(vec(tails[:, 0].mean(), tails[:, 1].max()), text, UP, Ink.LOAD)
    if position.loaded:
        left, right = canvas.across(max(np.clip(position.loaded, *ends), key=np.ptp))
        x = left + (right - left) * np.array([0.5, 0.8, 0.2, 0.92, 0.08])
        text = f"{short(traffic.uniform, 4)} {notation.force}/{notation.length}"
        canvas.label(_on(level, x) + _BAND_HEIGHT * _ARROW_MM * UP, text, UP, Ink.LOAD)


def band_sample(canvas: Canvas, at: Array) -> None:
    """Draw the legend's sample of a loaded length, centred on the paper point `at`."""
    canvas.area(at + Box(-4.2, -0.9, 4.2, 0.9).corners, Ink.LOAD_BAND, pen=style.LOAD_FINE)


def length(value: float, span: float) -> str:
    """Format an x without its unit, to the decimals that give `span` four significant figures."""
    decimals = 3 - int(np.floor(np.log10(span)))
    return trimmed(coordinate(round(value, decimals), span, 6))


def lengths(position: Position | Stop | BasePlacing, span: float, unit: str) -> str:
    """The loaded lengths in words, as in "0 to 5 and 8 to 12 m", or "" if there are none."""
    ranges = [
        say("{first} to {last}", first=length(start, span), last=length(end, span))
        for start, end in _loaded(position, span)
    ]
    return f"{both(ranges)}\u00a0{unit}" if ranges else ""


def heading(way: Heading | None) -> str:
    """The direction of travel in words."""
    return say("heading left") if way == "left" else say("heading right")


def named_with_place(name: str, placed: Stop | BasePlacing, span: float, unit: str) -> str:
    """The name of a load on masonry, with where it stands if it is a traffic. It adds no markup."""
    if not (len(placed.axles) or lengths(placed, span, "")):
        return name
    position = Position(0.0, 0.0, tuple(placed.axles.tolist()), placed.heading, placed.loaded, None)
    return f"{name} ({in_words(position, span, unit, str, 'x')})"


def in_words(
    position: Position, span: float, unit: str, named: Callable[[str], str] = plain, x: str = "$x$"
) -> str:
    """Describe where the traffic stands, and which temperature case acts with it.

    `named` formats the name of that case. With `str` for it and "x" for `x`, the text has no
    markup.
    """
    parts = []
    if position.axles:
        place = f"{x}\u00a0=\u00a0{length(position.axles[0], span)}\u00a0{unit}"
        if len(position.axles) == 1:
            parts.append(say("axle at {place}", place=place))
        else:
            direction = heading(position.heading)
            parts.append(say("first axle at {place}, {heading}", place=place, heading=direction))
    if position.spacing is not None:
        spacing = f"{length(position.spacing, span)}\u00a0{unit}"
        parts.append(say("variable spacing {spacing}", spacing=spacing))
    if loaded := lengths(position, span, unit):
        parts.append(say("uniform load from {lengths}", lengths=loaded))
    if not parts:
        parts.append(say("no traffic"))
    if position.temperature:
        name, sign = position.temperature
        if sign > 0:
            parts.append(say("plus {case}", case=named(name)))
        else:
            parts.append(say("minus {case}", case=named(name)))
    return "; ".join(parts)
