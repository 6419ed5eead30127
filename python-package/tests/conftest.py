"""The tests, and the processes that they start, keep out of the user's cache."""

import os

os.environ["HUBERFL_CACHE"] = ""
