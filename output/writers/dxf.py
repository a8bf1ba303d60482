"""Each sheet as a DXF in paper millimetres, with a layout that prints it at its true size."""

from collections.abc import Sequence

import shapely

from output.drawing import style
from output.drawing.scene import Circle, Path, Point, Scene, Text
from output.writers.cad import Cad, drafting

_DASHED_TOLERANCE_MM = 0.05
_LAYER_PENS = {
    "Frame": style.FRAME,
    "Construction": style.CONSTRUCTION,
    "Structure": style.OUTLINE,
    "Dimensions": style.DIMENSION,
    "Loads": style.LOAD,
    "Results": style.RESULT,
}


def files(title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of a DXF file for each sheet."""
    return {f"{sheet.name}.dxf": _dxf(sheet) for sheet in sheets}


def _dxf(sheet: Scene) -> bytes:
    size = sheet.width_mm, sheet.height_mm
    middle = sheet.width_mm / 2, sheet.height_mm / 2
    view_layers = [layer for view in sheet.views for layer in view.layers()]
    with drafting("mm", sheet.coloured, (0.0, 0.0), size) as cad:
        for name in ("Frame", *style.LAYERS):
            cad.layer(name.upper(), _LAYER_PENS.get(name, style.RULE))
        for name, marks in [("Frame", sheet.frame), *view_layers]:
            for mark in marks:
                if isinstance(mark, Text):
                    cad.text(name.upper(), mark)
                else:
                    _shape(cad, name.upper(), mark)
        cad.document.layouts.rename("Layout1", "Sheet")
        paper = cad.document.paperspace("Sheet")
        paper.page_setup(size, margins=(0, 0, 0, 0), units="mm")
        cad.document.layers.add("VIEWPORTS", plot=False)
        paper.add_viewport(middle, size, middle, sheet.height_mm)
        return cad.content()


def _shape(cad: Cad, layer: str, mark: Path | Circle) -> None:
    if mark.fill:
        hatch = cad.space.add_hatch(dxfattribs={"layer": layer})
        hatch.update_dxf_attribs(cad.colour(mark.fill))
        if isinstance(mark, Circle):
            hatch.paths.add_edge_path().add_arc(mark.centre, mark.radius_mm)
        else:
            hatch.paths.add_polyline_path(_rounded_points(mark))
    if mark.pen and isinstance(mark, Circle):
        cad.space.add_circle(mark.centre, mark.radius_mm, cad.drawn_with(layer, mark.pen))
    elif mark.pen and isinstance(mark, Path):
        points: Sequence[Sequence[float]] = _rounded_points(mark)
        if mark.pen.dashes_mm and len(points) > 2:
            # LibreCAD restarts the dashes at every vertex, so the sides must be longer than a dash.
            points = list(shapely.LineString(points).simplify(_DASHED_TOLERANCE_MM).coords)
        cad.polyline(layer, mark.pen, points, mark.closed)


def _rounded_points(path: Path) -> list[Point]:
    return [(round(x, 4), round(y, 4)) for x, y in path.points]
