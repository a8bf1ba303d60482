"""Time each arch example, not counting imports: python benchmarks/examples.py"""

import statistics
import timeit
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

import thrustline


def median_ms(job: Callable[[], object], runs: int) -> float:
    job()
    return 1000 * statistics.median(timeit.repeat(job, number=1, repeat=runs))


def main() -> None:
    print(f"{'example':<14}{'influence, ms':>14}{'solve, ms':>12}")
    for path in sorted(Path(str(files("thrustline") / "examples")).glob("*.toml")):
        if "[arch]" in path.read_text("utf-8"):
            lines = median_ms(
                lambda path=path: thrustline.influence(thrustline.read(path), 201, 201), 15
            )
            whole = median_ms(lambda path=path: thrustline.solve(thrustline.read(path)), 5)
            print(f"{path.stem:<14}{lines:14.1f}{whole:12.0f}")


if __name__ == "__main__":
    main()
