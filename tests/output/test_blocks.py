"""What the written blocks say, and that they stay true in large type."""

import numpy as np
import pytest

from output.drawing.scene import Path, Text
from output.page.compose import finish
from output.sheets import section_forces
from output.sheets.masonry import sheet as masonry
from output.sheets.weights import mohr_circle
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import job_of


def first_sheet(file, lay_out, *more):
    job = job_of(solved(file))
    return finish(job, lay_out(job, *more)[0]).numbered(job, 1, 1)


def texts(marks):
    return [mark for mark in marks if isinstance(mark, Text)]


@pytest.mark.parametrize(
    ("section", "cracks"), [({"width": 1.0}, True), ({"area": 0.02, "inertia": 1e-3}, False)]
)
def test_a_profile_is_not_said_to_crack(section, cracks):
    file = arch_file(point(5.0), section=section | {"depth": 0.6})
    sheet = first_sheet(file, section_forces.lay_out, "dead", "dead")
    assert any("Tension reaches" in text.markup for text in texts(sheet.marks())) == cracks


def test_the_masonry_sheet_lists_the_weight_of_each_stone():
    file = arch_file(
        SELF_WEIGHT, shape="circle", radius=5, angle=120, section={"width": 1.0, "depth": 0.6}
    )
    file["material"]["unit_weight"] = 20.0
    file |= {"masonry": {"voussoirs": 9}}
    sheet = first_sheet(file, lambda job: masonry.dead_load(job.masonry, "masonry"))
    table = next(view for view in sheet.views if view.name == "Loads on the stones")
    assert [text.markup for text in texts(table.marks)].count(
        f"{20 * 0.6 * 5 * np.radians(120) / 9:.2f}"
    ) == 9


def test_a_diagram_among_enlarged_blocks_keeps_its_scale():
    file = arch_file(
        rise=3.0,
        right_level=2.0,
        section={"width": 1.0, "depth": 0.5, "springing_depth": [0.9, 0.5]},
    )
    sheet = first_sheet(file | {"sheet": {"paper": "A0"}}, mohr_circle.lay_out)
    detail = next(view for view in sheet.views if view.kind != "diagram" and view.per_mm)
    assert texts(detail.marks)[0].size_mm > 4.5
    bar = np.vstack(
        [
            m.points
            for m in detail.marks
            if isinstance(m, Path) and m.layer == "Dimensions" and m.fill
        ]
    )
    written = next(
        text.markup for text in texts(detail.marks) if text.markup.endswith(f" {detail.unit}")
    )
    assert np.ptp(bar[:, 0]) * detail.per_mm == pytest.approx(float(written.split()[0]))
