"""Which columns of a laboratory's sheet hold the results."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ...errors import BadValueError, quoted
from ...trace.evaluation import Array
from ..document.spelling import ASKED, in_yaml
from ..kinds import Quantity
from ..tables import Column, Heading, Reader, Role, Table, called, is_number, listed
from ..tables.look_alikes import HIGHEST, LEAST, MEAN, REQUIRED, SCATTER
from ..units import LENGTH, not_charpy

USUAL_HEADINGS = {
    "ctod": ("ctod", "delta", "deltac", "deltacr", "δ", "δc", "δcr", "criticalctod"),
    "k": ("k", "kc", "kic", "kj", "kjc", "kmat"),
    "j": ("j", "jc", "jic", "jmat"),
    "charpy": (
        "charpy",
        "kv",
        "cv",
        "cvn",
        "energy",
        "charpyenergy",
        "impactenergy",
        "absorbedenergy",
        "kerbschlagarbeit",
    ),
}
NO_RESULTS = (REQUIRED, MEAN, SCATTER, LEAST, HIGHEST)

_FEWEST_POINTS = 4
_CHARPY = re.compile(r"\b(kc?[uv]\d?|cvn|cv|charpy|impact|kerbschlag\w*|resilience)\b")
EXTENSION = re.compile(
    r"(?i)(d|δ|∆|delta)[ _]?a[ _]?[bp]?|.*(crack|stable|ductile) ?(extension|growth|advance).*"
    r"|.*(tearing|rissfortschritt|risswachstum).*"
)
# As in CTOD 2 and CTOD #2; but K1 and J0.2 are quantities of their own.
_NUMBERED = re.compile(
    r"(?i)(.+?)(?:[\s_#.-]+(?:no\.?\s*)?|(?<=ctod)|(?<=kv)|(?<=cv)|(?<=cvn)|(?<=value)|(?<=test))"
    r"(\d{1,2})"
)
# These say that a column holds results, but only its unit says of what.
_ANY_RESULT = re.compile(
    r"((individual|single|measured|actual|test|impact|absorbed|charpy|kv|cvn) ?)*"
    r"(results?|values?|energy|energies|specimen|sample|(einzel|mess|ist)?werte?|no|)( ?\d{1,2})?"
)
_NO_TOUGHNESS = re.compile(
    r"expan|breit|width|length|lange|thick|dicke|size|depth|tiefe|ligament|span|mouth|cmod|clip"
    r"|displace|fatigue|precrack|^(w|b|a|a0|v\w?|z|k ?(f|q|max)|δ ?k)$"
)
_SIZE_ADJUSTED = re.compile(
    r"(\b|(?<=kjc)|(?<=kj)|(?<=k))1 ?(t(ct|eq)?|in|inch)\b|\b(25 4|25) ?mm\b|\bk(jc?)? ?25\b"
    r"|adjust|\badj\b|normali[sz]ed"
    r"|(size|thickness) corr"
)


def result_role(measure: str, quantity: Quantity) -> Role:
    test = partial(_is_headed, names=USUAL_HEADINGS[measure])
    return Role(measure, quantity, test=test, unlike=NO_RESULTS, counted=True)


def is_size_adjusted(heading: Heading) -> bool:
    """As in KJc(1T): the laboratory has turned it into the toughness of a specimen of 25.4 mm."""
    return bool(_SIZE_ADJUSTED.search(heading.all_words))


def _is_headed(heading: Heading, names: Sequence[str]) -> bool:
    return any(form.is_called(name) for form in (heading, _unnumbered(heading)) for name in names)


def result_columns(reader: Reader, measure: str) -> list[Heading]:
    """One column, or several if a row has the results of several specimens."""
    role, table = reader.kind[measure], reader.table
    found = _as_named(reader, measure) if measure in reader.named else _as_headed(reader, measure)
    if not found:
        raise _absent(reader, role)
    if len(found) > 1 and len(reader.named.get(measure, ())) < 2:
        _refuse_unlike(table, measure, found)
    singles = _as_headed(reader, measure) if all(map(MEAN.marks, found)) else []
    if singles := singles or _averaged_in(reader, role, found):
        _refuse_unlike(table, measure, singles)
        reader.warn(
            "table-look-alike",
            f"{listed(found)} is a mean, so the single values in {listed(singles)} are read",
            "Name those, or none.",
        )
        found = singles
    for heading in found:
        if is_charpy(heading) and measure != "charpy":
            raise not_charpy(heading.text).placed(table.place(None, heading))
        reader.take(measure, heading)
    return [_with_the_unit_of_its_mean(reader, role, heading) for heading in found]


def _as_named(reader: Reader, measure: str) -> list[Heading]:
    names, table = reader.named[measure], reader.table
    if len(names) > 1:
        return list(dict.fromkeys(map(reader.as_named, names)))
    left = [one for one in table.headings if one not in reader.ignored]
    found = _without_delta_5([one for one in left if _is_headed(one, names)])
    # CTOD names all of CTOD 1, CTOD 2 and CTOD 3, but not those beside a plain CTOD.
    if found and all(_unnumbered(one) != one for one in found):
        return found
    return called(names[0], left) or called(names[0], table.headings)


def _as_headed(reader: Reader, measure: str) -> list[Heading]:
    role = reader.kind[measure]
    if found := _without_delta_5(reader.candidates(measure)):
        return found
    assert role.quantity is not None
    # Too much else is in millimetres.
    return [] if role.quantity.dimension is LENGTH else _any_results(reader, role)


def _averaged_in(reader: Reader, role: Role, found: list[Heading]) -> list[Heading]:
    """The numbered columns whose mean a plain KV is."""
    singles = [one for one in _any_results(reader, role) if _number(one) and one not in found]
    if len(found) > 1 or len(singles) < 2:
        return []
    mean, *values = (reader.table.numbers(one, Quantity(), "")[0] for one in (*found, *singles))
    agrees = np.isclose(mean, np.mean(values, axis=0), rtol=0.03, equal_nan=True)
    return singles if agrees.all() else []


def doubt_lower_energies(reader: Reader, rows: Sequence[int], lowest: float) -> None:
    """What is read may be a mean that does not say so."""
    role = reader.kind["charpy"]
    for heading in reader.free:
        if reader.fits(role, heading) and not (REQUIRED.marks(heading) or SCATTER.marks(heading)):
            assert role.quantity is not None
            if (reader.table.numbers(heading, role.quantity, heading.unit)[0][rows] < lowest).any():
                text = (
                    f"{quoted(heading.text)} is not read, but has a lower energy than any that is"
                )
                reader.warn(
                    "table-look-alike", text, "Name it as `column`, or list it under `ignore`."
                )


def _any_results(reader: Reader, role: Role) -> list[Heading]:
    return [
        one
        for one in reader.free
        if _ANY_RESULT.fullmatch(one.words)
        and not role.look_alike(one)
        and reader.fits(role, _with_the_unit_of_its_mean(reader, role, one))
        and reader.has_amounts(one)
    ]


def _without_delta_5(found: list[Heading]) -> list[Heading]:
    """δ5 is a quantity of its own."""
    if [number for one in found if (number := _number(one))] == [5] and len(found) > 1:
        return [one for one in found if not _number(one)]
    return found


def _with_the_unit_of_its_mean(reader: Reader, role: Role, heading: Heading) -> Heading:
    """Columns 1, 2 and 3 are in the unit of the mean that follows them."""
    if heading.stated or _number(heading) is None or reader.fits(role, heading):
        return heading
    after = (one for one in reader.table.headings[heading.index :] if _number(one) is None)
    mean = next(after, None)
    if mean and MEAN.marks(mean) and reader.fits(role, mean):
        return heading.with_unit(mean.unit)
    return heading


def _absent(reader: Reader, role: Role) -> BadValueError:
    table = reader.table
    numeric = [one for one in table.headings if any(map(is_number, table.cells(one)))]
    fitting = [one for one in numeric if reader.fits(role, one)]
    if not fitting and role.name != "charpy" and (charpy := next(filter(is_charpy, numeric), None)):
        return not_charpy(charpy.text).placed(table.place(None, charpy))
    there = f"the headings are {listed(table.headings)}"
    sought = reader.named.get(role.name, USUAL_HEADINGS[role.name])[0]
    reasons = [
        f" {quoted(one.text)} is headed as {unlike.what}."
        for one in fitting
        if (unlike := role.look_alike(one))
    ]
    fit = reader.only_fit([role.name])
    is_sure = fit and not _NO_TOUGHNESS.search(fit[1].words) and len(fitting) == 1
    offered = in_yaml(table.address(fit[1])) if fit and is_sure else ASKED
    return BadValueError(
        f"There is no column {quoted(sought)}; "
        f"{there if table.headed else 'the table has no line of headings'}.{''.join(reasons)}",
        f"Name that of the single results by its heading or number, as in `column: {offered}`.",
        table.header_line,
    )


def _refuse_unlike(table: Table, measure: str, found: list[Heading]) -> None:
    """Like columns stand side by side, and under one label if there are labels above them."""
    names = {(_unnumbered(one).words, one.stated, _unnumbered(one) == one) for one in found}
    adjacent = found[-1].index - found[0].index == len(found) - 1
    above = next((cells for _, cells in reversed(table.preamble) if any(cells)), [])
    labels = {above[one.index] for one in found if one.index < len(above)} - {""}
    grouped = not table.turned and len(labels) > 1 and not _counts_up(above, found)
    # Numbers that do not count up may be temperatures.
    numbers = [number for one in found if (number := _number(one)) is not None]
    counting = all(second == first + 1 for first, second in pairwise(numbers))
    if len(names) > 1 or not adjacent or grouped or not counting:
        raise BadValueError(
            f"Any of {listed(found)} may hold `{measure}`.",
            f"Name the right one, as in `column: {ASKED}`; or, if they are like specimens at one "
            f"temperature, each of them: `column: [{ASKED}, {ASKED}]`.",
            table.header_line,
        )


def is_charpy(heading: Heading) -> bool:
    """Precracked Charpy specimens do give a K or a J, and their heading then says which."""
    words = heading.words
    return bool(_CHARPY.search(words)) and not re.search(r"\b(ctod|[kj][ij1]?[cdq]|k)\b", words)


def refuse_u_notches(table: Table, rows: Sequence[int], energies: Sequence[Heading]) -> None:
    notches = [one for one in table.headings if re.search("notch|kerb|type", one.words)]
    for heading in (*energies, *notches):
        texts = (
            [heading.words] if heading in energies else [table.text(row, heading) for row in rows]
        )
        if any(re.search(r"(?i)\b(kc?)?u\d?\b", text) for text in texts):
            message = "These are U-notch tests, which take more energy than V-notch ones."
            raise BadValueError(message, "Give V-notch tests.").placed(table.place(None, heading))


def refuse_a_resistance_curve(
    table: Table, rows: Sequence[int], results: Sequence[Column], others: Sequence[Heading]
) -> None:
    """Its points rise with the tearing. They are no tests of one toughness, whose lowest counts."""
    for heading in (one for one in others if EXTENSION.fullmatch(one.name.strip())):
        cells = table.cells(heading)
        torn = [row for row in rows if is_number(cells[row])]
        if len(torn) < _FEWEST_POINTS:
            continue
        # Only their order counts, and so not their unit.
        extensions = np.array([_leading_number(cells[row]) for row in torn])
        if any(_rises_with(extensions, column.values[torn]) for column in results):
            raise BadValueError(
                "The results rise with this extension of the crack, so they are the points of a "
                "resistance curve, and not tests to fracture.",
                "Give the file as `j_r` or `ctod_r`, or the toughness at 0.2 mm as one value. "
                f"If each row is a test, add `ignore: {in_yaml([table.address(heading)])}`.",
            ).placed(table.place(None, heading))


def _leading_number(cell: str | float) -> float:
    found = re.search(r"-?\d*\.?\d+(e[-+]?\d+)?", str(cell).lower().replace(",", "."))
    return float(found[0]) if found else np.nan


def _rises_with(extensions: Array, results: Array) -> bool:
    """By the correlation of their ranks, since a measured curve is noisy."""
    if not np.nanmax(extensions) > np.nanmin(extensions):
        return False
    ranks = [values.argsort(kind="stable").argsort() for values in (extensions, results)]
    return bool(np.corrcoef(np.array(ranks, dtype=float))[0, 1] > 0.9)


def _numbered(heading: Heading) -> re.Match[str] | None:
    # A closing 1 has been taken for the unit of a ratio.
    if heading.name.isascii() and heading.name.isdigit():
        return _NUMBERED.fullmatch(f"Value {heading.name}")
    return _NUMBERED.fullmatch(heading.text if heading.implied == "1" else heading.name)


def _number(heading: Heading) -> int | None:
    return int(match[2]) if (match := _numbered(heading)) else None


def _unnumbered(heading: Heading) -> Heading:
    match = _numbered(heading)
    return replace(heading, text=match[1], name=match[1]) if match else heading


def _counts_up(above: list[str | float], found: list[Heading]) -> bool:
    numbers = [str(above[one.index]).removesuffix(".0") for one in found if one.index < len(above)]
    return numbers == [str(number) for number in range(1, len(found) + 1)]
