"""The JVM's life in this process: started or joined at the first fit, and refused after a fork."""

import gc
import os
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from huberfl._archive import Archive
from huberfl._runtime import MINIMUM_VERSION, feature_release
from huberfl._stack import remove_guard_pages
from huberfl._start import java_property, plan_start, start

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
_wanted: list[Archive] = []  # the archive that this process is to make, until it has begun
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


def note_a_fit() -> None:
    """Have the class-data archive made, if it is wanted, now that a fit's classes are loaded."""
    with _lock:
        if _wanted:
            _wanted.pop().make(java_property(sys.modules["jpype"], "java.class.path"))


def _load() -> Java:
    global _owner, _guarded
    if not JAR.is_file():
        raise RuntimeError(f"huberfl's Java core, {JAR}, is missing. Reinstall the package.")
    import jpype
    import jpype.nio

    archive, joined = None, jpype.isJVMStarted()
    if joined:
        _check_running_version(jpype)
        _owner, _guarded = os.getpid(), True
    else:
        plan = plan_start(jpype, JAR)
        _owner, archive = os.getpid(), plan.archive
        start(jpype, JAR, plan)
    if archive is not None and not archive.is_ready:
        _wanted.append(archive)

    loaders = jpype.JClass("java.lang.ClassLoader")
    if archive is not None:
        loader = loaders.getSystemClassLoader()
    else:  # a class loader of our own neither sees nor disturbs another package's class path
        url = jpype.JClass("java.io.File")(str(JAR)).toURI().toURL()
        loader = jpype.JClass("java.net.URLClassLoader")([url], loaders.getPlatformClassLoader())
    try:
        call = jpype.JClass(loader.loadClass("org.huberfl.internal.host.Call"))
    except jpype.JException as error:
        raise RuntimeError(
            f"Java could not load {JAR} ({error}). If that path is not ASCII, use a UTF-8 locale; "
            "otherwise reinstall the package."
        ) from None
    if not joined:
        # JPype follows a collection in either language with a full one in the other, in case of
        # cycles through both. Ours has none, and each such collection takes as long as many fits.
        _keep_python_from_collecting_java()
        jpype.JClass(loader.loadClass("org.huberfl.internal.host.JpypeCollector")).unlink()
    return Java(
        call=call,
        doubles=jpype.JArray(jpype.JDouble),
        ints=jpype.JArray(jpype.JInt),
        strings=jpype.JArray(jpype.JString),
        direct_buffer=jpype.nio.convertToDirectBuffer,
        out_of_memory=jpype.JClass("java.lang.OutOfMemoryError"),
        not_running=jpype.JVMNotRunning,
    )


def _check_running_version(jpype: Any) -> None:
    version = java_property(jpype, "java.version")
    if feature_release(version) < MINIMUM_VERSION:
        raise RuntimeError(
            f"huberfl needs Java {MINIMUM_VERSION} or later, but another package has started Java "
            f"{version} in this process. Set JAVA_HOME to a newer Java and restart Python."
        )


def _keep_python_from_collecting_java() -> None:
    gc.callbacks[:] = [it for it in gc.callbacks if getattr(it, "__module__", "") != "_jpype"]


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
    _keep_python_from_collecting_java()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_after_fork)
