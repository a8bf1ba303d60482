"""Centres, radii and foci on the setting-out elevation."""

from collections.abc import Sequence

import numpy as np

from geometry.centres import Centre
from geometry.dimensions import Dimensions
from geometry.plane import RIGHT, UP, Array, norm, polar, turned, unit, vec
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.tables.site_figures import DEGREES, Rule
from output.text import lettering


def points(centres: Sequence[Centre]) -> Array:
    """Every centre and focus."""
    foci = [centre.foci for centre in centres if not centre.is_circle]
    return np.vstack([np.zeros((0, 2)), *(centre.point for centre in centres), *foci])


def draw(canvas: Canvas, sizes: Dimensions, rule: Rule, window: Box) -> None:
    """A centre outside the `window` is given by its coordinates, at the end of a broken radius.

    A narrow arch has room there for the name alone, and leaves the figures to the table of centres.
    """
    for number, centre in enumerate(sizes.centres, 1):
        at, name = canvas.at(centre.point), f"$M_{{{number}}}$"
        near = bool(window.grown(0.1).holds(at))
        if near:
            _mark(canvas, at, name)
        if not centre.is_circle:
            _ellipse(canvas, centre, rule, window)
            continue
        # The radius stands clear of the crown, and of its mirror image's label.
        share = 0.34 if number <= (len(sizes.centres) + 1) / 2 else 0.66
        left, on_arc, right = canvas.at(centre.arc.at(np.array([0.0, share, 1.0]))[0])
        radius = f"$R$ = {rule(centre.radii[0])}"
        if near:
            _struck(canvas, at, left, right, DEGREES(centre.angles[2]))
            # The two equal radii of a pointed arch would cross.
            if (number, len(sizes.centres)) != (2, 2):
                symbols.arrow(canvas, at, on_arc, style.DIMENSION)
                canvas.label(
                    at + np.outer([0.62, 0.5, 0.74], on_arc - at), radius, _upper_side(on_arc - at)
                )
        else:
            high, wide = (
                max(0.6 * (on_arc[1] - window.bottom), 21.0),
                max(0.25 * window.width, 11.0),
            )
            end = _broken(
                canvas,
                on_arc,
                unit(at - on_arc),
                min(high, wide, 45.0, 0.8 * float(norm(at - on_arc))),
            )
            x, y = rule.cells(centre.point)
            whole = f"{radius};  {name} ({x}; {y})"
            fits = lettering.width(whole, style.BODY_MM) < 0.6 * window.width
            canvas.label(
                end,
                whole if fits else name,
                RIGHT if share < 0.5 else -RIGHT,
                size_mm=style.BODY_MM,
            )


def _upper_side(line: Array) -> Array:
    across = turned(unit(line))
    return across if across[1] >= 0 else -across


def _mark(canvas: Canvas, at: Array, name: str) -> None:
    for way in (RIGHT, UP):
        canvas.line(at - 2.0 * way, at + 2.0 * way, style.DIMENSION)
    symbols.point(canvas, at)
    canvas.label(at - UP, name, vec(0.6, -1))


def _struck(canvas: Canvas, at: Array, left: Array, right: Array, angle: str) -> None:
    """The radii to both ends of an arc, and the angle between them."""
    canvas.path(np.array([left, at, right]), style.PRODUCED)
    first, last = (float(np.arctan2(*(end - at)[::-1])) for end in (left, right))
    sweep = (first - last) % (2 * np.pi)
    radius = min(0.3 * float(norm(left - at)), 12.0)
    spokes = polar(first - sweep * np.linspace(0, 1, 25))
    canvas.path(at + radius * spokes, style.CONSTRUCTION)
    which = 16 if sweep > 2 or at[0] > left[0] + (right[0] - left[0]) / 2 else 8
    canvas.label(at + radius * spokes[which], angle, spokes[which], size_mm=style.BODY_MM)


def _broken(canvas: Canvas, tip: Array, inwards: Array, length: float) -> Array:
    """Returns where it ends."""
    along, aside = np.array(
        [[1.5, 0], [length - 7, 0], [length - 6.3, 1.3], [length - 4.9, -1.3], [length - 4.2, 0]]
    ).T
    end = tip + length * inwards
    canvas.path(
        np.vstack([tip + np.outer(along, inwards) + np.outer(aside, turned(inwards)), end]),
        style.DIMENSION,
    )
    symbols.arrowhead(canvas, tip, -inwards, style.DIMENSION, 2.2)
    canvas.circle(end, 0.45, None, style.Ink.BLACK)
    return end


def _ellipse(canvas: Canvas, centre: Centre, rule: Rule, window: Box) -> None:
    """Its half-axes, and the gardener's string from focus to focus."""
    at, (across, up) = canvas.at(centre.point), centre.arc.radii
    for name, size, way, away in (("a", across, RIGHT, UP), ("b", up, UP, RIGHT)):
        symbols.measure(
            canvas, at, at + way * size / canvas.per_mm, f"${name}$ = {rule(size)}", away
        )
    foci = canvas.at(centre.foci)
    seen = window.grown(0.1).holds(foci)
    for i in np.flatnonzero(seen):
        _mark(canvas, foci[i], f"$F_{i + 1}$")
    if seen.all():
        canvas.path(
            np.array([foci[0], canvas.at(centre.arc.at(np.array([0.35]))[0][0]), foci[1]]),
            style.PRODUCED,
        )
