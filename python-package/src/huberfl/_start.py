"""Start a JVM for huberfl, in a process that has none."""

import os
import threading
from pathlib import Path
from typing import Any, NamedTuple

from huberfl._archive import Archive, find_archive
from huberfl._flags import compiler_flags, jvm_flags, page_flags, user_options
from huberfl._memory import (
    address_space,
    available_memory,
    huge_pages_on_request,
    share_malloc_arenas,
)
from huberfl._runtime import find_jvm_library
from huberfl._trial import check_start


class Plan(NamedTuple):
    """How to start. With an archive the jar goes on the class path, as Java 17's needs."""

    library: Path
    flags: list[str]
    archive: Archive | None


def plan_start(jpype: Any, jar: Path) -> Plan:
    """Choose a Java and its flags, or raise while the user can still put things right."""
    library, room = find_jvm_library(), address_space()
    flags = jvm_flags(os.environ, available_memory(), room) + compiler_flags(os.environ, library)
    flags += page_flags(os.environ, room is None and huge_pages_on_request())
    check_start(library, flags, room)
    if room is not None:
        share_malloc_arenas()
    if room is not None or user_options(os.environ) or jpype.getClassPath():
        return Plan(library, flags, None)
    return Plan(library, flags, find_archive(library, [jar, Path(jpype.__file__)], flags))


def start(jpype: Any, jar: Path, plan: Plan) -> None:
    """Start the JVM."""
    library, flags, archive = plan
    if archive is not None:
        flags = [*flags, *archive.flags(), f"-Djava.class.path={jar}"]
    try:
        jpype.startJVM(*flags, jvmpath=str(library), interrupt=False)
    except (OSError, RuntimeError) as error:
        raise RuntimeError(
            f"huberfl could not start the Java runtime {library}: {error}. Check that it is built "
            "for the same processor as Python and that JAVA_TOOL_OPTIONS holds valid options, "
            "then restart Python."
        ) from None
    if threading.current_thread() is not threading.main_thread():
        # The JVM waits at exit for the thread that started it, unless that is a daemon.
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()
    if archive and archive.is_ready and "sharing" not in java_property(jpype, "java.vm.info"):
        archive.discard()


def java_property(jpype: Any, name: str) -> str:
    """Return a property of the running JVM."""
    return str(jpype.JClass("java.lang.System").getProperty(name))
