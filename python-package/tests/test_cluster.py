"""Many fits through joblib's Dask backend, on worker processes of this machine."""

import logging
import os

import joblib
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from huberfl import Cohort, HuberFusedLasso, Stability, huberfl_changes, huberfl_stability
from support import problem


@pytest.fixture
def client():
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.ERROR,
    )
    with cluster, Client(cluster) as connected:
        yield connected


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")  # Dask's own
@pytest.mark.slow
def test_a_bootstrap_stability_and_a_cohort_on_workers_equal_the_sequential_ones(client):
    def resampled_fit(X, y, counts):
        return os.getpid(), HuberFusedLasso().fit(X, y, sample_weight=counts)

    X, y = problem(30, 20)
    resamples = np.random.default_rng(0).multinomial(30, np.full(30, 1 / 30), size=16)
    tasks = [joblib.delayed(resampled_fit)(X, y, counts) for counts in resamples]
    sequential = joblib.Parallel()(tasks)
    with joblib.parallel_config(backend="dask"):
        parallel = joblib.Parallel(n_jobs=-1, batch_size=1)(tasks)

    options = {"lambda1": 0.05, "lambda2": 0.05, "random_state": 0}
    parts = [
        client.submit(huberfl_stability, X, y, n_subsamples=5, skip=it, **options) for it in (0, 5)
    ]
    whole = huberfl_stability(X, y, n_subsamples=10, **options)
    assert Stability.combine(client.gather(parts)).features_frame().equals(whole.features_frame())

    levels = np.repeat([[0, 0, 0], [0, 3, -3]], 40, axis=0)
    table = pd.DataFrame(
        levels + np.random.default_rng(0).normal(0, 0.3, (80, 3)), columns=[*"abc"]
    )
    calls = {name: client.submit(huberfl_changes, table[name]) for name in table}
    cohort = Cohort(client.gather(calls))
    assert cohort.segments_frame().equals(huberfl_changes(table).segments_frame())
    assert [it.tolist() for it in cohort.changes] == [[], [40], [40]]

    workers = set(client.run(os.getpid).values())
    assert len(workers - {os.getpid()}) == 2
    assert {pid for pid, _ in parallel} <= workers
    for (_, remote), (_, local) in zip(parallel, sequential, strict=True):
        np.testing.assert_array_equal(remote.coef_, local.coef_)
