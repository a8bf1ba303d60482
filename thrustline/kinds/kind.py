"""What a kind of structure tells the registry."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from thrustline.inputs.document import Document
from thrustline.inputs.tables import FileTable
from thrustline.publish.outcome import Outcome


@dataclass(frozen=True)
class Kind:
    """`file` holds its tables, and the TOML file at `keys` describes each key for an editor. That
    at `shared_keys` describes those that it has from another kind.

    `solve` checks, builds and solves a document, and raises InputError with the file's name.

    A kind with a drawing to drag names a module in `live`, whose `LIVE_MODEL` is its subclass
    of `LiveModel`. It is a name so that no other command has to load that module.
    """

    file: type[FileTable]
    keys: Path
    solve: Callable[[Document], Outcome]
    live: str | None = None
    shared_keys: Path | None = None
