"""How much more memory this process can really have. None stands for unknown, or no limit."""

import ctypes
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# For each version of control groups: its mount, the files of its limit and its use, and the
# counters of the file cache, which counts as used but gives way.
_CGROUP_1 = ("memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_(?:in)?active_file")
_CGROUP_2 = ("", "memory.max", "memory.current", "(?:in)?active_file")
_M_ARENA_MAX = -8  # from glibc's malloc.h


def available_memory(root: Path = Path("/")) -> int | None:
    """Return the bytes that are free on the machine and within a container's or a job's limit."""
    if sys.platform == "win32":
        return _available_on_windows()
    if sys.platform == "darwin":  # it compresses and swaps on demand, and has no such figure
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    machine = _numbers(root / "proc/meminfo", r"MemAvailable:\s+(\d+) kB")
    return min([*(1024 * it for it in machine), *_room_in_groups(root)], default=None)


def address_space(root: Path = Path("/")) -> int | None:
    """Return the bytes that `ulimit -v` and `ulimit -d` still let this process map."""
    rooms = (
        limit - 1024 * used
        for name, counter in (("address space", "VmSize"), ("data size", "VmData"))
        for limit in _numbers(root / "proc/self/limits", rf"Max {name}\s+(\d+)")
        for used in _numbers(root / "proc/self/status", rf"{counter}:\s+(\d+) kB")
    )
    return min(rooms, default=None)


def huge_pages_on_request(root: Path = Path("/")) -> bool:
    """Return whether Linux gives huge pages to a process that asks, and to no other."""
    return "[madvise]" in _text(root / "sys/kernel/mm/transparent_hugepage/enabled")


def share_malloc_arenas() -> None:
    """Stop glibc from reserving 64 MB of a limited address space for each of Java's threads."""
    if "MALLOC_ARENA_MAX" not in os.environ and hasattr(libc := ctypes.CDLL(None), "mallopt"):
        libc.mallopt(_M_ARENA_MAX, 1)


def _room_in_groups(root: Path) -> Iterator[int]:
    """Yield the room under each limit, from the process's own group up to the top."""
    for controllers, path in re.findall(
        r"(?m)^\d+:([^:]*):/(.*)", _text(root / "proc/self/cgroup")
    ):
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, limit_file, usage_file, cache = _CGROUP_1 if controllers else _CGROUP_2
        for group in (Path(path), *Path(path).parents):
            folder = root / "sys/fs/cgroup" / mount / group
            for limit in _numbers(folder / limit_file, r"(\d+)"):
                used = sum(_numbers(folder / usage_file, r"(\d+)"))
                yield limit - used + sum(_numbers(folder / "memory.stat", rf"{cache} (\d+)"))


def _available_on_windows() -> int | None:
    status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX, which opens with its own size
    if sys.platform == "win32" and ctypes.windll.kernel32.GlobalMemoryStatusEx(status):
        return int(status[2])  # ullAvailPhys
    return None


def _numbers(file: Path, line: str) -> list[int]:
    return [int(it) for it in re.findall(f"(?m)^{line}", _text(file))]


def _text(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes())
    except OSError:
        return ""
