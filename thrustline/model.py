"""The public face of an arch file that has been read."""

import copy
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from thrustline.common.errors import in_file, not_an_arch, refuse
from thrustline.common.units import Units
from thrustline.inputs.document import Document, Key
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.kind import Built, Stages
from thrustline.kinds.registry import KINDS, kind, name_for


@dataclass(frozen=True, eq=False)
class Model:
    """What `thrustline.read` returns. `cases` names the load cases and then the combinations."""

    title: str
    units: Units
    cases: tuple[str, ...]
    warnings: tuple[str, ...]
    _built: Built = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The file's tables as they were written, in a new dict that `thrustline.read` takes.

        The path of a survey file is made absolute, so that it is found from any folder.
        """
        document = self._built.document
        data = copy.deepcopy(document.data)

        def absolute(name: str) -> str:
            return str(document.folder / name.replace("\\", "/"))

        entries = (each if isinstance(each, list) else [each] for each in data.values())
        for table in (each for each in chain.from_iterable(entries) if isinstance(each, dict)):
            if isinstance(names := table.get("file"), str):
                table["file"] = absolute(names)
            elif isinstance(names, list):
                table["file"] = list(map(absolute, names))
        return data

    def with_value(self, key: Key, value: Any) -> "Model":
        """A new model with one value changed, checked as if the file had said so.

        `key` is a path such as "section.depth" or "load[0].down", where lists count from 0. A
        name that holds a dot needs a tuple: ("combinations", "ULS 6.10", "dead"). `value` may
        have a unit, as in "450 mm"; None removes the key. Raises InputError.
        """
        return read_model(self._built.document.with_value(key, value))


def _stages(document: Document) -> Stages:
    name = name_for(document)
    stages = kind(name).stages
    if stages is None:
        with in_file(document.source):
            raise not_an_arch(name)
    return stages


def read_model(document: Document) -> Model:
    """Check the file of an arch or of other masonry, and build its model. Raises InputError."""
    built = _stages(document).read(document)
    return Model(built.title, built.units, tuple(built.loads), built.warnings, built)


def _retitled(model: Model, caller: str) -> Built:
    """What is behind a model. `caller` is the public function that a user gave it to."""
    if not isinstance(model, Model):
        raise TypeError(f"{caller}() takes what thrustline.read() returns")
    if model.title == model._built.title:
        return model._built
    return replace(model._built, title=model.title)  # type: ignore[type-var]


def solve_model(model: Model) -> Result:
    """Solve a model of any kind. Raises InputError."""
    built = _retitled(model, "solve")
    result = _stages(built.document).solve(built)
    assert isinstance(result, Result)
    return result


def built_model(model: Model, caller: str = "solve") -> ArchModel:
    """The single arch behind a model, which the public function `caller` needs."""
    built = _retitled(model, caller)
    if not isinstance(built, ArchModel):
        data = built.document.data
        with in_file(built.document.source):
            table = next(each for each in KINDS[name_for(built.document)] if each in data)
            place = f"[[{table}]]" if isinstance(data[table], list) else f"[{table}]"
            raise refuse(place, f"{caller}() is for a single arch. Give that alone, as [arch]")
    return built
