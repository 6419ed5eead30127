"""Count the collections that each language sets off in the other, by who started the JVM."""

import gc
import sys
import time

import jpype
from common import report, slope

ROUNDS = 4

if sys.argv[1] == "another":
    jpype.startJVM("--enable-native-access=ALL-UNNAMED")
slope()
gc.set_threshold(0)  # none of its own; disable() would stop those that JPype asks for too
system = jpype.JClass("java.lang.System")
collectors = jpype.JClass("java.lang.management.ManagementFactory").getGarbageCollectorMXBeans()


def java_collections() -> int:
    return sum(int(it.getCollectionCount()) for it in collectors)


def python_collections() -> int:
    return int(gc.get_stats()[2]["collections"])


before = python_collections()
for _ in range(ROUNDS):
    system.gc()
    time.sleep(0.25)  # JPype answers on a thread of its own
in_python = python_collections() - before

before, held = java_collections(), []
for _ in range(ROUNDS):
    # JPype calls Java's collector only as malloc's heap grows, which large blocks bypass.
    held += [bytearray(10_000) for _ in range(5000)]
    gc.collect()
report(in_python=in_python, in_java=java_collections() - before, slope=slope())
