"""The pages that are written by hand, and whatever else in the checkout they link to."""

import posixpath
import re
from pathlib import Path

from sources import ROOT, Navigation, Site, listing, read

# Code comes first, so that what looks like a link inside it is passed over.
LINK = re.compile(r"```.*?```|`[^`]*`|\]\((?P<path>[^)#:\s]+)(?P<anchor>#[^)]*)?\)", re.DOTALL)
PICTURES = {".png", ".jpg", ".svg"}


def gather(site: Site, examples: dict[Path, str]) -> Navigation:
    """Copy the pages, and list them in the order of the README's last link to each."""
    names = dict(examples)

    def add(file: Path) -> str:
        if file in names:
            return names[file]
        name = file.relative_to(ROOT).as_posix()
        if file.suffix in PICTURES:
            names[file] = site.copy(file, name)
        elif file.suffix == ".md":
            names[file] = name
            site.write(name, for_mkdocs(LINK.sub(lambda it: follow(file, it), read(file))))
        else:
            names[file] = site.write(f"{name}.md", f"# {name}", listing(file))
        return names[file]

    def follow(page: Path, link: re.Match[str]) -> str:
        if not link["path"] or not (target := (page.parent / link["path"]).resolve()).is_file():
            return link[0]  # MkDocs reports a link that leads nowhere
        path = posixpath.relpath(add(target), posixpath.dirname(names[page]) or ".")
        return f"]({path}{link['anchor'] or ''})"

    front = read(ROOT / "README.md")
    pages = sorted(ROOT.glob("docs/*.md"))
    pages.sort(key=lambda page: front.rfind(f"](docs/{page.name})") % len(front))
    return [{"Overview": add(ROOT / "README.md")}, *map(add, pages), add(ROOT / "CONTRIBUTING.md")]


def for_mkdocs(text: str) -> str:
    """Unescape a bar in a table's code: GitHub needs the backslash, and MkDocs would show it."""

    def row(line: re.Match[str]) -> str:
        return re.sub(r"`[^`]*`", lambda code: code[0].replace(r"\|", "|"), line[0])

    return re.sub(r"^\|.*", row, text, flags=re.MULTILINE)
