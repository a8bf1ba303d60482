"""The public face of an arch file that has been read."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from thrustline.common.errors import in_file, not_an_arch, refuse
from thrustline.common.units import Units
from thrustline.inputs.document import Document, Key
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.kind import read_arch, solve_arch
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.assembly.kind import solve_assembly
from thrustline.kinds.assembly.model import AssemblyModel, read_assembly
from thrustline.kinds.registry import name_for

_READERS: dict[str, Callable[[Document], ArchModel | AssemblyModel]] = {
    "arch": read_arch,
    "assembly": read_assembly,
}


@dataclass(frozen=True, eq=False)
class Model:
    """What `thrustline.read` returns. `cases` names the load cases and then the combinations."""

    title: str
    units: Units
    cases: tuple[str, ...]
    warnings: tuple[str, ...]
    _built: ArchModel | AssemblyModel = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The file's tables as they were written, in a new dict that `thrustline.read` takes.

        The path of a survey file or picture is made absolute, to be found from any folder.
        """
        document = self._built.document
        data = copy.deepcopy(document.data)

        def absolute(name: str) -> str:
            return str(document.folder / name.replace("\\", "/"))

        for shape in [*(data.get("span") or [data["arch"]]), data.get("picture", {})]:
            if isinstance(names := shape.get("file"), str):
                shape["file"] = absolute(names)
            elif names:
                shape["file"] = list(map(absolute, names))
        return data

    def with_value(self, key: Key, value: Any) -> "Model":
        """A new model with one value changed, checked as if the file had said so.

        `key` is a path such as "section.depth" or "load[0].down", where lists count from 0. A
        name that holds a dot needs a tuple: ("combinations", "ULS 6.10", "dead"). `value` may
        have a unit, as in "450 mm"; None removes the key. Raises InputError.
        """
        return read_model(self._built.document.with_value(key, value))


def read_model(document: Document) -> Model:
    """Check an arch file, with [arch] or [[span]], and build its model. Raises InputError."""
    if (kind := name_for(document)) not in _READERS:
        with in_file(document.source):
            raise not_an_arch(kind)
    built = _READERS[kind](document)
    return Model(built.title, built.units, tuple(built.loads), built.warnings, built)


def _retitled(model: Model, caller: str) -> ArchModel | AssemblyModel:
    """What is behind a model. `caller` is the public function that a user gave it to."""
    if not isinstance(model, Model):
        raise TypeError(f"{caller}() takes what thrustline.read() returns")
    if model.title == model._built.title:
        return model._built
    return replace(model._built, title=model.title)


def solve_model(model: Model) -> Result:
    """Solve a model of either kind. Raises InputError."""
    built = _retitled(model, "solve")
    return solve_arch(built) if isinstance(built, ArchModel) else solve_assembly(built)


def built_model(model: Model, caller: str = "solve") -> ArchModel:
    """The single arch behind a model, which the public function `caller` needs."""
    built = _retitled(model, caller)
    if not isinstance(built, ArchModel):
        with in_file(built.document.source):
            raise refuse("[[span]]", f"{caller}() is for a single arch. Give that span as [arch]")
    return built
