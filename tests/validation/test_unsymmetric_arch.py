"""A circular arch with springings at two levels, against independent/unsymmetric_arch.py."""

import pytest

from tests.support.arches import SUPPORTS, reactions, solved, unsymmetric
from tests.support.independent import unsymmetric_arch


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("segments", [4, 20, 61])
def test_reactions_agree_for_any_number_of_segments(supports, segments):
    cases = solved(unsymmetric(supports, segments=segments)).cases
    for name, expected in unsymmetric_arch.reactions(supports).items():
        assert reactions(cases[name]).ravel() == pytest.approx(expected, abs=1e-5), name


def test_elastic_centre_and_oblique_axis():
    centre = solved(unsymmetric()).elastic_centre
    expected = unsymmetric_arch.elastic_centre()
    assert (centre.x, centre.y, centre.beta_deg) == pytest.approx(expected, abs=1e-8)
