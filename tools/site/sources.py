"""The folder that MkDocs reads."""

import shutil
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
Navigation = list[str | dict[str, str]]


@dataclass(frozen=True)
class Site:
    """Names are relative to the folder, with forward slashes. Each method returns the name."""

    folder: Path

    def write(self, name: str, *paragraphs: str) -> str:
        self._place(name).write_text("\n\n".join(paragraphs) + "\n", encoding="utf-8")
        return name

    def copy(self, file: Path, name: str) -> str:
        shutil.copyfile(file, self._place(name))
        return name

    def _place(self, name: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def fenced(text: str, language: str) -> str:
    return f"````{language}\n{text.strip(chr(10))}\n````"


def listing(file: Path) -> str:
    return fenced(read(file), file.suffix[1:].lower() or "text")
