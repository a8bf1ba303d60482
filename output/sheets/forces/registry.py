"""Which sheets a file of forces gets."""

from functools import partial

from output.page.sheet_set import PlannedSheet, SheetSet
from output.sheets.forces import beam, chain, resultant
from output.sheets.forces.job import ForcesJob


def forces_sheets(job: ForcesJob) -> SheetSet:
    """Plan a sheet for each construction that the job holds."""
    constructions = {
        "resultant": job.resultant and partial(resultant.lay_out, job, job.resultant),
        "beam": job.beam and partial(beam.lay_out, job, job.beam),
        "chain": job.chain and partial(chain.lay_out, job, job.chain),
    }
    planned = [
        PlannedSheet(name, each, ("teaching",)) for name, each in constructions.items() if each
    ]
    return SheetSet(job, planned)
