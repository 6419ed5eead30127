"""Fit, do what a notebook does next, and fit again. The argument says who starts the JVM."""

import io
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import jpype
import numpy as np
import pandas as pd
import polars as pl
from common import error_of, report, slope
from matplotlib.figure import Figure
from scipy import linalg
from sklearn.decomposition import PCA

SIZE = 300
MATRIX = np.eye(SIZE) + 1  # its eigenvalues are 1 and, once, SIZE + 1
TABLE = {"key": np.arange(100_000) % 4, "value": np.ones(100_000)}


def algebra(_=None):
    ones = np.ones(SIZE)
    pca = PCA(2, svd_solver="randomized", random_state=0).fit(MATRIX)
    return [
        np.linalg.solve(MATRIX, ones)[0] * (SIZE + 1),
        np.linalg.inv(MATRIX).sum() * (SIZE + 1) / SIZE,
        linalg.lu_solve(linalg.lu_factor(MATRIX), ones)[0] * (SIZE + 1),
        pca.singular_values_[0],
    ]


def tables_and_a_picture():
    figure, file = Figure(figsize=(2, 2)), io.BytesIO()
    figure.subplots().imshow(MATRIX)
    figure.savefig(file, format="png")
    return [
        pd.DataFrame(TABLE).groupby("key")["value"].mean().max(),
        pl.DataFrame(TABLE).group_by("key").mean()["value"].max(),
        float(file.getvalue().startswith(b"\x89PNG")),
    ]


def depth(levels):
    """Recurse through C, which uses the thread's own stack."""
    return sum(map(depth, [levels - 1])) + 1 if levels else 0


def is_interrupted():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits SIG_IGN
    threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        time.sleep(20)
    except KeyboardInterrupt:
        return True
    return False


if sys.argv[1] == "another":
    jpype.startJVM("--enable-native-access=ALL-UNNAMED", interrupt=False)
first = slope()
with ThreadPoolExecutor(2) as pool:
    after = algebra() + list(pool.map(algebra, range(2)))[1] + tables_and_a_picture()
sys.setrecursionlimit(6000)
after.append(depth(700) / 700)
report(
    after=after,
    expected=[1] * 12,
    recursion=error_of(lambda: depth(-1)).partition(":")[0],
    interrupted=is_interrupted(),
    slopes=[first, slope()],
)
