"""The tables and keys of a file with [[span]]. `keys.toml` says what each key means."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, model_validator

from thrustline.common import limits
from thrustline.inputs import fields as f
from thrustline.inputs.picture import PictureTable
from thrustline.inputs.tables import SheetTable, all_defaults
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.schema.masonry import MasonryTable, PierTable, Rings, Voussoirs


class InBridge(arch.Wide):
    """The keys that a span has beside those of its shape."""

    supports: Literal["fixed"] = "fixed"
    depth: f.Size | None = None
    springing_depth: arch.Depths | None = None
    voussoirs: Voussoirs | None = None
    rings: Rings | None = None
    x: f.Length | None = None
    y: f.Length | None = None


class SpanAndRiseSpan(InBridge, arch.SpanAndRiseTable):  # type: ignore[misc]
    pass


class PointedSpan(InBridge, arch.PointedTable):  # type: ignore[misc]
    pass


class FourCentredSpan(InBridge, arch.FourCentredTable):  # type: ignore[misc]
    pass


class FlyerSpan(InBridge, arch.FlyerTable):  # type: ignore[misc]
    pass


class FlatSpan(InBridge, arch.FlatTable):  # type: ignore[misc]
    pass


class CatenarySpan(InBridge, arch.CatenaryTable):  # type: ignore[misc]
    pass


class CircleSpan(InBridge, arch.CircleTable):  # type: ignore[misc]
    pass


class PolylineSpan(InBridge, arch.PolylineTable):  # type: ignore[misc]
    pass


class PointsSpan(InBridge, arch.PointsTable):  # type: ignore[misc]
    pass


class JointsSpan(InBridge, arch.JointsTable):  # type: ignore[misc]
    pass


SpanTable = (
    SpanAndRiseSpan
    | PointedSpan
    | FourCentredSpan
    | FlyerSpan
    | FlatSpan
    | CatenarySpan
    | CircleSpan
    | PolylineSpan
    | PointsSpan
    | JointsSpan
)


class AssemblyFile(arch.LoadedFile):
    """A whole file with [[span]]."""

    entry_limits: ClassVar[Mapping[str, int]] = {
        **arch.LoadedFile.entry_limits,
        "span": limits.SPANS,
        "pier": limits.SPANS - 1,
    }
    synonyms: ClassVar[Mapping[str, str]] = {**arch.LoadedFile.synonyms, "spans": "span"}

    span: tuple[Annotated[SpanTable, Field(discriminator="shape")], ...]
    pier: tuple[PierTable, ...] = ()
    picture: PictureTable | None = None
    masonry: MasonryTable = all_defaults(MasonryTable)
    sheet: SheetTable = all_defaults(SheetTable)

    @model_validator(mode="before")
    @classmethod
    def _one_pier_may_stand_alone(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(data.get("pier"), dict):
            return data | {"pier": [data["pier"]]}
        return data

    def section_of(self, table: SpanTable) -> arch.SectionTable:
        """[section], with a span's own depths in place of its, and any widths in place of all."""
        depths = {"depth": table.depth, "springing_depth": table.springing_depth}
        own: dict[str, object] = {key: each for key, each in depths.items() if each}
        if table.width or table.widths:
            own |= {key: getattr(table, key) for key in arch.Wide.model_fields}
        elif table.springing_width:
            own["springing_width"] = table.springing_width
        return self.section.model_copy(update=own)

    @property
    def widest(self) -> float | None:
        widths = (self.section_of(table).widest for table in self.span)
        return max(filter(None, widths), default=self.section.widest)

    @property
    def piers(self) -> Sequence[tuple[str, PierTable]]:
        piers = [(f"[[pier]] {number}", table) for number, table in enumerate(self.pier, 1)]
        return piers * (len(self.span) - 1) if len(piers) == 1 else piers
