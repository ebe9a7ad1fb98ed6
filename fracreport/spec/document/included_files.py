"""The files that a spec includes, and those that they include, each as a tree."""

from __future__ import annotations

import posixpath
import re
from contextlib import suppress
from dataclasses import dataclass, field

from ...errors import BadValueError, Place, SpecError, quoted
from .. import limits
from ..files import Files, beside, name_of
from ..kinds import FileName, ListOf, Reading
from .decoding import decode
from .yaml_tree import Items, Node, Pairs, Scalar, parse_yaml

KEY = "include"
INCLUDE = ListOf(
    FileName(),
    about="Files with any of the blocks, such as a material or a firm's defaults. This spec "
    "wins over them, and a later file over an earlier one.",
)


@dataclass(frozen=True)
class SpecFile:
    name: str
    tree: Pairs
    # Where the files that it names are found, as a path from the spec.
    folder: str = ""
    # How it came to be read, for the report's table of files.
    reading: str = ""


def files_of(spec: SpecFile, files: Files) -> list[SpecFile]:
    """Each once, after all that it includes, so that the spec is last. Raises `SpecError`.

    The errors here come alone: without a file, all that it gives would seem to be missing too.
    """
    walk = _Walk(files)
    walk.visit(spec, (spec.name,))
    if walk.reading.problems:
        raise SpecError(walk.reading.problems, files.folder)
    return list(walk.found.values())


@dataclass
class _Walk:
    files: Files
    found: dict[str, SpecFile] = field(default_factory=dict)
    sizes: dict[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.reading = Reading(self.files)

    def visit(self, file: SpecFile, chain: tuple[str, ...]) -> None:
        listed = file.tree.get(KEY)
        items = INCLUDE.entries(listed, Place(file.name, None, KEY), self.reading) if listed else ()
        for item in items:
            if self.reading.problems:
                return
            try:
                if included := self._open(beside(file.folder, item.value), item.place, chain):
                    self.visit(included, (*chain, included.name))
            except BadValueError as error:
                self.reading.problems.append(error.at(item.place))
        self.found[file.name] = file

    def _open(self, path: str, place: Place, chain: tuple[str, ...]) -> SpecFile | None:
        """Nothing, if another file has included it already."""
        if not path:
            raise BadValueError("The name of the file is missing.", "Fill it in, or remove it.")
        name, data = self.files.read(path, limits.SPEC_BYTES)
        if name in chain:
            circle = ", which includes ".join(map(quoted, (*chain[chain.index(name) + 1 :], name)))
            message = f"The files include each other: {quoted(name)} includes {circle}."
            raise BadValueError(message, "Remove one of them from `include`.")
        if name in self.found:
            return None
        self.sizes[name] = len(data)
        self._refuse_past_the_limits(len(chain))
        try:
            text, encoding = decode(data)
            tree = parse_yaml(text)
            if not isinstance(tree, Pairs):
                mend = "An included file has blocks as a spec does, such as `material:`."
                raise BadValueError("A block of keys belongs here.", mend, tree.line)
        except BadValueError as error:
            raise error.placed(Place(name)) from None
        reading = f"Included by {place.file}, in {encoding}."
        return SpecFile(name, tree, posixpath.dirname(path.replace("\\", "/")), reading)

    def _refuse_past_the_limits(self, depth: int) -> None:
        if depth > limits.INCLUDE_DEPTH:
            message = f"Includes are nested deeper than the limit of {limits.INCLUDE_DEPTH}."
            raise BadValueError(message, "List the files in the spec itself.")
        if len(self.sizes) > limits.INCLUDED_FILES:
            message = f"More files are included than the limit of {limits.INCLUDED_FILES}."
            raise BadValueError(message, "Join some of them.")
        if sum(self.sizes.values()) > limits.INCLUDED_BYTES:
            most = limits.INCLUDED_BYTES // limits.MEGABYTE
            message = f"The included files together are larger than the limit of {most} MB."
            raise BadValueError(message, "Put many cases in a table: `cases: {file: ...}`.")


def included_by(path: str, text: str) -> list[str]:
    """The paths that one file includes, for those who gather a job without reading it."""
    listed: Node | None = None
    if re.search(rf"""\b{KEY}["']? *:""", text):
        with suppress(BadValueError):
            tree = parse_yaml(text)
            listed = tree.get(KEY) if isinstance(tree, Pairs) else None
    items = listed.items if isinstance(listed, Items) else (listed,)
    names = (name_of(one.text.strip()) for one in items if isinstance(one, Scalar))
    return [name_of(beside(posixpath.dirname(path), name)) for name in names]
