"""Graphical statics of arches.

The names in `__all__` are the public interface; every module beneath is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from thrustline._version import __version__ as __version__
from thrustline.shadowing import check_not_shadowed

if TYPE_CHECKING:
    from thrustline.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        """Load the interface when it is first used, since the commands need only a part of it."""
        if name == "__all__" or not name.startswith("_"):
            check_not_shadowed()
            public = import_module("thrustline.public")
            globals().update({each: getattr(public, each) for each in ("__all__", *public.__all__)})
            if name in globals():
                return globals()[name]
        raise AttributeError(f"module 'thrustline' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__getattr__("__all__")})
