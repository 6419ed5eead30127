"""A page for each worked example: in each language its pictures, what it printed, and its code."""

import re
from pathlib import Path

from sources import ROOT, Site, fenced, listing, read

LANGUAGES = {".R": "R", ".py": "Python"}
# A line of the transcript of `make examples` that runs an example.
COMMAND = re.compile(r'^(?:Rscript|".*python") (examples/\w+\.(?:R|py))\b.*\n', re.MULTILINE)


def gather(site: Site, results: Path) -> dict[Path, str]:
    """Write the pages, and return the page of each script."""
    _, *pieces = COMMAND.split(read(results / "transcript.txt"))
    printed = {ROOT / name: text for name, text in zip(pieces[::2], pieces[1::2], strict=True)}
    scripts = sorted(script for script in printed if script.stem != "export_data")
    if not scripts:
        raise ValueError(f"{results / 'transcript.txt'} shows no example")
    pages = {script: f"examples/{script.stem}.md" for script in scripts}
    for page in set(pages.values()):
        parts = [f"# {Path(page).stem.replace('_', ' ').capitalize()}"]
        for script in (it for it in scripts if pages[it] == page):
            language = LANGUAGES[script.suffix]
            parts += [f"## In {language}", summary(script)]
            for picture in sorted((results / language.lower()).glob(f"{script.stem}*.png")):
                name = f"{language.lower()}/{picture.name}"
                site.copy(picture, f"examples/{name}")
                parts.append(f"![The picture that {script.name} draws]({name})")
            if printed[script].strip():
                parts.append(fenced(printed[script], "text"))
            parts += [f"This is `examples/{script.name}`:", listing(script)]
        site.write(page, *parts)
    return pages


def summary(script: Path) -> str:
    """Return the first paragraph of a script's opening comment."""
    text = re.sub(r'^(# ?|""")|"""$', "", read(script), flags=re.MULTILINE)
    return text.partition("\n\n")[0]
