"""Fit, wait for the archive if this process makes one, and say which archive Java has mapped."""

from pathlib import Path

import psutil
from common import report, slope

result = slope()
children = psutil.Process().children()
psutil.wait_procs(children, timeout=100)
mapped = {Path(it.path).name for it in psutil.Process().memory_maps() if it.path.endswith(".jsa")}
report(slope=result, made=bool(children), mapped=sorted(mapped))
