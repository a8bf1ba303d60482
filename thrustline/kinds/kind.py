"""What a kind of structure tells the registry."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.inputs.tables import FileTable
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved


class Built(Protocol):
    """A checked file with its structure, as `thrustline.read` holds it. It is a dataclass."""

    @property
    def document(self) -> Document: ...

    @property
    def title(self) -> str: ...

    @property
    def units(self) -> Units: ...

    @property
    def loads(self) -> Mapping[str, object]:
        """The load cases and then the combinations, by name."""

    @property
    def warnings(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class Stages:
    """The two halves of solving, for `thrustline.read` and `thrustline.solve`.

    `solve` takes what `read` gives, and returns the public `Result`. Both raise InputError.
    """

    read: Callable[[Document], Built]
    solve: Callable[[Any], Solved]


@dataclass(frozen=True)
class Kind:
    """`file` holds its tables, and the TOML file at `keys` describes each key for an editor. Those
    at `shared_keys` describe the keys that it has from other kinds.

    `solve` checks, builds and solves a document, and raises InputError with the file's name. A kind
    with `stages` can be given to `thrustline.read`.

    A kind with a drawing to drag names a module in `live`, whose `LIVE_MODEL` is its subclass
    of `LiveModel`. It is a name so that no other command has to load that module.
    """

    file: type[FileTable]
    keys: Path
    solve: Callable[[Document], Outcome]
    live: str | None = None
    shared_keys: tuple[Path, ...] = ()
    stages: Stages | None = None
