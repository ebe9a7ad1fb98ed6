"""The kinds of value in a spec. Each reads its YAML and gives its own JSON Schema.

A bad value is recorded and reading goes on, so that the user gets every error at once.
"""

from __future__ import annotations

import difflib
import math
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..errors import BadValueError, Place, Problem, quoted
from ..trace.steps import Origin
from . import limits
from .document.allowance import Allowance
from .document.dates import read_date
from .document.spelling import IN_A_SPEC, Spelling
from .document.yaml_tree import Items, Node, Pairs, Scalar
from .files import Files, beside
from .units import PLAIN, Dimension

Schema = dict[str, Any]
# The value of a key that `null` takes away.
UNSET = object()


@dataclass(frozen=True, eq=False)
class Entry:
    """A value with its text and place. `None` marks one whose error is already recorded."""

    value: Any
    typed: str
    place: Place

    @property
    def faulty(self) -> bool:
        return self.value is None

    @property
    def unset(self) -> bool:
        return self.value is UNSET

    def origin(self, key: str) -> Origin:
        return Origin(key, self.typed, self.place.file, self.place.line)


Entries = dict[str, Entry]


def value_of(entries: Entries, key: str, default: Any) -> Any:
    return entries[key].value if key in entries and not entries[key].faulty else default


@dataclass
class Reading:
    files: Files
    problems: list[Problem] = field(default_factory=list)
    spelling: Spelling = IN_A_SPEC
    allowance: Allowance = field(default_factory=Allowance)
    # It is given the `Reader` of each table, for a caller that shows how a file is read.
    on_opening: Callable[[Any], None] = lambda reader: None
    # That of the included file which is being read, as a path from the spec.
    folder: str = ""

    def refuse(self, place: Place, message: str, mend: str) -> None:
        self.problems.append(Problem(place, message, mend))

    def refuse_repeats(self, names: Iterable[tuple[str, Place]]) -> None:
        first: dict[str, Place] = {}
        for name, place in names:
            if first.setdefault(name, place) is not place:
                message = f"{quoted(name)} is already used on line {first[name].line}."
                self.refuse(place, message, "Give each a name of its own.")


@dataclass(frozen=True, eq=False)
class Kind(ABC):
    _: KW_ONLY
    about: str = ""

    @abstractmethod
    def read(self, node: Node, place: Place, reading: Reading) -> Any: ...

    @abstractmethod
    def _schema(self) -> Schema: ...

    @property
    def as_number(self) -> Kind | None:
        """Of a kind that takes a number among other things: how it reads that."""
        return None

    def schema(self) -> Schema:
        return ({"description": self.about} if self.about else {}) | self._schema()

    def entry(self, node: Node, place: Place, reading: Reading) -> Entry:
        try:
            return Entry(self.read(node, place, reading), typed_of(node), place)
        except BadValueError as error:
            reading.problems.append(error.at(place))
            return Entry(None, typed_of(node), place)


@dataclass(frozen=True, eq=False)
class Single(Kind):
    """A value that fits on a line of a spec or in a cell of a table."""

    @abstractmethod
    def parse(self, text: str) -> Any: ...

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        if not isinstance(node, Scalar):
            mend = "Give one value; if it is text, put it in quotes."
            raise BadValueError("A list or a block stands where one value belongs.", mend)
        if node.empty:
            raise BadValueError("The value is missing.", "Fill it in, or remove the key.")
        return self.parse(node.text)


@dataclass(frozen=True, eq=False)
class Quantity(Single):
    """The bounds are those of physical sense, to catch slips; methods have narrower ranges."""

    dimension: Dimension = PLAIN
    least: float = -math.inf
    most: float = math.inf
    hint: str = ""

    def parse(self, text: str) -> float:
        return self.checked(self.dimension.read(text), text)

    def checked(self, value: float, text: str) -> float:
        if self.least <= value <= self.most:
            return value
        unit = f" {self.dimension.working_unit}".rstrip()
        slipped = unit and any(self.least <= value * k <= self.most for k in (1e3, 1e-3))
        mend = "Check the number and its unit" + (": it may be off by 1000." if slipped else ".")
        raise BadValueError(
            f"{quoted(text)} is outside the plausible range, "
            f"{self.least:g} to {self.most:.7g}{unit}.",
            self.hint or mend,
        )

    def _schema(self) -> Schema:
        if self.dimension.knows(""):
            return {"type": ["number", "string"], "minimum": self.least, "maximum": self.most}
        examples = [f"1 {unit}" for unit in self.dimension.usual_units]
        return {"type": "string", "pattern": r"\d.*[^\d\s.,]", "examples": examples}


