"""A script that turns a list of classes into an archive: _dump.py ARCHIVE JAVA [OPTION ...]."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

_MOST_FILES = 8  # an archive has about 13 MB
END_MARK = b"end of huberfl's archive"  # Java 17 can crash on one that was cut short


def dump(archive: Path, command: list[str]) -> None:
    """Make the archive under another name first, so that nobody meets half of one."""
    class_list = archive.with_suffix(".list")
    with tempfile.TemporaryDirectory(dir=archive.parent) as scratch:
        classes, made = Path(scratch, "classes"), Path(scratch, "made")
        classes.write_bytes(class_list.read_bytes().rpartition(b"\n")[0] + b"\n")  # it still grows
        files = [f"-XX:SharedClassListFile={classes}", f"-XX:SharedArchiveFile={made}"]
        subprocess.run(
            [*command, "-Xshare:dump", *files],
            cwd=scratch,
            env={it: value for it, value in os.environ.items() if not it.endswith("_OPTIONS")},
            timeout=300,
            check=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        made.chmod(0o600)  # Windows cannot delete the read-only file that Java leaves
        with made.open("ab") as file:
            file.write(END_MARK)
        made.replace(archive)
    ours = archive.parent.glob("[0-9a-f]" * len(archive.stem) + ".*")
    files_by_age = sorted((it.stat().st_mtime, it) for it in ours if it.suffix in (".jsa", ".list"))
    for _, old in files_by_age[:-_MOST_FILES]:
        old.unlink()
    class_list.unlink()


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(19)
    dump(Path(sys.argv[1]), sys.argv[2:])
