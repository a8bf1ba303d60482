"""The workbench knows no kind of structure, and no other command loads a live view."""

import subprocess
import sys

from tests.thrustline.workbench.conftest import THREE_HINGED


def loaded_by(code):
    command = [sys.executable, "-c", f"import sys; {code}; print(*sys.modules)"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def test_the_workbench_loads_no_kind():
    loaded = loaded_by("import thrustline.cli.serve")
    kinds = {name for name in loaded if name.startswith("thrustline.kinds.")}
    assert kinds == {"thrustline.kinds.kind", "thrustline.kinds.registry"}
    assert not {"thrustline.api", "thrustline.model"}.intersection(loaded)


def test_drawing_loads_no_live_view(tmp_path):
    path = tmp_path / "arch.toml"
    path.write_text(THREE_HINGED)
    arguments = ["draw", str(path), "-o", str(tmp_path / "sheets")]
    loaded = loaded_by(
        f"from thrustline.cli.app import app; app({arguments}, standalone_mode=False)"
    )
    assert "thrustline.kinds.arch.kind" in loaded
    # In graphic/, "live" means live loads.
    views = [name for name in loaded if name.startswith(("thrustline.", "output."))]
    assert not [name for name in views if {"live", "workbench"} & set(name.split("."))]
