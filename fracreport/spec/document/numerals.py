"""Numbers as people type them. Whatever could be read in two ways is refused."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from ...errors import BadValueError, quoted
from .. import limits

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("’ʼ", "'")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\ufeff\u2060\u200e\u200f", "")
)
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?: (?:(?P<whole>\d+)[\ -])? (?P<top>\d+)/(?P<bottom>\d+) (?![\d.,])
      | (?P<digits> [1-9]\d{0,2}(?:[\ ']\d{3})+(?:[.,]\d+)?(?!\d) | \d[\d.,]* | [.,]\d+ )
        (?: [eE](?P<power>[-+]?\d+) | \ ?[x×*·]\ ?10\ ?(?:\^|\*\*)\(?(?P<decade>[-+]?\d+)\)? )?
    )""",
    re.VERBOSE | re.ASCII,
)
_GREATEST_POWER = 100


def tidy(text: str) -> str:
    """Plain forms of the signs, spaces and superscripts that word processors put in."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split())


def split_number(text: str, decimal_mark: str | None = None) -> tuple[Fraction, str]:
    """The exact number at the start of the text, and what follows it.

    `decimal_mark` is given where other values have already shown which mark is in use.
    """
    cleaned = tidy(text).strip("“”„‘") if len(text) <= limits.VALUE_CHARACTERS else ""
    match = _NUMBER.match(cleaned)
    if match is None or (match["bottom"] and not int(match["bottom"])):
        raise BadValueError(f"{quoted(text)} is not a number.", "Write the value in digits.")
    if cleaned[match.end() :] == "-" and cleaned[-2] != " ":
        raise BadValueError(f"{quoted(text)} has its minus sign behind it.", "Put it in front.")
    if match["top"]:
        value = int(match["whole"] or 0) + Fraction(int(match["top"]), int(match["bottom"]))
    else:
        power = int(match["power"] or match["decade"] or 0)
        if abs(power) > _GREATEST_POWER:
            raise BadValueError(f"{quoted(text)} is out of all range.", "Check the exponent.")
        value = Fraction(_plain_digits(match["digits"], decimal_mark)) * Fraction(10) ** power
    return -value if match["sign"] == "-" else value, cleaned[match.end() :].strip()


def could_be_thousands(digits: str, mark: str) -> bool:
    return re.fullmatch(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+", digits) is not None


def _plain_digits(digits: str, decimal_mark: str | None) -> str:
    if re.search("[ ']", digits):
        return re.sub("[ ']", "", digits).replace(",", ".")
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits
    last = marks[-1]
    whole, _, fraction = digits.rpartition(last)
    if len(set(marks)) > 1:
        if could_be_thousands(whole, marks[0]):
            return f"{whole.replace(marks[0], '')}.{fraction}"
    elif could_be_thousands(digits, last) and (len(marks) > 1 or last != (decimal_mark or ".")):
        if len(marks) == 1 and decimal_mark is None:
            raise BadValueError(
                f"{quoted(digits)} is ambiguous: the comma may mark decimals or thousands.",
                f"Write {whole}.{fraction} or {whole}{fraction}.",
            )
        return digits.replace(last, "")
    elif len(marks) == 1:
        return f"{whole or 0}.{fraction or 0}"
    raise BadValueError(
        f"{quoted(digits)} is not a number.", "Use one decimal mark and no thousands marks."
    )
