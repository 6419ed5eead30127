"""Put the Java core into the wheel and the sdist."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "huberfl/huberfl.jar"
CORE = Path("java", "core")
SOURCES = CORE / "src" / "main"
POMS = (Path("pom.xml"), CORE / "pom.xml")


class JarHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters vary by version
    """An sdist carries the jar. A checkout builds it, so that a stale one is never shipped."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        jar = root / "src" / JAR
        self._scratch = tempfile.TemporaryDirectory(
            prefix="huberfl-build-", ignore_cleanup_errors=True
        )
        scratch = Path(self._scratch.name)
        if version == "editable":
            if is_stale(jar, root.parent):
                # A running JVM may have the old file open, so it is replaced, not overwritten.
                fresh = shutil.copyfile(build_jar(root.parent, scratch), jar.with_stem("fresh"))
                fresh.replace(jar)
            return
        if not (root / "PKG-INFO").is_file():
            jar = build_jar(root.parent, scratch)
        build_data["force_include"][str(jar)] = f"src/{JAR}" if self.target_name == "sdist" else JAR

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()


def is_stale(jar: Path, checkout: Path) -> bool:
    """Tell whether the jar is missing or older than a source. A folder's time shows deletions."""
    if not jar.is_file():
        return True
    inputs = [checkout / it for it in (*POMS, SOURCES)] + list((checkout / SOURCES).rglob("*"))
    return any(it.exists() and it.stat().st_mtime_ns > jar.stat().st_mtime_ns for it in inputs)


def build_jar(checkout: Path, scratch: Path) -> Path:
    """Run Maven on a copy of the core's sources, which leaves the checkout untouched."""
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building huberfl from a checkout needs Maven (mvn) and a JDK, version 17 or later, "
            "on PATH. A built wheel or sdist needs neither."
        )
    shutil.copytree(checkout / SOURCES, scratch / SOURCES)
    for pom in POMS:
        shutil.copyfile(checkout / pom, scratch / pom)
    if (checkout / ".mvn").is_dir():
        shutil.copytree(checkout / ".mvn", scratch / ".mvn")
    command = [maven, "--batch-mode", "--quiet", "-DskipTests", "package"]
    environment = {"MAVEN_OPTS": "-XX:TieredStopAtLevel=1", **os.environ}  # suits a short build
    if subprocess.run(command, cwd=scratch / CORE, env=environment, check=False).returncode != 0:
        raise RuntimeError(
            "Maven could not build huberfl's Java core; its output is above. "
            "It needs a JDK, version 17 or later."
        )
    return scratch / CORE / "target" / "huberfl-host.jar"
