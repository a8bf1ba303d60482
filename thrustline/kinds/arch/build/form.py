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
from thrustline.kinds.arch.build.loads import build_load, known, recipes


def build_form(
    file: schema.ArchFile,
    table: schema.FunicularTable,
    section: Section,
    dimensions: tuple[float, float, float],
) -> Form:
    """Imposed deformations have no thrust line of their own, and are left out."""
    cases = recipes(file)
    factors = cases[known(table.case, cases, "[arch] case")]
    shaping = [
        (number, load)
        for number, load in enumerate(file.load, 1)
        if factors.get(load.case) and not isinstance(load, schema.Imposed)
    ]
    for number, load in shaping:
        if isinstance(load, schema.PointLoadTable) and load.clockwise:
            raise refuse(
                f"[[load]] {number} clockwise",
                "a moment breaks the thrust line, so no axis can follow it. Give it a case of its own",
            )

    def loads_on(ring: Ring) -> LoadCase:
        built = (
            (load.case, build_load(load, file, Arch(ring), number)) for number, load in shaping
        )
        return tuple((factors[case], load) for case, loads in built for load in loads)

    try:
        return form_finding.find(
            section, loads_on, np.array(dimensions), clear=table.measured == "intrados"
        )
    except NoForm as error:
        raise refuse(
            "[arch] shape",
            f"no funicular axis was found for case {table.case!r}: {error}. "
            "Check the signs and units of its loads and the depth, or choose another shape",
        ) from None
