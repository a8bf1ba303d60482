"""The entry of the `thrustline` command. It tunes the process for a short life before anything heavy is imported."""

import gc
import os
import sys
from types import ModuleType


def main() -> None:
    # The matrices are too small to gain from threads, and no plug-in of pydantic's has business here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(400_000)
    try:
        from thrustline.cli.app import app
    except Exception as error:
        print(f"error: thrustline could not start: {error!r}. Install it again.", file=sys.stderr)
        sys.exit(3)
    try:
        app(prog_name="thrustline")
    finally:
        _leave_in_place()


def _leave_in_place() -> None:
    """Spare the interpreter freeing every module's contents one by one: it never collects a frozen cycle."""
    kept: list[object] = [
        vars(each).copy() for each in list(sys.modules.values()) if type(each) is ModuleType
    ]
    kept.append(kept)
    gc.freeze()


if __name__ == "__main__":
    main()
