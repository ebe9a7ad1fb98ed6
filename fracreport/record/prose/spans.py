"""The markup within a paragraph. A sign is markup only where it can hardly be anything else.

The forms are Pandoc's, but its rules and CommonMark's are too eager for an engineer's text: they
take the stars of (a/t)*(c/t)*x for emphasis, and the carets of a^2+b^2 for a superscript.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import BadValueError, quoted
from .tex import read_tex
from .tree import (
    DEEPEST,
    TEXT_WIDTH,
    Break,
    Fault,
    Link,
    Maths,
    NoteMark,
    Picture,
    Span,
    Spans,
    Styled,
    Text,
    Value,
    Width,
)

_ADDRESS = r"(?i:https?://|mailto:)(?:[^\s<>()\\]|\([^\s<>()\\]*\)){1,2000}"
_LABEL = r"(?:\\.|[^\[\]\\]|\[\[[^\[\]]{1,200}\]\]|\[[^\[\]]{0,200}\]){0,5000}+"
_PICTURE = (
    rf"!\[(?P<caption>{_LABEL})\]\(\s*"
    r"(?:<(?P<bracketed>[^<>\n]{0,255})>|(?P<source>(?:[^\s()]|\([^\s()]*\)){0,2000})"
    # A name may hold spaces, as photographs' names do.
    r'|(?P<spaced>[^<>"\n]{1,255}?\.(?i:png|jpe?g)))'
    r"""(?:\s+(?P<quote>["'])(?P<title>.{0,500}?)(?P=quote))?\s*\)"""
    r"(?:\{(?P<attributes>[^{}\n]{0,200})\})?"
)
# A name on Windows: after a drive or a server, with two folders, or with an extension.
_PATH = (
    r"(?<![\w\\])(?:[A-Za-z]:\\|\\\\\w|\.\.?\\|[\w.-]{1,99}\\(?=\w*\\[^\W_]|[\w*]*\.[A-Za-z]))"
    r"(?:\S*[^\s*]|)"
)
_MARKUP = {
    "code": r"(?<!`)(?P<ticks>`{1,3})(?!`)(?P<code_text>.{1,2000}?)(?<!`)(?P=ticks)(?!`)",
    "value": r"\[\[(?P<name>.{1,200}?)\]\]",
    "picture": _PICTURE,
    "note": r"\[\^(?P<note_label>[^\s\[\]]{1,100})\]",
    "link": rf"\[(?P<label>{_LABEL})\]\((?P<address>{_ADDRESS})\)",
    "autolink": rf"<(?P<bare_address>{_ADDRESS})>",
    "display": r"(?<![\w$])\$\$(?P<display_tex>\s*[^\s$][^$]{0,2000})\$\$(?![\w$])",
    "prices": r"\$[0-9][\w ,.]{0,200} [0-9][0-9.,]*\$",
    # Nor does maths end in the rate 5$/m.
    "maths": (
        r"(?<![\w$])\$(?![\s,.;:/)])(?P<tex>(?:\\.|[^$\\`]){1,2000}+)(?<![\s(])\$"
        r"(?![\w$]|(?<=[0-9]\$)/\w)"
    ),
    "path": _PATH,
    "web_address": r"(?<!\w)https?://[^\s\[]*[^\s*\[]",
    "dunder": r"(?<!\w)__[a-z]+__(?!\w)",
    "line_break": r"(?:(?<! ) {2,}|(?<!\\)\\)\n *",
    "new_line": r" ?\n *",
    "escape": r"(?<!\\)\\[*_`$~^\[\]|]|\\!(?=\[)|\\<(?=http|mailto)",
    "line_escape": r"(?<![^\n])(?:[0-9]+\\[.)]|\\[-+#:]|Table\\:)",
    # Not the range 5~10~15, nor the short name PROGRA~1.
    "subscript": (
        r"(?<=[^\s~])(?!(?<=[0-9])~[0-9])~[^\W_]{1,40}(?:[.,/][^\W_]{1,40}){0,3}~(?![0-9~])"
    ),
    # Not the powers a^2+b^2, x^2y^3 or a^b^c.
    "superscript": (
        r"(?<=[^\s^])\^[-+−]?[^\W_]{1,40}(?:[.,][0-9]+|/[0-9]+)?\^(?![\w(\[{^]|[-+−.][0-9])"
    ),
    "stars": r"\*+|_+",
}
_SCANNER = re.compile("|".join(f"(?P<{name}>{form})" for name, form in _MARKUP.items()), re.DOTALL)
# Emphasis starts before a word and ends after one, with at most punctuation outside it.
_BEFORE_OPENING = re.compile(r"""(?:(?:\A|[\s—–])[(\["'“‘„«*_]*|\*/)\Z""")
_AFTER_OPENING = re.compile(r"[^\s.,;:/)\]}=^\\]")
_BEFORE_CLOSING = re.compile(r"[^\s(\[{/=\\]")
_AFTER_CLOSING = re.compile(
    r"""[.,;:!?)\]"'”’»…*_]*(?:\Z|[\s—–]|\[\^|\\\n)|-[^\W\d]{2}|['’]s\b|~[\w.,/]+~|\^[-+−\w.,/]+\^|/\*\w"""
)
_WIDTH = re.compile(r'\s*width\s*=\s*"?([0-9]{1,4}(?:\.[0-9]+)?)\s*(%|mm|cm|in)"?\s*')
_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4}
_LEAST_SHARE = 0.1


@dataclass(frozen=True)
class _Stars:
    """A run of stars or underscores, which stays text unless it finds its partner."""

    text: str
    opens: bool
    closes: bool


@dataclass
class SpanReader:
    """For one passage. `marked` has the number of each footnote, in the order of first mention."""

    footnotes: frozenset[str]
    faults: list[Fault]
    marked: dict[str, int] = field(default_factory=dict)

    def read(self, text: str, line: int) -> Spans:
        return _paired(self._scanned(text, line))

    def _scanned(self, text: str, line: int) -> Iterator[Span | _Stars]:
        position = 0
        for match in _SCANNER.finditer(text):
            yield Text(text[position : match.start()])
            position = match.end()
            try:
                yield self._span(match, line)
            except BadValueError as error:
                own_line = line + text.count("\n", 0, match.start())
                self.faults.append(Fault(own_line, error.message, error.mend))
                yield Text(match[0])
        yield Text(text[position:])

    def _span(self, match: re.Match[str], line: int) -> Span | _Stars:
        span: Span | _Stars
        match match.lastgroup:
            case "code":
                span = Text(match["code_text"].replace("\n", " "))
            case "value":
                span = Value(re.sub(r"\s*\n\s*", " ", match["name"].strip()), line)
            case "picture":
                span = self._picture(match, line)
            case "note":
                span = self._note_mark(match["note_label"])
            case "link":
                span = Link(match["address"], self.read(match["label"], line))
            case "autolink":
                span = Link(match["bare_address"])
            case "maths" | "display":
                span = _maths(match["tex"] or match["display_tex"].strip())
            case "line_break":
                span = Break()
            case "new_line":
                span = Text(" ")
            case "escape" | "line_escape":
                span = Text(match[0].replace("\\", ""))
            case "subscript":
                span = Styled("subscript", (Text(match[0][1:-1]),))
            case "superscript":
                span = Styled("superscript", (Text(match[0][1:-1].replace("-", "−")),))
            case "stars":
                span = _stars(match)
            case _:
                span = Text(match[0])
        return span

    def _picture(self, match: re.Match[str], line: int) -> Picture:
        source = match["bracketed"] or match["spaced"] or match["source"] or ""
        caption = self.read(match["caption"], line)
        if match["title"]:
            caption += (Text(f" ({match['title']})" if caption else match["title"]),)
        width = None if match["attributes"] is None else _width(match["attributes"])
        return Picture(re.sub(r"\\([_()])", r"\1", source), caption, line, width)

    def _note_mark(self, label: str) -> NoteMark:
        if label not in self.footnotes:
            raise BadValueError(
                f"The footnote [^{label}] has no text.",
                f"Add a line that starts with [^{label}]: to this section, or write \\[^{label}].",
            )
        return NoteMark(self.marked.setdefault(label, len(self.marked) + 1))


def _maths(source: str) -> Maths:
    try:
        return Maths(source, read_tex(source))
    except BadValueError as error:
        message = f"The maths {quoted(source)} cannot be set: {error.message}"
        raise BadValueError(message, error.mend) from None


def _width(attributes: str) -> Width:
    if given := _WIDTH.fullmatch(attributes):
        amount, unit = float(given[1]), given[2]
        width = Width(amount, "%") if unit == "%" else Width(amount * _MILLIMETRES[unit], "mm")
        whole = 100 if unit == "%" else TEXT_WIDTH
        if _LEAST_SHARE * whole <= width.amount <= whole:
            return width
    raise BadValueError(
        f"{quoted('{' + attributes + '}')} is no width that a picture can have.",
        "Write as in {width=50%} or {width=80mm}: from 10 to 100 %, or from 17 to 170 mm.",
    )


def _stars(match: re.Match[str]) -> _Stars | Text:
    text, (start, end) = match.string, match.span()
    if len(match[0]) > len("***"):
        return Text(match[0])
    # Eight characters are enough to see past any brackets and quotation marks.
    before = _BEFORE_OPENING.search(text, max(start - 8, 0), start)
    opens = before and _AFTER_OPENING.match(text, end)
    closes = start > 0 and _BEFORE_CLOSING.match(text, start - 1)
    return _Stars(match[0], bool(opens), bool(closes and _AFTER_CLOSING.match(text, end)))


def _paired(scanned: Iterator[Span | _Stars]) -> Spans:
    """Only runs of one length pair up, so that **the C* integral** keeps its star."""
    spans: list[Span] = []
    # Each run that is open, with its place in `spans`, where it stands as text meanwhile.
    opened: list[tuple[str, int]] = []

    def close(run: str) -> None:
        while opened[-1][0] != run:
            opened.pop()
        _, start = opened.pop()
        inner = _joined(spans[start + 1 :])
        if len(run) == len("***"):
            inner = (Styled("emphasis", inner),)
        spans[start:] = [Styled("emphasis" if len(run) == 1 else "strong", inner)]

    for one in scanned:
        if not isinstance(one, _Stars):
            spans.append(one)
            continue
        runs = [run for run, _ in opened]
        if one.closes and one.text in runs:
            close(one.text)
        elif one.closes and "".join(runs[-2:]) == one.text:
            close(runs[-1])
            close(runs[-2])
        else:
            if one.opens and len(opened) < DEEPEST:
                opened.append((one.text, len(spans)))
            spans.append(Text(one.text))
    return _joined(spans)


def _joined(spans: list[Span]) -> Spans:
    joined: list[Span] = []
    for span in spans:
        if isinstance(span, Text) and joined and isinstance(joined[-1], Text):
            joined[-1] = Text(joined[-1].text + span.text)
        elif span != Text(""):
            joined.append(span)
    return tuple(joined)
