"""The options for a JVM that huberfl starts. Each gives way to the user's own choice."""

import re
from collections.abc import Mapping
from pathlib import Path

OPTION_VARIABLES = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED"
MEGABYTE = 2**20
# What Java 17 and 25 map beside the heap with `_SMALL_RESERVES`: 410 MB, and their threads' stacks.
BESIDE_HEAP = 480 * MEGABYTE

_SMALL_RESERVES = ("CompressedClassSpaceSize", "ReservedCodeCacheSize")
_SMALLEST_HEAP = 32 * MEGABYTE
_ROOMY_HEAP = 256 * MEGABYTE

_OPTIONS_FILE = r"-XX:(Flags|VMOptionsFile)="
_HEAP_LIMIT = r"-Xmx|-XX:(MaxHeapSize|MaxRAM)"
_GENERATIONS = r"-Xmn|-XX:(\w*NewSize|NewRatio|OldSize|\w*RAM)"
_COLLECTOR = r"-XX:([+-]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|\+AggressiveHeap)"
_HEAP_SIZE = r"(?:-Xm[sx]|-XX:(?:Max|Min|Initial)HeapSize=)(\d+)([kKmMgGtT]?)\b"
_UNITS = {"": 1, "k": 2**10, "m": 2**20, "g": 2**30, "t": 2**40}


def user_options(environment: Mapping[str, str]) -> str:
    """Return the options that the JVM reads from `environment` itself."""
    return " ".join(environment.get(name, "") for name in OPTION_VARIABLES).strip()


def jvm_flags(
    environment: Mapping[str, str], memory: int | None = None, address_space: int | None = None
) -> list[str]:
    """Return the flags to add to the user's, given the bytes that are left, where known."""
    user = user_options(environment)

    def chosen(pattern: str) -> bool:
        return re.search(f"{pattern}|{_OPTIONS_FILE}", user) is not None

    sizes = _heap_sizes(user)
    # -Xrs leaves Ctrl-C, SIGTERM and SIGHUP to Python's handlers.
    flags = [NATIVE_ACCESS, "-Xrs"]
    # Guard pages would cut the main thread's stack to 1 MB, which OpenBLAS's threaded LU overruns.
    flags += ["-XX:+UnlockExperimentalVMOptions", "-XX:+DisablePrimordialThreadGuardPages"]
    if not chosen("AttachMechanism|StartAttachListener"):
        flags.append("-XX:+DisableAttachMechanism")  # or -Xrs opens its socket at once
    if not chosen("UsePerfData"):
        flags.append("-XX:-UsePerfData")
    if address_space is not None:  # by default these two reserve 1.2 GB
        flags += [f"-XX:{name}=64m" for name in _SMALL_RESERVES if name not in user]
    if not chosen(_HEAP_LIMIT):
        if (heap := _default_heap(memory, address_space)) is None:
            flags.append("-XX:MaxRAMPercentage=75")
        else:
            sizes.append(max([heap, *sizes]))  # never below the user's initial size
            flags.append(f"-Xmx{-(-sizes[-1] // MEGABYTE)}m")
    # A compacting collector with a small young generation keeps the peak near one copy of X.
    # Two collectors, or a young generation that crowds the heap, would end the process.
    if not chosen(_COLLECTOR):
        flags.append("-XX:+UseSerialGC")
        if not chosen(_GENERATIONS) and all(size >= _ROOMY_HEAP for size in sizes):
            flags.append("-Xmn64m")
            if not chosen("-Xms|-XX:(Min|Initial)HeapSize"):
                flags.append("-Xms192m")  # or garbage fills a 64th of memory before it is collected
        if not chosen("HeapFreeRatio|-Xm(in|ax)f"):
            flags.append("-XX:MinHeapFreeRatio=10")
    return flags


def compiler_flags(environment: Mapping[str, str], library: Path) -> list[str]:
    """Return flags that have hot code compiled sooner. Only the server VM knows them.

    They inline less, which runs as fast, and leave fewer turns of a long loop to the interpreter.
    """
    chosen = re.search(f"Inline|Threshold|{_OPTIONS_FILE}", user_options(environment))
    if chosen or library.parent.name != "server":
        return []
    return [
        "-XX:InlineSmallCode=1000",
        "-XX:FreqInlineSize=100",
        "-XX:Tier3BackEdgeThreshold=20000",
    ]


def page_flags(environment: Mapping[str, str], on_request: bool) -> list[str]:
    """Ask for huge pages where Linux gives them `on_request`. Elsewhere Java may print a warning.

    They make a large heap quicker to fill and to read.
    """
    chosen = re.search(f"Pages|HugeTLB|{_COLLECTOR}|{_OPTIONS_FILE}", user_options(environment))
    return ["-XX:+UseTransparentHugePages"] if on_request and not chosen else []


def heap_limit(flags: list[str]) -> int | None:
    """Return the limit that `jvm_flags` has set, if it has."""
    return next((int(it[4:-1]) * MEGABYTE for it in flags if it.startswith("-Xmx")), None)


def users_heap_limit(environment: Mapping[str, str]) -> int | None:
    """Return the limit that the user has given in bytes. Java obeys the last of several."""
    sizes = re.finditer(_HEAP_SIZE, user_options(environment))
    limits = [_bytes(it) for it in sizes if re.match(_HEAP_LIMIT, it[0])]
    return limits[-1] if limits else None


def _bytes(size: re.Match[str]) -> int:
    return int(size[1]) * _UNITS[size[2].lower()]


def _heap_sizes(user: str) -> list[int]:
    sizes = {it[0]: _bytes(it) for it in re.finditer(_HEAP_SIZE, user)}
    for option, size in sizes.items():
        if re.match(_HEAP_LIMIT, option) and 0 < size < 8 * MEGABYTE:  # it would end the process
            raise RuntimeError(
                f"The Java option {option} in JAVA_TOOL_OPTIONS or _JAVA_OPTIONS allows a heap of "
                f"only {size} bytes. Give it a unit, as in -Xmx4g for 4 gigabytes."
            )
    return list(sizes.values())


def _default_heap(memory: int | None, address_space: int | None) -> int | None:
    """Memory is taken only when needed, but address space at once: Python keeps half of that."""
    limits = [] if memory is None else [max(memory * 3 // 4, _ROOMY_HEAP)]
    if address_space is not None:
        limits.append(max((address_space - BESIDE_HEAP) // 2, _SMALLEST_HEAP))
    return min(limits, default=None)
