"""The hanging chain, and the same polygon inverted as an arch."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.plane import RIGHT, UP, Array, unit, vec
from graphic.plane.chain import Chain
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.paper import Box, paper_size
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import chain_text, page
from output.sheets.forces.board import Board
from output.text.figures import amount
from output.text.language import say

_WEIGHT_MM = 10.0
"""The length of a weight's arrow."""
_HALF_RING_MM = 2.6
"""Half the thickness of the ring that is drawn around the inverted polygon."""


def lay_out(setting: Setting, chain: Chain) -> list[Draft]:
    """The sheet of the chain, with any further page that its text needs."""
    width, height = paper_size(setting.options.paper)
    sheet = _ChainSheet(chain, portrait=height > width)
    plan = Figure(
        say("Chain and arch"),
        sheet.covers,
        setting.lengths,
        (14.0, 27.0, 14.0, 20.0),
        role="structure",
    )
    poles = chain.polygon.pole, chain.inverted.pole, chain.trial.polygon.pole
    forces = page.force_figure(setting, chain.polygon.load_line, *poles)
    blocks = chain_text.blocks(chain, setting.notation)
    subject = say("Hanging chain and inverted arch")
    return page.lay_out(setting, "chain", subject, (plan, forces), sheet.draw, blocks)


def _links(nodes: Array) -> Array:
    """Both ends of each link."""
    return np.stack([nodes[:-1], nodes[1:]], axis=1)


