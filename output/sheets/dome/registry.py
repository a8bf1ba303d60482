"""Which sheets a dome gets."""

from functools import partial

from output.page.sheet_set import PlannedSheet, SheetSet
from output.sheets.dome import cracked, hoops
from output.sheets.dome.job import DomeJob


def dome_sheets(job: DomeJob) -> SheetSet:
    """Plan the verdict, and each construction that applies."""
    planned = [PlannedSheet("verdict", partial(cracked.verdict, job), ("assessment",))]
    if job.assessment.best is not None:
        lay_out = partial(cracked.lay_out, job)
        planned.append(PlannedSheet("dome-lune", lay_out, ("assessment", "teaching")))
    if job.assessment.membrane:
        lay_out = partial(hoops.lay_out, job)
        planned.append(PlannedSheet("dome-hoops", lay_out, ("teaching", "assessment")))
    return SheetSet(job, planned)
