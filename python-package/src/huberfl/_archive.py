"""A class-data archive in the user's cache, which saves a later process part of its first fit.

A process that finds none has Java list the classes that it loads, and after its first fit hands
that list to `_dump` in the background. Nothing here may fail, delay or print in a fit.
"""

import hashlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from huberfl import _dump
from huberfl._flags import NATIVE_ACCESS, heap_limit
from huberfl._runtime import NO_CONSOLE, launcher_beside

_RETRY_SECONDS = 600  # after an attempt that came to nothing
_SHORT_POINTERS_UP_TO = 31 * 2**30  # an archive serves one width of pointers, which the heap sets


@dataclass(frozen=True)
class Archive:
    """The archive for one Java and one class path, which is ready or this process's to make."""

    file: Path
    is_ready: bool
    launcher: str
    layout: tuple[str, ...]  # the flags that must be alike when it is made and when it is used

    def flags(self) -> list[str]:
        """Return the flags that use the archive, or list the classes for it."""
        if not self.is_ready:
            return [*self.layout, f"-XX:DumpLoadedClassList={self.file.with_suffix('.list')}"]
        checked = ["-XX:+VerifySharedSpaces", "-Xlog:disable"]  # a bad one is ignored, in silence
        return [*self.layout, *checked, f"-XX:SharedArchiveFile={self.file}"]

    def discard(self) -> None:
        """Remove an archive that Java has rejected, so that a later process makes another."""
        with suppress(OSError):
            self.file.unlink()
            self.file.with_suffix(".list").touch()

    def make(self, class_path: str) -> None:
        """Start making the archive in a process that may outlive this one."""
        script = [sys.executable, "-I", "-S", _dump.__file__]
        with suppress(OSError, RuntimeError):
            child = subprocess.Popen(
                [*script, str(self.file), self.launcher, *self.layout, "-cp", class_path],
                cwd=self.file.parent,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # beyond the reach of Ctrl-C
                creationflags=NO_CONSOLE,
            )
            threading.Thread(target=child.wait, daemon=True).start()


def find_archive(library: Path, parts: list[Path], flags: list[str]) -> Archive | None:
    """Return the archive for this Java and these files, unless there can be none just now."""
    launcher, heap = launcher_beside(library), heap_limit(flags)
    runs_scripts = Path(sys.executable or "").name.lower().startswith("python")  # not when frozen
    if launcher is None or heap is None or not runs_scripts:
        return None
    layout = (NATIVE_ACCESS, *(["-XX:-UseCompressedOops"] if heap > _SHORT_POINTERS_UP_TO else []))
    try:
        folder = cache_folder(os.environ, sys.platform)
        if folder is None or not all(map(_suits_java, [folder, *parts])) or not _is_ours(folder):
            return None
        stamps = [(str(it), it.stat().st_size, it.stat().st_mtime_ns) for it in (library, *parts)]
        file = folder / f"{hashlib.sha256(ascii((stamps, layout)).encode()).hexdigest()[:20]}.jsa"
        is_ready = _is_whole(file)
        if not is_ready:
            _claim(file.with_suffix(".list"))
    except (OSError, RuntimeError):  # the second means that there is no home folder
        return None
    return Archive(file, is_ready, launcher, layout)


def cache_folder(environment: Mapping[str, str], system: str) -> Path | None:
    """Return where archives are kept, or None if the user wants none."""
    if (chosen := environment.get("HUBERFL_CACHE")) is not None:
        return Path(chosen).expanduser().absolute() if chosen else None
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "Library/Caches"),
    }.get(system, ("XDG_CACHE_HOME", ".cache"))
    base = Path(environment.get(variable, ""))
    return (base if base.is_absolute() else Path.home() / usual) / "huberfl"


def _suits_java(path: Path) -> bool:
    """Java's flags take ASCII only, split at the separator, and expand %p."""
    return str(path).isascii() and not {os.pathsep, "%"} & set(str(path))


def _is_ours(folder: Path) -> bool:
    """An archive is code, so nobody else may be able to write one."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    return sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


def _is_whole(file: Path) -> bool:
    try:
        with file.open("rb") as archive:
            archive.seek(-len(_dump.END_MARK), os.SEEK_END)
            return archive.read() == _dump.END_MARK
    except OSError:
        return False


def _claim(class_list: Path) -> None:
    """Create the list, or raise if another process has lately done so."""
    with suppress(FileNotFoundError):
        if abs(time.time() - class_list.stat().st_mtime) > _RETRY_SECONDS:
            class_list.unlink()
    class_list.touch(exist_ok=False)
