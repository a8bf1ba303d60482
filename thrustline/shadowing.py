"""A clear error for a user's module that has the name of one of our top-level packages."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("geometry", "graphic", "output")


def check_not_shadowed() -> None:
    """Raise ImportError if Python would import another file in place of one of the packages."""
    installed = Path(__file__).resolve().parents[1]
    for name in _PACKAGES:
        spec = find_spec(name)
        if spec is None or spec.origin is None:
            continue
        found = Path(spec.origin).resolve()
        if found != (installed / name / "__init__.py").resolve():
            culprit = found.parent if spec.submodule_search_locations else found
            raise ImportError(
                f'{culprit} hides the package "{name}", which thrustline needs. '
                f"Rename it, for instance to my_{culprit.name}.",
                name=name,
            )
