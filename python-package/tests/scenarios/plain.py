"""Import, then run each kind of task."""

import locale
import sys
import warnings

import sklearn.model_selection  # noqa: F401

locale.setlocale(locale.LC_ALL, "")
before = set(sys.modules)

from common import java_property, jvm_started, random_problem, report, slope  # noqa: E402

import huberfl  # noqa: E402
from huberfl._memory import available_memory  # noqa: E402

started_on_import, available = jvm_started(), available_memory()
X, y = random_problem(20, 10)
huberfl.HuberFusedLassoCV(cv=2, n_lambda=3).fit(X, y)
huberfl.huberfl_path(X, y, n_lambda=3)
huberfl.huberfl_signal(y)
with warnings.catch_warnings(record=True) as caught:
    huberfl.HuberFusedLasso(0.1, 0.1, tau=0.5, solver="spadmm", max_iter=1).fit(X, y)
report(
    started_on_import=started_on_import,
    slope=slope(),
    imported=sorted({name.partition(".")[0] for name in set(sys.modules) - before}),
    package=huberfl.__file__,
    version=huberfl.__version__,
    java_home=java_property("java.home"),
    heap=int(sys.modules["jpype"].JClass("java.lang.Runtime").getRuntime().maxMemory()),
    available=available,
    half=locale.str(0.5),
    warning=str(caught[0].message),
)
