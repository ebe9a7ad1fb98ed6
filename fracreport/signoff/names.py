"""Whether two names are one person's."""

from __future__ import annotations

import unicodedata
from typing import Protocol


class Named(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def given_name(self) -> str | None: ...
    @property
    def surname(self) -> str | None: ...


def goes_by(person: Named, name: str) -> bool:
    """By the common name, or by given name and surname in either order."""
    forms = [person.name]
    if person.given_name and person.surname:
        forms += [person.given_name + person.surname, person.surname + person.given_name]
    return _plain(name) in map(_plain, forms)


def same_person(one: Named, other: Named) -> bool:
    if one.given_name and one.surname and other.given_name and other.surname:
        # Here order is known, and one's surname may well be the other's given name.
        return _plain(one.name) == _plain(other.name) or (
            _plain(one.given_name + one.surname) == _plain(other.given_name + other.surname)
        )
    return goes_by(one, other.name) or goes_by(other, one.name)


def _plain(name: str) -> str:
    """Without case, spaces and punctuation. Marks stay: in many scripts they are the vowels."""
    # Folding the Turkish İ leaves its dot as a mark of its own.
    folded = unicodedata.normalize("NFKC", name).casefold().replace("i\u0307", "i")
    return "".join(
        c for c in unicodedata.normalize("NFKC", folded) if unicodedata.category(c)[0] in "LMN"
    )
