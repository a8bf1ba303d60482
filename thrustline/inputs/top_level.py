"""The top-level tables of a kind of file, as its pydantic model declares them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from thrustline.inputs.tables import FileTable, Table


@dataclass(frozen=True)
class TopLevelTable:
    """One heading of a file.

    `models` are the tables that it may stand for, and the key `discriminator` chooses between
    them. There are no models if the user names the keys.
    """

    name: str
    models: tuple[type[Table], ...]
    is_list: bool
    discriminator: str | None

    @property
    def heading(self) -> str:
        """The heading as it is written in TOML."""
        return f"[[{self.name}]]" if self.is_list else f"[{self.name}]"

    @property
    def variants(self) -> dict[str, type[Table]]:
        """The model for each value of the discriminator."""
        assert self.discriminator
        return {
            value: model
            for model in self.models
            for value in get_args(model.model_fields[self.discriminator].annotation)
        }


@cache
def top_level_tables(root: type[FileTable]) -> Mapping[str, TopLevelTable]:
    """The fields of `root` that are tables or lists of tables, by name."""
    tables = {}
    for name, field in root.model_fields.items():
        models = tuple(_models_in(field.annotation))
        container = get_origin(field.annotation)
        if models or container is dict:
            tables[name] = TopLevelTable(name, models, container is tuple, _discriminator(field))
    return tables


def _models_in(annotation: Any) -> list[type[Table]]:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [model for part in get_args(annotation) for model in _models_in(part)]


def _discriminator(field: FieldInfo) -> str | None:
    if get_origin(field.annotation) is tuple:
        field = FieldInfo.from_annotation(get_args(field.annotation)[0])
    return field.discriminator if isinstance(field.discriminator, str) else None
