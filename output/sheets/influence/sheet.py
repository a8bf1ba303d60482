"""The layout of the influence-lines sheets: the reaction locus over a stack of graphs.

The drawing steps are 1 for the reactions, 2 for the moments at the sections, 3 for the locus and
the load divides, and 4 for the traffic.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from graphic.drawn_influence import DrawnInfluence
from output.diagrams import graphs, stacked
from output.diagrams.stacked import Baseline, Stack
from output.job import Job
from output.page import layout
from output.page.blocks import Task, TextBlock
from output.page.compose import Draft, best_of, drafts
from output.sheets.influence import lesson as influence_lesson
from output.sheets.influence import text as influence_text
from output.sheets.influence.arch import LocusElevation
from output.sheets.influence.panel_graph import TRAFFIC_MM, panel_graph
from output.sheets.influence.panels import Panel, panels
from output.text.language import say

_Group = tuple[Panel, ...]
"""The panels of one sheet."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the influence lines on one sheet or several. Raises NoRoom if they do not fit."""
    drawn = DrawnInfluence(job.analysis)
    task = influence_lesson.locus_task(job)

    # Several groupings share the sheet of the reactions.
    @cache
    def lay_out_group(group: _Group, number: int | None, strictly: bool) -> list[Draft]:
        return _lay_out_sheet(job, drawn, task, group, number, strictly)

    def lay_out_groups(groups: Sequence[_Group], strictly: bool) -> list[Draft]:
        return [
            sheet
            for number, group in enumerate(groups, 1)
            for sheet in lay_out_group(group, number if len(groups) > 1 else None, strictly)
        ]

    groupings = _groupings(job, panels(job, drawn))
    # A sheet is continued only where dividing the panels has not helped.
    options = [(True, groups) for groups in groupings]
    options += [(False, groups) for groups in groupings if len(groups) > 1]
    return best_of(partial(lay_out_groups, groups, strictly) for strictly, groups in options)


def _groupings(job: Job, all_panels: Sequence[Panel]) -> list[list[_Group]]:
    """The ways to divide the panels among sheets.

    All may share one sheet if it has room. Otherwise the reactions come first, and the sections are
    divided evenly among the fewest sheets that hold them, or among one more.
    """
    room_mm = 0.68 * layout.frame(job.options.paper).height
    groupings = []
    if sum(map(_min_height_mm, all_panels)) <= room_mm:
        groupings.append([tuple(all_panels)])

    reactions = tuple(panel for panel in all_panels if not panel.is_section)
    sections = [panel for panel in all_panels if panel.is_section]
    per_sheet = max(room_mm // max(map(_min_height_mm, sections)), 1)
    fewest = math.ceil(len(sections) / per_sheet)
    most = min(fewest + 1, len(sections))
    for sheet_count in range(fewest, most + 1):
        parts = np.array_split(range(len(sections)), sheet_count)
        section_groups = [tuple(sections[i] for i in part) for part in parts]
        groupings.append([reactions, *section_groups])
    return groupings


def _min_height_mm(panel: Panel) -> float:
    return graphs.MIN_HEIGHT_MM + 3 + TRAFFIC_MM * len(panel.traffic_signs)


def _lay_out_sheet(
    job: Job, drawn: DrawnInfluence, task: Task, group: _Group, number: int | None, strictly: bool
) -> list[Draft]:
    """Lay out one group, `strictly` on one sheet and in projection, or else in any way.

    Its `number` is None if it is the only one.
    """
    arch = LocusElevation(job, drawn, group)
    axis = job.analysis.arch.axis
    stations = {float(axis.left[0]): "$A$", float(axis.right[0]): "$B$"}
    lines = [panel_graph(job, drawn, panel) for panel in group]
    base = Baseline.place_of_load(axis)
    stack = Stack(job, arch.figure, arch.draw, lines, stations, True, base, height_weight=0.7)
    blocks = influence_text.blocks(job, task, group, arch.has_locus)

    def contents(projected: bool) -> tuple[list[TextBlock], Stack]:
        return blocks, replace(stack, projected=projected)

    name = "influence-lines"
    subject = say("Influence lines")
    if number is not None:
        name += f"-{number}"
        subject += f": {influence_text.subject(group)}"
    if strictly:
        return drafts(job, name, subject, blocks, stack.plans)
    return stacked.lay_out(job, name, subject, contents, projected=True)
