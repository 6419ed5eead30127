"""The code in the README and the docs runs, and their links lead somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
JAR = ROOT / "python-package/src/huberfl/huberfl.jar"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These pages' code is run by the suite of the module that they describe.
RUN_ELSEWHERE = {"embedding.md", "python.md"}


def code(page, language):
    return "\n".join(re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL))


def pages_with(language):
    found = [it for it in PAGES if it.name not in RUN_ELSEWHERE and code(it, language)]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


def run(folder, *command):
    environment = {**os.environ, "MPLBACKEND": "Agg"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def as_class(snippet):
    lines = snippet.splitlines()
    imports = "\n".join(line for line in lines if line.startswith("import "))
    body = "\n".join(line for line in lines if not line.startswith("import "))
    main = f"public static void main(String[] a) throws Exception {{\n{body}\n}}"
    return f"{imports}\npublic class Snippet {{ {main} }}"


@pages_with("python")
def test_python(page, tmp_path):
    run(tmp_path, sys.executable, "-W", "error", "-c", code(page, "python"))


@pages_with("r")
def test_r(page, tmp_path):
    (tmp_path / "snippet.R").write_text("options(warn = 2)\n" + code(page, "r"))
    run(tmp_path, "Rscript", "snippet.R")


@pages_with("java")
def test_java(page, tmp_path):
    (tmp_path / "Snippet.java").write_text(as_class(code(page, "java")))
    run(tmp_path, "java", "-cp", JAR, "Snippet.java")


def anchor_of(heading):
    """GitHub and the site both drop a heading's punctuation."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [anchor_of(it) for it in headings]


def test_the_quick_starts_agree():
    data = ROOT / "build/data/gasoline.csv"
    java = ROOT / "examples/java/src/main/java/org/huberfl/examples/QuickStart.java"
    commands = [
        ["Rscript", "examples/quickstart.R"],
        [sys.executable, "examples/quickstart.py", data],
        ["java", "-cp", JAR, java, data],
    ]
    r, *others = (run(ROOT, *command).splitlines()[:-1] for command in commands)
    assert r[-1].startswith("objective ")
    assert others == [r, r]
