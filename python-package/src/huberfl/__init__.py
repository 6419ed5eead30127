"""Robust regression for ordered features: the Huber loss with the fused lasso penalty."""

from importlib import metadata as _metadata

from huberfl import metrics, plot
from huberfl._changes import huberfl_changes
from huberfl._classifier import HuberFusedLassoClassifier, HuberFusedLassoClassifierCV
from huberfl._cohort import Cohort
from huberfl._cv import HuberFusedLassoCV
from huberfl._estimator import HuberFusedLasso
from huberfl._path import FitPath, huberfl_path
from huberfl._segmentation import Changes
from huberfl._signal import SignalFit, huberfl_signal
from huberfl._simulate import Simulation, simulate
from huberfl._stability import Stability, huberfl_stability

try:
    __version__ = _metadata.version("huberfl")
except _metadata.PackageNotFoundError:  # a source tree that is not installed
    __version__ = "0+unknown"

__all__ = [
    "Changes",
    "Cohort",
    "FitPath",
    "HuberFusedLasso",
    "HuberFusedLassoCV",
    "HuberFusedLassoClassifier",
    "HuberFusedLassoClassifierCV",
    "SignalFit",
    "Simulation",
    "Stability",
    "huberfl_changes",
    "huberfl_path",
    "huberfl_signal",
    "huberfl_stability",
    "metrics",
    "plot",
    "simulate",
]
