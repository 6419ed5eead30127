"""Print a benchmark's tables, and put them in their page of the docs."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path


def publish(name: str, rows: Iterable[Sequence[object]], page: Path | None) -> None:
    """Print rows as they come, the heading first. In `page` they replace the table of that name."""
    table = ""
    for cells in rows:
        line = f"| {' | '.join(map(str, cells))} |\n"
        line += "" if table else "|---" * len(cells) + "|\n"
        print(line, end="", flush=True)
        table += line
    print()
    if page is not None:
        place = f"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)"
        text = re.sub(place, table, page.read_text(encoding="utf-8"), count=1)
        page.write_text(text, encoding="utf-8")
