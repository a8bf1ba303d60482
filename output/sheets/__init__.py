"""One module for each kind of sheet, and the set that a job gets."""

from collections.abc import Sequence

from output.compose import Draft, finish
from output.job import ForcesJob, Job, Setting
from output.names import file_stems
from output.scene import Sheet
from output.sheets import (
    dead_load,
    elastic_weights,
    envelopes,
    influence_lines,
    masonry,
    mohr_circle,
    section_forces,
    setting_out,
    survey,
    thrust_line,
    tied_arch,
    tied_influence,
    voussoirs,
)


def lay_out(job: Job | ForcesJob) -> list[Draft]:
    """Every sheet that applies, in the order of the set. Raises NoRoom."""
    if isinstance(job, ForcesJob):
        from output.sheets import forces

        return forces.lay_out(job)
    found = survey.lay_out(job) + masonry.lay_out(job) + dead_load.lay_out(job)
    is_tied = job.analysis.arch.tie is not None
    for case, stem in file_stems(job.analysis.cases).items():
        found += (tied_arch if is_tied else thrust_line).lay_out(job, case, stem) + section_forces.lay_out(
            job, case, stem
        )
    found += elastic_weights.lay_out(job) + mohr_circle.lay_out(job)
    found += (tied_influence if is_tied else influence_lines).lay_out(job)
    for traffic, stem in file_stems(job.analysis.traffic).items():
        found += envelopes.lay_out(job, traffic, stem)
    return found + setting_out.lay_out(job) + voussoirs.lay_out(job)


def draw(job: Setting, drafts: Sequence[Draft]) -> list[Sheet]:
    return [finish(job, draft, number, len(drafts)) for number, draft in enumerate(drafts, 1)]
