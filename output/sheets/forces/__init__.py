"""The sheets of a file of forces: the first lessons, which need no arch."""

from output.compose import Draft
from output.job import ForcesJob
from output.sheets.forces import beam, chain, resultant


def lay_out(job: ForcesJob) -> list[Draft]:
    return [
        *(resultant.lay_out(job, job.resultant) if job.resultant else ()),
        *(beam.lay_out(job, job.beam) if job.beam else ()),
        *(chain.lay_out(job, job.chain) if job.chain else ()),
    ]
