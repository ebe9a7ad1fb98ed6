"""Comparing a PDF's visible text with its record, both ways, whichever release laid it out."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import permutations
from pathlib import Path
from typing import Any

from pypdfium2 import raw

from ..errors import quoted
from .embedded import opened
from .facts import Fact, page_fact, spelling
from .facts.wording import ALWAYS, IN_OUR_LAYOUT, Sentence, sentences
from .hidden_text import hides_text
from .letters import Letters
from .links import INTO_THE_WORKING, addresses_on, link_faults
from .reports import Report

_SHOWN = 10
_MOST_SIZES = 6
# Steps, sections and pages have numbers, and plots have ticks; none of them has a unit.
_BARE_NUMBER = re.compile(r"\.|-?(\d{1,4}|\d{1,3}0+|0\.0*\d{1,3}|\d\.\d\d?|\d\d\.\d)(e-?\d+)?")
_UNITS = {"°", "%", "mm", "mpa", "gpa", "kn", "ksi", "psi"}
_TEMPLATE_MARKUP = re.compile(r"\{[{%#].*?[}%#]\}|<[^>]*>", re.DOTALL)
_LITERAL = re.compile(r'"([^"\n]*)"')


def text_faults(
    pdf: bytes, report: Report, templates: Path | None, working: bytes | None = None
) -> list[str]:
    """The pages of a `working` volume are counted on from those of the first."""
    volumes: list[list[str]] = []
    faults: list[str] = []
    addresses: set[str] = set()
    for volume in filter(None, (pdf, working)):
        with opened(volume) as document:
            first = sum(map(len, volumes)) + 1
            volumes.append([_text_as_drawn(page) for page in document])
            hidden = (number for number, page in enumerate(document, first) if hides_text(page))
            faults += [f"On page {number}, text is hidden or drawn over." for number in hidden]
            addresses.update(address for page in document for address in addresses_on(page))
    if report.working_sha256:
        addresses = {one for one in addresses if not INTO_THE_WORKING.fullmatch(one)}
    faults += link_faults(addresses, report.document, own_templates=templates is not None)
    # The pages must say all that one layout says, and no more. Which one it is does not matter.
    found = []
    for facts in report.layouts():
        unsaid, unaccounted = _faults_as(facts, volumes, report, templates)
        if not unsaid and not unaccounted:
            return faults[:_SHOWN]
        found.append((unsaid, unaccounted))
    unsaid, unaccounted = min(found, key=lambda both: len(both[0]) + len(both[1]))
    return (faults + unsaid)[:_SHOWN] + unaccounted[:_SHOWN]


def _faults_as(
    layout: Iterable[Fact], volumes: list[list[str]], report: Report, templates: Path | None
) -> tuple[list[str], list[str]]:
    """What the pages lack, and what they say that the layout does not."""
    letters = Letters([text for volume in volumes for text in volume])
    facts = [_with_sizes_as_printed(fact, letters) for fact in layout]
    if report.working_sha256 and len(volumes) == 1:
        # That the second volume is missing is a fault of its own.
        facts = [replace(one, optional=True) if one.place == "anywhere" else one for one in facts]
    own_words = [*_own_words(templates), *_logo_words(report)]
    relaid = templates is not None and any(templates.glob("*.html"))
    least_need = ALWAYS if relaid else IN_OUR_LAYOUT
    faults = list(_faults_of_frames(volumes, report, letters, least_need))
    letters.note_frames()
    faults += dict.fromkeys(_unsaid(facts, letters, least_need))
    # In a layout of the user's own, any part of a fact may stand by itself.
    parts = (text for fact in facts for text in fact.fields.values() if text) if relaid else ()
    for text in (*own_words, *parts):
        letters.tick(text)
    return faults, list(_unaccounted(letters))


def _faults_of_frames(
    volumes: list[list[str]], report: Report, letters: Letters, least_need: int
) -> Iterator[str]:
    places = [(own, len(volume)) for volume in volumes for own in range(1, len(volume) + 1)]
    for page, place in enumerate(places, start=1):
        frame = page_fact(report.document, report.program, report.digest, *place)
        for sentence in sentences(frame):
            if page not in _pages_with(sentence, letters) and sentence.need >= least_need:
                yield f"Page {page} does not say {quoted(sentence.forms[0].strip())}."


def _text_as_drawn(page: Any) -> str:
    """In the order of drawing, which keeps a sentence whole. PDFium's own order does not."""
    with closing(page.get_textpage()) as text_page:
        pieces = page.get_objects([raw.FPDF_PAGEOBJ_TEXT], textpage=text_page)
        return " ".join(piece.extract() for piece in pieces)


