"""Reading the memory that is left, from a stand-in for Linux's files."""

import sys

import pytest

from huberfl._memory import address_space, available_memory, huge_pages_on_request

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has these files")
MACHINE = {"proc/meminfo": "MemTotal:  9000 kB\nMemFree:  10 kB\nMemAvailable:  4000 kB\n"}
SYSTEMS = {
    "unknown": ({}, None),
    "machine": (MACHINE, 4_096_000),
    "job within a limited slice": (
        MACHINE
        | {
            "proc/self/cgroup": "0::/slice/job\n",
            "sys/fs/cgroup/slice/job/memory.max": "max\n",
            "sys/fs/cgroup/slice/memory.max": "1000\n",
            "sys/fs/cgroup/slice/memory.current": "700\n",
            "sys/fs/cgroup/slice/memory.stat": "anon 550\ninactive_file 100\nactive_file 50\n",
        },
        450,
    ),
    "container of version 1 that sees only its own group": (
        MACHINE
        | {
            "proc/self/cgroup": "5:cpu:/other\n4:memory:/docker/abc\n",
            "sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
            "sys/fs/cgroup/memory/memory.usage_in_bytes": "500\n",
            "sys/fs/cgroup/memory/memory.stat": "inactive_file 7\ntotal_inactive_file 100\n",
        },
        1600,
    ),
}


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


@pytest.mark.parametrize(("files", "expected"), SYSTEMS.values(), ids=list(SYSTEMS))
def test_available_memory(files, expected, tmp_path):
    assert available_memory(write(tmp_path, files)) == expected


@pytest.mark.parametrize(
    ("space", "data", "expected"),
    [("unlimited", "unlimited", None), (10240, "unlimited", 6144), (10240, 3072, 2048)],
)
def test_address_space(space, data, expected, tmp_path):
    files = {
        "proc/self/limits": f"Max data size  {data}  99999\nMax address space  {space}  99999\n",
        "proc/self/status": "VmSize:\t 4 kB\nVmData:\t 1 kB\n",
    }
    assert address_space(write(tmp_path, files)) == expected


@pytest.mark.parametrize("mode", [None, "always", "madvise", "never"])
def test_huge_pages_on_request(mode, tmp_path):
    modes = "always madvise never\n".replace(str(mode), f"[{mode}]")
    files = {"sys/kernel/mm/transparent_hugepage/enabled": modes} if mode else {}
    assert huge_pages_on_request(write(tmp_path, files)) == (mode == "madvise")
