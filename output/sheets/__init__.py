"""One module for each kind of sheet, and the set that a job gets."""

from collections.abc import Sequence

from output.compose import Draft, finish
from output.job import Job
from output.names import file_stems
from output.scene import Sheet
from output.sheets import elastic_weights, mohr_circle, section_forces, thrust_line


def lay_out(job: Job) -> list[Draft]:
    """Every sheet that applies, in the order of the set. Raises NoRoom."""
    found: list[Draft] = []
    for case, stem in file_stems(job.analysis.cases).items():
        found += thrust_line.lay_out(job, case, stem) + section_forces.lay_out(job, case, stem)
    return found + elastic_weights.lay_out(job) + mohr_circle.lay_out(job)


def draw(job: Job, drafts: Sequence[Draft]) -> list[Sheet]:
    return [finish(job, draft, number, len(drafts)) for number, draft in enumerate(drafts, 1)]
