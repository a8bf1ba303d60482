"""Writing an output folder, or a single page, without harming what is there."""

import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from thrustline.errors import refuse

RECORD = ".thrustline"
"""Lists the files that thrustline wrote into a folder, which are the only ones that it replaces or removes."""


def write_folder(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Write `files`, and remove those of the last run that are not among them.

    Nothing is replaced until every new file stands complete beside the old ones.
    """
    try:
        ours = _recorded(folder)
        for name in files:
            if name not in ours and (folder / name).exists():
                raise refuse(
                    str(folder / name), "thrustline did not write this file. Move it, or choose another folder"
                )
        folder.mkdir(parents=True, exist_ok=True)
        staging = Path(tempfile.mkdtemp(prefix=f"{RECORD}-", dir=folder))
        try:
            records = {"during": sorted({*ours, *files}), "after": sorted(files)}
            lists = {key: "".join(f"{name}\n" for name in names).encode() for key, names in records.items()}
            for name, content in {**files, **lists}.items():
                (staging / name).write_bytes(content)
            (staging / "during").replace(folder / RECORD)
            for name in ours - set(files):
                (folder / name).unlink(missing_ok=True)
            for name in files:
                (staging / name).replace(folder / name)
            (staging / "after").replace(folder / RECORD)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        reason = "it is a file, not a folder" if folder.is_file() else error.strerror
        raise refuse(str(folder), f"cannot write here: {reason}. Choose another folder") from None
    return [folder / name for name in files]


def write_page(path: Path, content: bytes, signature: bytes) -> Path:
    """Write one file, whole or not at all. It replaces only a file that starts with `signature`."""
    try:
        if path.is_symlink() or (path.exists() and not _starts_with(path, signature)):
            what = "it is a folder" if path.is_dir() else "this is not a lesson page that thrustline wrote"
            raise refuse(str(path), f"{what}. Move it, or choose another name")
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=f"{RECORD}-", dir=path.parent) as staging:
            (Path(staging) / "page").write_bytes(content)
            (Path(staging) / "page").replace(path)
    except OSError as error:
        raise refuse(str(path), f"cannot write here: {error.strerror}. Choose another place") from None
    return path


def _starts_with(path: Path, signature: bytes) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(signature)) == signature


def _recorded(folder: Path) -> set[str]:
    record = folder / RECORD
    names = record.read_text("utf-8", "replace").splitlines() if record.is_file() else []
    return {name for name in names if name == Path(name).name and "\0" not in name and (folder / name).is_file()}
