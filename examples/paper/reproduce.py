"""Rerun the experiments of Shi and Xiao (arXiv 2501.05676), and write them up in build/paper/."""

import argparse
import os
import platform
import re
import shutil
import time
from collections.abc import Iterable
from pathlib import Path

import figures
import pandas as pd
import protocol
import real
import report
import simulated
from fitting import Record

OUTPUT = protocol.ROOT / "build" / "paper"
DOCS = protocol.ROOT / "docs"
TABLES = Path(__file__).with_name("tables.md")
PICTURES = ("paper_figure1.png", "paper_figure2.png")


def keep(name: str, records: Iterable[Record]) -> pd.DataFrame:
    """Run an experiment, and save its records."""
    table = pd.DataFrame(list(records))
    table.to_csv(OUTPUT / f"{name}.csv", index=False)
    return table


def run() -> report.Sections:
    """Run every experiment for which there are data."""
    sections: report.Sections = {}
    simulated.warm_up()
    if folder := protocol.data_folder():
        sections |= report.held_out(keep("held_out", real.held_out(folder)))
        sections |= report.table2(keep("table2", real.table2(folder)))
    else:
        print(
            "Skipping Table 2: HUBERFL_DATA does not name a folder of gene expression data."
            " docs/paper.md says where to get them."
        )
    sections |= report.table1(keep("table1", simulated.table1()))
    sections |= report.sigmas(keep("sigma", simulated.sigmas()))
    sensitivity = keep("figure1", simulated.figure1())
    figures.figure1(sensitivity, OUTPUT / PICTURES[0])
    estimates = keep("figure2", simulated.figure2())
    figures.figure2(estimates, OUTPUT / PICTURES[1])
    return sections | report.figure1(sensitivity) | report.figure2(estimates)


def processor() -> str:
    description = Path("/proc/cpuinfo")
    found = description.exists() and re.search(r"model name\s*: (.*)", description.read_text())
    return found[1] if found else platform.processor() or platform.machine()


def fill(page: Path, sections: report.Sections, missing: str | None) -> str:
    """Replace the page's generated parts. One that was not run gets `missing`, or stays."""

    def replace(part: re.Match[str]) -> str:
        text = sections.get(part[1], missing)
        return part[0] if text is None else f"<!-- generated: {part[1]} -->\n{text}\n<!-- end -->"

    text = page.read_text(encoding="utf-8")
    return re.sub(r"<!-- generated: (\S+) -->.*?<!-- end -->", replace, text, flags=re.DOTALL)


def write(sections: report.Sections, refresh_docs: bool) -> None:
    summary = DOCS / "paper.md"
    for page in (summary, TABLES):
        fresh = fill(page, sections, "Not run: HUBERFL_DATA is not set.").replace("](img/", "](")
        (OUTPUT / page.name).write_text(fresh, encoding="utf-8")
    if refresh_docs:
        summary.write_text(fill(summary, sections, None), encoding="utf-8")
        shutil.copyfile(OUTPUT / PICTURES[0], DOCS / "img" / PICTURES[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--refresh-docs", action="store_true", help="also update docs/paper.md and its picture"
    )
    arguments = parser.parse_args()
    if folder := protocol.data_folder():
        for source in real.data_sets():
            if not (folder / source["file"]).is_file():
                parser.error(f"HUBERFL_DATA names {folder}, which has no {source['file']}")
    OUTPUT.mkdir(parents=True, exist_ok=True)
    start = time.perf_counter()
    sections = run()
    minutes = (time.perf_counter() - start) / 60
    sections["run"] = (
        f"This run took {minutes:.1f} minutes on {os.cpu_count()} cores ({processor()})."
    )
    write(sections, arguments.refresh_docs)
    where = f"The summary is {OUTPUT / 'paper.md'}, and {TABLES.name} beside it has every row."
    print(sections["match"], sections["run"], where, sep="\n\n")


if __name__ == "__main__":
    main()
