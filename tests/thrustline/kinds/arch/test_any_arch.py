"""Random arches give finite, balanced results and well-formed sheets, or an InputError.

THRUSTLINE_ARCHES=300 draws that many instead of the usual few.
"""

import json
import os
import re
from xml.etree import ElementTree

import pytest

import thrustline
from tests.support.arches import solved
from tests.support.random_arches import any_arch

MANY = range(int(os.environ.get("THRUSTLINE_ARCHES", "0")))


def balanced(file):
    result = solved(file)
    data = json.loads(result.to_json(), parse_constant=pytest.fail)
    lines = data.get("masonry", {}).get("lines", {})
    assert max(each["residual"] for each in (*data["cases"].values(), *lines.values())) < 1e-6
    assert all(
        case.buckling_factor is None or case.buckling_factor > 0 for case in result.cases.values()
    )
    assert not [each for each in result.warnings if "Do not rely" in each]
    return result


def well_formed(result, folder):
    sheets = [path for path in thrustline.draw(result, folder) if path.suffix == ".svg"]
    assert sheets
    for path in sheets:
        root = ElementTree.parse(path).getroot()
        values = [
            value for each in root.iter() for value in (*each.attrib.values(), each.text or "")
        ]
        assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", " ".join(values)), path.name


@pytest.mark.parametrize("seed", MANY or [*range(10), 48])
def test_any_arch(seed, tmp_path):
    file = any_arch(seed, tmp_path)
    try:
        result = balanced(file)
        if MANY or seed in (0, 3, 8):
            well_formed(result, tmp_path / "sheets")
    except thrustline.InputError as error:
        assert MANY, f"the usual seeds are all sound arches: {error}"
        pytest.skip(str(error))
