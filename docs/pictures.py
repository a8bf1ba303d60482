"""Draw the sheets that the README and the manual show: python docs/pictures.py"""

import shutil
import tempfile
from importlib.resources import files
from pathlib import Path

import thrustline

SHOWN = {
    "unsymmetric": {
        "thrust-line-service": "thrust-line",
        "section-forces-service": "section-forces",
        "elastic-weights-1": "elastic-weights",
        "mohr-circle": "mohr-circle",
    },
    "eurocode": {"influence-lines-2": "influence-lines", "envelopes-LM1": "envelopes"},
    "surveyed": {"survey": "survey"},
    "piers": {"masonry": "masonry"},
    "semicircle": {"masonry-collapse-weight": "masonry-collapse"},
    "szeged": {"tied-arch-lorry": "tied-arch", "tied-arch.influence-lines": "tied-influence"},
    "moersch": {"dead-load": "dead-load"},
    "beam": {"beam": "beam"},
    "three-hinged": {"thrust-line-dead": "three-hinged"},
}

for example, sheets in SHOWN.items():
    with tempfile.TemporaryDirectory() as folder:
        model = thrustline.read(str(files("thrustline") / "examples" / f"{example}.toml"))
        thrustline.draw(thrustline.solve(model), folder)
        for sheet, name in sheets.items():
            shutil.copy(Path(folder, f"{sheet}.svg"), Path(__file__).parent / "pictures" / f"{name}.svg")
