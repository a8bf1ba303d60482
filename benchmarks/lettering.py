"""Measure the lettering of every step of the examples' lessons at 1366 × 768, in Chromium.

Run it from the checkout: `python -m benchmarks.lettering [EXAMPLE...]`.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.support.lesson_lettering import measured
from thrustline.inputs import examples
from thrustline.kinds.registry import solve_file
from thrustline.publish.lesson import write_lesson
from thrustline.publish.order import Order


def main(names: list[str]) -> None:
    with sync_playwright() as playwright, TemporaryDirectory() as folder:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        for name in names or sorted(file.stem for file in examples.FOLDER.glob("*.toml")):
            outcome = solve_file(examples.FOLDER / f"{name}.toml")
            path = write_lesson([outcome], [Order(sheets=("all",))], Path(folder, f"{name}.html"))
            steps = measured(page, path.as_uri())
            sizes = [size for step in steps for size in step["sizes"]]
            hidden = sum(len(step["hidden"]) for step in steps)
            print(
                f"{name:<14}{len(steps):>4} steps{len(sizes):>6} labels, "
                f"the smallest {min(sizes):.1f} px; {hidden} numbers left out"
            )
            for step in steps:
                words = [text for text in step["hidden"] if any(map(str.isalpha, text))]
                small = [round(size, 1) for size in step["sizes"] if size < 14]
                if faults := [*words, *step["outside"], *step["touching"], *small]:
                    print(f"  {step['address']}: {faults[:6]}")


if __name__ == "__main__":
    main(sys.argv[1:])
