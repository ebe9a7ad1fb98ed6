"""A locked output folder, and which of its files are stale."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ..errors import FracreportError
from ..system.locking import locked
from ..system.output import is_signed, refuse_to_replace, unwritable, write_files
from .edition import WORKING, Edition, sha256
from .ledger import LEDGER, Entry, append_to, ledger_text, read_ledger
from .marks import digest_in, is_sealed_record
from .signed_copies import signed_copies
from .withdrawal import withdraw_index

STALE_LIST = "STALE-REPORTS.txt"
_STALE_HEAD = "When fracreport last wrote here, these were out of date. Do not rely on them.\n\n"

REFUSED = "its input is now refused"
CHANGED = "its spec or data have changed since it was made"
GONE = "its case no longer exists"
NOT_REMADE = "it could not be made again"
_EARLIER = "it is of an earlier calculation, and"
_UNVOUCHED = "nothing shows that it was not edited"


@contextmanager
def opened(directory: Path) -> Iterator[Folder]:
    with locked(directory):
        yield Folder(directory)


class Folder:
    """Findings are kept in `entries`, and reach the disk with `save`."""

    def __init__(self, directory: Path) -> None:
        self.directory, self.entries = directory, read_ledger(directory)
        self.entries |= signed_copies(directory, self.entries)
        self._copies: dict[str, list[str]] = {}
        for name, entry in self.entries.items():
            self._copies.setdefault(entry.copy_of, []).append(name)

    def judge(
        self, names: Iterable[str], edition: Edition, keep: Collection[bytes] = ()
    ) -> list[str]:
        """Mark those that are out of date, and return the ones that may be made again."""
        renewable = []
        for name in self._with_copies(names):
            found = self._look_at(name, keep)
            if found is None:
                continue
            entry, obstacle = found
            entry = replace(entry, source=edition.source)
            if entry.digest == edition.digest and (obstacle or not outdates(edition, name, entry)):
                self.entries[name] = replace(entry, inputs=edition.inputs, stale="")
            elif obstacle:
                earlier = _EARLIER if entry.digest else "it names no calculation, and"
                self.entries[name] = replace(entry, stale=f"{earlier} {obstacle}")
            else:
                self.entries[name] = replace(entry, stale=NOT_REMADE)
                renewable.append(name)
        return renewable

    def _with_copies(self, names: Iterable[str]) -> list[str]:
        return [one for name in names for one in (name, *self._copies.get(name, ()))]

    def untouched(self, names: Iterable[str], keep: Collection[bytes]) -> dict[str, Entry]:
        """Those that may be made again, should they turn out to be out of date."""
        found = {name: self._look_at(name, keep) for name in names}
        return {name: one[0] for name, one in found.items() if one and not one[1]}

    def _look_at(self, name: str, keep: Collection[bytes]) -> tuple[Entry, str] | None:
        """If the file is ours: its entry, and what forbids making it again."""
        path, entry = self.directory / name, self.entries.get(name)
        try:
            if not path.is_file():
                return None
            data = path.read_bytes()
        except OSError:
            return (entry, "it cannot be read") if entry else None
        as_written = entry is not None and entry.sha256 == sha256(data)
        digest = entry.digest if entry and entry.digest and as_written else digest_in(name, data)
        if entry is None and (digest is None or data in keep):
            return None
        entry = entry or Entry()
        entry = replace(entry, digest=digest or entry.digest)
        if is_signed(data) or self._has_a_signed_report(name):
            return entry, "it is signed"
        if entry.copy_of:
            return entry, "it was edited"
        if not as_written and not is_sealed_record(name, data):
            return entry, "it was edited" if entry.sha256 else _UNVOUCHED
        if path.is_symlink():
            return entry, "it is a link"
        if data in keep:
            return entry, "it is an input"
        try:
            refuse_to_replace(path)
        except FracreportError:
            return entry, "it cannot be written"
        return entry, ""

    def _has_a_signed_report(self, name: str) -> bool:
        """A second volume is signed through the first."""
        report = self.directory / f"{name.removesuffix(WORKING)}pdf"
        try:
            return name.endswith(f".{WORKING}") and is_signed(report.read_bytes())
        except OSError:
            return False

    def note_changes(self, source: str, inputs: str) -> None:
        """For all that was made from a spec: its whole report, and those of its cases."""
        for name, entry in self.of(source).items():
            if entry.inputs == inputs and entry.stale in (REFUSED, CHANGED, GONE):
                self.mark(name, "")
            # Of a file from an earlier release the inputs are not known.
            elif entry.inputs not in (inputs, "") and entry.stale in ("", REFUSED):
                self.mark(name, CHANGED)

    def note_unknown(self, source: str, names: Iterable[str], why: str) -> None:
        """With no record to compare them with: mark those of ours whose inputs are not known."""
        for name in names:
            found = self._look_at(name, ())
            if found and not found[0].inputs:
                self.entries[name] = replace(found[0], source=source, stale=why)

    def note_refusal(self, source: str, names: Iterable[str]) -> None:
        self.note_unknown(source, names, REFUSED)
        for name, entry in self.of(source).items():
            self.mark(name, entry.stale or REFUSED)

    def mark(self, name: str, why: str) -> None:
        self.entries[name] = replace(self.entries[name], stale=why)

    def of(self, source: str) -> dict[str, Entry]:
        return {name: entry for name, entry in self.entries.items() if entry.source == source}

    def stale(self) -> dict[str, str]:
        return {name: entry.stale for name, entry in sorted(self.entries.items()) if entry.stale}

    def notices(self, sources: Collection[str]) -> list[str]:
        return [
            f"{self.directory / name} is stale: {why}."
            for name, why in self.stale().items()
            if self.entries[name].source in sources
        ]

    def losses(self, names: Iterable[str], edition: Edition) -> list[str]:
        """Asked before these are made again, unbidden."""
        return [
            f"{self.directory / name} is made again without the {extra} that it had. "
            f"Give the {extra} again to restore that."
            for name in names
            for extra in self.entries[name].extras
            if extra not in edition.extras
        ]

    def withdraw_index(self) -> bool:
        modes = withdraw_index(self.directory)
        self.entries |= {name: Entry(mode=mode) for name, mode in modes.items()}
        return bool(modes)

    def write_index(self, files: Mapping[Path, bytes], keep: Collection[bytes]) -> None:
        former = {path: self.entries.pop(path.name, Entry()).mode for path in files}
        modes = {path: mode for path, mode in former.items() if mode is not None}
        write_files(files, keep, modes=modes)

    def add(
        self,
        files: Mapping[str, bytes],
        edition: Edition,
        keep: Collection[bytes],
        already_there: Collection[str],
    ) -> None:
        """For one job of many, where writing the whole ledger each time would be slow."""
        self._refuse_to_lose_edits(files)
        write_files({self.directory / n: files[n] for n in files if n not in already_there}, keep)
        self.entries |= _entries(files, edition)

    def append(self, names: Iterable[str]) -> None:
        entries = {
            name: self.entries[name] for name in self._with_copies(names) if name in self.entries
        }
        append_to(self.directory / LEDGER, ledger_text(entries))

    def save(self) -> None:
        self._write({}, self.entries, ())

    def save_with(
        self, files: Mapping[str, bytes], edition: Edition, keep: Collection[bytes]
    ) -> None:
        """The files, the ledger and the list of what is stale: all or none."""
        self._refuse_to_lose_edits(files)
        entries = self.entries | _entries(files, edition)
        self._write(files, entries, keep)
        self.entries = entries

    def _refuse_to_lose_edits(self, files: Mapping[str, bytes]) -> None:
        """A Word copy is there to be edited, so even one that is asked for must not replace it."""
        for name, data in files.items():
            path = self.directory / name
            if not (name.endswith(".docx") and path.is_file()):
                continue
            as_written = self.entries.get(name, Entry()).sha256
            try:
                is_unedited = sha256(path.read_bytes()) in (as_written, sha256(data))
            except OSError:
                is_unedited = False
            if not is_unedited:
                raise FracreportError(
                    f"{path} may hold edits, which a new copy would destroy. "
                    "Rename it or delete it, or write to another folder."
                )

    def _write(
        self, files: Mapping[str, bytes], entries: Mapping[str, Entry], keep: Collection[bytes]
    ) -> None:
        listing = self.directory / STALE_LIST
        own = {self.directory / LEDGER: ledger_text(entries)}
        lines = [f"{name}: {one.stale}.\n" for name, one in sorted(entries.items()) if one.stale]
        if lines:
            own[listing] = "".join([_STALE_HEAD, *lines]).encode(errors="replace")
        paths = {self.directory / name: data for name, data in files.items()}
        write_files(paths | own, keep, bookkeeping=own)
        try:
            if not lines:
                listing.unlink(missing_ok=True)
        except OSError as error:
            raise unwritable(listing, error) from None


def outdates(edition: Edition, name: str, entry: Entry) -> bool:
    """Templates or a review that are left out this time are no reason to make a page again."""
    extras = edition.extras_in(name).items()
    return entry.digest != edition.digest or any(entry.extras.get(k) != v for k, v in extras)


def _entries(files: Mapping[str, bytes], edition: Edition) -> dict[str, Entry]:
    return {
        name: Entry(
            edition.source, sha256(data), edition.digest, edition.inputs, edition.extras_in(name)
        )
        for name, data in files.items()
    }
