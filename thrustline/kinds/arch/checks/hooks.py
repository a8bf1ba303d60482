"""Where an optional part of an arch adds to the list of checks."""

from collections.abc import Iterable

from graphic.verdict import Check
from thrustline.kinds.arch.checks.inspection import Inspection


class CheckHooks:
    """A part overrides those that it needs. Texts pass through `say`."""

    def strength_checks(self, inspection: Inspection) -> Iterable[Check]:
        """Ways in which a load can make the part fail, beyond its stresses and buckling.

        They are also tried with other sums of the loads.
        """
        return ()

    def missing_input(self, inspection: Inspection) -> Iterable[Check]:
        """What cannot be checked, or has no effect, because the file lacks a key."""
        return ()

    def loads_left_out(self, inspection: Inspection) -> Iterable[Check]:
        """Loads that the file gives, but that the part's checks do not cover."""
        return ()

    def own_checks(self, inspection: Inspection) -> Iterable[Check]:
        """The checks that need an analysis of the part's own."""
        return ()

    def remark_on_supports(self, inspection: Inspection, remark: str) -> str:
        """What is said of the unchecked supports. It is empty if the part reports on them."""
        return remark