@dataclass(frozen=True, eq=False)
class _ChainSheet:
    chain: Chain
    portrait: bool

    @cached_property
    def _trial_nodes(self) -> Array:
        return self.chain.nodes_of(self.chain.trial.polygon)

    @cached_property
    def _arch_nodes(self) -> Array:
        """The nodes of the arch, moved above a shallow chain or beside a deep one."""
        chain = self.chain
        span = float(chain.end[0])
        nodes = chain.nodes_of(chain.inverted)
        lowest = nodes[:, 1].min()
        hanging = Box.around(chain.nodes, self._trial_nodes)
        if hanging.height > (1.0 if self.portrait else 0.45) * span:
            return nodes + vec(1.3 * span, hanging.bottom - lowest)
        gap = (0.25 if self.portrait else 0.12) * span
        return nodes + vec(0.0, hanging.top - lowest + gap)

    @cached_property
    def covers(self) -> Box:
        return Box.around(self.chain.nodes, self._arch_nodes, self._trial_nodes)

    def draw(self, board: Board) -> None:
        foot = float(board.plan.at(self.covers.corners[0])[1]) - 3.0
        self._weights(board, foot)
        self._supports(board, foot)
        # The sag is either given, or found together with the chain.
        board.begin(0 if self.chain.sag else 3)
        self._sag(board)
        board.begin(1)
        board.load_line(self.chain.polygon)
        board.begin(2)
        self._trial(board)
        board.begin(3)
        self._chain(board)
        board.begin(4)
        self._arch(board)

    def _weights(self, board: Board, foot: float) -> None:
        """Draw the weights hanging in a row from the level `foot`, in paper millimetres."""
        plan = board.plan
        nodes = plan.at(self.chain.nodes)
        supports = nodes[[0, -1]]
        tips = vec(nodes[1:-1, 0], foot - _WEIGHT_MM)
        board.loads(self.chain.applied, tips, _WEIGHT_MM, below=True)
        for x in nodes[1:-1, 0]:
            chord_level = np.interp(x, *supports.T)
            board.guide(vec(x, foot), vec(x, chord_level))
        on_supports = zip(supports[:, 0], self.chain.on_supports, (-RIGHT, RIGHT), strict=True)
        for x, weight, outwards in on_supports:
            if weight:
                symbols.arrow(plan, vec(x, foot), vec(x, foot - _WEIGHT_MM), style.LOAD)
                text = amount(weight, board.notation.force)
                plan.label(vec(x, foot - _WEIGHT_MM / 2), text, outwards, Ink.LOAD)

    def _supports(self, board: Board, foot: float) -> None:
        plan = board.plan
        hinges = plan.at(self.chain.nodes[[0, -1]])
        for name, at, inwards in zip("AB", hinges, (RIGHT, -RIGHT), strict=True):
            symbols.bearing_block(plan, at, inwards)
            plan.label(at + 2.0 * UP, f"${name}$", UP + 0.3 * inwards, size_mm=style.HEADING_MM)
        plan.path(hinges, style.CHORD)
        span = f"$l$ = {amount(float(self.chain.end[0]), board.notation.length)}"
        symbols.dimension(plan, hinges[0], hinges[1], span, -UP, _WEIGHT_MM + 11.0 - foot)

    def _sag(self, board: Board) -> None:
        on_chord = self.chain.end / 2
        on_chain = vec(on_chord[0], np.interp(on_chord[0], *self.chain.nodes.T))
        text = f"$f$ = {amount(float(on_chord[1] - on_chain[1]), board.notation.length)}"
        symbols.measure(board.plan, board.plan.at(on_chain), board.plan.at(on_chord), text, RIGHT)

    def _trial(self, board: Board) -> None:
        trial = self.chain.trial
        nodes = self._trial_nodes
        board.prompt(trial.polygon, say("Trial pole"), nodes[0])
        # The lines of action end at the chord, so they are extended to any corner above it.
        on_chord = np.outer(nodes[:, 0] / self.chain.end[0], self.chain.end)
        for corner, under in zip(board.plan.at(nodes), board.plan.at(on_chord), strict=True):
            if corner[1] > under[1] + 1.0:
                board.guide(under, corner, style.PROJECTION)
        polygons.draw_strings(board.plan, trial.polygon, "trial", _links(nodes), style.TRIAL)
        polygons.draw_rays(board.forces, trial.polygon, "trial", style.PROJECTION)
        board.pole(trial.polygon, say("Trial pole"), UP, Ink.GREY)
        with board.plan.moving("closing"), board.forces.moving("closing"):
            board.closing_line(trial, style.FINE_RAY)
            board.forces.label(board.forces.at(trial.divide), "$D$", -RIGHT)

    def _chain(self, board: Board) -> None:
        chain = self.chain
        polygon = chain.polygon
        parallel_to_chord = board.forces.at(np.array([chain.trial.divide, polygon.pole]))
        board.forces.path(parallel_to_chord, style.CHORD, role="guide")
        board.rays(polygon)
        board.pole(polygon, say("Chain"), vec(0.3, -1))
        board.pole_distance(polygon)
        board.strings(polygon, _links(chain.nodes), style.GIRDER)
        for node in board.plan.at(chain.nodes[1:-1]):
            symbols.point(board.plan, node)

    def _arch(self, board: Board) -> None:
        plan = board.plan
        polygon = self.chain.inverted
        corners = plan.at(self._arch_nodes)
        directions = unit(polygon.rays)
        axis = shapely.LineString(corners)
        ring = axis.buffer(_HALF_RING_MM, cap_style="flat", join_style="mitre")
        plan.area(shapely.get_coordinates(ring), Ink.STONE, pen=style.RULE)
        symbols.ground(plan, corners[0], directions[0], 5.5)
        symbols.ground(plan, corners[-1], -directions[-1], 5.5)
        # Each arrow ends on the extrados, which lies higher above a steeper link.
        cosines = np.minimum(directions[:-1, 0], directions[1:, 0])
        for corner, cosine in zip(corners[1:-1], cosines, strict=True):
            tip = corner + _HALF_RING_MM / max(cosine, 0.3) * UP
            symbols.arrow(plan, tip + 0.8 * _WEIGHT_MM * UP, tip, style.LOAD)
        polygons.draw_strings(plan, polygon, "arch", _links(self._arch_nodes), style.RESULT)
        polygons.draw_rays(board.forces, polygon, "arch", style.RESULT_FINE)
        board.pole(polygon, say("Arch"), -UP, Ink.RESULT)
