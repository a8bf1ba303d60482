"""The spans that one sheet shows: the whole bridge, or a detail of a long viaduct."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, pairwise

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array, dot, norm, vec
from geometry.stones.bridge import Barrel
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.mechanism import Mechanism
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.clipping import clipped
from output.drawing.paper import Box
from output.job import MasonryJob
from output.page import layout
from output.sheets.masonry import elevation, soil
from output.text.language import say

_SPAN_MM = 75.0
"""A span needs about this much of the frame's width, for its stones and its line to be read."""
_NOTABLE = 0.2
"""In separate rings, a joint is marked if it moves by this share of the most that any does."""
_STUB = 0.18
"""A detail shows this share of the span beyond each of its end piers."""


@dataclass(frozen=True, eq=False)
class Stretch:
    """Some `spans` of a job's bridge, counted from 0."""

    job: MasonryJob
    spans: range

    @classmethod
    def whole(cls, job: MasonryJob) -> "Stretch":
        return cls(job, range(len(job.assessment.structure.barrels)))

    @classmethod
    def around(cls, job: MasonryJob, middle: float, count: int | None = None) -> "Stretch":
        """The whole bridge if the paper holds it, or else up to `count` spans around `middle`.

        That is the index of a span, or lies between two.
        """
        total, most = len(job.assessment.structure.barrels), _most_spans(job)
        if total <= most:
            return cls.whole(job)
        count = min(count or most, _in_a_detail(most))
        first = int(np.clip(math.floor(middle - count / 2 + 1), 0, total - count))
        return cls(job, range(first, first + count))

    @classmethod
    def of_mechanism(cls, job: MasonryJob, mechanism: Mechanism) -> "Stretch":
        """The spans that move with one more on each side, or else those that move most."""
        speeds = []
        for barrel in job.assessment.structure.barrels:
            stones = barrel.stones.ravel()
            speeds.append(
                norm(mechanism.velocity(stones, mechanism.assembly.centres[stones])).max()
            )
        moving = np.flatnonzero(np.array(speeds) > 1e-4 * max(speeds))
        if not len(moving):
            return cls.around(job, 0)
        count = int(np.ptp(moving)) + 1
        fits = count <= _in_a_detail(_most_spans(job))
        middle = moving[[0, -1]].mean() if fits else np.argmax(speeds)
        return cls.around(job, float(middle), count + 2)

    @classmethod
    def covering(cls, job: MasonryJob) -> list["Stretch"]:
        """Stretches that show every span. Neighbours overlap, so each pier is inside one."""
        total, most = len(job.assessment.structure.barrels), _most_spans(job)
        if total <= most:
            return [cls.whole(job)]
        count = math.ceil((total - 1) / (_in_a_detail(most) - 1))
        cuts = np.linspace(0, total - 1, count + 1).round()
        return [cls(job, range(int(a), int(b) + 1)) for a, b in pairwise(cuts)]

    @property
    def structure(self) -> Structure:
        return self.job.assessment.structure

    @property
    def has_piers(self) -> bool:
        return len(self.structure.barrels) > 1

    @property
    def has_rings(self) -> bool:
        """Whether the rings of any span have come apart."""
        return bool(len(self.structure.bond.collars))

    @property
    def is_compound(self) -> bool:
        """Whether the bridge is more than a single ring."""
        return self.has_piers or self.has_rings

    @property
    def is_whole(self) -> bool:
        return len(self.spans) == len(self.structure.barrels)

    @property
    def name(self) -> str:
        """Such as "spans 5 to 9"."""
        return say("spans {first} to {last}", first=self.spans[0] + 1, last=self.spans[-1] + 1)

    def title(self, of_whole: str) -> str:
        """The caption of a diagram, with the spans if it is a detail."""
        return of_whole if self.is_whole else f"{of_whole}, {self.name}"

    @property
    def barrels(self) -> list[Barrel]:
        return [self.structure.barrels[i] for i in self.spans]

    @cached_property
    def footings(self) -> list[Footing]:
        """The supports on which its spans stand."""
        joints = np.concatenate([barrel.joints.ravel() for barrel in self.barrels])
        every = self.structure.footings
        return [each for each in every if np.isin(each.support.springings, joints).any()]

    @property
    def axis(self) -> Axis:
        """That of the longest span, by which the figures of a coordinate are chosen."""
        axes = (span.ring.axis for span in self.structure.bridge.spans)
        return max(axes, key=lambda axis: axis.span)

    @cached_property
    def cuts(self) -> Array:
        """The x at which the drawing breaks off. At an end of the bridge it is infinite."""
        barrels, before, after = self.structure.barrels, self.spans[0] - 1, self.spans[-1] + 1

        def within(span: int, share: float) -> float:
            left, right = barrels[span].span.springings[:, 0]
            return float(left + share * (right - left))

        left = within(before, 1 - _STUB) if before >= 0 else -math.inf
        return np.array([left, within(after, _STUB) if after < len(barrels) else math.inf])

    @cached_property
    def covers(self) -> Box:
        """The bounding box in model units."""
        whole = elevation.covered(self.structure)
        if self.is_whole:
            return whole
        left, right = np.clip(self.cuts, whole.left, whole.right).tolist()
        sides = replace(whole, left=left, right=right)
        faces = [each.whole.outer for each in self.structure.barrels]
        supports = [footing.outline.corners for footing in self.footings]
        carried = soil.fill_outlines(self.structure, sides) + soil.wall_outlines(
            self.structure, sides
        )
        points = np.vstack([*faces, *supports, *carried])
        return replace(Box.around(points[sides.holds(points)]), left=left, right=right)

    def _shown(self, contacts: Iterable[Contact]) -> list[Contact]:
        (left, right), collars = self.cuts, set(self.structure.bond.collars.tolist())
        return [c for c in contacts if c.joint not in collars and left < c.point[0] < right]

    def touching(self, line: LineOfThrust) -> list[Contact]:
        """Where to mark that a line reaches a limit. Those of separate rings do so all along."""
        return [] if self.has_rings else self._shown(line.contacts())

    def yielding(self, mechanism: Mechanism) -> list[Contact]:
        """The hinges and slides to mark. In separate rings they are those that move most."""
        contacts = self._shown(mechanism.contacts)
        if not (self.has_rings and contacts):
            return contacts
        assembly, joints = mechanism.assembly, [contact.joint for contact in contacts]
        left, right = np.vstack([mechanism.motions, np.zeros(3)])[assembly.between[joints].T]
        relative = replace(mechanism, motions=right - left)
        gapes = 2 * assembly.joints.half[joints] * np.abs(relative.motions[:, 2])
        shifts = relative.velocity(slice(None), assembly.joints.middle[joints])
        slips = np.abs(dot(shifts, assembly.joints.outwards[joints]))
        moves = np.where([contact.kind == "hinge" for contact in contacts], gapes, slips)
        return list(compress(contacts, moves >= _NOTABLE * moves.max()))

    @contextmanager
    def broken_off(self, canvas: Canvas) -> Iterator[None]:
        """Cut off all that is drawn in the `with` block at the `cuts`, and mark those."""
        if self.is_whole:
            yield
            return
        for x in self.cuts[np.isfinite(self.cuts)]:
            top, springing = self.covers.top, self.structure.deck.level(x)
            ends = canvas.at(vec(x, np.array([top, springing - 0.25 * self.structure.span])))
            canvas.path(ends + vec(0, 3.0), style.AXIS)
        with clipped(canvas, *canvas.across(self.cuts)):
            yield


def _most_spans(job: MasonryJob) -> int:
    """How many spans one sheet can show. A scale that the user has fixed may allow fewer."""
    width = layout.frame(job.options.paper).width
    most = max(int(width // _SPAN_MM), 3)
    if scale := job.options.scale:
        span_mm = 1.25 * job.assessment.structure.span * job.notation.length_mm / scale
        most = min(most, max(int((width - 40) / span_mm - 0.5), 2))
    return most


def _in_a_detail(most: int) -> int:
    """A detail shares its sheet with the key plan, and so has a span less."""
    return most - 1 if most > 3 else most
