"""One module for each kind of sheet, and the set that a job gets."""

from collections.abc import Iterator, Sequence
from functools import partial
from importlib import import_module

from output.drawing.scene import Scene
from output.job import Job
from output.page.compose import Draft, Unnumbered, finish
from output.page.setting import Setting
from output.sheets.forces.job import ForcesJob
from output.tasks import Share, in_turn
from output.text.names import file_stems

_QUICK = ("section_forces", "mohr_circle", "setting_out")
"""These take half the time of other kinds, and so even out the cores' shares."""


def _kinds(job: Job | ForcesJob) -> Iterator[tuple[str, ...]]:
    """The module of each kind of sheet that may apply, in the order of the set, with what else its `lay_out` takes."""
    if isinstance(job, ForcesJob):
        yield ("forces",)
        return
    analysis, is_tied = job.analysis, job.analysis.arch.tie is not None
    first = {
        "verdict": job.checks,
        "survey": job.survey,
        "masonry": analysis.masonry,
        "dead_load": analysis.form,
    }
    yield from ((kind,) for kind, applies in first.items() if applies)
    for case in file_stems(analysis.cases).items():
        yield "tied_arch" if is_tied else "thrust_line", *case
        yield "section_forces", *case
    yield from [
        ("elastic_weights",),
        ("mohr_circle",),
        ("tied_influence" if is_tied else "influence_lines",),
    ]
    yield from (("envelopes", *traffic) for traffic in file_stems(analysis.traffic).items())
    yield from [("setting_out",)] + [("voussoirs",)] * (job.stonework is not None)


_MODULES = {
    **{
        name: f"{name}.sheet"
        for name in ("verdict", "masonry", "dead_load", "thrust_line", "setting_out", "voussoirs")
    },
    "tied_arch": "tied.sheet",
    "tied_influence": "tied.influence",
    "elastic_weights": "weights.sheet",
    "mohr_circle": "weights.mohr_circle",
    "influence_lines": "influence.sheet",
    "envelopes": "influence.envelopes",
}


def _drafts(job: Job | ForcesJob, kind: str, *more: str) -> list[Draft]:
    return import_module(f"{__name__}.{_MODULES.get(kind, kind)}").lay_out(job, *more)


def _finished(job: Job | ForcesJob, kind: tuple[str, ...]) -> list[Unnumbered]:
    return [finish(job, draft) for draft in _drafts(job, *kind)]


def _numbered(job: Setting, every: Sequence[Unnumbered]) -> list[Scene]:
    return [each.numbered(job, number, len(every)) for number, each in enumerate(every, 1)]


def lay_out(job: Job | ForcesJob) -> list[Draft]:
    """Every sheet that applies, in the order of the set. Raises NoRoom."""
    return [draft for kind in _kinds(job) for draft in _drafts(job, *kind)]


def draw(job: Setting, drafts: Sequence[Draft]) -> list[Scene]:
    return _numbered(job, [finish(job, draft) for draft in drafts])


def whole_set(job: Job | ForcesJob, share: Share = in_turn) -> list[Scene]:
    """`lay_out` and `draw` in one, kind by kind."""
    kinds = list(_kinds(job))
    by_time = sorted(kinds, key=lambda kind: kind[0] not in _QUICK)
    found = dict(
        zip(by_time, share([partial(_finished, job, kind) for kind in by_time]), strict=True)
    )
    return _numbered(job, [each for kind in kinds for each in found[kind]])
