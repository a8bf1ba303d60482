"""What acts on a building: its loads as arrows, and the pressure of the ground.

The building is in model units. Bare numbers are paper millimetres.
"""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase

import numpy as np

from geometry.plane import UP, Array, dot, norm, turned, unit, vec
from graphic.blocks.assembly import GROUND
from graphic.building.bases import Reaction
from graphic.building.loads import Aimed, Forces
from graphic.building.structure import Building
from graphic.elastic.loads import FillWeight, LineLoad, Load, LoadCase, SelfWeight, WallWeight
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.sheets.building.fabric import GROUND_MM
from output.sheets.masonry.soil import pressure_outline
from output.text.figures import Notation, amount
from output.text.language import say

ARROW_MM = 9.0
PRESSURE_MM = 6.0
_SPREAD_ARROW_MM = 6.0
_SPACING_MM = 4.5
_MAX_LABELS = 8
_SHARES = 100


def separate_loads(building: Building, case: LoadCase, live: bool = False) -> Iterator[Forces]:
    """The forces of each load of a case, apart from the weights that are drawn as what they are."""
    for factor, load in case:
        inner = load.load if isinstance(load, Aimed) else load
        if live or not isinstance(inner, SelfWeight | FillWeight | WallWeight):
            forces = building.applied(((factor, load),), live)
            if forces.vectors.any() or forces.couples.any():
                yield _spread(building, load, forces) if isinstance(inner, LineLoad) else forces


def _spread(building: Building, aimed: Load, forces: Forces) -> Forces:
    """A line load in many equal shares, since each block has only its resultant."""
    assert isinstance(aimed, Aimed) and isinstance(aimed.load, LineLoad)
    deck = building.loader.deck(aimed.parts)
    ends = np.clip([min(aimed.load.x), max(aimed.load.x)], *deck.reach)
    x = ends[0] + np.ptp(ends) * np.linspace(0.001, 0.999, _SHARES)
    blocks = forces.blocks[np.abs(forces.points[:, 0] - x[:, None]).argmin(axis=1)]
    down = np.full(_SHARES, -forces.vectors[:, 1].sum() / _SHARES)
    return Forces.of(blocks, vec(x, deck.level(x)), 0.0, down) or forces


def draw_loads(
    canvas: Canvas, loads: Sequence[Forces], notation: Notation, factor: str = ""
) -> None:
    """Draw each load as one arrow or a row of them, with its size times any `factor`."""
    for forces in loads:
        points, total = canvas.at(forces.points), forces.vectors.sum(axis=0)
        if couple := forces.couples.sum():
            symbols.couple(canvas, points.mean(axis=0), couple > 0, style.LOAD)
            text = factor + amount(abs(couple), notation.moment, 3)
            canvas.label(points.mean(axis=0) + 5.0 * UP, text, UP, Ink.LOAD)
        if not forces.vectors.any():
            continue
        size = float(norm(total) or norm(forces.vectors).sum())
        text = factor + amount(size, notation.force, 3)
        if np.ptp(points, axis=0).max() < _SPACING_MM:
            tips, arrows = points.mean(axis=0)[None], ARROW_MM * unit(total)[None]
        else:
            tips, arrows = _row(points, forces.vectors)
            text = say("{load} in total", load=text)
        for tip, arrow in zip(tips, arrows, strict=True):
            symbols.arrow(
                canvas, tip - arrow, tip, style.LOAD if len(tips) < 4 else style.LOAD_FINE
            )
        tails = (tips - arrows)[np.argsort(-np.round(tips[:, 1] - arrows[:, 1], 1), kind="stable")]
        away = vec(0, 0.3) - unit(arrows.sum(axis=0))
        canvas.label(tails[:8], text, away, Ink.LOAD, optional=len(loads) > _MAX_LABELS)


def _row(points: Array, vectors: Array) -> tuple[Array, Array]:
    """The tips and the vectors of evenly spaced arrows, which stand for a spread load."""
    way = unit(vectors[norm(vectors).argmax()])
    across = dot(points, turned(way))
    order = np.lexsort((dot(points, way), np.round(across, 3)))
    places = np.linspace(across.min(), across.max(), int(np.ptp(across) // _SPACING_MM) + 1)
    # Each arrow stands on the force that is nearest, so that none hangs in the air.
    nearest = order[np.abs(across[order] - places[:, None]).argmin(axis=1)]
    shifts = places - across[nearest]
    is_dense = np.abs(shifts).max() < 2 * _SPACING_MM
    if not is_dense:
        nearest, shifts = np.unique(nearest), np.zeros(1)
    tips = points[nearest] + np.outer(shifts, turned(way))
    return tips, _SPREAD_ARROW_MM * unit(vectors[nearest])


def base_letters(building: Building) -> dict[int, str]:
    """The markup that names each section on the ground, from the left."""
    bodies = building.bodies
    bases = np.flatnonzero(bodies.between.min(axis=1) == GROUND).tolist()
    bases.sort(key=lambda each: tuple(bodies.sections.joints.middle[each]))
    if len(bases) > len(ascii_uppercase):
        return {each: f"$A_{{{i}}}$" for i, each in enumerate(bases, 1)}
    return {each: f"${letter}$" for each, letter in zip(bases, ascii_uppercase, strict=False)}


def draw_bases(
    canvas: Canvas, building: Building, reactions: Sequence[Reaction], notation: Notation
) -> None:
    """Letter each base, and hang the pressure of any of the `reactions` under it, to one scale."""
    bodies, letters = building.bodies, base_letters(building)
    pressed = {each.base.section: each for each in reactions if 0 < each.pressure < np.inf}
    greatest = max((each.pressure for each in pressed.values()), default=1.0)
    for section, letter in letters.items():
        joint = bodies.sections.joints[np.array([section])]
        down = turned(joint.outwards[0]) * (1 if bodies.between[section, 0] == GROUND else -1)
        ends = canvas.at(np.vstack([joint.inner, joint.outer])) + (GROUND_MM + 0.8) * down
        at, text = ends.mean(axis=0), letter
        if reaction := pressed.get(section):
            for pad in (each for each in reaction.pads if each.N > 0):
                near, far = canvas.at(pad.ends) + (GROUND_MM + 0.8) * down
                peak = PRESSURE_MM * pad.pressure / greatest * down
                outline = pressure_outline(near, far, pad.e / pad.length, peak)
                with canvas.marking("pressure"):
                    canvas.area(outline, Ink.RESULT_BAND, "Structure", style.RESULT_FINE)
            at = at + PRESSURE_MM * reaction.pressure / greatest * down
            text += f":  {amount(reaction.pressure * notation.stress_factor, notation.stress, 3)}"
        canvas.label(at, text, down, Ink.RESULT, optional=len(letters) > 12)
