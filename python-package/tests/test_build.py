"""An editable install notices that its jar is out of date."""

import os
import runpy

import pytest

from support import ROOT

is_stale = runpy.run_path(ROOT / "python-package" / "hatch_build.py")["is_stale"]
SOURCE = "java/core/src/main/java/Fit.java"


@pytest.mark.parametrize("change", ["touch", "unlink"])
@pytest.mark.parametrize("name", [SOURCE, "huberfl.jar"])
def test_a_changed_or_deleted_source_makes_the_jar_stale(name, change, tmp_path):
    jar = tmp_path / "huberfl.jar"
    (tmp_path / SOURCE).parent.mkdir(parents=True)
    for file in (tmp_path / SOURCE, jar):
        file.touch()
    for path in tmp_path.rglob("*"):
        os.utime(path, (1e9, 1e9))
    assert not is_stale(jar, tmp_path)
    getattr(tmp_path / name, change)()
    assert is_stale(jar, tmp_path) == ((name, change) != ("huberfl.jar", "touch"))
