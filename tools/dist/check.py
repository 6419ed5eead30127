"""Check the Maven repository in dist/, and list what each registry still needs from the project.

A fault in an artifact is a failure. What only the project's owners can supply is listed, and is not.
"""

import hashlib
import sys
import tarfile
import zipfile
from collections.abc import Iterator
from email import message_from_bytes
from pathlib import Path
from xml.etree import ElementTree

ARTIFACTS = {"huberfl-parent", "huberfl", "huberfl-polyglot"}
# What Maven Central asks of each POM or of its parent: first what the sources can give.
OWN_FIELDS = ("name", "description", "licenses/license/name", "developers/developer/name")
PUBLIC_FIELDS = ("url", "scm/url", "scm/connection")
JAR_CONTENTS = {".jar": ".class", "-sources.jar": ".java", "-javadoc.jar": "index.html"}


def field(pom: Path, path: str) -> str:
    query = "/".join("{*}" + tag for tag in path.split("/"))
    return (ElementTree.parse(pom).findtext(query) or "").strip()


def parts(pom: Path) -> dict[Path, str]:
    """Return an artifact's jars, each with the ending of a name that it must hold."""
    contents = {} if field(pom, "packaging") == "pom" else JAR_CONTENTS
    return {pom.with_name(pom.stem + suffix): ending for suffix, ending in contents.items()}


def artifact_faults(pom: Path, parent: Path) -> Iterator[str]:
    if pom.parent.name.endswith("-SNAPSHOT"):
        yield f"{pom.name} is a snapshot"
    for name in OWN_FIELDS:
        # A POM inherits everything but its name.
        if not field(pom, name) and (name == "name" or not field(parent, name)):
            yield f"{pom.name} has no {name}"
    for file, ending in {pom: "", **parts(pom)}.items():
        if not file.is_file():
            yield f"{file.name} is missing"
            continue
        for algorithm in ("md5", "sha1"):
            digest = hashlib.new(algorithm, file.read_bytes()).hexdigest()
            checksum = Path(f"{file}.{algorithm}")
            if not checksum.is_file() or checksum.read_text("ascii").strip() != digest:
                yield f"{checksum.name} is missing or wrong"
        if ending:
            with zipfile.ZipFile(file) as jar:
                if not any(name.endswith(ending) for name in jar.namelist()):
                    yield f"{file.name} holds no {ending} file"


def maven_faults(poms: dict[str, Path]) -> Iterator[str]:
    if poms.keys() != ARTIFACTS:
        yield f"the artifacts are {sorted(poms)}, not {sorted(ARTIFACTS)}"
        return
    for pom in poms.values():
        yield from artifact_faults(pom, poms["huberfl-parent"])


def maven_needs(poms: dict[str, Path]) -> Iterator[str]:
    parent = poms["huberfl-parent"]
    if absent := [name for name in PUBLIC_FIELDS if not field(parent, name)]:
        yield f"a public address, as {', '.join(absent)} in pom.xml"
    files = [file for pom in poms.values() for file in (pom, *parts(pom))]
    if unsigned := [file for file in files if not Path(f"{file}.asc").is_file()]:
        yield f"a published GPG key, and its signature on {len(unsigned)} files"
    yield f"an account with a verified claim to the namespace {field(parent, 'groupId')}"


def cran_needs(tarball: Path) -> Iterator[str]:
    with tarfile.open(tarball) as archive:
        file = archive.extractfile("huberfl/DESCRIPTION")
        assert file is not None
        maintainer = message_from_bytes(file.read())["Maintainer"]
    if maintainer.endswith(".invalid>"):
        yield f"a person as maintainer, with an address that receives mail, in place of {maintainer}"
    yield "its own checks of the name, URLs and DOIs, and runs on R-devel, Windows and macOS"


def main(folder: Path) -> None:
    poms = {pom.parents[1].name: pom for pom in folder.glob("maven/**/*.pom")}
    if faults := list(maven_faults(poms)):
        sys.exit("\n".join(["Maven Central would refuse these artifacts:", *faults]))
    (tarball,) = folder.glob("r/*.tar.gz")
    needs = {
        "PyPI": ["an account, and the name huberfl to be free"],
        "CRAN": list(cran_needs(tarball)),
        "Maven Central": list(maven_needs(poms)),
    }
    print(f"The packages in {folder} pass the checks that work offline. Publishing still needs:")
    for registry, lines in needs.items():
        for line in lines:
            print(f"  {registry}: {line}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
