"""The program's sentences as runs. The user's words go into a `Text`, and never through here."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...record import Result
from ...record.amounts import unbroken
from ...record.ranking import qualifiers
from ...record.restating import Pieces, Quoted
from ..maths.inline import MARKED
from .blocks import Cell, Run, Runs, Symbol, Text, Tone, Value

SPACE = Text(" ")


def prose(text: str, *, bold: bool = False, symbols: bool = True) -> Runs:
    """Symbols with subscripts are marked, and so are keys, which only the working has."""
    text = re.sub(r"(?<![\w.])-(?=[\d.]+\xa0°)", "−", unbroken(text))
    runs: list[Run] = []
    position = 0
    for match in MARKED.finditer(text):
        if match["code"] or (match["symbol"] and symbols):
            runs.append(Text(text[position : match.start()], bold))
            runs.append(Text(match["code"], bold, "key") if match["code"] else Symbol(match[0]))
            position = match.end()
    runs.append(Text(text[position:], bold))
    return tuple(run for run in runs if run != Text("", bold))


def restated(pieces: Pieces) -> Runs:
    runs: list[Run] = []
    for piece in pieces:
        if isinstance(piece, Quoted):
            runs.append(Value(unbroken(piece.text), piece.step))
        else:
            runs += prose(piece)
    return tuple(runs)


def in_turn(sentences: Iterable[Sequence[Run]]) -> Runs:
    """With a space between each and the next."""
    runs: list[Run] = []
    for sentence in filter(None, sentences):
        runs += [SPACE, *sentence] if runs else sentence
    return tuple(runs)


def standing(result: Result) -> str:
    return ", ".join([result.verdict, *qualifiers(result)])


def tone_of(result: Result) -> Tone:
    return "doubt" if result.rests_on else result.verdict


def cell(text: str, aside: str = "", tone: Tone = "") -> Cell:
    return Cell((Text(text, tone=tone),), (Text(aside),) if aside else ())
