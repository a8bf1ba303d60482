"""Draw the manual's pictures and write the gallery page: python docs/gallery.py"""

from importlib.resources import files
from pathlib import Path

import thrustline
from thrustline.inputs.document import Document
from thrustline.kinds.registry import name_for

DOCS = Path(__file__).parent
SHOWN = [
    # The example, its sheet, and the picture's name.
    ("slender", "verdict", "verdict"),
    ("stone-bridge", "verdict", "verdict-masonry"),
    ("unsymmetric", "thrust-line-service", "thrust-line"),
    ("three-hinged", "thrust-line-dead", "three-hinged"),
    ("unsymmetric", "section-forces-service", "section-forces"),
    ("moersch", "elastic-weights-1", "elastic-weights"),
    ("unsymmetric", "mohr-circle", "mohr-circle"),
    ("eurocode", "influence-lines-2", "influence-lines"),
    ("eurocode", "envelopes-LM1", "envelopes"),
    ("moersch", "dead-load", "dead-load"),
    ("piers", "masonry", "masonry"),
    ("semicircle", "masonry-collapse-weight", "masonry-collapse"),
    ("viaduct", "masonry-collapse-lorry", "viaduct"),
    ("viaduct", "masonry-collapse-lorry.continued", "viaduct-mechanism"),
    ("gothic", "masonry", "gothic"),
    ("gothic", "masonry-tilt.continued", "gothic-mechanism"),
    ("tudor", "masonry", "tudor"),
    ("chancel", "spreading", "spreading"),
    ("dome", "dome-lune", "dome-lune"),
    ("dome", "dome-hoops", "dome-hoops"),
    ("szeged", "tied-arch-lorry", "tied-arch"),
    ("szeged", "tied-arch.influence-lines", "tied-influence"),
    ("surveyed", "survey", "survey"),
    ("basket", "setting-out", "setting-out"),
    ("piers", "voussoirs", "voussoirs"),
    ("polonceau", "cremona", "cremona"),
    ("pratt", "williot", "williot"),
    ("angle", "profile-kern", "profile-kern"),
    ("deflection", "beam-deflection", "beam-deflection"),
    ("resultant", "resultant", "resultant"),
    ("beam", "beam", "beam"),
    ("chain", "chain", "chain"),
]
HEAD = (
    "# Gallery\n\n"
    "`python docs/gallery.py` writes this page and its pictures. "
    "To draw one yourself, run `thrustline new EXAMPLE` and then\n"
    "`thrustline draw EXAMPLE.toml`.\n"
)


def sheets_of(example: str) -> dict[str, thrustline.Sheet]:
    path = Path(str(files("thrustline") / "examples" / f"{example}.toml"))
    readers = {
        "forces": thrustline.read_forces,
        "profile": thrustline.read_profile,
        "truss": thrustline.read_truss,
    }
    reader = readers.get(name_for(Document.read(path)))
    result = reader(path) if reader else thrustline.solve(thrustline.read(path))
    return dict(result.sheets(sheets="all"))


sets = {example: sheets_of(example) for example in dict.fromkeys(example for example, *_ in SHOWN)}
page = [HEAD]
for example, name, picture in SHOWN:
    sheet = sets[example][name]
    sheet.save(DOCS / "pictures" / f"{picture}.svg")
    page.append(
        f"## {sheet.title}\n\n"
        f"`{name}.svg` of the example `{example}`.\n\n"
        f"![{sheet.title}](pictures/{picture}.svg)\n"
    )
(DOCS / "gallery.md").write_text("\n".join(page), "utf-8")
