"""The text of pages as a run of letters, in which sentences are found and ticked off."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, groupby, takewhile
from operator import eq

# PDFium has codes of its own for a hyphen at the end of a line.
_MINUS = str.maketrans(dict.fromkeys("−‐‑\x02\ufffe", "-"))
# Spacing, brackets and most signs depend on the layout, and so do not count.
_WORD = re.compile(r"-?[^\W_]+(?:(?:(?<=\d)\.(?=\d)|-)[^\W_]+)*|[-+<>≤≥≠°%]|(?<=\d )\.(?= \d)")
# A line may break at a decimal point.
_POINT_APART = re.compile(r"(?<=\d)(?:\s+\.\s*|\.\s+)(?=\d)")
_SHORTEST_PART = 12  # of a sentence that runs over the end of a page


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text.translate(_MINUS)).casefold()
    plain = _POINT_APART.sub(" . ", plain)
    return _WORD.findall(plain if plain.isascii() else "".join(map(_in_order, plain)))


@cache
def _in_order(character: str) -> str:
    """A PDF gives right-to-left scripts and combining marks in an order of its own."""
    if unicodedata.category(character).startswith("M"):
        return ""
    return " " if unicodedata.bidirectional(character) in ("R", "AL") else character


def _run(words: Sequence[str]) -> str:
    # PDFium reads a letter that stands above its twin, as in K over K_mat, only once.
    return re.sub(r"([^\d.])\1+", r"\1", "".join(words))


class Letters:
    """A sentence is found only from the start of a word to the end of one."""

    def __init__(self, pages: Sequence[str]) -> None:
        self.words: list[str] = []
        self._starts: dict[int, int] = {}
        self._ends: dict[int, int] = {}
        self._page_starts: list[int] = []
        self._pages: list[int] = []
        parts, length = [], 0
        for number, page in enumerate(pages, start=1):
            self._page_starts.append(length)
            last = ""
            for word in words_of(page):
                letters = _run([word])
                shared = 1 if _run([last, letters[0]]) == last else 0
                self._starts.setdefault(length - shared, len(self.words))
                parts.append(letters[shared:])
                length += len(letters) - shared
                self._ends[length] = len(self.words)
                self.words.append(word)
                self._pages.append(number)
                last = letters[-1]
            parts.append("\n")
            length += 1
        self._text = "".join(parts)
        self._heads = {self._text[start : start + 3] for start in self._starts}
        self._ticked = bytearray(len(self.words))
        self._known: dict[str, set[int]] = {}
        # By their letters, where the last few words of each page's own text start.
        self._last_words: dict[str, list[int]] = {}

    def note_frames(self) -> None:
        """All that is ticked so far is in the margins, which are drawn after a page's own text."""
        ends = {index: end for end, index in self._ends.items()}
        for index in range(1, len(self.words)):
            last = index - 1 if self._ticked[index] and not self._ticked[index - 1] else -1
            while last in ends:
                for start in range(ends[last] - 2 * _SHORTEST_PART, ends[last]):
                    if start in self._starts:
                        self._last_words.setdefault(self._text[start : ends[last]], []).append(
                            start
                        )
                # The numbers of a list are drawn after its text.
                last = last - 1 if self.words[last].isdecimal() or self.words[last] == "." else -1
        self._heads |= self._last_words.keys()

    def tick(self, sentence: str) -> set[int]:
        """Account for the sentence wherever it stands. Returns those pages, or 0 if it is empty."""
        run = _run(words_of(sentence))
        if run not in self._known:
            self._known[run] = set(self._find(run)) if run else {0}
        return self._known[run]

    def pages_with(self, words: str) -> set[int]:
        """Where they stand in one piece. This accounts for nothing."""
        places = self._places(_run(words_of(words)), 0, len(self._text))
        return {self._pages[self._starts[place]] for place in places}

    def tick_word(self, index: int) -> None:
        self._ticked[index] = True

    def unticked(self) -> Iterator[tuple[int, range]]:
        """Each stretch of words that nothing accounts for, with its page."""
        places = range(len(self.words))
        for (page, ticked), group in groupby(places, lambda i: (self._pages[i], self._ticked[i])):
            if not ticked:
                first, *rest = group
                yield page, range(first, first + 1 + len(rest))

    def _find(self, run: str) -> Iterator[int]:
        if len(run) >= 3 and not {run[:3], run[:2], run[:1]} & self._heads:
            return
        whole = (
            self._spans(run, at) for at in self._places(run[:_SHORTEST_PART], 0, len(self._text))
        )
        begun = (
            self._carried_over(run, start, size)
            for size in range(1, min(len(run), 2 * _SHORTEST_PART))
            for start in self._last_words.get(run[:size], ())
        )
        for spans in filter(None, chain(whole, begun)):
            for first, last in spans:
                self._ticked[first : last + 1] = b"\1" * (last + 1 - first)
            yield self._pages[spans[0][0]]

    def _places(self, head: str, start: int, end: int) -> Iterator[int]:
        while (start := self._text.find(head, start, end)) >= 0:
            if start in self._starts:
                yield start
            start += 1

    def _spans(self, run: str, start: int) -> list[tuple[int, int]]:
        """The words of the sentence from here, or of its parts on this page and the next ones."""
        first = self._starts[start]
        if self._text.startswith(run, start) and start + len(run) in self._ends:
            return [(first, self._ends[start + len(run)])]
        if len(run) < 2 * _SHORTEST_PART:
            return []
        common = sum(takewhile(bool, map(eq, run, self._text[start : start + len(run)])))
        sizes = range(common, max(common - _SHORTEST_PART, _SHORTEST_PART) - 1, -1)
        return next(filter(None, (self._carried_over(run, start, size) for size in sizes)), [])

    def _carried_over(self, run: str, start: int, size: int) -> list[tuple[int, int]]:
        """With `size` of its letters on this page, and the rest from the next."""
        page = bisect_right(self._page_starts, start)
        if page == len(self._page_starts) or start + size not in self._ends:
            return []
        limits = [*self._page_starts, len(self._text)][page : page + 2]
        for rest in filter(None, (run[size:], run[size - 1 :])):
            for place in self._places(rest[:_SHORTEST_PART], *limits):
                if later := self._spans(rest, place):
                    return [(self._starts[start], self._ends[start + size]), *later]
        return []
