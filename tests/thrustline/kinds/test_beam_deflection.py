"""A beam's shear and deflection, against textbook formulas and virtual work."""

import numpy as np
import pytest
from scipy.integrate import quad

import thrustline
from graphic.constructions.deflection import Deflection
from output.lesson.stages import stages
from tests.support.arches import SHIPPED
from tests.support.reading import Drawing
from thrustline.publish.solved import outcome_of

EI = 2e4


def read(*forces, spread=(), **beam):
    table = {"supports": [0, 8], "modulus": 2e8, "inertia": 1e-4} | beam
    return thrustline.read_forces({"beam": table, "force": list(forces), "spread": list(spread)})


def test_the_textbook_deflections():
    uniform = read(spread=[{"from": 0, "to": 8, "down": 10}]).beam
    peak = uniform.deflection.greatest
    assert (peak.x, peak.down) == pytest.approx((4, 5 * 10 * 8**4 / (384 * EI)))
    assert uniform.deflection.sections[0].slope == pytest.approx(10 * 8**3 / (24 * EI))
    assert [each.right for each in uniform.shear[:-1]] == pytest.approx(40 - np.arange(6) * 80 / 6)

    overhang = read({"x": 10, "down": 30}, ends=[-1, 10]).beam
    line = overhang.deflection
    assert (line.greatest.x, line.greatest.down) == pytest.approx((10, 30 * 4 * 10 / (3 * EI)))
    assert (line.least.x, line.least.down) == pytest.approx(
        (8 / 3**0.5, -60 * 64 / (9 * 3**0.5 * EI))
    )
    assert line.sections[0].down == pytest.approx(60 * 8 / (6 * EI))
    sides = [(each.left, each.right) for each in overhang.shear]
    assert sides == [(0, 0), (0, -7.5), (-7.5, 30), (30, 0)]


@pytest.mark.parametrize("seed", range(4))
def test_any_stiffness_agrees_with_virtual_work(seed):
    random = np.random.default_rng(seed)
    x, down = np.append(random.uniform(-2, 11, 3), [-2, 11]), random.uniform(-20, 40, 5)
    places, inertias = [-2, 3, 3, 6, 11], random.uniform(1e-4, 3e-3, 5)
    forces = [{"x": a, "down": b} for a, b in zip(x, down, strict=True)]
    found = read(*forces, {"x": 5, "clockwise": 25}, inertia=np.c_[places, inertias].tolist())

    def moment(at, x, down, couple):
        right = (down @ x + couple) / 8
        levers = np.maximum(at - np.append(x, [0, 8]), 0)
        return levers @ np.append(-down, [down.sum() - right, right]) + couple * (at > 5)

    def by_virtual_work(place):
        def work(at):
            unit = moment(at, np.array([place]), np.ones(1), 0)
            return moment(at, x, down, 25) * unit / (2e8 * np.interp(at, places, inertias))

        return quad(work, -2, 11, points=[*x, 0, 3, 5, 6, 8, place], epsabs=1e-13, limit=200)[0]

    line = found.beam.deflection
    for each in (line.least, line.greatest, *line.sections[::3]):
        assert each.down == pytest.approx(by_virtual_work(each.x), rel=1e-7, abs=1e-12)
    beam = outcome_of(found).constructions[1]
    construction = Deflection(beam, beam.stiffness)
    assert np.ptp(construction.intercepts(np.array([0.0, 8.0]))[:, 1, 1]) < 1e-9
    cuts = construction.cuts[::4]
    assert construction.drawn(cuts) == pytest.approx([*map(by_virtual_work, cuts)], abs=1e-9)


def test_the_deflection_is_measured_on_the_sheet(tmp_path):
    found = read({"x": 4, "down": 30})
    sheets = found.sheets()
    assert list(sheets) == ["beam", "beam-shear", "beam-deflection"]
    drawing = Drawing(sheets["beam-deflection"].save(tmp_path / "sheet.svg"))
    strings = drawing.lines("string", "beam-deflection")
    middle, per_mm = strings["beam-deflection", len(strings) // 2]
    closing, _ = drawing.lines("string", "closing")["closing", 0]
    ray, radians_per_mm = drawing.lines("ray", "closing")["closing", 0]
    measured = (closing[:, 1].mean() - middle[:, 1].mean()) * per_mm * np.ptp(ray[:, 0])
    assert measured * radians_per_mm == pytest.approx(30 * 8**3 / (48 * EI), rel=1e-4)
    assert np.ptp(closing[:, 1]) < 0.002
    assert "true" not in drawing.prose
    assert len(stages(sheets["beam-deflection"]._scene)) == 7
    assert thrustline.report(found, tmp_path / "report.pdf", sheets="beam-shear").exists()


def test_the_step_says_why_the_drawn_moment_differs():
    found = thrustline.read_forces(next(path for path in SHIPPED if path.stem == "beam"))
    assert found.to_dict()["beam"]["deflection"] is None
    sheets = found.sheets()
    moments, shear = (sheets[name]._scene.steps[-1].text for name in ("beam", "beam-shear"))
    assert all(words in moments for words in ("68.50", "69.39", "3.615", "parabola"))
    assert all(words in shear for words in ("69.39", "3.615"))


def test_a_couple_on_the_rounded_end_of_a_strip_keeps_its_jump():
    spread = [{"from": 1, "to": 8, "down": 10}, {"from": 3.3, "to": 9, "down": 7, "strips": 3}]
    forces = {"x": 0, "down": 20}, {"x": 4, "clockwise": 50}, {"x": 9, "down": -10}
    beam = read(*forces, spread=spread, supports=[2, 6]).beam
    expected = 2 * beam.V_left - 20 * 4 - 10 * 3**2 / 2 - 7 * 0.7**2 / 2 + 50
    assert (beam.greatest.x, beam.greatest.M) == pytest.approx((4, expected))


def test_a_beam_that_sags_like_a_rope_is_warned_of():
    assert "small deflections" in read({"x": 4, "down": 30}, modulus=210).warnings[-1]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"modulus": 210000, "inertia": 0.1}, "modulus: 210000 is unlike"),
        ({"inertia": 8000}, "inertia: 8000 m4 is too large"),
        ({"inertia": [[0, 1e-4], [10, 1e-4]]}, "give ends"),
    ],
)
def test_a_stiffness_that_was_probably_meant_otherwise_is_warned_of(keys, words):
    assert not read({"x": 4, "down": 30}).warnings
    (warning,) = read({"x": 4, "down": 30}, **keys).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("beam", "message"),
    [
        ({"inertia": [[0, 1], [6, 1]]}, "inertia: x = 0 to 6 is only a part"),
        ({"inertia": [[8, 1], [0, 1]]}, "point 2: x must increase"),
        ({"inertia": [[0, 1], [8, 0]]}, "not above zero"),
        ({"inertia": [[0, 1], [8, 1e-6]]}, "out of all proportion"),
        ({"modulus": None}, "modulus: the deflection needs"),
        ({"ends": [1, 9]}, "ends: .* Reach from x = 0 to 8"),
    ],
)
def test_a_stiffness_that_does_not_fit_is_refused(beam, message):
    with pytest.raises(thrustline.InputError, match=message):
        read({"x": 4, "down": 30}, **beam)
