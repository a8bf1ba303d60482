"""Reading a sheet as an outside script would: from the SVG alone."""

from xml.etree import ElementTree

import numpy as np

SVG = "{http://www.w3.org/2000/svg}"
LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def ends(line):
    """Both ends in millimetres, y upwards."""
    return np.array([[float(line.get(f"x{i}")), -float(line.get(f"y{i}"))] for i in (1, 2)])


class Drawing:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.views = [group for group in self.root.iter(f"{SVG}g") if group.get("class") == "view"]

    def view(self, name):
        return next(view for view in self.views if view.get(LABEL) == name)

    def lines(self, role, polygon=None):
        """The lines of a class, as {(polygon, index): (ends, true units to the millimetre)}."""
        return {
            (line.get("data-polygon"), int(line.get("data-index", 0))): (
                ends(line),
                float(view.get("data-per-mm")),
            )
            for view in self.views
            for line in view.iter(f"{SVG}line")
            if line.get("class") == role and polygon in (None, line.get("data-polygon"))
        }

    def texts(self, within=None):
        elements = (self.root if within is None else within).iter(f"{SVG}text")
        return ["".join(text.itertext()).replace("\u00a0", " ") for text in elements]

    @property
    def prose(self):
        return " ".join(self.texts())