def _with_sizes_as_printed(fact: Fact, letters: Letters) -> Fact:
    """Earlier releases stored a large table's sizes in another order than they printed them."""
    sizes = (fact.fields.get("sizes") or "").split(", ")
    if fact.kind != "subject" or not 1 < len(sizes) <= _MOST_SIZES:
        return fact
    for printed in map(", ".join, permutations(sizes)):
        if letters.tick(f"{fact.fields['flaw']}: {printed}"):
            return replace(fact, fields={**fact.fields, "sizes": printed})
    return fact


def _unsaid(facts: Iterable[Fact], letters: Letters, least_need: int) -> Iterator[str]:
    # The user's own templates may put things in another order.
    ends = _last_pages(letters) if least_need == IN_OUR_LAYOUT else {}
    for fact in facts:
        # Of a large table, few cases are on the pages.
        if fact.optional and fact.kind == "row" and not letters.tick(fact.fields["case"] or ""):
            continue
        for sentence in sentences(fact):
            pages = _pages_with(sentence, letters)
            words = sentence.forms[0].replace(spelling.ROOT, "")
            if fact.kind == "verdict" and 1 not in pages:
                yield f"The first page does not give the verdict “{words.partition('.')[0]}”."
            elif not pages and sentence.need >= least_need:
                yield f"The pages do not say {quoted(' '.join(words.split()))}."
            elif sentence.need >= least_need and min(pages) > ends.get(fact.place, math.inf):
                yield f"The {fact.place} does not say {quoted(' '.join(words.split()))}."


def _last_pages(letters: Letters) -> dict[str, int]:
    """Where each place ends. One whose end is not on the pages holds nothing."""
    contents = letters.pages_with("1 Scope and basis") - {1}
    signatures = letters.pages_with("Sign-off Name Signature and date")
    return {"summary": min(contents, default=0), "body": max(signatures, default=0)}


def _pages_with(sentence: Sentence, letters: Letters) -> set[int]:
    pages: set[int] = set()
    for form in sentence.forms:
        if " # " in form:
            counts = {word for word in letters.words if word.isdecimal()}
            pages.update(*(letters.tick(form.replace("#", count)) for count in counts))
        else:
            pages |= next(filter(None, map(letters.tick, spelling.forms(form))), set())
    return pages


def _unaccounted(letters: Letters) -> Iterator[str]:
    words = letters.words
    for index in [index for _, stretch in letters.unticked() for index in stretch]:
        if _BARE_NUMBER.fullmatch(words[index]) and _UNITS.isdisjoint(words[index + 1 : index + 2]):
            letters.tick_word(index)
    for page, stretch in letters.unticked():
        said = " ".join(words[stretch.start : stretch.stop])
        yield f"Page {page} says {quoted(said)}, which nothing in the record accounts for."


def _own_words(templates: Path | None) -> Iterator[str]:
    """What the user's templates and style sheets print of their own."""
    for path in sorted(templates.iterdir()) if templates else ():
        if path.suffix in (".html", ".css", ".svg"):
            source = path.read_text(encoding="utf-8-sig", errors="replace")
            if path.suffix != ".css":
                yield from map(html.unescape, _TEMPLATE_MARKUP.split(source))
                source = " ".join(re.findall(r"\{[{%].*?[}%]\}", source, re.DOTALL))
            yield from _LITERAL.findall(source)


def _logo_words(report: Report) -> list[str]:
    logo = report.contents.get(report.document.logo or "", b"")
    source = logo.decode(errors="replace") if b"<svg" in logo[:4096] else ""
    return list(map(html.unescape, _TEMPLATE_MARKUP.split(source)))
