"""A spec and the files that it includes, read as one.

What a later file replaces is cut from the earlier one before that is read, so its data files are
neither needed nor attached. Each file is read on its own, so each value keeps its file and line.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from ..errors import Place
from .document.included_files import KEY as INCLUDE
from .document.included_files import SpecFile
from .document.yaml_tree import Node, Pairs, Scalar, is_null
from .kinds import UNSET, Entries, Entry, Reading, Section, typed_of
from .layers import laid_over, rivals_on_any_type
from .vocabulary import Vocabulary

_REASONS = ("waivers", "confirmed")
# Each file has its own of these.
_NEVER_INHERITED = ("fracreport", INCLUDE)


@dataclass
class Overlay:
    """Which file gives each key. A key is `block.key`, or a whole list such as `assessments`."""

    vocabulary: Vocabulary
    # The value of each is its node, or `UNSET`.
    standing: Entries = field(default_factory=dict)
    # By file, its keys that a later one replaces or unsets.
    replaced: dict[str, list[str]] = field(default_factory=dict)
    # By file, the keys that it takes from the files before it with `null`.
    unset: dict[str, set[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, files: Sequence[SpecFile], vocabulary: Vocabulary) -> Overlay:
        overlay = cls(vocabulary)
        for file in files:
            overlay._lay(file)
        return overlay

    def _lay(self, file: SpecFile) -> None:
        beneath, layer = self.standing, dict(self._keys_of(file))
        # Which loads exclude each other depends on the type, so that is left to `Inputs`.
        self.standing = laid_over(beneath, layer, rivals_on_any_type(self.vocabulary))
        self.unset[file.name] = {key for key in layer if layer[key].unset and key in beneath}
        for key, entry in beneath.items():
            if self.standing.get(key) is not entry:
                self.replaced.setdefault(entry.place.file, []).append(key)

    def is_by_key(self, name: str) -> bool:
        return name in (*self.vocabulary.blocks, "document", *_REASONS)

    def _keys_of(self, file: SpecFile) -> Iterator[tuple[str, Entry]]:
        def entry(key: str, line: int, node: Node) -> tuple[str, Entry]:
            value = UNSET if is_null(node) else node
            return key, Entry(value, typed_of(node), Place(file.name, line, key))

        for name, node in file.tree.pairs:
            if name.text in _NEVER_INHERITED:
                continue
            if not self.is_by_key(name.text):
                yield entry(name.text, name.line, node)
            elif isinstance(node, Pairs):
                for key, value in node.pairs:
                    yield entry(f"{name.text}.{key.text}", key.line, value)
            elif is_null(node):
                for inherited in _under(name.text, self.standing):
                    yield entry(inherited, name.line, node)

    def what_stands_of(self, file: SpecFile) -> Pairs:
        """Under a block, `null` stays for the report to show. Elsewhere it has done its work."""
        unset = self.unset[file.name]
        gone = set(self.replaced.get(file.name, ()))
        gone |= {key for key in unset if key.partition(".")[0] not in self.vocabulary.blocks}
        pairs: list[tuple[Scalar, Node]] = []
        for name, whole in file.tree.pairs:
            node = whole
            if self.is_by_key(name.text) and is_null(whole):
                keys = (key.partition(".")[2] for key in sorted(_under(name.text, unset)))
                node = Pairs(tuple((Scalar(key, name.line), whole) for key in keys), name.line)
            if self.is_by_key(name.text) and isinstance(node, Pairs):
                kept = (pair for pair in node.pairs if f"{name.text}.{pair[0].text}" not in gone)
                node = Pairs(tuple(kept), node.line)
            if name.text not in gone:
                pairs.append((name, node))
        return Pairs(tuple(pairs), file.tree.line)

    def giver_of(self, key: str) -> str | None:
        entry = self.standing.get(key)
        return entry.place.file if entry and not entry.unset else None


def _under(block: str, keys: Collection[str]) -> list[str]:
    return [key for key in keys if key.startswith(f"{block}.")]


def read_together(
    files: Sequence[SpecFile], section: Section, vocabulary: Vocabulary, reading: Reading
) -> tuple[Entries, set[str]]:
    """The top level of the spec, which is the last file; and the keys that `null` took away."""
    overlay, spec = Overlay.of(files, vocabulary), files[-1]
    merged: Entries = {}
    for file in files:
        own = _asked_of(file, section, overlay, is_the_spec=file is spec).read(
            overlay.what_stands_of(file), Place(file.name, 1), replace(reading, folder=file.folder)
        )
        if file is not spec:
            reading.files.note_reading(file.name, _account(file, overlay))
            own |= {name: _with_their_file(own[name]) for name in _REASONS if name in own}
        for name, entry in own.items():
            if not overlay.is_by_key(name):
                merged[name] = entry
                continue
            # What the block lacks is to be added to the spec, and not to a file that others share.
            place = entry.place if file is spec else Place(spec.name, 1, name)
            merged[name] = _joined(merged.get(name), entry, place)
    return merged, {key for keys in overlay.unset.values() for key in keys}


def _joined(earlier: Entry | None, later: Entry, place: Place) -> Entry:
    if later.faulty or (earlier and earlier.faulty):
        return Entry(None, "", place)
    return Entry((earlier.value if earlier else {}) | later.value, "", place)


def _asked_of(file: SpecFile, section: Section, overlay: Overlay, *, is_the_spec: bool) -> Section:
    """A key that is needed is asked of the file that gives it, or else of the spec."""

    def is_asked(key: str) -> bool:
        giver = overlay.giver_of(key)
        return giver == file.name if giver else is_the_spec

    document = section.keys["document"]
    assert isinstance(document, Section)
    of_the_document = tuple(key for key in document.required if is_asked(f"document.{key}"))
    required = [key for key in section.required if key != "document" and is_asked(key)]
    if of_the_document:
        required.append("document")
    keys = {**section.keys, "document": replace(document, required=of_the_document)}
    return replace(section, keys=keys, required=tuple(required))


def _with_their_file(reasons: Entry) -> Entry:
    """A reason that was written for all jobs must not pass for one that was written for this."""
    if reasons.faulty:
        return reasons
    marked = dict(reasons.value)
    for name, entry in reasons.value.items():
        if entry.value:
            origin = f"(From the included file {entry.origin(name)}.)"
            marked[name] = replace(entry, value=f"{entry.value} {origin}")
    return replace(reasons, value=marked)


def _account(file: SpecFile, overlay: Overlay) -> str:
    replaced = ", ".join(overlay.replaced.get(file.name, ()))
    if not replaced:
        return file.reading
    return f"{file.reading} Not used, since a later file replaces or unsets them: {replaced}."
