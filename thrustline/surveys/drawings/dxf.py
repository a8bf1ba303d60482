"""Opening a DXF drawing."""

import io
from contextlib import suppress
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import decode
from thrustline.surveys.drawings import layers, visibility
from thrustline.surveys.drawings.drawing import DAMAGED, Drawing, refusing_errors
from thrustline.surveys.drawings.numbers import with_decimal_points
from thrustline.surveys.drawings.unit import unit_of
from thrustline.surveys.records import Source


def opened(raw: bytes, source: Source, warnings: list[str]) -> Drawing:
    """The visible entities of a DXF file's model space, and their unit."""
    with refusing_errors(source.name, DAMAGED):
        document = _load(raw, source.name, warnings)
        entities = visibility.visible(layers.unpacked(document, source.name), source, warnings)
        unit = unit_of(document, entities, source, warnings)
    return Drawing(entities, unit, LENGTHS[unit.unit] / LENGTHS[source.into], document)


def _load(raw: bytes, name: str, warnings: list[str]) -> Any:
    if raw.startswith(b"AutoCAD Binary DXF"):
        document = Document.load(binary_tags_loader(raw))
    else:
        if (decoded := decode(raw)) and decoded[1].startswith("utf"):
            raw = decoded[0].encode()
            encoding = "utf-8"
        else:
            encoding = None
        document = _load_text(raw, encoding, name, warnings)
    if b"$INSUNITS" not in raw:
        # ezdxf gives a drawing without a header one that says metres.
        document.header["$INSUNITS"] = 0
    return document


def _load_text(raw: bytes, encoding: str | None, name: str, warnings: list[str]) -> Any:
    """Load a text DXF. Recovery comes last, because it deletes the entities it cannot repair."""
    if b"EOF" not in raw[-1000:] and not raw.rstrip().endswith(b"ENDSEC"):
        raise refuse(name, "it is truncated, or not a DXF drawing. Save it again as DXF")
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    raw = with_decimal_points(raw, name, warnings)
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    fix = "Open it in a CAD program, check the arch, and save it again"
    warnings.append(
        SafetyWarning(
            f"{name}: it is damaged, and parts may have been lost when it was repaired. {fix}."
        )
    )
    return recover.read(io.BytesIO(raw))[0]


def _load_strictly(raw: bytes, encoding: str | None) -> Any:
    if not encoding:
        encoding = dxf_stream_info(io.StringIO(raw.decode("latin-1"), newline=None)).encoding
    return Document.read(io.StringIO(raw.decode(encoding, "replace"), newline=None))
