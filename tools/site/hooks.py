"""MkDocs hooks: gather the site's sources from the checkout and from what make has built."""

import shutil
from pathlib import Path
from typing import Any

import manual
import references
import worked
from sources import ROOT, Site


def on_config(config: Any) -> None:
    site = Site(Path(config.docs_dir))
    shutil.rmtree(site.folder)
    site.copy(Path(__file__).with_name("style.css"), "style.css")
    examples = worked.gather(site, ROOT / "build/examples")
    config.nav = [
        {"Manual": manual.gather(site, examples)},
        {"Examples": sorted(set(examples.values()))},
        {"R": references.r(site, ROOT / "build/site-r")},
        {"Python": references.python(site)},
        {"Java": references.java(site, ROOT / "build/maven")},
    ]
