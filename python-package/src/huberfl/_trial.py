"""Try a doubtful start in a child process: a JVM that fails to start ends its host."""

import os
import re
import subprocess
from pathlib import Path

from huberfl._flags import (
    BESIDE_HEAP,
    MEGABYTE,
    OPTION_VARIABLES,
    heap_limit,
    user_options,
    users_heap_limit,
)
from huberfl._runtime import launcher_beside, run_java

_REPORT = ("-XX:+PrintFlagsFinal", "-XX:+ErrorFileToStderr", "-XX:-CreateCoredumpOnCrash")
_DEBUGGER = r"-agentlib:jdwp\S*|-Xrunjdwp\S*"  # the child would wait for it
_NOT_A_CAUSE = (
    r"Picked up |Error: (Could not create|A fatal)|\[Global flags|\s*\w+ +\w+ +:?= |\s+at "
)


def check_start(library: Path, flags: list[str], address_space: int | None) -> None:
    """Raise if the user's options, or a limit on address space, would keep Java from starting."""
    if address_space is None and not user_options(os.environ):
        return
    _check_room(heap_limit(flags) or users_heap_limit(os.environ) or 0, address_space)
    if (launcher := launcher_beside(library)) is None:
        return
    variables = {it: re.sub(_DEBUGGER, "", os.environ[it]) for it in _variables_in_use()}
    # As in the real start: with an arena for each thread, some limits leave no room for a stack.
    variables["MALLOC_ARENA_MAX"] = os.environ.get("MALLOC_ARENA_MAX", "1")
    done = run_java([launcher, *flags, *_REPORT, "-version"], variables)
    if done is None:
        return
    if done.returncode != 0:
        raise RuntimeError(_describe(done, address_space))
    # The child had the whole address space to itself.
    if heap := re.search(r" MaxHeapSize +:?= (\d+)", done.stdout):
        _check_room(int(heap[1]), address_space)


def _check_room(heap: int, address_space: int | None) -> None:
    if address_space is not None and heap + BESIDE_HEAP > address_space:
        smaller = ", or ask for a smaller heap" if user_options(os.environ) else ""
        raise MemoryError(
            f"Java needs {(heap + BESIDE_HEAP) // MEGABYTE} MB of address space to start, but the "
            f"limit on this process (ulimit -v or -d) leaves {address_space // MEGABYTE} MB. "
            f"Raise the limit{smaller}."
        )


def _variables_in_use() -> list[str]:
    return [name for name in OPTION_VARIABLES if os.environ.get(name, "").strip()]


def _describe(done: "subprocess.CompletedProcess[str]", address_space: int | None) -> str:
    lines = (done.stderr + done.stdout).splitlines()
    causes = [it.strip("#. ") for it in lines if not re.match(_NOT_A_CAUSE, it)]
    cause = ". ".join([it for it in causes if it][:3]) or f"exit status {done.returncode}"
    suspects = [f"{name}={os.environ[name]!r}" for name in _variables_in_use()]
    if address_space is not None:
        suspects.append("the limit on address space (ulimit -v or -d)")
    return f"Java cannot start with {' and '.join(suspects)}: {cause}. Correct that and fit again."
