"""A circular arch with springings at two levels, against an independent calculation."""

import pytest

from tests.support.arches import SUPPORTS, reactions, solved, unsymmetric

# H, V and M at the left springing, then at the right, in kN and m.
EXPECTED = {
    ("fixed", "own"): [411.721, 464.585, -38.485, 411.721, 323.909, -28.873],
    ("fixed", "lorry"): [93.084, 130.820, -294.899, 113.084, 19.180, 230.374],
    ("fixed", "crowd"): [125.847, 44.085, 304.541, 125.847, 147.915, -198.279],
    ("fixed", "summer"): [95.832, 2.959, 676.653, 95.832, -2.959, 483.856],
    ("fixed", "slip"): [-75.831, 4.588, -579.998, -75.831, -4.588, -205.683],
    ("two-hinged", "own"): [417.697, 464.845, 0.000, 417.697, 323.649, 0.000],
    ("two-hinged", "lorry"): [97.202, 114.791, 0.000, 117.202, 35.209, 0.000],
    ("two-hinged", "crowd"): [117.937, 59.057, 0.000, 117.937, 132.943, 0.000],
    ("two-hinged", "summer"): [-7.046, -0.661, 0.000, -7.046, 0.661, 0.000],
    ("two-hinged", "slip"): [-6.940, -0.651, 0.000, -6.940, 0.651, 0.000],
    ("three-hinged", "own"): [418.229, 464.895, 0.000, 418.229, 323.600, 0.000],
    ("three-hinged", "lorry"): [97.868, 114.854, 0.000, 117.868, 35.146, 0.000],
    ("three-hinged", "crowd"): [113.548, 58.645, 0.000, 113.548, 133.355, 0.000],
    ("three-hinged", "summer"): [0.000, 0.000, 0.000, 0.000, 0.000, 0.000],
    ("three-hinged", "slip"): [0.000, 0.000, 0.000, 0.000, 0.000, 0.000],
}


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("segments", [4, 20, 61])
def test_reactions_agree_to_the_last_printed_digit(supports, segments):
    for name, case in solved(unsymmetric(supports, segments=segments)).cases.items():
        assert reactions(case).ravel() == pytest.approx(EXPECTED[supports, name], abs=0.0005)


def test_elastic_centre_and_oblique_axis():
    centre = solved(unsymmetric()).elastic_centre
    assert (centre.x, centre.y, centre.beta_deg) == pytest.approx(
        (17.2037, 6.6077, 2.3846), abs=0.00005
    )
