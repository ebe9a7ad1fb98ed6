"""Which files make up the program, as against those that only lie in its folders.

Git cannot say, since a wheel has none, and a list kept by hand would miss the newest file.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

_Name = tuple[str, ...]

# The entry points, and the packages whose modules are all imported without being named.
_STARTS = ("__init__", "__main__", "cli", "methods")
_TEXT = {".css", ".csv", ".html", ".js", ".json", ".py", ".svg", ".toml", ".ts", ".txt", ".yaml"}
_BINARY = {".jpg", ".npz", ".png", ".ttf", ".woff2"}
_PLAIN_NAME = re.compile(r"\w[\w.+-]*")
_SPARE_COPY = re.compile(r"[._-](bak|backup|copy|old|orig)[_\d]*\.\w+$", re.IGNORECASE)
# Parsing every module with `ast` would slow each report.
_IMPORT = re.compile(r"\n *(?:from ([\w.]+) )?import (\([^)]*\)|.*)")


def modules(package: Path) -> set[Path]:
    """Those that the program can import, which a scratch script is not."""
    present = {
        (package.name, *path.relative_to(package).with_suffix("").parts): path
        for path in _plain_files(package)
        if path.suffix == ".py"
    }
    waiting = [name for name in present if name[1] in _STARTS or _is_found_by_looking(name)]
    found: set[_Name] = set()
    while waiting:
        name = waiting.pop()
        if name in present and name not in found:
            found.add(name)
            for imported in imported_by(name, content(present[name]).decode(errors="replace")):
                waiting.append(imported)
                waiting += ((*imported[: end + 1], "__init__") for end in range(len(imported)))
    return {present[name] for name in found}


def _is_found_by_looking(name: _Name) -> bool:
    """As a body's flaws and a law of growth are."""
    return (name[1], name[-1]) == ("components", "flaws") or name[1:3] == ("growth", "laws")


def data_files(folder: Path) -> Iterator[Path]:
    kinds = (_TEXT | _BINARY) - {".py"}
    return (path for path in _plain_files(folder) if path.suffix in kinds)


def content(path: Path) -> bytes:
    """The same whichever line ends a checkout has."""
    data = path.read_bytes()
    return data.replace(b"\r\n", b"\n") if path.suffix in _TEXT else data


def _plain_files(folder: Path) -> Iterator[Path]:
    for path in folder.iterdir():
        if not _PLAIN_NAME.fullmatch(path.name) or _SPARE_COPY.search(path.name):
            continue
        if path.is_file():
            yield path
        # In a wheel, `_data` holds what a checkout has beside the package.
        elif path.is_dir() and path.name not in ("__pycache__", "_data"):
            yield from _plain_files(path)


def imported_by(module: _Name, code: str) -> Iterator[_Name]:
    """Each name that may be a module: both `a` and `a.b` for `from a import b`."""
    for origin, listed in _IMPORT.findall(re.sub(r"#.*", "", f"\n{code}")):
        level = len(origin) - len(origin.lstrip("."))
        start = (*(module[:-level] if level else ()), *filter(None, origin.split(".")))
        yield start
        for name in re.findall(r"[\w.]+", listed):
            yield (*start, *name.split("."))