@dataclass(frozen=True, eq=False)
class Text(Single):
    longest: int = 300

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        if isinstance(node, Scalar) and node.cut_short:
            mend = "Put the text in quotes, or a space after the # if it is a comment."
            raise BadValueError("YAML drops everything after “ #” as a comment.", mend)
        return "" if isinstance(node, Scalar) and node.empty else super().read(node, place, reading)

    def parse(self, text: str) -> str:
        text = self.whole(text).strip()
        return text if self.longest == limits.TEXT_CHARACTERS else " ".join(text.split())

    def whole(self, text: str) -> str:
        """With its lines and spaces."""
        if len(text) > self.longest:
            raise BadValueError(
                f"The text is longer than {self.longest} characters.", "Shorten it."
            )
        # JSON writes a character beyond the basic plane as two halves.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        if odd := re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\ufffd-\uffff]", text):
            message = f"The text holds the unprintable character U+{ord(odd[0]):04X}."
            raise BadValueError(message, "Type the text again.")
        return unicodedata.normalize("NFC", text)

    def _schema(self) -> Schema:
        return {"type": ["string", "number", "null"], "maxLength": self.longest}


@dataclass(frozen=True, eq=False)
class FileName(Text):
    """Kept to the letter, since a file system does not forgive a tidied space or accent."""

    def read(self, node: Node, place: Place, reading: Reading) -> str:
        return beside(reading.folder, super().read(node, place, reading))

    def parse(self, text: str) -> str:
        return text.strip() if super().parse(text) else ""


@dataclass(frozen=True, eq=False)
class Date(Single):
    def parse(self, text: str) -> str:
        return read_date(text)

    def _schema(self) -> Schema:
        return {"type": "string", "examples": ["2026-12-20"]}


@dataclass(frozen=True, eq=False)
class Choice(Single):
    choices: tuple[Any, ...]
    aliases: Mapping[str, Any] = field(default_factory=dict)

    def parse(self, text: str) -> Any:
        known = {str(choice).lower(): choice for choice in self.choices} | dict(self.aliases)
        word = re.sub(r"[\s_‐-―−]+", "-", text.strip().lower()).replace("center", "centre")
        if word in known:
            return known[word]
        names = [str(choice).lower() for choice in self.choices]
        raise BadValueError(f"{quoted(text)} is not one of the choices.", suggestion(word, names))

    def _schema(self) -> Schema:
        return {"enum": list(self.choices)}


def flag(about: str) -> Choice:
    return Choice((True, False), {"yes": True, "no": False}, about=about)


@dataclass(frozen=True, eq=False)
class ListOf(Kind):
    """A list; one item may stand without brackets."""

    item: Kind

    def read(self, node: Node, place: Place, reading: Reading) -> tuple[Entry, ...] | None:
        entries = self.entries(node, place, reading)
        return None if any(entry.faulty for entry in entries) else entries

    def entries(self, node: Node, place: Place, reading: Reading) -> tuple[Entry, ...]:
        if isinstance(node, Scalar) and node.empty:
            return ()
        return tuple(
            self.item.entry(item, Place(place.file, item.line, f"{place.key}[{index}]"), reading)
            for index, item in enumerate(node.items if isinstance(node, Items) else (node,), 1)
        )

    def _schema(self) -> Schema:
        return {"anyOf": [{"type": "array", "items": self.item.schema()}, self.item.schema()]}


@dataclass(frozen=True, eq=False)
class Section(Kind):
    """Known keys. Of each group in `exclusive`, at most one may be given."""

    keys: Mapping[str, Kind]
    required: tuple[str, ...] = ()
    exclusive: tuple[tuple[str, ...], ...] = ()

    def read(self, node: Node, place: Place, reading: Reading) -> Entries:
        entries: Entries = {}
        misspelt: Entries = {}
        for key, value in unique_pairs(node, place, reading, f"the keys {', '.join(self.keys)}"):
            where = place.child(key.text[:60], key.line)
            if key.text in self.keys:
                entries[key.text] = self.keys[key.text].entry(value, where, reading)
            else:
                reading.refuse(where, "This key is not known.", self._mend_for(key.text))
                # The key that was meant is not then also reported as missing.
                misspelt.update(dict.fromkeys(nearest(key.text, self.keys), Entry(None, "", where)))
        for group in self.exclusive:
            given = [name for name in entries if name in group]
            if len(given) > 1:
                message = f"{' and '.join(given)} cannot be given together."
                reading.refuse(entries[given[1]].place, message, "Keep one of them.")
        entries = misspelt | entries
        for name in self.required:
            if name not in entries or entries[name].value in ("", ()):
                mend = f"Add `{name}:`. {self.keys[name].about}".strip()
                reading.refuse(place.child(name), "This key is needed but missing.", mend)
                entries[name] = Entry(None, "", place)
        return entries

    def _mend_for(self, name: str) -> str:
        for block, kind in self.keys.items():
            if isinstance(kind, Section) and name in kind.keys:
                return f"It belongs under `{block}`; check the indentation."
        return suggestion(name, self.keys)

    def _schema(self) -> Schema:
        schema: Schema = {
            "type": "object",
            "properties": {name: kind.schema() for name, kind in self.keys.items()},
            "additionalProperties": False,
        }
        clashes = [
            {"required": [first, second]}
            for group in self.exclusive
            for index, first in enumerate(group)
            for second in group[index + 1 :]
        ]
        if clashes:
            schema["not"] = {"anyOf": clashes}
        return schema | ({"required": list(self.required)} if self.required else {})


