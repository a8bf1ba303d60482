"""Influence lines against unit loads solved one by one, closed forms and the string polygons."""

import pickle

import numpy as np
import pytest

import thrustline
from graphic.elastic.loading import Loading
from graphic.elastic.loads import PointLoad
from tests.support.arches import SUPPORTS, arch_file, point, random_file, solved
from tests.support.internals import analysis_of

HORSESHOE = {"shape": "circle", "radius": 5, "angle": 250}
FILES = [
    *(random_file(seed) for seed in range(21)),
    *(arch_file(supports=each, **HORSESHOE) for each in SUPPORTS),
]


@pytest.mark.parametrize("file", FILES)
def test_lines_equal_unit_loads_solved_one_by_one(file):
    """Positions and sections share one grid, so loads act on the springings and on sections."""
    lines = thrustline.influence(thrustline.read(file), positions=5, sections=5)
    loads = [point(x, down=1.0) | {"case": str(i)} for i, x in enumerate(lines.x)]
    analysis = file["analysis"] | {"sections": 5, "segments": 4}
    cases = solved(file | {"load": loads, "combinations": {}, "analysis": analysis}).cases.values()
    close = {"abs": 1e-9 * np.ptp(lines.x)}
    for name, side, key in [
        ("H", "left", "H"),
        *((f"{k}_{s}", s, k) for k in "VM" for s in ("left", "right")),
    ]:
        assert getattr(lines, name) == pytest.approx(
            [getattr(getattr(c, side), key) for c in cases], **close
        ), name
    for key in "NQM":
        expected = np.array(
            [[getattr(section, key) for section in case.sections] for case in cases]
        )
        assert getattr(lines, key) == pytest.approx(expected, **close), key


def test_the_fixed_parabola_has_its_closed_forms():
    file = arch_file(section={"width": 1, "depth": 0.6, "law": "secant"}, analysis={"axial": False})
    lines = solved(file).to_dict()["influence"]
    u = np.array(lines["x"]) / 20
    assert u == pytest.approx(np.linspace(0, 1, 101))
    assert lines["H"] == pytest.approx(15 * u**2 * (1 - u) ** 2, abs=1e-10)
    assert lines["V_left"] == pytest.approx((1 - u) ** 2 * (1 + 2 * u), abs=1e-10)
    assert lines["M_left"] == pytest.approx(10 * u * (1 - u) ** 2 * (5 * u - 2), abs=1e-9)
    assert lines["M_right"] == pytest.approx(lines["M_left"][::-1], abs=1e-9)


def test_kern_moments_are_taken_about_the_third_points_of_a_rectangle():
    lines = thrustline.influence(
        thrustline.read(arch_file()), positions=np.array([3.0, 12.5]), sections=[0, "5 m"]
    )
    assert lines.M_kern_upper == pytest.approx(lines.M - 0.1 * lines.N)
    assert lines.M_kern_lower == pytest.approx(lines.M + 0.1 * lines.N)
    assert [*lines.section_x, *lines.section_y] == pytest.approx([0, 5, 0, 3.75])
    with pytest.raises(ValueError, match="read-only"):
        lines.M[0, 0] = 1


def test_kern_moments_give_the_edge_stresses_of_a_unit_load_and_survive_pickling():
    section = {"width": 1.0, "depth": 0.6, "springing_depth": 0.9}
    file = arch_file(point(7.0, down=1.0), section=section, analysis={"sections": [0.0, 10.0]})
    lines = pickle.loads(pickle.dumps(thrustline.influence(thrustline.read(file), [7.0])))
    sections, moduli = solved(file).cases["dead"].sections, np.array([0.9, 0.6]) ** 2 / 6
    assert lines.M_kern_lower[0] / moduli == pytest.approx(
        [each.stress_extrados for each in sections]
    )
    assert -lines.M_kern_upper[0] / moduli == pytest.approx(
        [each.stress_intrados for each in sections]
    )
    with pytest.raises(ValueError, match="read-only"):
        lines.M_kern_upper[0, 0] = 1


@pytest.mark.parametrize("shape", ["parabola", "circle", "pointed"])
def test_the_order_of_load_positions_does_not_matter(shape):
    model = thrustline.read(arch_file(shape=shape, rise=10.0 + 3 * (shape == "pointed")))
    lines = thrustline.influence(model, 301, 301)
    backwards = thrustline.influence(model, lines.x[::-1], 301)
    for key in ("H", "N", "Q", "M"):
        assert np.abs(getattr(lines, key) - getattr(backwards, key)[::-1]).max() < 1e-8, key


def test_an_arch_needs_neither_loads_nor_a_depth_for_its_lines():
    model = thrustline.read(arch_file(section={"area": 1, "inertia": 0.1}) | {"load": []})
    lines = thrustline.influence(model, positions=201, sections=21)
    assert (lines.M.shape, lines.M_kern_upper) == ((201, 21), None)
    assert "carries nothing" in model.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"positions": 1}, "positions: 1 is not allowed"),
        ({"positions": [25]}, "positions: x = 25 is off the span"),
        ({"positions": []}, "positions: the list is empty"),
        ({"sections": ["far"]}, "sections: cannot read 'far'"),
        ({"sections": [{"side": "top", "y": 1}]}, 'sections: side is "left" or "right"'),
    ],
)
def test_bad_arguments_are_refused_by_name(arguments, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.influence(thrustline.read(arch_file()), **arguments)


@pytest.mark.parametrize("file", FILES)
def test_drawn_lines_are_the_construction_of_each_unit_load_and_converge(file):
    def analysis(segments, **more):
        return analysis_of(
            thrustline.read(file | {"analysis": file["analysis"] | {"segments": segments, **more}})
        )

    coarse, fine = analysis(20), analysis(400, axial=False)
    arch = coarse.arch
    places = arch.axis.at(arch.axis.under(np.linspace(*arch.axis.reach, 9)[1:-1] + 0.013))
    scale = [1, 1, np.abs(places.point).max()]
    assert fine.polygons.unit_loads(places, False) / scale == pytest.approx(
        fine.carrier.response(places) / scale, abs=3e-4
    )
    if coarse.weights:
        loadings = [Loading.on(arch, ((1.0, PointLoad(s, down=1.0)),)) for s in places.s]
        one_by_one = np.array(
            [coarse.weights.redundants(each, arch.axial).left for each in loadings]
        )
        assert coarse.polygons.unit_loads(places, arch.axial) == pytest.approx(
            one_by_one, abs=1e-9 * arch.axis.length
        )
