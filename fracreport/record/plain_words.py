"""The record's sentences for a client, who has no spec: without its keys, ids and remedies.

`verify` looks for the same words on the pages of released reports, so no rule here may change
what it makes of a released sentence.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from .assessment import Assessment
from .record import Record

_LABEL = re.compile(r" \[`[\w-]+`\]")
# The user's own words, in curly quotes, may hold anything.
_SENTENCE = re.compile(r"(?:“[^”]*”|`[^`]*`|.)+?(?:[.?](?= [A-Z`“])|$)", re.DOTALL)
_ORDERS = "add|assess|check|give|list|name|put|remove|run|set|state|type|use|write|your own"
_REMEDY = re.compile(rf"(?:^|[:;] )(?:{_ORDERS}) [^`:]*`.*", re.IGNORECASE | re.DOTALL)
_ONLY_A_REMEDY = re.compile(rf"under `confirmed`|under an assessment|^If [^,]*, (?:{_ORDERS}) .*`")
_KEY = re.compile(
    r"“[^”]*”|`(?P<marked>[^`]+)`|(?<![\w/.-])(?:(?:cases|assessments)\[\d+\]\.)?(?P<dotted>"
    r"(?:material|toughness|component|weld|load|constraint)(?:\.(?!csv|txt|xls|ya?ml)[a-z_0-9]+)+)"
)
_KEYS_IN_WORDS = {
    "scf": "the stress concentration factor",
    "k_per_stress": "K per unit stress",
    "t27j": "the 27 J temperature",
    "h1_ratio": "the ratio of h_1",
    "ferritic": "ferritic steel",
    "cycles_per_year": "the number of cycles in a year",
    "fad": "the failure assessment diagram",
}
_BEFORE_IDS = r"(included in|\) and in|but not in|The assessments) "


def without_keys(text: str) -> str:
    """An order to edit the spec is left out. In any other sentence, a key is put into words."""
    first, *others = _SENTENCE.findall(_LABEL.sub("", text)) or [""]
    kept = [first]
    for sentence in map(str.strip, others):
        if _ONLY_A_REMEDY.search(sentence):
            continue
        remedy = _REMEDY.search(sentence)
        if remedy is None:
            kept.append(sentence)
        elif remedy.start():
            kept.append(f"{sentence[: remedy.start()]}.")
    return " ".join(map(_keys_in_words, kept))


def _keys_in_words(sentence: str) -> str:
    def in_words(match: re.Match[str]) -> str:
        key = match["marked"] or match["dotted"]
        if key is None:
            return match[0]
        name = key.rpartition(".")[2]
        words = _KEYS_IN_WORDS.get(name) or re.sub(r"[-_]+|: ", " ", name).strip()
        if re.search(r"\b(?:[Tt]his|another|no) $", sentence[: match.start()]):
            words = words.removeprefix("the ")
        return words if match.start() else words[:1].upper() + words[1:]

    return _KEY.sub(in_words, sentence)


def waived_limit(record: Record, check: str) -> str:
    """By its title. Only a case with a trace has that, so the words of its id may have to do."""
    titles = (one.title for r in record.results for one in r.checks or () if one.id == check)
    return without_keys(next(titles, f"`{check}`"))


class Names:
    """What the body calls each assessment, in place of its id."""

    def __init__(self, record: Record) -> None:
        self._assessments = {one.id: one for one in record.assessments}
        self._numbers = {name: number for number, name in enumerate(self._assessments, start=1)}

    def heading(self, assessment: Assessment) -> str:
        if assessment.heading:
            return assessment.heading
        if len(self._numbers) == 1:
            return assessment.title
        return f"Assessment {self._numbers[assessment.id]}"

    def of(self, ids: Sequence[str]) -> str:
        """As it opens a remark on some of the assessments. One on all of them needs none."""
        if len(set(ids)) == len(self._numbers):
            return ""
        return ", ".join(self.heading(self._assessments[name]) for name in ids)

    def within(self, sentence: str) -> str:
        """One of the record's sentences on the basis, which list assessments by their ids."""
        an_id = "|".join(map(re.escape, sorted(self._numbers, key=len, reverse=True)))
        an_id = rf"(?:{an_id})(?=[,. ])"

        def renamed(match: re.Match[str]) -> str:
            word = "" if match[1] == "The assessments" else "assessment "

            def name(one: re.Match[str]) -> str:
                heading = self._assessments[one[2]].heading
                return one[1] + (f"“{heading}”" if heading else f"{word}{self._numbers[one[2]]}")

            listed = re.sub(rf"(^|, | and )({an_id})", name, f"{match[2]} ")
            return f"{match[1]} {listed[:-1]}"

        return re.sub(rf"{_BEFORE_IDS}({an_id}(?:(?:, | and ){an_id})*)", renamed, sentence)
