"""Read a sheet from its SVG alone, as a user's script would."""

from xml.etree import ElementTree

import numpy as np

SVG = "{http://www.w3.org/2000/svg}"
LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def ends(line):
    """Both ends of an SVG line, in paper millimetres with y upwards."""
    return np.array([[float(line.get(f"x{i}")), -float(line.get(f"y{i}"))] for i in (1, 2)])


class Drawing:
    """A parsed SVG sheet."""

    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.views = [group for group in self.root.iter(f"{SVG}g") if group.get("class") == "view"]

    def view(self, name):
        """The group of the view with this label."""
        return next(view for view in self.views if view.get(LABEL) == name)

    def lines(self, role, polygon=None):
        """The lines of an SVG class, as {(polygon, index): (ends, model units per millimetre)}."""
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
        """The texts of the sheet or of one element, with ordinary spaces for no-break ones."""
        elements = (self.root if within is None else within).iter(f"{SVG}text")
        return ["".join(text.itertext()).replace("\u00a0", " ") for text in elements]

    @property
    def prose(self):
        """All the texts of the sheet as one string."""
        return " ".join(self.texts())
