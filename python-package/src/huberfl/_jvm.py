"""The JVM's life in this process: started or joined at the first fit, and refused after a fork."""

import gc
import os
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from huberfl._flags import jvm_flags
from huberfl._memory import address_space, available_memory, share_malloc_arenas
from huberfl._runtime import MINIMUM_VERSION, feature_release, find_jvm_library
from huberfl._stack import remove_guard_pages
from huberfl._trial import check_start

JAR = Path(__file__).with_name("huberfl.jar")


@dataclass(frozen=True)
class Java:
    """The Java classes and JPype functions that a call needs."""

    call: Any
    doubles: Any
    ints: Any
    strings: Any
    direct_buffer: Any
    out_of_memory: type[BaseException]
    not_running: type[BaseException]


_lock = threading.Lock()
_java: Java | None = None
_owner: int | None = None  # the process in which the JVM runs
_guarded = False  # whether another package's JVM may have put guard pages into the main stack


def java() -> Java:
    """Return the bridge to the core, starting the JVM if nobody has."""
    global _java, _guarded
    if _owner is not None and _owner != os.getpid():
        raise RuntimeError(
            "huberfl cannot fit in a process that was forked after Java had started, because "
            "Java's threads do not survive a fork. Start workers with the spawn method, "
            'multiprocessing.get_context("spawn"), or use joblib\'s default backend or threads.'
        )
    if _java is None:
        with _lock:
            if _java is None:
                _java = _load()
    if _guarded and threading.current_thread() is threading.main_thread():
        _guarded = False
        sys.modules["jpype"].JClass("java.lang.Thread").currentThread()  # attaching makes them
        remove_guard_pages()
    return _java


def _load() -> Java:
    global _owner, _guarded
    if not JAR.is_file():
        raise RuntimeError(f"huberfl's Java core, {JAR}, is missing. Reinstall the package.")
    import jpype
    import jpype.nio

    if jpype.isJVMStarted():
        _check_running_version(jpype)
        _owner, _guarded = os.getpid(), True
    else:
        library, room = find_jvm_library(), address_space()
        flags = jvm_flags(os.environ, available_memory(), room)
        check_start(library, flags, room)
        if room is not None:
            share_malloc_arenas()
        _owner = os.getpid()
        _start(jpype, library, flags)

    # A class loader of our own neither sees nor disturbs another package's class path.
    url = jpype.JClass("java.io.File")(str(JAR)).toURI().toURL()
    platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    loader = jpype.JClass("java.net.URLClassLoader")([url], platform)
    try:
        call = jpype.JClass(loader.loadClass("org.huberfl.internal.host.Call"))
    except jpype.JException as error:
        raise RuntimeError(
            f"Java could not load {JAR} ({error}). If that path is not ASCII, use a UTF-8 locale; "
            "otherwise reinstall the package."
        ) from None
    return Java(
        call=call,
        doubles=jpype.JArray(jpype.JDouble),
        ints=jpype.JArray(jpype.JInt),
        strings=jpype.JArray(jpype.JString),
        direct_buffer=jpype.nio.convertToDirectBuffer,
        out_of_memory=jpype.JClass("java.lang.OutOfMemoryError"),
        not_running=jpype.JVMNotRunning,
    )


def _start(jpype: Any, library: Path, flags: list[str]) -> None:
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


def _check_running_version(jpype: Any) -> None:
    version = str(jpype.JClass("java.lang.System").getProperty("java.version"))
    if feature_release(version) < MINIMUM_VERSION:
        raise RuntimeError(
            f"huberfl needs Java {MINIMUM_VERSION} or later, but another package has started Java "
            f"{version} in this process. Set JAVA_HOME to a newer Java and restart Python."
        )


def _disown_after_fork() -> None:
    """Keep a forked child away from the JVM's remains, where it would wait for ever."""
    global _lock, _owner
    _lock = threading.Lock()
    if not getattr(sys.modules.get("jpype"), "isJVMStarted", lambda: False)():
        return
    import jpype.config

    if _owner is None:  # another package started it
        _owner = os.getppid()
    # JPype would shut the JVM down at exit, and run Java's collector after Python's.
    jpype.config.onexit = False
    gc.callbacks[:] = [it for it in gc.callbacks if getattr(it, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_after_fork)
