"""Where an optional part of an arch joins in while the model is built."""

from collections.abc import Iterable

from geometry.ring import Ring
from graphic.elastic.arch import Arch
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.survey import Survey


class BuildHooks:
    """The steps of building that a part may override.

    They are called in this order, and raise InputError.
    """

    def read_survey(self, file: schema.ArchFile, document: Document) -> Survey | None:
        """Read the files that give the shape. It is done once, however often the arch is sized."""
        return None

    def check_tables(self, file: schema.ArchFile) -> None:
        """Refuse tables and keys that do not go together."""

    def supported(self, file: schema.ArchFile, ring: Ring) -> Arch | None:
        """The structure, if this part decides how the ring is held."""
        return None

    def extend_model(self, model: ArchModel) -> ArchModel:
        """The model with what this part adds to it."""
        return model

    def input_warnings(self, model: ArchModel) -> Iterable[str]:
        """Warnings about input that is allowed, but is probably a mistake."""
        return ()
