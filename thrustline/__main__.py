"""The entry of the `thrustline` command. It tunes the process for a short life before anything heavy is imported."""

import gc
import os


def main() -> None:
    # The matrices are too small to gain from threads, and no plug-in of pydantic's has business here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(400_000)
    from thrustline.cli import app

    try:
        app(prog_name="thrustline")
    finally:
        # Spares the interpreter its last search for garbage.
        gc.freeze()


if __name__ == "__main__":
    main()
