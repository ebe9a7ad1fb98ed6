"""The author's maths as notation, which is then set like any equation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...record.prose.tex import Group, Quotient, Root, Scripted, Sign, Term
from .notation import BESIDE, Fenced, Fraction, Note, Power, Radical, Row, Subscripted, Token

_THIN_SPACE = Token("operator", BESIDE)
_DEGREE = Sign("upright", "°")


def notation_of(terms: Sequence[Term]) -> Row:
    notes: list[Note] = []
    for before, term, after in zip([None, *terms], terms, [*terms[1:], None], strict=False):
        if isinstance(term, Sign) and term.kind == "operator" and _awaits_operand(before):
            notes.append(Token("sign", term.text))
            continue
        if _is_function(term) and not _awaits_operand(before):
            notes.append(_THIN_SPACE)
        notes.append(_note(term))
        if _is_function(term) and after != Sign("upright", "("):
            notes.append(_THIN_SPACE)
    return Row(tuple(notes))


def pieces_of(row: Row) -> Iterator[Row]:
    """A line may end after each."""
    piece: list[Note] = []
    for note in row.notes:
        piece.append(note)
        if isinstance(note, Token) and note.kind == "operator" and note != _THIN_SPACE:
            yield Row(tuple(piece))
            piece = []
    if piece:
        yield Row(tuple(piece))


def _awaits_operand(term: Term | None) -> bool:
    if isinstance(term, Sign):
        return term.kind in ("operator", "comma") or term.text in ("(", "[", "/")
    return term is None


def _is_function(term: Term) -> bool:
    base = term.base if isinstance(term, Scripted) else term
    return isinstance(base, Sign) and base.kind == "function"


def _note(term: Term) -> Note:
    match term:
        case Sign():
            return _token(term)
        case Group(terms, brackets):
            return Fenced(notation_of(terms), brackets) if brackets else notation_of(terms)
        case Quotient(top, bottom):
            return Fraction(_note(top), _note(bottom))
        case Root(body):
            return Radical(_note(body))
        case Scripted():
            return _scripted(term)


def _scripted(term: Scripted) -> Note:
    base = _note(term.base)
    above = None if term.above is None else _note(term.above)
    if term.below is not None:
        return Subscripted(base, _note(term.below), above)
    assert above is not None
    # TeX raises a ring to make a degree, whose own sign stands high already.
    if term.above in (_DEGREE, Group((_DEGREE,))):
        return Row((base, above))
    return Power(base, above)


def _token(sign: Sign) -> Token:
    match sign.kind:
        case "variable":
            return Token("symbol", sign.text)
        case "operator" | "comma":
            return Token(sign.kind, sign.text)
        case "space":
            return _THIN_SPACE
    return Token("function", sign.text)
