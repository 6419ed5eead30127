"""The options for a JVM that huberfl starts. Each gives way to the user's own choice."""

import re
from collections.abc import Mapping

_OPTIONS_FILE = r"-XX:(Flags|VMOptionsFile)="
_HEAP_LIMIT = r"-Xmx|-XX:(MaxHeapSize|MaxRAM)"
_GENERATIONS = r"-Xmn|-XX:(\w*NewSize|NewRatio|OldSize|\w*RAM)"
_COLLECTOR = r"-XX:([+-]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|\+AggressiveHeap)"
_HEAP_SIZE = r"(?:-Xm[sx]|-XX:(?:Max|Min|Initial)HeapSize=)(\d+)([kKmMgGtT]?)"
_UNITS = {"": 1, "k": 2**10, "m": 2**20, "g": 2**30, "t": 2**40}


def jvm_flags(environment: Mapping[str, str]) -> list[str]:
    """Return the flags to add to those that the JVM reads from `environment` itself."""
    user = " ".join(environment.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))

    def chosen(pattern: str) -> bool:
        return re.search(f"{pattern}|{_OPTIONS_FILE}", user) is not None

    sizes = {it[0]: int(it[1]) * _UNITS[it[2].lower()] for it in re.finditer(_HEAP_SIZE, user)}
    for option, size in sizes.items():
        if re.match(_HEAP_LIMIT, option) and 0 < size < 2**23:  # the JVM would end the process
            raise RuntimeError(
                f"The Java option {option} in JAVA_TOOL_OPTIONS or _JAVA_OPTIONS allows a heap of "
                f"only {size} bytes. Give it a unit, as in -Xmx4g for 4 gigabytes."
            )

    # -Xrs leaves Ctrl-C, SIGTERM and SIGHUP to Python's handlers.
    flags = ["--enable-native-access=ALL-UNNAMED", "-Xrs"]
    # Guard pages would cut the main thread's stack to 1 MB, which OpenBLAS's threaded LU overruns.
    flags += ["-XX:+UnlockExperimentalVMOptions", "-XX:+DisablePrimordialThreadGuardPages"]
    if not chosen("AttachMechanism|StartAttachListener"):
        flags.append("-XX:+DisableAttachMechanism")  # or -Xrs opens its socket at once
    if not chosen("UsePerfData"):
        flags.append("-XX:-UsePerfData")
    if not chosen(_HEAP_LIMIT):
        flags.append("-XX:MaxRAMPercentage=75")
    # A compacting collector with a small young generation keeps the peak near one copy of X.
    # Two collectors, or a young generation that crowds the heap, would end the process.
    if not chosen(_COLLECTOR):
        flags.append("-XX:+UseSerialGC")
        if not chosen(_GENERATIONS) and all(size >= 256 * 2**20 for size in sizes.values()):
            flags.append("-Xmn64m")
        if not chosen("HeapFreeRatio|-Xm(in|ax)f"):
            flags.append("-XX:MinHeapFreeRatio=10")
    return flags
