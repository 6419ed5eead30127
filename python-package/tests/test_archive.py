"""The class-data archive is made once, used, and harmless when anything is wrong with it."""

import os
import sys
from pathlib import Path

import pytest

from huberfl._archive import cache_folder, find_archive
from huberfl._dump import END_MARK
from huberfl._runtime import find_jvm_library
from support import run_scenario


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's mappings")
def test_it_is_made_then_used_and_dropped_once_damaged(tmp_path):
    def run():
        done = run_scenario("archive", env={"HUBERFL_CACHE": tmp_path, "CLASSPATH": None})
        assert (done.slope, done.stderr) == (2.5, "")
        return done

    assert run().made
    (archive,) = tmp_path.iterdir()
    again = run()
    assert (again.made, again.mapped) == (False, [archive.name])
    content = archive.read_bytes()
    archive.write_bytes(content[:100_000] + b"\xff" * 4096 + content[104_096:])
    assert archive.name not in run().mapped
    assert not archive.exists()


@pytest.fixture
def find(tmp_path, monkeypatch):
    monkeypatch.setenv("HUBERFL_CACHE", str(tmp_path / "cache"))
    (tmp_path / "jar").touch()
    return lambda heap="-Xmx900m": find_archive(find_jvm_library(), [tmp_path / "jar"], [heap])


def test_one_process_makes_it_and_another_takes_over_if_that_fails(find):
    first = find()
    assert not first.is_ready
    assert find() is None
    os.utime(first.file.with_suffix(".list"), (0, 0))
    assert find() == first


@pytest.mark.parametrize("length", [0, 50])
def test_one_that_was_cut_short_never_reaches_java(find, length):
    file = find().file
    file.with_suffix(".list").unlink()
    file.write_bytes((bytes(100) + END_MARK)[:length])
    assert not find().is_ready


def test_another_jar_or_width_of_pointers_has_another_archive(find, tmp_path):
    find().file.write_bytes(END_MARK)
    assert find("-Xmx2000m").is_ready
    assert not find("-Xmx40000m").is_ready
    (tmp_path / "jar").write_text("new")
    assert not find().is_ready


@pytest.mark.skipif(os.name != "posix", reason="needs permission bits")
def test_a_folder_that_others_can_write_is_not_trusted(find):
    file = find().file
    file.write_bytes(END_MARK)
    file.parent.chmod(0o777)
    assert find() is None


def test_a_folder_that_cannot_be_made_is_done_without(find, tmp_path):
    (tmp_path / "cache").touch()
    assert find() is None


def test_each_systems_folder(tmp_path):
    assert cache_folder({}, "linux") == Path.home() / ".cache/huberfl"
    assert cache_folder({}, "darwin") == Path.home() / "Library/Caches/huberfl"
    assert cache_folder({"LOCALAPPDATA": str(tmp_path)}, "win32") == tmp_path / "huberfl"
    assert cache_folder({"XDG_CACHE_HOME": str(tmp_path)}, "linux") == tmp_path / "huberfl"
    assert cache_folder({"HUBERFL_CACHE": ""}, "linux") is None
