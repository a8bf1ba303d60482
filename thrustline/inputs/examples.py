"""The example files that come with the program."""

from pathlib import Path

FOLDER = Path(__file__).parents[1] / "examples"


def example_files() -> dict[str, bytes]:
    """The content of each example by its name, in alphabetical order."""
    return dict(sorted((path.stem, path.read_bytes()) for path in FOLDER.glob("*.toml")))
