"""Find the copy-number changes of the cell line GM05296, with all defaults.

Usage: python segmentation.py coriell.csv OUTPUT_FOLDER

The file holds `coriell` from the R package DNAcopy (Snijders et al., 2001): a row per probe, with
its position in kb. Chromosome 23 is X.
"""

import sys
from pathlib import Path

import pandas as pd
from matplotlib import pyplot

from huberfl import huberfl_changes

SMALLEST_EVENT = 0.25  # in log2 ratio; a copy gained is log2(3/2) = 0.58 in a pure sample


def main(path: Path, folder: Path) -> None:
    probes = pd.read_csv(path).sort_values(["Chromosome", "Position"])
    fit = huberfl_changes(
        probes["Coriell.05296"],  # missing ratios can stay
        chains=probes["Chromosome"].replace(23, "X"),
        positions=1000 * probes["Position"],
    )

    print(repr(fit))
    segments = fit.segments_frame()
    for event in segments[segments["level"].abs() > SMALLEST_EVENT].itertuples():
        print(
            f"  {'gain' if event.level > 0 else 'loss'} on chromosome {event.chain}, "
            f"{event.start / 1e6:.1f} to {event.end / 1e6:.1f} Mb: "
            f"{event.level:+.2f} (standard error {event.std_error:.2f})"
        )

    folder.mkdir(parents=True, exist_ok=True)
    fit.write_seg(folder / "GM05296.seg", sample="GM05296")
    figure, ax = pyplot.subplots(figsize=(10, 3.6), layout="constrained")
    fit.plot(ax=ax).set(xlabel="Chromosome", ylabel="log2 ratio")
    ax.set_title("Copy number of GM05296", loc="left")
    figure.savefig(folder / "segmentation.png", dpi=110)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
