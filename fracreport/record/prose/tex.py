"""The part of TeX's maths that the report's typesetter can set, as a tree."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from ...errors import BadValueError, quoted

Term: TypeAlias = "Sign | Group | Quotient | Root | Scripted"

LONGEST = 300
_DEEPEST = 8

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_FUNCTIONS = "sin cos tan sec csc cot arcsin arccos arctan sinh cosh tanh exp ln log min max"
_OPERATORS = {
    "times": "×",
    "cdot": "·",
    "pm": "±",
    "div": "÷",
    "approx": "≈",
    "to": "→",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "lt": "<",
    "gt": ">",
}
_UPRIGHT = {"infty": "∞", "partial": "∂", "circ": "°", "degree": "°", "prime": "′", "ldots": "…"}
_SPACES = ("\\,", "\\;", "\\:", "\\ ", "\\quad", "~")
_WORDS = ("\\text", "\\mathrm", "\\operatorname")
_PLAIN_SIGNS = "()[]|/*!%:;.°′∞∂…√"
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|.", re.DOTALL)
_KNOWN = (
    "Maths can have letters, numbers, signs, _, ^, \\frac, \\sqrt, \\text, \\left( \\right) and "
    "Greek letters. If this is no maths, write each dollar as \\$."
)


@dataclass(frozen=True)
class Sign:
    """An `operator` has space on both sides. What is `upright` is a number, word or bracket."""

    kind: Literal["variable", "upright", "function", "operator", "comma", "space"]
    text: str


@dataclass(frozen=True)
class Group:
    """`brackets` is `()` or `||`, as tall as the terms, or empty."""

    terms: tuple[Term, ...]
    brackets: str = ""


@dataclass(frozen=True)
class Quotient:
    top: Term
    bottom: Term


@dataclass(frozen=True)
class Root:
    body: Term


@dataclass(frozen=True)
class Scripted:
    base: Term
    below: Term | None = None
    above: Term | None = None


def read_tex(source: str) -> tuple[Term, ...]:
    if len(source) > LONGEST:
        raise BadValueError(f"it is longer than {LONGEST} characters.", "Split it.")
    return _Reader(source).terms_until("")


def in_reading_order(term: Term | None) -> str:
    """Its letters and signs, as a page has them."""
    match term:
        case Sign():
            return term.text
        case Group():
            parts = term.terms
        case Quotient():
            parts = term.top, term.bottom
        case Root():
            parts = (term.body,)
        case Scripted():
            parts = tuple(filter(None, (term.base, term.below, term.above)))
        case None:
            return ""
    return " ".join(map(in_reading_order, parts))


def _greek(name: str) -> str | None:
    plain = name.removeprefix("var")
    if plain.lower() not in _GREEK.split() or plain[1:] != plain[1:].lower():
        return None
    case = "CAPITAL" if plain[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {plain.upper().replace('LAMBDA', 'LAMDA')}")


class _Reader:
    def __init__(self, source: str) -> None:
        self._pieces: list[str] = _PIECE.findall(re.sub(r"\s+", " ", source))
        self._depth = 0

    def terms_until(self, end: str) -> tuple[Term, ...]:
        """An empty `end` is that of the maths."""
        self._depth += 1
        if self._depth > _DEEPEST:
            raise BadValueError("it is nested too deeply.", "Split it.")
        terms: list[Term] = []
        while True:
            was_spaced = self._ahead() == " "
            piece = self._take()
            if piece == end:
                self._depth -= 1
                return tuple(terms)
            if not piece:
                raise BadValueError(f"it lacks a closing {end}.", "Add that.")
            if piece in ("_", "^"):
                terms.append(self._scripted(terms.pop() if terms else Group(()), piece))
                continue
            # TeX would run 2 3 together as 23, and 25 mm as 25mm.
            is_word = piece[0].isalnum() or piece in _WORDS
            if was_spaced and is_word and terms and _is_number_or_letter(terms[-1]):
                terms.append(Sign("space", " "))
            terms.append(self._term(piece))

    def _ahead(self) -> str:
        return self._pieces[0] if self._pieces else ""

    def _take(self) -> str:
        if self._ahead() == " ":
            del self._pieces[0]
        return self._pieces.pop(0) if self._pieces else ""

    def _scripted(self, base: Term, mark: str) -> Scripted:
        piece = self._take()
        # TeX would lower only the I of K_Ic, and raise only the sign of x^-1.
        runs_on = self._ahead()[:1].isalnum() and (piece.isalpha() or mark == "_")
        if piece in ("", "-", "+", "(", "_", "^") or (runs_on and piece[0].isalnum()):
            message = f"it is not clear how far the {mark} reaches."
            raise BadValueError(message, "Use braces, as in K_{Ic} or x^{-1}.")
        script = self._term(piece)
        scripted = base if isinstance(base, Scripted) else Scripted(base)
        if mark == "_" and scripted.below is None:
            return replace(scripted, below=script)
        if mark == "^" and scripted.above is None:
            return replace(scripted, above=script)
        raise BadValueError(f"one symbol has {mark} twice.", "Use braces, as in a^{b^c}.")

    def _term(self, piece: str) -> Term:
        if piece == "{":
            return Group(self.terms_until("}"))
        if piece in ("\\frac", "\\dfrac", "\\tfrac"):
            return Quotient(self._argument(piece), self._argument(piece))
        if piece == "\\sqrt":
            return Root(self._argument(piece))
        if piece == "\\left":
            return self._bracketed()
        if piece in _WORDS:
            return self._word(piece)
        return _sign(piece)

    def _open(self, command: str) -> None:
        if self._take() != "{":
            raise BadValueError(
                f"{command} needs braces.", "Write as in \\frac{a}{t} or \\sqrt{a}."
            )

    def _argument(self, command: str) -> Group:
        self._open(command)
        return Group(self.terms_until("}"))

    def _bracketed(self) -> Group:
        opening = self._take()
        terms = self.terms_until("\\right")
        brackets = opening + self._take()
        if brackets not in ("()", "||"):
            message = f"{quoted(brackets)} cannot be made tall."
            raise BadValueError(message, "Use \\left( and \\right), or \\left| and \\right|.")
        return Group(terms, brackets)

    def _word(self, command: str) -> Sign:
        self._open(command)
        length = self._pieces.index("}") if "}" in self._pieces else 0
        word = "".join(self._pieces[:length])
        if not word or re.search(r"[\\{_^]", word):
            raise BadValueError(f"{command} takes plain words in braces.", "Write \\text{mm}^2.")
        del self._pieces[: length + 1]
        return Sign("upright", word)


def _is_number_or_letter(term: Term) -> bool:
    return isinstance(term, Sign) and term.kind != "function" and term.text[-1].isalnum()


def _sign(piece: str) -> Sign:
    name = piece[1:] if piece.startswith("\\") else ""
    if piece in _SPACES:
        return Sign("space", " ")
    if name in _FUNCTIONS.split():
        return Sign("function", name)
    if name in ("%", "$", "#", "&", "{", "}", "_"):
        return Sign("upright", name)
    spelt = {"-": "−", "'": "′"}.get(piece, piece)
    text = _OPERATORS.get(name) or _UPRIGHT.get(name) or _greek(name) or spelt
    if text in ("+", "−", "=", *_OPERATORS.values()):
        return Sign("operator", text)
    if text == ",":
        return Sign("comma", text)
    if text.isalpha():
        return Sign("variable", text)
    if text[0].isdigit() or text in _PLAIN_SIGNS:
        return Sign("upright", text)
    raise BadValueError(f"{quoted(piece)} is not understood here.", _KNOWN)