@dataclass(frozen=True, eq=False)
class MappingOf(Kind):
    """Keys of the user's choosing."""

    key: Single
    value: Kind

    def read(self, node: Node, place: Place, reading: Reading) -> dict[Any, Entry] | None:
        known = len(reading.problems)
        entries: dict[Any, Entry] = {}
        for key, value in unique_pairs(node, place, reading, "pairs of key and value"):
            where = place.child(key.text[:60], key.line)
            name = self.key.entry(key, where, reading).value
            if name is not None and name in entries:
                reading.refuse(where, "This key is given twice.", "Keep one of them.")
            entries[name] = self.value.entry(value, where, reading)
        return entries if len(reading.problems) == known else None

    def _schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.value.schema()}


@dataclass(frozen=True, eq=False)
class ByShape(Kind):
    """One kind for a single value, another for a list, another for a block."""

    single: Kind | None = None
    items: Kind | None = None
    pairs: Kind | None = None

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        shapes = {Scalar: self.single, Items: self.items, Pairs: self.pairs}
        kind = shapes[type(node)] or next(kind for kind in shapes.values() if kind)
        return kind.read(node, place, reading)

    def _schema(self) -> Schema:
        return {"anyOf": [kind.schema() for kind in (self.single, self.items, self.pairs) if kind]}


@dataclass(frozen=True, eq=False)
class OrBlock(ByShape):
    """A table's file, or else a block with no `file` and any key that `typed` requires."""

    typed: Section | None = None
    title: str = ""

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        assert self.typed is not None
        given = {key.text for key, _ in node.pairs} if isinstance(node, Pairs) else set()
        if "file" not in given and not given.isdisjoint(self.typed.required):
            return self.typed.read(node, place, reading)
        return super().read(node, place, reading)

    def _schema(self) -> Schema:
        assert self.typed is not None
        typed = {"title": self.title, **self.typed.schema()}
        return {"anyOf": [*super()._schema()["anyOf"], typed]}


@dataclass(frozen=True, eq=False)
class OrWord(Kind):
    """A number, or else one word that stands for it."""

    number: ByShape
    word: str

    @property
    def as_number(self) -> Kind:
        return self.number

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        text = node.text.strip() if isinstance(node, Scalar) else ""
        if text.lower() == self.word:
            return self.word
        if text.isalpha():
            raise BadValueError(f"{quoted(text)} is not a number.", f"Give one, or `{self.word}`.")
        return self.number.read(node, place, reading)

    def _schema(self) -> Schema:
        return {"anyOf": [*self.number.schema()["anyOf"], {"enum": [self.word]}]}


@dataclass(frozen=True, eq=False)
class Then(Kind):
    """A value that is read further once it is sound, such as the file that it names."""

    kind: Kind
    finish: Callable[[Any, Place, Reading], Any]

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        known = len(reading.problems)
        value = self.kind.read(node, place, reading)
        return self.finish(value, place, reading) if len(reading.problems) == known else None

    def _schema(self) -> Schema:
        return self.kind.schema()


def quantity_at(kind: Kind | None, key: str) -> Quantity | None:
    """The kind of the number that a dotted key holds, if it can hold one."""
    match kind:
        case Quantity():
            return None if key else kind
        case Section(keys=keys) if key:
            name, _, rest = key.partition(".")
            return quantity_at(keys.get(name), rest)
        case OrBlock(typed=typed) if key:
            return quantity_at(typed, key)
        case ByShape(pairs=inner) if key:
            return quantity_at(inner, key)
        case Then(kind=inner) | ByShape(single=inner):
            return quantity_at(inner, key)
        case Kind():
            return quantity_at(kind.as_number, key)
    return None


def unique_pairs(
    node: Node, place: Place, reading: Reading, wanted: str
) -> list[tuple[Scalar, Node]]:
    if isinstance(node, Scalar) and node.empty:
        return []
    if not isinstance(node, Pairs):
        mend = f"Give {wanted}, each as `key: value` with a space after the colon."
        raise BadValueError("A block of keys belongs here.", mend)
    first: dict[str, tuple[Scalar, Node]] = {}
    for key, value in node.pairs:
        earlier, _ = first.setdefault(key.text, (key, value))
        if earlier is not key:
            message = f"This key is given twice, here and on line {earlier.line}."
            reading.refuse(place.child(key.text[:60], key.line), message, "Keep one of them.")
    return list(first.values())


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> list[str]:
    return difflib.get_close_matches(word[:60].lower(), list(known), n=1, cutoff=cutoff)


def suggestion(word: str, known: Iterable[str]) -> str:
    names = list(known)
    # By its letters `bending_moment` is nearer to `bending_range` than to `moment`.
    load = word.rpartition("_")[2]
    match = [load] if load in {"force", "moment", "pressure"} & {*names} else nearest(word, names)
    return f"Did you mean `{match[0]}`?" if match else f"Use one of: {', '.join(names)}."


def typed_of(node: Node) -> str:
    if isinstance(node, Scalar):
        return node.text
    if isinstance(node, Items):
        return ", ".join(map(typed_of, node.items))
    return "{" + ", ".join(f"{key.text}: {typed_of(value)}" for key, value in node.pairs) + "}"
