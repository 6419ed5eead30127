"""Write segments as SEG and BED files."""

import os
import re
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple, TextIO, TypeAlias

import numpy as np

from huberfl._types import Labels, Segments

Destination: TypeAlias = str | os.PathLike[str] | TextIO

# What could break a row, be read as a quote or a comment, or start a formula.
_UNSAFE_IN_SEG = re.compile("^[-=+@ ]|[\0-\x1f\x7f-\x9f\u2028\u2029%\"'#]|(?<=[,;])[-=+@ ]")
# BED is ASCII, and any space may separate its fields.
_UNSAFE_IN_BED = re.compile("^[-=+@]|[^!-~]|[%\"'#]|(?<=[,;])[-=+@]")
_LONGEST_BED_FIELD = 255


class Track(NamedTuple):
    """One sample's segments."""

    sample: str
    segments: Segments
    has_positions: bool


class _Line(NamedTuple):
    """A segment with data, from 1 and with both ends included."""

    sample: str
    chain: str
    start: int
    end: int
    points: int
    level: float


def write_seg(tracks: list[Track], file: Destination) -> None:
    """Write a header and a row for each segment."""
    header = ("ID", "chrom", "loc.start", "loc.end", "num.mark", "seg.mean")
    _write([header, *_lines(tracks, _UNSAFE_IN_SEG)], file)


def write_bed(tracks: list[Track], file: Destination) -> None:
    """Write each chain's lines together and in order, as BED asks."""
    lines = list(_lines(tracks, _UNSAFE_IN_BED))
    order = {chain: at for at, chain in enumerate(dict.fromkeys(it.chain for it in lines))}
    lines.sort(key=lambda it: (order[it.chain], it.start, it.end))
    rows = [(it.chain, it.start - 1, it.end, f"{it.sample}:{it.level:.4f}") for it in lines]
    if any(max(len(row[0]), len(row[3])) > _LONGEST_BED_FIELD for row in rows):
        raise ValueError("BED allows 255 characters in a name: shorten the longest one.")
    _write(rows, file)


def _lines(tracks: list[Track], unsafe: re.Pattern[str]) -> Iterator[_Line]:
    for sample, segments, has_positions in tracks:
        kept = segments[segments.points > 0]
        starts, ends = (_bases(kept[key], has_positions) for key in ("start", "end"))
        for row in zip(kept.chain, starts, ends, kept.points, kept.level.tolist(), strict=True):
            yield _Line(_escape(sample, unsafe), _escape(_chain_name(row[0]), unsafe), *row[1:])


def _chain_name(label: Any) -> str:
    """Chromosome 1.0, read from a table of floats, is chromosome 1."""
    whole = isinstance(label, float | np.floating) and float(label).is_integer()
    return str(int(label) if whole else label)


def _bases(positions: Labels, has_positions: bool) -> list[int]:
    for position in positions:
        if positions.dtype.kind not in "iuf" or not 0 <= position <= 2**53 or position % 1:
            raise ValueError(
                f"positions must be whole numbers from 1 for SEG and BED, but one is {position}."
            )
    # Some maps put a chain's first probe at 0, which is written as its first base.
    return [max(1, int(position) + (not has_positions)) for position in positions]


def _escape(name: str, unsafe: re.Pattern[str]) -> str:
    if not name:
        raise ValueError("SEG and BED need a name for every sample and chain: one is empty.")
    return unsafe.sub(lambda it: "".join(f"%{byte:02X}" for byte in it[0].encode()), name)


def _write(rows: Iterable[tuple[Any, ...]], file: Destination) -> None:
    """Replace a file whole or not at all."""
    text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    if not isinstance(file, str | os.PathLike):
        if not hasattr(file, "write"):
            raise TypeError(f"file must be a path or an open text file, but is {file!r}.")
        file.write(text)
        return
    path = Path(file).expanduser()
    if path.exists() and not path.is_file():  # a pipe or a device is not to be replaced
        path.write_bytes(text.encode())
        return
    partial = path.resolve().with_name(f".huberfl-{uuid.uuid4()}")
    try:
        partial.write_bytes(text.encode())
        partial.replace(path.resolve())
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        partial.unlink(missing_ok=True)
