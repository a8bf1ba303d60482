"""The entry of the `thrustline` command."""

import atexit
import gc
import os
import sys
from importlib import import_module

from thrustline.shadowing import check_not_shadowed


def main() -> None:
    """Set up the process before numpy and pydantic are loaded, and run the command line."""
    # The matrices are too small to gain from threads, and pydantic's plug-ins are not used.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A drawing makes many small objects and few cycles, so the collector can run less often.
    gc.set_threshold(400_000)
    # Nor need it search them all once more as the process ends.
    atexit.register(gc.freeze)
    try:
        check_not_shadowed()
    except ImportError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    try:
        app = import_module("thrustline.cli.app").app
    except Exception as error:
        print(f"error: thrustline could not start: {error!r}. Install it again.", file=sys.stderr)
        sys.exit(3)
    app(prog_name="thrustline")


if __name__ == "__main__":
    main()
