"""An equation on as many lines as it needs: broken at `=` first, then before an operator."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..lengths import total
from .boxes import Box, beside, placed
from .layout import SIZE, fence, lay_out, raised, spaced
from .notation import BESIDE, MINUS, TIMES, Fenced, Note, Power, Row, Token

_LEADING = 0.4 * SIZE
_INDENT = 1.2 * SIZE


@dataclass(frozen=True)
class _Piece:
    box: Box
    # How reluctantly a line breaks before this piece, and how the piece looks if it does.
    penalty: int | None = None
    at_line_start: Box | None = None


def room_for_sides(lead: Note | None, width: float) -> float:
    """The widest unbreakable part that can follow `lead =`, even on a continuation line."""
    return width - (lay_out(lead).width if lead else 0) - spaced("=", 0.3).width - 7 * SIZE


def equation(lead: Note | None, sides: Sequence[Note], width: float) -> Box:
    """`lead = side = side ...`. Without a lead, the first side stands where a lead's would."""
    sign, start = spaced("=", 0.3), lay_out(lead) if lead else Box(0)
    room = width - start.width - sign.width
    lines: list[list[Box]] = []
    joinable = False
    together = total(sign.width + lay_out(side).width for side in sides) <= width - start.width
    for index, side in enumerate(sides):
        first, *rest = _broken(side, room)
        used = total(box.width for box in lines[-1]) if lines else 0
        last = index == len(sides) - 1
        if (
            joinable
            and (together or last)
            and not rest
            and used + sign.width + first.width <= width
        ):
            lines[-1] += [sign, first]
            continue
        opening = sign if lead or lines else Box(sign.width)
        lines.append([Box(start.width) if lines else start, opening, first])
        lines += [[Box(start.width + sign.width + _INDENT), more] for more in rest]
        joinable = True
    return stacked([beside(*line) for line in lines])


def stacked(lines: Sequence[Box]) -> Box:
    children, y = [], 0.0
    for line in lines:
        y += line.ascent
        children.append((0.0, y, line))
        y += line.descent + _LEADING
    return placed(children)


def _broken(note: Note, room: float) -> list[Box]:
    if lay_out(note).width <= room:
        return [lay_out(note)]
    room -= _INDENT
    pieces = list(_pieces(note, room - 3 * SIZE, 0))
    lines: list[Box] = []
    while pieces:
        cut = _best_cut(pieces, room)
        head = (pieces[0].at_line_start if lines else None) or pieces[0].box
        lines.append(beside(head, *(piece.box for piece in pieces[1:cut])))
        pieces = pieces[cut:]
    return lines


def _best_cut(pieces: Sequence[_Piece], room: float) -> int:
    used = SIZE
    cuts: list[tuple[bool, int, int, int]] = []
    for index, piece in enumerate(pieces):
        if index and piece.penalty is not None:
            if used > room:
                return min(cuts)[-1] if cuts else index
            # A line that is mostly empty is worse than a break inside a bracket.
            cuts.append((used < room / 3, piece.penalty, -index, index))
        used += piece.box.width
    return len(pieces) if used <= room or not cuts else min(cuts)[-1]


def _pieces(note: Note, room: float, depth: int) -> Iterator[_Piece]:
    box = lay_out(note)
    match note:
        case Token("operator", sign):
            explicit = lay_out(Token("operator", TIMES)) if sign == BESIDE else None
            penalty = 2 * depth if sign in ("+", MINUS) else 2 * depth + 1
            yield _Piece(box, penalty, explicit)
        case Token("comma"):
            yield _Piece(box)
            yield _Piece(Box(0), 2 * depth + 2)
        case Row(notes):
            for part in notes:
                yield from _pieces(part, room, depth)
        case Fenced(body, marks) if box.width > room / 2:
            yield _Piece(fence(marks[0], lay_out(body), SIZE))
            yield from _pieces(body, room, depth + 1)
            yield _Piece(fence(marks[1], lay_out(body), SIZE))
        case Power(Fenced() as base, exponent) if box.width > room / 2:
            *inside, closing = _pieces(base, room, depth)
            yield from inside
            yield _Piece(raised(closing.box, exponent, SIZE))
        case _:
            yield _Piece(box)
