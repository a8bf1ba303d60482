"""The sheets of a file of forces: the first lessons, which need no arch."""

from output.page.compose import Draft
from output.sheets.forces import beam, chain, resultant
from output.sheets.forces.job import ForcesJob


def lay_out(job: ForcesJob) -> list[Draft]:
    return [
        *(resultant.lay_out(job, job.resultant) if job.resultant else ()),
        *(beam.lay_out(job, job.beam) if job.beam else ()),
        *(chain.lay_out(job, job.chain) if job.chain else ()),
    ]
