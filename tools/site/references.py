"""The API references, each from its own language's documentation."""

import csv
import html
import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

import griffe
from sources import ROOT, Navigation, Site, fenced, read

JAVADOC = {"huberfl": "The library", "huberfl-polyglot": "Embedded scripts"}


def index(site: Site, language: str, rows: list[str]) -> dict[str, str]:
    table = "\n".join(["| Name | What it is |", "|---|---|", *rows])
    guide = f"[The manual's page on {language}](../../docs/{language.lower()}.md) comes first."
    name = f"reference/{language.lower()}/index.md"
    return {"Index": site.write(name, f"# {language} reference", guide, table)}


def python(site: Site) -> Navigation:
    """Give mkdocstrings a page for each public name."""
    package = griffe.load("huberfl", search_paths=[ROOT / "python-package/src"])
    pages: Navigation = []
    rows = []
    for name in map(str, package.exports or ()):
        docstring = package[name].docstring
        rows.append(f"| [`{name}`]({name}.md) | {docstring.lines[0] if docstring else ''} |")
        pages.append({name: site.write(f"reference/python/{name}.md", f"::: huberfl.{name}")})
    return [index(site, "Python", rows), *pages]


def r(site: Site, folder: Path) -> Navigation:
    """Take the help pages that r-package/dev/reference.R wrote into the site's own frame."""
    topics = dict(list(csv.reader(read(folder / "aliases.csv").splitlines()))[1:])

    def link(found: re.Match[str]) -> str:
        package, topic, label = found.groups()
        if package == "huberfl" and topic in topics:
            return f'<a href="{topics[topic]}.html">{label}</a>'
        return label  # another package's topic; R CMD check finds those that do not exist

    pages: Navigation = []
    rows = []
    for name in sorted(set(topics.values())):
        page = read(folder / f"{name}.html")
        title, _, body = page[page.index("<h2>") + 4 : page.rindex("<hr")].partition("</h2>")
        title = " ".join(title.split())
        body = re.sub(r'<a href="\.\./\.\./([^/]+)/\w+/([^"]+?)(?:\.html)?">(.*?)</a>', link, body)
        body = re.sub(r"<p><a href='\.\./Example/.*?</p>", "", body)  # needs a running R
        body = re.sub(r"<h3>(.*?)</h3>", r"\n## \1\n", body)
        body = re.sub(r"<table[^>]*>", "<table>", body)
        body = re.sub(r"<pre><code class='language-R'>(.*?)</code></pre>", r_code, body, flags=re.S)
        functions = one_per_function(topic for topic in topics if topics[topic] == name)
        links = ", ".join(f"[`{topic}`]({name}.md)" for topic in functions)
        rows.append(f"| {links} | {title} |")
        pages.append({name: site.write(f"reference/r/{name}.md", f"# {title}", body)})
    return [index(site, "R", rows), *pages]


def one_per_function(topics: Iterable[str]) -> list[str]:
    """Keep the first topic of each R function, which stands for its other methods."""
    first: dict[str, str] = {}
    for topic in topics:
        first.setdefault(topic.partition(".")[0], topic)
    return list(first.values())


def r_code(found: re.Match[str]) -> str:
    return f"\n{fenced(html.unescape(found[1]), 'r')}\n"


def java(site: Site, repository: Path) -> Navigation:
    """Unpack the Javadoc that is published."""
    rows = []
    for artifact, title in JAVADOC.items():
        (jar,) = repository.glob(f"org/huberfl/{artifact}/*/*-javadoc.jar")
        with zipfile.ZipFile(jar) as archive:
            # MkDocs would take the Markdown of the licences under legal/ for pages.
            for member in archive.infolist():
                member.filename = re.sub(r"\.md$", ".txt", member.filename)
                archive.extract(member, site.folder / "reference/java" / artifact)
        (summary,) = site.folder.glob(f"reference/java/{artifact}/**/package-summary.html")
        path = summary.relative_to(site.folder / "reference/java").as_posix()
        rows.append(f"| [`org.huberfl:{artifact}`]({path}) | {title} |")
    return [index(site, "Java", rows)]
