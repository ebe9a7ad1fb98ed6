"""The only way in which a spec reaches a file. What is read is kept, to be hashed and attached."""

from __future__ import annotations

import hashlib
import posixpath
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from ..errors import BadValueError, quoted
from ..record import SourceFile
from . import limits


@dataclass(frozen=True)
class Notice:
    """A warning on a file. `block` is the key under which the spec names it, as in its places."""

    id: str
    block: str
    text: str
    mend: str


@dataclass(frozen=True)
class Account:
    """One reading of a table. `uses` has, by index, what each column was read as."""

    text: str
    uses: Mapping[int, str]
    notices: tuple[Notice, ...]


def beside(folder: str, path: str) -> str:
    """A path that a file in `folder` names, as one from the spec."""
    if not folder or not path or PureWindowsPath(path).anchor:
        return path
    return posixpath.join(folder, path)


def name_of(path: str) -> str:
    """As the record knows a file: never by an absolute path."""
    path = posixpath.normpath(path.replace("\\", "/"))
    return posixpath.basename(path) if PureWindowsPath(path).anchor else path


class Files:
    """Files beside a spec or, if `supplied` is given, those files and no others.

    Those that were `made` in memory go before any other. `archive` is the zip that supplied them.
    """

    def __init__(
        self,
        folder: Path,
        supplied: Mapping[str, bytes] | None = None,
        made: Mapping[str, bytes] | None = None,
        archive: bytes | None = None,
    ) -> None:
        self.folder, self.archive = folder, archive
        self.contents: dict[str, bytes] = {}
        self.readings: dict[str, list[str]] = {}
        self.accounts: list[Account] = []
        self._supplied, self._made = supplied, made or {}

    def read(self, path: str, limit: int = limits.FILE_BYTES) -> tuple[str, bytes]:
        """The name by which the record knows the file, never an absolute one, and its bytes."""
        path = posixpath.normpath(path.replace("\\", "/"))
        name = name_of(path)
        data = self._find(path, name, limit)
        if data is None:
            raise BadValueError(
                f"There is no file {quoted(path)}.",
                "Check the name; a path is relative to the spec.",
            )
        if len(data) > limit:
            raise BadValueError(
                f"{quoted(name)} is larger than the limit of {limit // limits.MEGABYTE} MB.",
                "Split it, or leave out what is not needed.",
            )
        others = sum(len(one) for other, one in self.contents.items() if other != name)
        if others + len(data) > limits.ALL_FILE_BYTES and limits.all_apply():
            raise BadValueError(
                f"With {quoted(name)}, the files together are larger than the limit of "
                f"{limits.ALL_FILE_BYTES // limits.MEGABYTE} MB, and a PDF carries them all.",
                "Make pictures smaller, leave out what is not needed, or split the job.",
            )
        if self.contents.setdefault(name, data) != data:
            raise BadValueError(f"Two different files are named {quoted(name)}.", "Rename one.")
        return name, data

    def with_made(self, made: Mapping[str, bytes]) -> Files:
        return Files(self.folder, self._supplied, made, self.archive)

    def never_to_replace(self) -> list[bytes]:
        """The contents of all that was read, and of the zip that held it."""
        inputs = list(self.contents.values())
        if self.archive is not None:
            inputs.append(self.archive)
        return inputs

    def sources(self) -> tuple[SourceFile, ...]:
        return tuple(
            SourceFile(name, hashlib.sha256(data).hexdigest(), " ".join(self.readings[name]))
            for name, data in self.contents.items()
        )

    def note_reading(self, name: str, reading: str) -> None:
        readings = self.readings.setdefault(name, [])
        if reading not in readings:
            readings.append(reading)

    def note_table(self, name: str, account: Account) -> None:
        self.note_reading(name, account.text)
        self.accounts.append(account)

    def _find(self, path: str, name: str, limit: int) -> bytes | None:
        if path in self._made:
            return self._made[path]
        if self._supplied is None:
            return self._from_disk(path, limit)
        if name in self._supplied:
            return self._supplied[name]
        # A name that was pasted on a Mac has its accents apart from their letters.
        return self._supplied.get(unicodedata.normalize("NFC", name))

    def _from_disk(self, path: str, limit: int) -> bytes | None:
        try:
            # A pipe or a device would block, or never end.
            if not (self.folder / path).is_file():
                return None
            with (self.folder / path).open("rb") as stream:
                return stream.read(limit + 1)
        except OSError as error:
            raise BadValueError(
                f"{quoted(path)} cannot be read: {error.strerror}.",
                "Check its name and permissions, and close it in other programs.",
            ) from None
