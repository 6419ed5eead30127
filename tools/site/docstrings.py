"""A Griffe extension that turns numpydoc into Markdown.

Griffe's own parser gives all the names of an entry such as `a, b` the type and the default of the
first, and reads `array-like` as a subtraction.
"""

import re
import textwrap
from typing import Any

import griffe

HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
ENTRY = re.compile(r"^(\S.*)\n?((?:[ ].*\n?|\n)*)", re.MULTILINE)
PROSE = {"Notes", "References", "Warnings"}


def entry(found: re.Match[str]) -> str:
    names, _, kind = found[1].partition(" : ")
    description = textwrap.dedent(found[2]).strip()
    term = f"**`{names}`** {kind}".strip()
    return f"- {term}  \n{textwrap.indent(description, '    ')}\n\n"


def section(title: str, text: str) -> str:
    if title == "Examples":
        text = f"```pycon\n{text.strip()}\n```"
    elif title not in PROSE:
        text = ENTRY.sub(entry, text.strip())
    return f"**{title}**\n\n{text}"


class Numpydoc(griffe.Extension):
    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring:
            opening, *parts = HEADING.split(obj.docstring.value.replace("::\n", ":\n"))
            sections = map(section, parts[::2], parts[1::2])
            obj.docstring.value = "\n\n".join([opening, *sections])
