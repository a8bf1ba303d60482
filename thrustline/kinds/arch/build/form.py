"""From shape = "funicular" and the loads of its case to the axis."""

import numpy as np

from geometry.ring import Ring
from geometry.sections import Section
from graphic.constructions import form_finding
from graphic.constructions.form_finding import Form, NoForm
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.load_types import build_load
from thrustline.kinds.arch.build.loads import case_factors, known


def build_form(
    file: schema.ArchFile,
    table: schema.FunicularTable,
    section: Section,
    dimensions: tuple[float, float, float],
) -> Form:
    """Find the axis that is the thrust line of the table's case. Raises InputError.

    `dimensions` are the span, the rise and the level of the right springing. Imposed deformations
    have no thrust line of their own, and are left out.
    """
    cases = case_factors(file)
    factors = cases[known(table.case, cases, "[arch] case")]
    shaping = [
        (number, load)
        for number, load in enumerate(file.load, 1)
        if factors.get(load.case) and not isinstance(load, schema.Imposed)
    ]
    for number, load in shaping:
        if isinstance(load, schema.PointLoadTable) and load.clockwise:
            problem = "a moment makes the thrust line jump, so no axis can follow it"
            raise refuse(f"[[load]] {number} clockwise", f"{problem}. Give it a case of its own")

    def loads_on(ring: Ring) -> LoadCase:
        return tuple(
            (factors[given.case], load)
            for number, given in shaping
            for load in build_load(given, file, Arch(ring), number)
        )

    clear = table.measured == "intrados"
    try:
        return form_finding.find(section, loads_on, np.array(dimensions), clear=clear)
    except NoForm as error:
        raise refuse(
            "[arch] shape",
            f"no funicular axis was found for case {table.case!r}: {error}. "
            "Check the signs and units of its loads and the depth, or choose another shape",
        ) from None
