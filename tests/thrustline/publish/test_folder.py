"""An output folder under interruptions, full disks and other people's files."""

import errno
import itertools
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.arches import EXAMPLES
from thrustline import InputError
from thrustline.publish.folder import RECORD, write_folder

OLD = {"kept.svg": b"old", "stale.svg": b"old", "index.html": b"old"}
NEW = {"kept.svg": b"new", "added.svg": b"new", "index.html": b"new"}
STEPS = [(os, "mkdir"), (os, "link"), (os, "replace"), (Path, "unlink"), (Path, "write_bytes")]


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def earlier(folder):
    write_folder(folder, OLD)
    (folder / "notes.txt").write_bytes(b"mine")
    return contents(folder)


def strike(patch, step, fault):
    """Call `fault` at that step, counting one before and one after each change to the disk."""
    count = itertools.count()

    def watched(change):
        def run(*args, **keys):
            if next(count) == step:
                fault()
            change(*args, **keys)
            if next(count) == step:
                fault()

        return run

    for owner, name in STEPS:
        patch.setattr(owner, name, watched(getattr(owner, name)))
    return count


def steps_of_a_run(folder):
    earlier(folder)
    with pytest.MonkeyPatch.context() as patch:
        count = strike(patch, -1, None)
        write_folder(folder, NEW)
    assert contents(folder) == NEW | {
        "notes.txt": b"mine",
        RECORD: b"added.svg\nindex.html\nkept.svg\n",
    }
    return range(next(count)), contents(folder)


@pytest.mark.parametrize(
    "error", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")]
)
def test_a_run_that_stops_at_any_step_leaves_the_earlier_output(tmp_path, error):
    def fault():
        raise error

    (steps, after), stopped = steps_of_a_run(tmp_path / "whole"), 0
    for step in steps:
        expected = earlier(folder := tmp_path / str(step))
        with pytest.MonkeyPatch.context() as patch:
            strike(patch, step, fault)
            try:
                write_folder(folder, NEW)
                expected = after
            except (KeyboardInterrupt, InputError):
                stopped += 1
        assert contents(folder) == expected
    assert stopped > 20


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_killed_run_leaves_whole_files_and_the_next_clears_up(tmp_path):
    steps, after = steps_of_a_run(tmp_path / "whole")
    for step in steps:
        earlier(folder := tmp_path / str(step))
        if not (child := os.fork()):
            try:
                strike(pytest.MonkeyPatch(), step, lambda: os.kill(os.getpid(), signal.SIGKILL))
                write_folder(folder, NEW)
            finally:
                os._exit(0)
        assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGKILL
        left = contents(folder)
        assert {left["kept.svg"], left["index.html"]} <= {b"old", b"new"}
        if left["kept.svg"] == b"new":
            assert OLD.items() <= contents(next(folder.glob(f"{RECORD}-*/old"))).items()
        else:
            assert OLD.items() <= left.items()
        write_folder(folder, NEW)
        assert contents(folder) == after


@pytest.mark.parametrize("name", ["kept.svg", "added.svg", RECORD])
@pytest.mark.parametrize("target", ["notes.txt", "nowhere"])
def test_a_link_is_never_replaced_or_followed(tmp_path, name, target):
    earlier(tmp_path)
    (tmp_path / name).unlink(missing_ok=True)
    (tmp_path / name).symlink_to(target)
    before = contents(tmp_path)
    with pytest.raises(InputError, match="did not write this file"):
        write_folder(tmp_path, NEW)
    assert contents(tmp_path) == before
    assert (tmp_path / name).is_symlink()


def test_what_only_resembles_our_files_stays(tmp_path):
    earlier(folder := tmp_path / "out")
    (folder / "stale.svg").rename(folder / "Stale.svg")
    (folder / f"{RECORD}-backup").mkdir()
    (tmp_path / "outside").write_bytes(b"mine")
    (folder / "link.svg").symlink_to("notes.txt")
    with (folder / RECORD).open("a") as record:
        record.write("../outside\nlink.svg\n")
    write_folder(folder, NEW)
    assert set(contents(folder)) == {
        *NEW,
        RECORD,
        "Stale.svg",
        f"{RECORD}-backup",
        "link.svg",
        "notes.txt",
    }
    assert (tmp_path / "outside").exists()


def test_equal_input_gives_equal_bytes_whatever_the_hash_seed(tmp_path):
    example = next(path for path in EXAMPLES if path.name == "three-hinged.toml")
    for seed in "12":
        command = [
            sys.executable,
            "-m",
            "thrustline",
            "draw",
            str(example),
            "-o",
            str(tmp_path / seed),
        ]
        subprocess.run(
            command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True, capture_output=True
        )
    assert contents(tmp_path / "1") == contents(tmp_path / "2")
