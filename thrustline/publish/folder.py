"""Writing an output folder, or a single page, without harming what is there."""

import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from thrustline.common.errors import refuse

RECORD = ".thrustline"
"""Lists the files that thrustline wrote into a folder. It replaces or removes no others."""

_STAGING = f"{RECORD}-staging-"


def write_folder(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Write `files`, and remove those of the last run that are not among them.

    Nothing is replaced until every new file stands complete beside the old ones. If replacing
    them then fails or is interrupted, the old ones are put back. Raises InputError.
    """
    try:
        with _staging(folder) as staging:
            ours = _recorded(folder)
            _refuse_others(folder, files, ours)
            _stage(staging, files, ours)
            to_keep = ours | {RECORD} if (folder / RECORD).exists() else ours
            for name in to_keep:
                _keep(folder / name, staging / "old" / name)
            try:
                _replace(folder, staging, files, ours)
            except BaseException:
                _put_back(folder, staging, {*files, *ours})
                raise
    except OSError as error:
        is_file = isinstance(error, FileExistsError)
        reason = "it is a file, not a folder" if is_file else error.strerror
        raise refuse(str(folder), f"cannot write here: {reason}. Choose another folder") from None
    return [folder / name for name in files]


def write_page(path: Path, content: bytes, noun: str, is_ours: Callable[[bytes], bool]) -> Path:
    """Write one file, whole or not at all. `noun` says what it is, such as "report".

    It replaces only a file that `is_ours`, which is given the start and the end of that file.
    """
    try:
        if path.is_symlink() or (path.exists() and not is_ours(_ends(path))):
            what = f"this is not a {noun} that thrustline wrote"
            if path.is_dir():
                what = "it is a folder"
            raise refuse(str(path), f"{what}. Move it, or choose another name")
        with _staging(path.parent) as staging:
            (staging / "page").write_bytes(content)
            (staging / "page").replace(path)
    except OSError as error:
        message = f"cannot write here: {error.strerror}. Choose another place"
        raise refuse(str(path), message) from None
    return path


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """A hidden folder inside `folder`.

    Runs take turns there, so any other such folder was left by a run that was killed.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            # Some network drives have no locks.
            with suppress(OSError):
                handle = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, handle)
                fcntl.flock(handle, fcntl.LOCK_EX)
        _sweep(folder)
        stack.callback(_sweep, folder)
        yield Path(tempfile.mkdtemp(prefix=_STAGING, dir=folder))


def _sweep(folder: Path) -> None:
    for staging in list(folder.glob(f"{_STAGING}*")):
        shutil.rmtree(staging, ignore_errors=True)


def _recorded(folder: Path) -> set[str]:
    """The files of the last run. A link, or a name in other capitals, is someone else's."""
    record = folder / RECORD
    if not _is_plain(record):
        return set()
    listed = set(record.read_text("utf-8", "replace").splitlines()) - {RECORD}
    return {path.name for path in folder.iterdir() if path.name in listed and _is_plain(path)}


def _is_plain(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _refuse_others(folder: Path, names: Iterable[str], ours: set[str]) -> None:
    for path in (folder / name for name in (*names, RECORD)):
        is_ours = path.name in ours or (path.name == RECORD and _is_plain(path))
        if not is_ours and os.path.lexists(path):
            message = "thrustline did not write this file. Move it, or choose another folder"
            raise refuse(str(path), message)


def _stage(staging: Path, files: Mapping[str, bytes], ours: set[str]) -> None:
    for part in ("new", "old"):
        (staging / part).mkdir()
    for name, content in files.items():
        (staging / "new" / name).write_bytes(content)
    for key, names in (("during", {*ours, *files}), ("after", set(files))):
        (staging / key).write_bytes("".join(f"{name}\n" for name in sorted(names)).encode())


def _keep(path: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(path)
    except OSError:
        shutil.copy2(path, copy)


def _replace(folder: Path, staging: Path, files: Iterable[str], ours: set[str]) -> None:
    """Meanwhile the record lists both sets, so that every file is known if this run is killed."""
    (staging / "during").replace(folder / RECORD)
    for name in files:
        (staging / "new" / name).replace(folder / name)
    for name in ours.difference(files):
        (folder / name).unlink(missing_ok=True)
    (staging / "after").replace(folder / RECORD)


def _put_back(folder: Path, staging: Path, names: set[str]) -> None:
    for name in (*sorted(names), RECORD):
        # If another program holds one file open, the others must still go back.
        with suppress(OSError):
            if (old := staging / "old" / name).exists():
                old.replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)


def _ends(path: Path, size: int = 4096) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        start = file.read(size)
        file.seek(max(len(start), path.stat().st_size - size))
        return start + file.read(size)
