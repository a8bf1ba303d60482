"""model.dxf, the plot and the notebook's displays, against closed forms."""

import base64
import io
import re

import ezdxf.recover
import numpy as np
import pytest
from matplotlib.figure import Figure

import thrustline
from output.diagrams.model_drawing import ModelDrawing
from output.writers.model_dxf import model_dxf
from tests.support.arches import EXAMPLES, arch_file, point, solved
from tests.support.internals import job_of
from tests.support.reading import Drawing

MASONRY = arch_file(shape="circle", span=10.0, rise=5.0, section={"width": 1.0, "depth": 1.0}) | {
    "masonry": {"voussoirs": 12}
}
TIED = arch_file(supports="tied") | {
    "girder": {"area": 0.3, "inertia": 0.02, "depth": 0.9},
    "hangers": {"count": 3},
}


def exported(file):
    document, audit = ezdxf.recover.read(
        io.BytesIO(model_dxf(ModelDrawing.of(job_of(solved(file)))))
    )
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def on(document, layer):
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


def along(entity):
    if entity.dxftype() == "SPLINE":
        return np.array(list(entity.construction_tool().approximate(211)))[:, :2]
    if entity.dxftype() == "ARC":
        return np.array(list(entity.vertices(entity.angles(9))))[::-1, :2]
    if entity.dxftype() == "LINE":
        return np.array([entity.dxf.start, entity.dxf.end])[:, :2]
    return np.array(entity.get_points("xy"))


def test_a_semicircle_is_three_arcs_with_radial_joints_and_its_limit_lines():
    document = exported(MASONRY | {"units": {"length": "ft"}})
    assert document.units == 2
    for layer, radius in (("INTRADOS", 4.5), ("AXIS", 5.0), ("EXTRADOS", 5.5)):
        (arc,) = on(document, layer)
        assert (*arc.dxf.center.vec2, arc.dxf.radius) == pytest.approx((5, 0, radius), abs=1e-9)
        assert along(arc)[[0, 4, 8]] == pytest.approx(
            np.array([[5 - radius, 0], [5, radius], [5 + radius, 0]]), abs=1e-8
        )
    spokes = np.exp(1j * np.linspace(np.pi, 0, 13))
    joints = np.array([along(joint) @ [1, 1j] for joint in on(document, "JOINTS")])
    assert joints == pytest.approx(5 + np.outer(spokes, [4.5, 5.5]), abs=1e-8)
    (least,), (greatest,) = (
        [along(each) for each in on(document, f"THRUST-({key})")] for key in ("least", "greatest")
    )
    assert least[6] == pytest.approx((5, 5.5), abs=1e-5)
    assert greatest[0] == pytest.approx((-0.5, 0), abs=1e-5)


def test_a_parabola_and_its_faces_are_one_spline_each():
    document = exported(arch_file())
    for layer, offset in (("INTRADOS", -0.3), ("AXIS", 0.0), ("EXTRADOS", 0.3)):
        (spline,) = on(document, layer)
        x, y = along(spline).T
        foot = x
        for _ in range(30):
            slope = 1 - foot / 10
            foot = x + offset * slope / np.hypot(1, slope)
        assert y == pytest.approx(foot - foot**2 / 20 + offset / np.hypot(1, slope), abs=1e-7 * 20)
        assert foot[[0, -1]] == pytest.approx((0, 20), abs=1e-8)


def test_a_frame_is_lines_from_mitre_to_mitre():
    document = exported(arch_file(shape="polyline", points=[[0, 0], [0, 4], [8, 4], [8, 0]]))
    for layer, d in (("INTRADOS", -0.3), ("AXIS", 0.0), ("EXTRADOS", 0.3)):
        corners = np.array([[-d, 0], [-d, 4 + d], [8 + d, 4 + d], [8 + d, 0]])
        lines = np.array([along(line) for line in on(document, layer)])
        assert lines == pytest.approx(np.stack([corners[:-1], corners[1:]], axis=1), abs=1e-8)


@pytest.mark.parametrize("name", ["piers", "basket", "unsymmetric", "tied"])
def test_each_curve_runs_end_to_end(name):
    document = exported(next((path for path in EXAMPLES if path.stem == name), TIED))
    ends = {}
    for layer in ("INTRADOS", "AXIS", "EXTRADOS"):
        tips = np.array([along(entity)[[0, -1]] for entity in on(document, layer)])
        assert tips[1:, 0] == pytest.approx(tips[:-1, 1], abs=1e-7)
        ends[layer] = tips[0, 0], tips[-1, 1]
    faces = np.array([along(line) for line in on(document, "SPRINGINGS")])
    assert faces == pytest.approx(np.stack([ends["INTRADOS"], ends["EXTRADOS"]], axis=1), abs=1e-7)
    assert bool(on(document, "HANGERS")) == bool(on(document, "GIRDER")) == (name == "tied")
    assert len(on(document, "ABUTMENTS")) == 2 * (name == "piers")


def test_the_line_of_a_single_load_runs_through_the_hinges_in_the_dxf_and_the_plot():
    file, axes = arch_file(point(5), supports="three-hinged"), Figure().subplots()
    assert solved(file).plot(axes) is axes
    assert (axes.get_aspect(), axes.get_xlabel()) == (1.0, "x [m]")
    (plotted,) = (line.get_xydata() for line in axes.lines if line.get_gid() == "THRUST-dead")
    for x, y in (plotted.T, along(*on(exported(file), "THRUST-dead")).T):
        assert y == pytest.approx(np.minimum(1.5 * x, 10 - x / 2), abs=1e-7)
        assert (x[0], y.max(), x[-1]) == pytest.approx((0, 7.5, 20), abs=1e-7)
        assert (np.diff(x) > 0).all()


def test_masonry_plots_its_limit_lines_unless_a_case_is_named():
    result = solved(MASONRY)
    for case, lines in ((None, ["THRUST-(least)", "THRUST-(greatest)"]), ("dead", ["THRUST-dead"])):
        handles, _ = result.plot(Figure().subplots(), case).get_legend_handles_labels()
        assert [line.get_gid() for line in handles] == lines
    with pytest.raises(thrustline.InputError, match='Did you mean "dead"'):
        result.plot(Figure().subplots(), "daed")


def test_a_result_and_a_sheet_display_themselves(tmp_path):
    result = solved(
        arch_file(point(10) | {"case": "<i>"}, supports="three-hinged") | {"title": '<b>&"ü"'}
    )
    page = result._repr_html_()
    assert "&lt;b&gt;&amp;&#34;ü&#34;" in page
    assert "<td>&lt;i&gt;</td><td>100.0</td>" in page
    sheet = result.sheets(paper="A2")["thrust-line-i"]
    assert (sheet.name, sheet.title) == ("thrust-line-i", "Thrust line, case <i>")
    assert sheet._repr_svg_().startswith("<svg ")
    assert Drawing(io.StringIO(sheet._repr_svg_())).root.get("width") == "594mm"
    assert "<i>" not in sheet._repr_html_()
    shown = base64.b64decode(re.search('base64,(.*?)"', sheet._repr_html_())[1])
    assert shown == sheet.save(tmp_path / "sheet.SVG").read_bytes()
    for name, words in (("sheet.tiff", "must end in"), ("none/sheet.svg", "cannot write here")):
        with pytest.raises(thrustline.InputError, match=words):
            sheet.save(tmp_path / name)
