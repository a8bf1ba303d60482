"""Which sheets a file of forces gets."""

from functools import partial

from output.page.sheet_set import PlannedSheet, SheetSet
from output.sheets.forces import beam, chain, resultant
from output.sheets.forces.job import ForcesJob


def forces_sheets(job: ForcesJob) -> SheetSet:
    """Plan a sheet for each construction that the job holds."""
    planned = []
    if job.resultant:
        planned.append(PlannedSheet("resultant", partial(resultant.lay_out, job, job.resultant)))
    if job.beam:
        planned.append(PlannedSheet("beam", partial(beam.lay_out, job, job.beam)))
    if job.chain:
        planned.append(PlannedSheet("chain", partial(chain.lay_out, job, job.chain)))
    return SheetSet(job, planned)
