"""Turns the records of the fits into Markdown: the tables, and the counts that sum them up."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from protocol import NOISE_NAMES, NOISES, SIZES, printed

Sections = dict[str, str]
Column = list[str]

ADMMS = ("spadmm", "fhadmm")
NAMES = {"spadmm": "spADMM", "fhadmm": "FHADMM", "auto": "default"}
ROWS = pd.MultiIndex.from_tuples([(noise, n) for noise in NOISES for n, _ in SIZES])
FORMATS = {"iterations": ".0f", "gap": ".0e", "accuracy": ".3f", "recall": ".3f"}


def markdown(columns: dict[str, Column]) -> str:
    lines = [list(columns), ["---"] * len(columns), *zip(*columns.values(), strict=True)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def bullets(*lines: str) -> str:
    return "\n".join(f"- {line}" for line in lines)


def number(value: float, measure: str) -> str:
    if measure in FORMATS:
        return format(value, FORMATS[measure]).replace("e-0", "e-")
    text = np.format_float_positional(value, 3, unique=False, fractional=False, trim="-")
    return text if value >= 1e-4 else f"{value:.2e}".replace("e-0", "e-")


def cells(measure: str, *tables: pd.DataFrame) -> Column:
    """Return a column whose cells set one measure of several tables side by side."""
    rows = zip(*(table[measure] for table in tables), strict=True)
    return [" / ".join(number(value, measure) for value in row) for row in rows]


def count(flags: Iterable[bool]) -> str:
    values = list(flags)
    return f"{sum(values)} of {len(values)}"


def span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    low, high = (f"{float(f'{value:.2g}'):g}" for value in (ordered[0], ordered[-1]))
    return low if low == high else f"{low} to {high}"


def printed_rows(solver: str) -> pd.DataFrame:
    return printed(1).query(f"solver == '{solver}'").set_index(["noise", "n"]).reindex(ROWS)


def medians(fits: pd.DataFrame, reading: str, methods: Sequence[str]) -> list[pd.DataFrame]:
    """Return, for each method, the medians over the draws in Table 1's order of rows."""
    chosen = (fits.query(f"reading == '{reading}' and method == '{name}'") for name in methods)
    return [it.groupby(["noise", "n"]).median(numeric_only=True).reindex(ROWS) for it in chosen]


def row_labels() -> dict[str, Column]:
    return {
        "Noise": [NOISE_NAMES[noise] for noise in NOISES for _ in SIZES],
        "Size": [f"{n}x{p}" for _ in NOISES for n, p in SIZES],
    }


def match(fits: pd.DataFrame) -> Sections:
    """Compare the fixed protocols with the paper's spADMM."""
    paper = printed_rows("spadmm")
    (written,), (scaled,) = (medians(fits, it, ["match"]) for it in ("written", "scaled"))
    columns = {
        "Iter: paper / as written": cells("iterations", paper, written),
        "RLNE: paper / as written": cells("rlne", paper, written),
        "MAE: paper / as written / scaled": cells("mae", paper, written, scaled),
        'Paper\'s "MSE" / scaled norm(r)/n': cells("norm", paper.assign(norm=paper["mse"]), scaled),
    }
    stops = fits.query("reading == 'written' and method == 'match'")["converged"]
    findings = bullets(
        f"As written, the stop is met in {count(stops)} fits. Iter is no higher than printed in"
        f" {count(written['iterations'] <= paper['iterations'])} rows, and RLNE in"
        f" {count(written['rlne'] <= paper['rlne'])}.",
        f'Scaled, norm(r)/n is no higher than the printed "MSE" in'
        f" {count(scaled['norm'] <= paper['mse'])} rows. MAE is lower than printed in"
        f" {count(scaled['mae'] <= paper['mae'])}, and at worst"
        f" {(scaled['mae'] / paper['mae']).max():.1f} times as high.",
    )
    return {"match": f"{markdown(row_labels() | columns)}\n\n{findings}"}


