"""Fit under `ulimit -v`: with too little room, with too large a heap, and with enough of both."""

import os
import resource
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
from common import error_of, report, slope


def leave(megabytes):
    limit = psutil.Process().memory_info().vms + megabytes * 2**20
    resource.setrlimit(resource.RLIMIT_AS, (limit, resource.getrlimit(resource.RLIMIT_AS)[1]))


leave(300)
too_little = error_of(slope)
leave(1000)
os.environ["JAVA_TOOL_OPTIONS"] = "-Xmx700m"
greedy = error_of(slope)
del os.environ["JAVA_TOOL_OPTIONS"]
slopes = [slope()]
with ThreadPoolExecutor(4) as pool:
    slopes += pool.map(lambda _: slope(), range(7))
left = error_of(lambda: np.empty(200 * 2**20, dtype=np.uint8)) is None
report(too_little=too_little, greedy=greedy, slopes=slopes, left_to_python=left)
