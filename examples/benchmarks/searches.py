"""Cross-validation: beside cv.glmnet, on two threads, with its options, and as the data grow."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from problems import Problem
from timing import QUICK, Ratios, Row, figure, in_turn, row, script

from huberfl import HuberFusedLassoCV, metrics, simulate

STUDIES = [(60, 40)] if QUICK else [(800, 1100), (2000, 2000), (5000, 1000), (500, 20_000)]
SMALL = (40, 30) if QUICK else (200, 500)
# Rows, columns and folds.
GROWTH = (
    [(60, 40, 5)]
    if QUICK
    else [
        *((n, 1000, 5) for n in (500, 5000, 50_000)),
        *((500, p, 5) for p in (10_000, 100_000)),
        *((5000, 1000, 20), (500, 10_000, 20)),
    ]
)


def search(X: object, y: object, **options: object) -> HuberFusedLassoCV:
    return HuberFusedLassoCV(random_state=0, n_jobs=1, **options).fit(X, y)


def against_cv_glmnet() -> Iterator[Row]:
    cases = [(n, p, noise) for n, p in [*STUDIES, SMALL] for noise in ("gaussian", "t")]
    lines = script("searches.R", *(",".join(map(str, case)) for case in cases))
    found = {f"{noise} {n}x{p}": line for (n, p, noise), line in zip(cases, lines, strict=True)}
    print(f"  seconds of cv.glmnet, 1 thread and 2; our RLNE and glmnet's: {found}", flush=True)
    small = {name: found.pop(name) for name in list(found)[-2:]}
    measure = "Our time over cv.glmnet's"
    work = "Default cross-validation, real sizes"
    yield row(work, "Seconds", {name: it[1] for name, it in found.items()})
    slowdown = {name: it[1] / it[0] for name, it in found.items()}
    yield row(work, measure, slowdown, at_most=2, worst_at_most=4)
    gain = {name: it[1] / it[2] for name, it in found.items()}
    yield row(work, "The time on 1 thread over that on 2", gain, at_least=1.7)
    yield row(work, "RLNE", {name: it[3] for name, it in found.items()})
    slowdown = {name: it[1] / it[0] for name, it in small.items()}
    yield row("Default cross-validation, {}x{}".format(*SMALL), measure, slowdown)


def options(real: list[Problem]) -> Iterator[Row]:
    data = {f"t {n}x{p}": simulate(n, p, "t", seed=1)[:2] for n, p in [SMALL, *STUDIES]}
    for name, (X, y) in list(data.items())[:2]:
        gains = np.where(np.arange(len(y)) % 10 == 0, 5, 1)
        data[f"{name}, spoiled"] = X * gains[:, None], y
    data |= {it.name: (it.X, it.y) for it in real if it.is_spectra}
    plain: Ratios = {}
    ratios: dict[str, Ratios] = {"relax": {}, "screen": {}}
    for name, (X, y) in data.items():
        calls = [partial(search, X, y, **{option: True}) for option in ratios]
        plain[name], *times = in_turn(partial(search, X, y), *calls)
        for option, time in zip(ratios, times, strict=True):
            ratios[option][name] = time / plain[name]
    print(f"  seconds: {plain}; ratios: {ratios}", flush=True)
    spectra = {it.name: plain[it.name] for it in real if it.is_spectra}
    yield row("Default cross-validation, spectra", "Seconds", spectra)
    for option, found in ratios.items():
        yield row(f"`{option}`", "Its time over a plain cross-validation's", found, at_most=2.5)


def accuracy() -> Iterator[Row]:
    for noise, bound in {"gaussian": 0.005, "t": 0.05, "lognormal": 0.05, "laplace": 0.04}.items():
        errors = []
        for seed in range(1, 2 if QUICK else 6):
            X, y, truth = simulate(*SMALL, noise, seed=seed)
            errors.append(metrics.rlne(truth, search(X, y).coef_))
        work = "Default cross-validation, {}x{}, {} noise".format(*SMALL, noise)
        median = {noise: float(np.median(errors))}
        yield row(work, "RLNE, the median of seeds 1 to 5", median, at_most=bound)


def growth() -> Iterator[Row]:
    for n, p, folds in GROWTH:
        ((elapsed, extra, size, certified),) = script("large.py", n, p, 1, folds)
        yield (
            f"{n:,} x {p:,}",
            str(folds),
            figure(size),
            figure(elapsed),
            f"{extra:,.0f}",
            f"{2 * size + 300:,.0f}",
            "yes" if certified else "**no**",
        )
