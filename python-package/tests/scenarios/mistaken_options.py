"""Fit with each argument in turn as JAVA_TOOL_OPTIONS, and then with none."""

import os
import sys

from common import error_of, report, slope

errors = []
for options in sys.argv[1:]:
    os.environ["JAVA_TOOL_OPTIONS"] = options
    errors.append(error_of(slope))
del os.environ["JAVA_TOOL_OPTIONS"]
report(errors=errors, slope=slope())
