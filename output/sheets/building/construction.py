"""Drawing a building's force diagram, its enlarged detail, and its strings in the section."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, norm, turned, unit, vec
from graphic.building.force_diagram import ForceDiagram, Ray
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.page.layout import Placed
from output.sheets.building.actions import base_letters
from output.sheets.building.job import BuildingJob
from output.text.figures import amount
from output.text.language import say

LOADS_STEP = 1
_POLYGON = "thrust"
_DETAIL_MM = 60.0
_THRUST_MM = 25.0
_SLENDER = 0.16
"""The arches get a detail if the diagram is narrower than this share of its height."""
_LEAST_ENLARGEMENT = 1.5
_MAX_ENLARGEMENT = 10.0
_MAX_LABELS = 8
_BASE = Pen("Construction", 0.35, Ink.RESULT)
_CUT = Pen("Structure", 0.25)


@dataclass(frozen=True, eq=False)
class Construction:
    """The `diagram` of a job on the paper."""

    job: BuildingJob
    diagram: ForceDiagram

    @cached_property
    def _is_first(self) -> list[bool]:
        """For each ray, whether it is given or belongs to an arch. These are drawn first."""
        diagram = self.diagram
        first = {*diagram.given.tolist(), *np.flatnonzero(diagram.in_arch).tolist()}
        return [each.link in first for each in diagram.rays]

    @property
    def has_first_step(self) -> bool:
        return any(self._is_first)

    @property
    def piers_step(self) -> int:
        """The step in which the thrusts are taken down to the ground."""
        return LOADS_STEP + 1 + self.has_first_step

    def _step(self, ray: int) -> int:
        return self.piers_step - self._is_first[ray]

    @cached_property
    def _shown(self) -> list[tuple[int, Ray]]:
        rays = self.diagram.rays
        least = 1e-7 * max(norm(each.force) for each in rays)
        return [(i, each) for i, each in enumerate(rays) if norm(each.force) > least]

    @cached_property
    def pole_names(self) -> dict[int, str]:
        """The markup for the pole of each arch that has one. Two arches round a cell share it."""
        poles = self.diagram.poles
        points, near = np.array(list(poles.values())), 1e-5 * self._whole.covers.size.max()
        firsts = {arch: int((norm(points - at) <= near).argmax()) for arch, at in poles.items()}
        order = sorted(set(firsts.values()))
        return {arch: f"$O_{{{order.index(first) + 1}}}$" for arch, first in firsts.items()}

    def draw_pieces(self, canvas: Canvas) -> None:
        """Draw the cuts between the pieces, and the place and the number of each one's load."""
        diagram, joints = self.diagram, self.diagram.joints
        for ends in canvas.at(np.stack([joints.inner, joints.outer], axis=1)):
            canvas.path(ends, _CUT)
        middle = diagram.pieces.building.bounds[:, 0].mean()
        for number, load in enumerate(diagram.loads, 1):
            at = canvas.at(load.point)
            if canvas.room is None or not canvas.room.grown(-3.0).holds(at):
                continue
            with canvas.marking("load", polygon=_POLYGON, index=number):
                canvas.circle(at, 0.5, None, Ink.LOAD)
            own = np.flatnonzero((diagram.between[: len(joints)] == load.piece).any(axis=1))
            away = vec(np.sign(load.point[0] - middle) or 1.0, 0.0)
            if len(own) == 2 and diagram.in_arch[own].all():
                away = across_from(np.diff(joints.middle[own], axis=0)[0], UP)
                at = at + away * joints.half[own].mean() / canvas.per_mm
            canvas.label(at + 0.4 * away, str(number), away, Ink.LOAD, style.SMALL_MM, True)
        for i, point in enumerate(canvas.at(self.given_points), 1):
            canvas.prompt(point, f"$P_{{{i}}}$")

    def _passes(self, link: int) -> Array:
        """The points of a link that its string must pass: in its section, or its tie's ends."""
        diagram = self.diagram
        if link < len(diagram.joints):
            return diagram.drawn.points[link, None]
        return diagram.pieces.building.ties[diagram.ties[link - len(diagram.joints)]].ends

    @cached_property
    def given_links(self) -> list[int]:
        """Those of the given links that bear a force, from the left."""
        bearing = {i for i, _ in self._shown if i < len(self.diagram.between)}
        links = [i for i in self.diagram.given.tolist() if i in bearing]
        return sorted(links, key=lambda link: float(np.nan_to_num(self._passes(link)[0, 0])))

    @property
    def given_points(self) -> Array:
        return np.array([self._passes(each)[0] for each in self.given_links]).reshape(-1, 2)

    def draw_strings(self, canvas: Canvas, window: Box) -> None:
        """Draw the lines of action and the strings, as far as they lie in `window`."""
        canvas.step = LOADS_STEP
        for load in self.diagram.loads:
            ends = canvas.at(np.array([load.point, load.corner]))
            if np.isfinite(ends).all() and (action := window.clip(*ends)) is not None:
                canvas.path(action, style.ACTION, role="guide")
        for i, ray in self._shown:
            passes = np.zeros((0, 2)) if ray.link is None else self._passes(ray.link)
            points = canvas.at(np.vstack([passes, *ray.corners]))
            points, way = points[np.isfinite(points).all(axis=1)], unit(ray.force[:2])
            if len(points) < 1 + (ray.link is None) or (ray.link is not None and not ray.corners):
                continue
            base = points[norm(points - window.centre).argmin()]
            along = dot(points - base, way)
            if np.ptp(along) < 1.0:
                along = np.array([-4.0, 4.0])
            string = window.clip(base + along.min() * way, base + along.max() * way)
            if string is not None:
                canvas.step = self._step(i)
                pen = style.PRODUCED if ray.link is None else style.CONSTRUCTION
                canvas.path(string, pen, role="string", polygon=_POLYGON, index=i)

    @cached_property
    def _whole(self) -> Figure:
        rays, loads = self.diagram.rays, self.diagram.loads
        covers = Box.around(*(each.ends for each in rays), *(each.ends for each in loads))
        margins = 23.0, 6.0, _THRUST_MM if self.diagram.poles else 8.0, 5.0
        return Figure(say("Forces"), covers, self.job.forces, margins, 15.0, 50, "forces")

    @cached_property
    def _beside_detail(self) -> Figure:
        """The thrusts are then written in the detail."""
        left, below, _, above = self._whole.margins
        return replace(self._whole, margins=(left, below, 6.0, above))

    @cached_property
    def _detail(self) -> Figure | None:
        """The fans of the arches, where the weight of the piers dwarfs them."""
        diagram, whole = self.diagram, self._whole.covers
        fans = [diagram.rays[i].ends for i in np.flatnonzero(diagram.in_arch)]
        if not fans or whole.width > _SLENDER * whole.height:
            return None
        covers = Box.around(*fans)
        if covers.height * _LEAST_ENLARGEMENT > whole.height or not covers.width:
            return None
        ladder = replace(self.job.forces, fixed=None)
        return Figure(say("Arches"), covers, ladder, (7.0, 8.0, _THRUST_MM, 7.0), min_width_mm=50.0)

    def figures(self) -> list[Figure]:
        """The diagram with room for any detail on its right, and without."""
        if self._detail is None:
            return [self._whole]
        left, below, right, above = self._beside_detail.margins
        margins = left, below, right + _DETAIL_MM, above
        least = self._whole.min_width_mm + _DETAIL_MM
        return [replace(self._whole, margins=margins, min_width_mm=least), self._whole]

    def draw_forces(self, placed: Placed, with_detail: bool) -> list[Canvas]:
        """Draw the force diagram in its cell, beside the detail if that comes out larger."""
        cell, scale = placed
        if with_detail and self._detail:
            width, _ = self._beside_detail.size(scale)
            room = float(np.clip(cell.width - width, _DETAIL_MM, 1.5 * _DETAIL_MM))
            edge = max(cell.width - width - room, 0.0) / 2
            _, left, right, _ = cell.columns(edge, width, room, edge)
            least = max(self._detail.least_per_mm(right), scale.per_mm / _MAX_ENLARGEMENT)
            as_high = scale.per_mm * self._detail.covers.height / self._whole.covers.height
            for larger in self._detail.ladder.within(max(least, as_high / 1.25)):
                if larger.per_mm * _LEAST_ENLARGEMENT <= scale.per_mm:
                    whole = self._beside_detail.canvas(left, scale)
                    detail = self._detail.canvas(right, larger)
                    window = Box.around(detail.at(self._detail.covers.corners)).grown(6.0)
                    self._draw(whole, None, False)
                    self._draw(detail, window, True)
                    return [whole, detail]
        whole = self._whole.canvas(cell, scale)
        self._draw(whole, None, True)
        return [whole]

    def _draw(self, canvas: Canvas, window: Box | None, with_thrusts: bool) -> None:
        """A detail is cut off at its `window`."""
        diagram = self.diagram

        def seen(ends: Array) -> Array | None:
            return window.clip(*canvas.at(ends)) if window else canvas.at(ends)

        canvas.step = LOADS_STEP
        if not window:
            canvas.prompt(canvas.at(diagram.loads[0].ends[0]), say("Start of the load line"))
        for number, load in enumerate(diagram.loads, 1):
            if (ends := seen(load.ends)) is not None and norm(ends[1] - ends[0]) > 0:
                is_whole = not window or bool(window.holds(canvas.at(load.ends)).all())
                self._draw_load(canvas, ends, number, is_whole, self._side(number - 1))
        for i, ray in self._shown:
            if (ends := seen(ray.ends)) is None:
                continue
            canvas.step = self._step(i)
            pen = style.PRODUCED if ray.link is None else style.CONSTRUCTION
            canvas.path(ends, pen, role="ray", polygon=_POLYGON, index=i)
            if not window and ray.link == i:
                self._draw_link(canvas, i, ends)
        canvas.step = LOADS_STEP + 1
        self._draw_poles(canvas, with_thrusts)

    def _side(self, index: int) -> Array:
        """The unit vector from a load away from the other forces on its piece."""
        diagram, load = self.diagram, self.diagram.loads[index]
        links = np.flatnonzero((diagram.between == load.piece).any(axis=1))
        others = np.vstack([diagram.rays[each].ends for each in links]).mean(axis=0)
        away = across_from(load.force[:2], load.ends.mean(axis=0) - others + 1e-9 * RIGHT)
        return away if away.any() else RIGHT

    @staticmethod
    def _draw_load(canvas: Canvas, ends: Array, number: int, is_whole: bool, away: Array) -> None:
        length = norm(ends[1] - ends[0])
        with canvas.marking("piece", polygon=_POLYGON, index=number):
            if length > 6.0 and is_whole:
                symbols.arrow(canvas, ends[0], ends[1], style.LOAD)
            else:
                canvas.path(ends, style.LOAD)
        tick = 0.7 * turned(unit(ends[1] - ends[0]))
        for end in ends if is_whole and length > 0.5 else ():
            canvas.line(end - tick, end + tick, style.LOAD_FINE)
        if length > 2.0:
            at = ends.mean(axis=0) + 0.4 * away
            canvas.label(at, str(number), away, Ink.LOAD, style.SMALL_MM, optional=True)

    def _force(self, value: float) -> str:
        return amount(value, self.job.notation.force)

    def _draw_link(self, canvas: Canvas, link: int, ends: Array) -> None:
        """The force on a base is a result, and that of a tie is drawn as heavy as the tie."""
        diagram = self.diagram
        size = self._force(float(norm(diagram.forces[link])))
        anchors = ends[0] + np.outer([0.5, 0.4, 0.6, 0.3, 0.7], ends[1] - ends[0])
        if link >= len(diagram.joints):
            canvas.path(ends, style.GIRDER)
            canvas.label(anchors, f"$Z$ = {size}", -UP, optional=len(diagram.ties) > 2)
        elif diagram.is_base[link]:
            canvas.step = self.piers_step + 2
            tail, tip = ends if diagram.between[link, 1] < 0 else ends[::-1]
            symbols.arrow(canvas, tail, tip, _BASE)
            letter = base_letters(diagram.pieces.building)[int(diagram.pieces.sections[link])]
            is_many = diagram.is_base.sum() > _MAX_LABELS
            text = letter if is_many else f"{letter} = {size}"
            canvas.label(anchors - 0.5 * RIGHT, text, -RIGHT, Ink.RESULT, optional=is_many)

    def _draw_poles(self, canvas: Canvas, with_thrusts: bool) -> None:
        """Name each pole, and mark the ray of its crown, with the thrust at the load line."""
        diagram = self.diagram
        is_many = len(diagram.poles) > _MAX_LABELS
        for arch, pole in diagram.poles.items():
            at, text = canvas.at(pole), self.pole_names[arch]
            with canvas.marking("pole"):
                symbols.point(canvas, at)
            link = np.flatnonzero(diagram.pieces.sections == diagram.pieces.crowns[arch])
            away = -RIGHT
            if len(link):
                ends = canvas.at(diagram.rays[link[0]].ends)
                canvas.path(ends, style.RESULT_CURVE)
                away = RIGHT * (np.sign(at[0] - ends[:, 0].mean()) or -1.0)
                far = ends[norm(ends - at).argmax()]
                has_room = canvas.room and canvas.room.holds(far - (_THRUST_MM - 2.0) * away)
                if with_thrusts and has_room and not is_many:
                    thrust = f"$H$ = {self._force(abs(float(diagram.forces[link[0], 0])))}"
                    canvas.label(far - 2.0 * away, thrust, -away, Ink.RESULT)
            if all(each.markup != text for each in canvas.labels):
                canvas.label(at + 0.8 * away, text, away, optional=is_many)