def reading(fits: pd.DataFrame, name: str) -> Sections:
    """Set out Table 1 in one reading: what the fits cost, and how good they are."""
    paper = [printed_rows(solver) for solver in ADMMS]
    *solvers, squares = medians(fits, name, [*NAMES, "squares"])
    spadmm, fhadmm, best = solvers
    cost = {"tau": cells("tau", best)}
    for measure, title in (("iterations", "Iter"), ("seconds", "Seconds")):
        cost[f"{title}, paper: a / b"] = cells(measure, *paper)
        cost[f"{title}: a / b / c"] = cells(measure, *solvers)
    cost["Gap: a / b / c"] = cells("gap", *solvers)
    quality = {}
    for measure in ("rlne", "mae", "mse"):
        quality[f"{measure.upper()}, paper: a / b"] = cells(measure, *paper)
        quality[f"{measure.upper()}: a / b / c / d"] = cells(measure, *solvers, squares)
    stops = fits[(fits["reading"] == name) & fits["method"].isin([*NAMES, "squares"])]["converged"]
    gain = squares["rlne"] / best["rlne"]
    gains = (f"{span(gain.loc[noise])} ({NOISE_NAMES[noise]})" for noise in NOISES)
    findings = bullets(
        f"{count(stops)} fits meet their stop. RelErr leaves spADMM a gap of"
        f" {span(spadmm['gap'])} and FHADMM one of {span(fhadmm['gap'])}.",
        race(spadmm, fhadmm, "rows"),
        f"The RLNE of least squares over that of the Huber loss is {', '.join(gains)}.",
    )
    tables = [markdown(row_labels() | columns) for columns in (cost, quality)]
    return {name: "\n\n".join([*tables, findings])}


def race(spadmm: pd.DataFrame, fhadmm: pd.DataFrame, unit: str) -> str:
    steps, seconds = (fhadmm[it].to_numpy() / spadmm[it] for it in ("iterations", "seconds"))
    return (
        f"spADMM takes fewer iterations in {count(steps > 1)} {unit}, and less time in"
        f" {count(seconds > 1)}. FHADMM takes {span(steps)} times its iterations and"
        f" {span(seconds)} times its time."
    )


def equal_accuracy(fits: pd.DataFrame) -> Sections:
    solvers = medians(fits, "written", ["spadmm to gap", "fhadmm to gap", "auto"])
    columns = {
        "Iter: a / b / c": cells("iterations", *solvers),
        "Seconds: a / b / c": cells("seconds", *solvers),
    }
    finding = bullets(race(solvers[0], solvers[1], "rows"))
    return {"race": f"{markdown(row_labels() | columns)}\n\n{finding}", "race-finding": finding}


def table1(fits: pd.DataFrame) -> Sections:
    return match(fits) | reading(fits, "written") | reading(fits, "scaled") | equal_accuracy(fits)


def sigmas(fits: pd.DataFrame) -> Sections:
    columns = {"Noise": list(NOISE_NAMES.values())}
    for solver in ADMMS:
        runs = fits[fits["method"] == solver]
        fixed = runs.dropna(subset="sigma")
        best = fixed.loc[fixed.groupby("noise", sort=False)["iterations"].idxmin()]
        columns[f"{NAMES[solver]}: best sigma"] = cells("sigma", best)
        own = runs[runs["sigma"].isna()]
        columns[f"{NAMES[solver]} Iter: at it / adaptive"] = cells("iterations", best, own)
    return {"sigma": markdown(columns)}


def data_name(name: str) -> str:
    return name if name == "leukemia" else f"{name} (substitute)"


