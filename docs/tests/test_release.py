"""The citation files agree, and the check of Maven's artifacts finds what Central would refuse."""

import hashlib
import runpy
import zipfile
from xml.etree import ElementTree

import pytest
import yaml
from test_snippets import ROOT, run

CHECK = runpy.run_path(str(ROOT / "tools/dist/check.py"))
POMS = {"huberfl-parent": ".", "huberfl": "java/core", "huberfl-polyglot": "java/polyglot"}
JARS = {"": "A.class", "-sources": "A.java", "-javadoc": "index.html"}
R_CITATION = """
entries <- readCitationFile("r-package/inst/CITATION", read.dcf("r-package/DESCRIPTION")[1, ])
for (k in seq_along(entries)) {
  it <- entries[[k]]
  cat(gsub("[{}]", "", it$title), format(it$author), it$note, it$doi, sep = "|")
  cat("\\n")
}
"""


def test_the_citations_agree(tmp_path):
    software = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    (paper,) = software["references"]
    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    assert software["version"] == version
    (tmp_path / "cite.R").write_text(R_CITATION)
    cited = [it.split("|") for it in run(ROOT, "Rscript", tmp_path / "cite.R").splitlines()]
    authors = [f"{it['given-names']} {it['family-names']}" for it in paper["authors"]]
    assert cited == [
        [software["title"], software["authors"][0]["name"], f"R package version {version}"],
        [paper["title"], *authors, paper["notes"], paper["doi"]],
    ]


def seal(file):
    for algorithm in ("md5", "sha1"):
        digest = hashlib.new(algorithm, file.read_bytes()).hexdigest()
        file.with_name(f"{file.name}.{algorithm}").write_text(digest)


def write_jar(file, member):
    with zipfile.ZipFile(file, "w") as jar:
        jar.writestr(member, "")
    seal(file)


@pytest.fixture
def poms(tmp_path):
    """The project's own POMs, beside the least jars that would do."""
    found = {name: tmp_path / f"{name}.pom" for name in POMS}
    for name, pom in found.items():
        pom.write_bytes((ROOT / POMS[name] / "pom.xml").read_bytes())
        seal(pom)
        for suffix, member in JARS.items():
            write_jar(tmp_path / f"{name}{suffix}.jar", member)
    return found


def test_the_poms_have_what_the_sources_can_give(poms):
    assert list(CHECK["maven_faults"](poms)) == []


def test_faulty_artifacts_are_named(poms, tmp_path):
    (tmp_path / "huberfl.jar.sha1").write_text("0" * 40)
    (tmp_path / "huberfl-sources.jar").unlink()
    write_jar(tmp_path / "huberfl-javadoc.jar", "README")
    assert list(CHECK["maven_faults"](poms)) == [
        "huberfl.jar.sha1 is missing or wrong",
        "huberfl-sources.jar is missing",
        "huberfl-javadoc.jar holds no index.html file",
    ]


def test_missing_signatures_are_a_need(poms, tmp_path):
    assert any("signature on 9 files" in it for it in CHECK["maven_needs"](poms))
    for file in [*tmp_path.glob("*.jar"), *poms.values()]:
        file.with_name(f"{file.name}.asc").touch()
    assert not any("signature" in it for it in CHECK["maven_needs"](poms))
