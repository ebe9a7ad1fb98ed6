"""The area and gauge length of a tensile specimen: as stated, or from above the header."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from ...errors import BadValueError, quoted
from .. import units
from ..document.spelling import ASKED
from ..kinds import Entries, Quantity
from ..tables import Heading, Table, plain_name, stated_above

SIZES = {
    "area": Quantity(
        units.AREA, 0.001, 1e6, about="The test piece's section, for a file of forces."
    ),
    "gauge_length": Quantity(units.LENGTH, 0.1, 1e4, about="For a file of extensions."),
}
_NAMES = {
    "area": r"area|section|querschnitt|flache|^[sa][0o]$",
    "gauge_length": r"gau?gelength|messlange|(base|longueur)demesure|longueurinitiale|^l[0oe]$",
}
_ANOTHER = (
    r"final|after|nach|apres|fracture|break|bruch|ruptur|reduc|neck|minim|^end|true"
    r"|crosshead|travers|grip"
)
_AGREEING = 0.01


@dataclass(frozen=True)
class Size:
    value: float
    remark: str = ""
    warning: str = ""


def specimen_size(key: str, entries: Entries, table: Table) -> Size:
    words, found = key.replace("_", " "), _in_the_file(key, table)
    sources = " and ".join(source for _, source in found)
    if key in entries:
        given = entries[key]
        agrees = (math.isclose(value, given.value, rel_tol=_AGREEING) for value, _ in found)
        warning = f"The {words} is given as {given.typed}, but the test's file has {sources}."
        disagrees = bool(found) and not any(agrees)
        return Size(given.value, warning=warning if disagrees else "")
    if found and all(math.isclose(value, found[0][0], rel_tol=1e-4) for value, _ in found):
        return Size(found[0][0], f"The {words} is the file's own: {found[0][1]}.")
    message = (
        f"The file gives {'force' if key == 'area' else 'extension'}, so the {words} is needed."
    )
    if found:
        message += f" It has both {sources}."
    raise BadValueError(
        message,
        f"Give it, as in {table.spelling.option(key, ASKED)}"
        + (" beside `file`." if not table.spelling.as_flags else "."),
        table.header_line,
    )


def _in_the_file(key: str, table: Table) -> list[tuple[float, str]]:
    def names_it(heading: Heading) -> bool:
        name = plain_name(heading.name)
        # Su and Lu are ISO 6892-1's symbols for the sizes after the break.
        another = re.search(_ANOTHER, plain_name(heading.text)) or name.endswith(("su", "lu"))
        return bool(re.search(_NAMES[key], name)) and not another

    found: list[tuple[float, str]] = []
    for line in stated_above(table, names_it):
        (heading,) = line.headings
        line.decimal_mark = line.decimal_mark or table.decimal_mark
        (value,), _ = line.numbers(heading, SIZES[key], heading.unit)
        if not math.isnan(value):
            typed = line.typed(0, heading, heading.unit)
            source = f"{typed} ({quoted(heading.text)}, line {line.header_line})"
            # Le is the extensometer's, and so the likeliest.
            found.insert(0 if heading.is_called("le") else len(found), (float(value), source))
    return found