def table2(fits: pd.DataFrame) -> Sections:
    paper = printed(2)
    ours = [fits[fits["method"] == solver] for solver in ADMMS]
    theirs = [paper[paper["solver"] == solver] for solver in ADMMS]
    labels = {
        "Data": [data_name(name) for name in ours[0]["data"]],
        "RelErr": cells("gap", ours[0].assign(gap=ours[0]["tol"])),
    }

    def beside(**titles: str) -> dict[str, Column]:
        return {
            f"{title}{source}: a / b": cells(measure, *tables)
            for measure, title in titles.items()
            for source, tables in ((", paper", theirs), ("", ours))
        }

    cost = beside(iterations="Iter", seconds="Seconds") | {"Gap: a / b": cells("gap", *ours)}
    titles = {"mae": "MAE", "mse": "MSE", "accuracy": "Accuracy", "recall": "Recall"}
    best = fits[fits["method"] == "auto"]
    optimum = {
        "Default solver": [data_name(name) for name in best["data"]],
        "Size": [f"{n}x{p}" for n, p in zip(best["n"], best["p"], strict=True)],
    } | {
        title: cells(measure, best)
        for measure, title in (
            {"iterations": "Iter", "seconds": "Seconds", "gap": "Gap"} | titles
        ).items()
    }
    last, target = (it[it["tol"] == it["tol"].min()] for it in (ours[0], theirs[0]))
    errors, shares = ["mae", "mse"], ["accuracy", "recall"]
    lower = (last[errors].to_numpy() <= target[errors].to_numpy()).all(axis=1)
    higher = (last[shares].to_numpy() >= target[shares].to_numpy()).all(axis=1)
    roughest = fits[fits["tol"] == fits["tol"].max()]
    findings = bullets(
        f"At RelErr 1e-5, spADMM matches the printed row on {count(lower & higher)} data sets.",
        f"{count(fits['converged'])} fits meet their stop. RelErr 1e-3 leaves a gap of"
        f" {span(roughest['gap'])}.",
        race(ours[0], ours[1], "rows"),
    )
    tables = [markdown(it) for it in (labels | cost, labels | beside(**titles), optimum)]
    matched = {"Data": [data_name(name) for name in last["data"]]} | {
        f"{title}: paper / ours": cells(measure, target, last)
        for measure, title in ({"iterations": "Iter"} | titles).items()
    }
    return {
        "table2": "\n\n".join([*tables, findings]),
        "match2": f"{markdown(matched)}\n\n{findings}",
    }


def held_out(scores: pd.DataFrame) -> Sections:
    columns = {
        "Data": [data_name(name) for name in scores["data"]],
        "Split": list(scores["split"]),
        "Samples held out": [str(n) for n in scores["n"]],
        "Accuracy": cells("accuracy", scores),
        "Recall": cells("recall", scores),
        "Share of the larger class": cells("accuracy", scores.assign(accuracy=scores["majority"])),
    }
    return {"held-out": markdown(columns)}


def figure1(fits: pd.DataFrame) -> Sections:
    curves = fits.groupby(["parameter", "noise", "p"])["mae"]
    spread = curves.max() / curves.min()
    factors = (f"{span(spread.loc[it])} for {it}" for it in ("lambda1", "lambda2", "tau"))
    findings = bullets(
        f"Along one curve, MAE changes by a factor of {', '.join(factors)}.",
        f"{count(fits['converged'])} fits reach a gap of 1e-6 within the 1,000 iterations; the"
        f" largest gap left is {number(fits['gap'].max(), 'gap')}.",
    )
    return {"figure1": findings}


def figure2(estimates: pd.DataFrame) -> Sections:
    errors = estimates.assign(error=estimates["estimate"] - estimates["truth"])
    quartiles = errors.groupby(["noise", "n", "position"])["error"].quantile(np.array([0.25, 0.75]))
    reach = quartiles.abs().groupby(["noise", "n", "position"]).max()
    null = estimates["truth"] == 0
    signs = np.sign(estimates["estimate"]) == np.sign(estimates["truth"])
    findings = bullets(
        f"Both quartiles lie within 0.5 of the truth, as the paper says, in {count(reach <= 0.5)}"
        f" boxes. The farthest is {reach.max():.2f} away.",
        f"{count(signs[~null])} estimates of non-zero coefficients have the right sign, and"
        f" {count(signs[null])} estimates of zeros are exactly 0.",
    )
    return {"figure2": findings}
