"""Give the main thread its stack back, in a JVM that was started without huberfl's flags."""

import ctypes
import re
from pathlib import Path

# An anonymous mapping with no access, which ends just where the stack has grown to.
_GUARD = rb"(?m)^(\w+)-(\w+) ---p 0+ 00:00 0 *\n\2-\w+ .*\[stack\]$"
_LARGEST_GUARD = 2**18  # HotSpot's has four pages, of up to 64 kB


def remove_guard_pages() -> None:
    """Do on Linux what -XX:+DisablePrimordialThreadGuardPages would have done.

    HotSpot maps them 1 MB down the stack, where NumPy's threaded linear algebra runs into them.
    """
    try:
        guard = re.search(_GUARD, Path("/proc/self/maps").read_bytes())
    except OSError:
        return
    if guard:
        start, end = int(guard[1], 16), int(guard[2], 16)
        if end - start <= _LARGEST_GUARD:
            ctypes.CDLL(None).munmap(ctypes.c_void_p(start), ctypes.c_size_t(end - start))
