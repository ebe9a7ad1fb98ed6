"""The columns of a spectrum that give the size of its cycles, in each form that people use."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...errors import BadValueError, quoted
from ...trace import Array
from .. import units
from ..document.spelling import ASKED
from ..kinds import Quantity
from ..tables import Column, Heading, LookAlike, Reader, Role, listed
from ..tables.headings import is_unit
from ..tables.look_alikes import DAMAGE, EQUIVALENT_STRESS, LIMIT, SETPOINT
from .cycling_loads import MEMBRANE, CyclingLoads
from .signals import Signal, is_strain

RANGE, LOWER_EDGE, UPPER_EDGE = "range", "lower edge", "upper edge"
MINIMUM, MAXIMUM, MEAN, AMPLITUDE = FORMS = "minimum", "maximum", "mean", "amplitude"

A_RANGE = re.compile(
    r"range|^δ|^d[sp]$|delta|schwingbreite|etendue|^s ?r$|swing|double ampl"
    r"|\b(peak|pk|p) (to )?(peak|pk|p|valley|trough)\b|\bmax\w* min"
)
_BIN = re.compile(r"\b(bins?|class|band|interval|klasse|edge|bound|limit)\b")
_LOW = re.compile(
    r"\b(min\w*|valleys?|troughs?|low\w*|from|start|von(?! mises))\b"
    r"|^(s|p|f|σ|sigma)min|^unter"
)
_HIGH = re.compile(r"\b(max\w*|peaks?|high\w*|upper|to|end|bis)\b|^(s|p|f|σ|sigma)max|^ober")
_AMPLITUDE = re.compile(r"ampl|\bamp\b|alternating|half range|semi|ausschlag|^(σ|s|sigma|p) ?a$")
_MEAN = re.compile(r"\b(mean|average|avg|mid\w*|moyenne?)\b|mittel|^(σ|s|sigma|p) ?m$")
_FROM_OR_TO = re.compile(r"\b(from|to|von|bis|lower|upper|start|end)\b")
_ONLY_AN_EDGE = re.compile(
    r"((stress|strain|pressure|force|moment|load|membrane|bending|ranges?|delta|δ\w*|bins?|class|band"
    r"|edge|bound\w*|limit|value|of|from|to|min\w*|max\w*|low\w*|high\w*|upper|start|end|von|bis"
    r"|\w*schwingbreite) ?)*"
)
_UPPER = ("to", "bis", "upper")
_LOWER_EDGE = LookAlike(
    r"\b(from|lower|von|min\w*)\b", "the lower edge of a bin", "Give the upper edge of each bin."
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_WRITTEN_BIN = re.compile(
    rf"(?:[\[(]?({_NUMBER})\s*(?:-|–|—|to|bis|…|\.\.+|, |; ?)\s*|<=?\s*|≤\s*)"
    rf"({_NUMBER})[\])]?(\s*\D*)"
)
_UNLIKE = (
    SETPOINT,
    DAMAGE,
    replace(LIMIT, words=r"\b(threshold|allow\w*|permiss\w*|endurance|cut ?off|strength)\b"),
    replace(EQUIVALENT_STRESS, words="mises|tresca", may_be_named=True),
)


def form_of(heading: Heading) -> str | None:
    """`None` for a load that does not say in what form it is."""
    # What stands in brackets may say it, as in Stress (max); but a unit does not.
    words = Heading.of(0, heading.name).all_words if is_unit(heading.unit) else heading.all_words
    is_range = bool(A_RANGE.search(heading.words) or A_RANGE.search(words))
    if _AMPLITUDE.search(words) and not re.search(
        r"double|\b(peak|pk|p) (to )?(peak|pk|p)\b", words
    ):
        return AMPLITUDE
    if re.search(r"/ ?2\b|±|\+/?-|½", heading.text):
        return AMPLITUDE
    low, high = bool(_LOW.search(words)), bool(_HIGH.search(words))
    if is_range and not _ONLY_AN_EDGE.fullmatch(words) and not re.search(r"\b(min|from\b)", words):
        return RANGE  # as that of the lower flange
    if is_range and (low == high or re.search(r"(peak|pk) (to )?(peak|pk)", words)):
        return RANGE
    if (is_range or _BIN.search(words)) and low != high:
        return LOWER_EDGE if low else UPPER_EDGE
    if low != high:
        return MINIMUM if low else MAXIMUM
    return MEAN if _MEAN.search(words) else None


def _is_of_a_load(loads: CyclingLoads, heading: Heading) -> bool:
    if re.search(r"temp|\b(time|date)\b", heading.words) and not loads.by_words(heading):
        return False
    if loads.in_column(heading) or is_strain(heading):
        return True
    if heading.unit and not units.STRESS.knows(heading.unit):
        return bool(A_RANGE.search(heading.words)) and not is_unit(heading.unit)
    form = form_of(heading)
    is_bare = len(heading.words.split()) == 1 or bool(heading.unit) or "load" in heading.words
    return form in (RANGE, LOWER_EDGE, UPPER_EDGE, AMPLITUDE) or (form is not None and is_bare)


def size_roles(loads: CyclingLoads) -> tuple[Role, ...]:
    def having(*forms: str | None) -> Callable[[Heading], bool]:
        return lambda heading: _is_of_a_load(loads, heading) and form_of(heading) in forms

    return (
        *(Role(form, test=having(form), unlike=_UNLIKE) for form in FORMS[:-1]),
        Role(AMPLITUDE, test=having(AMPLITUDE), unlike=(*_UNLIKE, _LOWER_EDGE)),
        Role(RANGE, test=having(RANGE, LOWER_EDGE, UPPER_EDGE, None), unlike=_UNLIKE),
        *(Role(key, unlike=_UNLIKE) for key in (*loads.kinds, "strain_range")),
    )


@dataclass(frozen=True)
class Sizes:
    """Of one load. `means` are NaN where the table does not give them."""

    signal: Signal
    ranges: Array
    means: Array
    columns: tuple[Column, ...]
    remark: str


def read_sizes(reader: Reader, loads: CyclingLoads) -> list[Sizes]:
    """Once a load is named, the other loads are not sought."""
    ranges = [key for key in (*loads.kinds, "strain_range") if key in reader.named]
    forms = {form: reader.need(form) for form in FORMS if form in reader.named}
    if ranges and forms.keys() - {MEAN}:
        message = f"`{ranges[0]}` already gives the size of each cycle."
        raise BadValueError(message, "Keep one of them.").placed(reader.entries["columns"].place)
    if ranges:
        named = [_as_named(reader, loads, key, forms.get(MEAN)) for key in ranges]
        _doubt_other_loads(reader, loads, [one.signal.load for one in named])
        return named
    if forms:
        load = next(filter(None, map(loads.in_column, forms.values())), None)
        partners = _forms(reader, loads, load, lacking=forms)
        return [_from_forms(reader, loads, partners | forms, named=True)]
    found = [one for role in (*FORMS, RANGE) for one in reader.candidates(role)]
    headed = dict.fromkeys(loads.in_column(one) for one in found if not is_strain(one))
    has_a_bare_range = any(form_of(one) == RANGE for one in found if not loads.in_column(one))
    if len(headed) > 1 and not has_a_bare_range:
        headed.pop(None, None)  # as a bare Mean beside a Stress range
    if not found:
        advice = f"Other loads have keys of their own: {', '.join(loads.kinds)}."
        raise reader.absent([MEMBRANE], advice)
    headed = headed or dict.fromkeys(map(loads.in_column, found))
    groups = [_forms(reader, loads, load) for load in headed]
    # A mean alone is no load that cycles.
    whole = [forms for forms in groups if forms.keys() != {MEAN}] or groups
    return [_from_forms(reader, loads, forms, named=False) for forms in whole]


def _doubt_other_loads(reader: Reader, loads: CyclingLoads, read: list[str]) -> None:
    others = [one for one in reader.candidates(RANGE) if form_of(one) == RANGE]
    if unread := [one for one in others if loads.in_column(one) not in (None, *read)]:
        text = f"{listed(unread)} is not read, but looks like the range of another load"
        reader.warn("table-look-alike", text, "Give it under `columns`, or under `ignore`.")


def _forms(
    reader: Reader,
    loads: CyclingLoads,
    load: str | None,
    lacking: Mapping[str, Heading] | None = None,
) -> dict[str | None, Heading]:
    """By form, the free columns of this load or of none. Strain serves only where all are that."""
    found = [one for role in (*FORMS, RANGE) for one in reader.candidates(role)]
    found = [one for one in found if loads.in_column(one) in (load, None)]
    found = [one for one in found if not is_strain(one)] or found
    if any(form_of(one) == RANGE for one in found) and not lacking:
        _refuse_a_bare_edge(reader, found, load)
        found = [one for one in found if form_of(one) in (RANGE, UPPER_EDGE, LOWER_EDGE, MEAN)]
    by_form: dict[str | None, Heading] = {}
    for form in dict.fromkeys(map(form_of, found)):
        rivals = [one for one in found if form_of(one) == form]
        if len(rivals) > 1 and form not in (MEAN, None, *(lacking or ())):
            role = form if form in FORMS else load or MEMBRANE
            raise reader.which(role, f"Any of {listed(rivals)} may hold `{role}`.")
        by_form[form] = rivals[0]
    return by_form


def _refuse_a_bare_edge(reader: Reader, found: list[Heading], load: str | None) -> None:
    """A To with no From makes the range beside it the lower edge."""
    ends = [one for one in found if one.words in ("from", "von", "lower", *_UPPER)]
    if [form_of(one) for one in ends] == [MAXIMUM]:
        message = f"{quoted(ends[0].text)} may be the upper edge of each range, which counts."
        raise reader.which(load or MEMBRANE, message)


def _as_named(reader: Reader, loads: CyclingLoads, key: str, mean: Heading | None) -> Sizes:
    """A column that is named as the range, but is headed otherwise, is read with its partner."""
    heading = reader.need(key)
    form, load = form_of(heading), None if key == "strain_range" else key
    signal = Signal.of(reader, loads, heading, key, load, strain=key == "strain_range")
    others = {
        form_of(one): one
        for one in reversed(reader.free)
        if _is_of_a_load(loads, one)
        and loads.in_column(one) in (loads.in_column(heading) or load, None)
    }
    forms = {**others, form: heading}
    is_bins = {MINIMUM, MAXIMUM} <= forms.keys() and _may_be_bins(reader, forms)
    is_an_edge = form == MAXIMUM and (is_bins or (RANGE in others and heading.words in _UPPER))
    if form in (RANGE, UPPER_EDGE, None) or is_an_edge:
        return _of_a_range(reader, signal, key, heading, mean or others.get(MEAN))
    if form == MAXIMUM and not others.keys() & {MINIMUM, MEAN, AMPLITUDE, RANGE}:
        text = f"{quoted(heading.text)} is read as the range, but is headed as a maximum"
        reader.warn("table-look-alike", text, "That is right only if each cycle starts from zero.")
        return _of_a_range(reader, signal, key, heading, mean)
    del reader.uses[heading]
    sizes = _from_forms(reader, loads, forms, named=False, signal=signal, aliases=(key,))
    text = f"{quoted(heading.text)} is named as `{key}`, but is no range. {sizes.remark[:-1]}"
    reader.warn("table-look-alike", text, "Name no column, or each by what it holds.")
    return replace(sizes, remark="")


def _from_forms(
    reader: Reader,
    loads: CyclingLoads,
    forms: Mapping[str | None, Heading],
    *,
    named: bool,
    signal: Signal | None = None,
    aliases: tuple[str, ...] = (),
) -> Sizes:
    telling = max(forms.values(), key=lambda one: (bool(loads.in_column(one)), bool(one.unit)))
    signal = signal or Signal.of(reader, loads, telling, str(form_of(telling)), None)
    unit = next((one.unit for one in forms.values() if one.unit), "")
    aliases = (*aliases, signal.load)

    def read(form: str) -> Column:
        heading = reader.take(form, forms[form])
        if not heading.unit and not reader.table.stated_unit(heading, form, *aliases):
            heading = heading.with_unit(unit)
        return signal.read(form, heading, *aliases, is_a_level=form != AMPLITUDE)

    def sizes(ranges: Array, means: Array, how: str, *columns: Column) -> Sizes:
        names = (quoted(one.heading.text) for one in columns)
        remark = f"The {signal.load.replace('_', ' ')} is {how.format(*names)}."
        return Sizes(signal, ranges, means, columns, remark)

    given = {form for form in FORMS if form in reader.named}
    own = forms.get(UPPER_EDGE if LOWER_EDGE in forms else RANGE) or forms.get(UPPER_EDGE)
    if (own := own or forms.get(RANGE)) and not given - {MEAN}:
        if LOWER_EDGE in forms and form_of(own) == UPPER_EDGE:
            reader.uses[forms[LOWER_EDGE]] = "the lower edge, which does not count"
        reader.take(signal.load, own)
        return _of_a_range(reader, signal, signal.load, own, forms.get(MEAN))
    if {MINIMUM, MAXIMUM} <= forms.keys() and AMPLITUDE not in given:
        if not named and _may_be_bins(reader, forms):
            raise _bins_or_cycles(reader, signal, forms)
        low, high = read(MINIMUM), read(MAXIMUM)
        ranges, means = np.abs(high.values - low.values), (high.values + low.values) / 2
        return sizes(ranges, means, "from {} to {}", low, high)
    if AMPLITUDE in forms:
        half = read(AMPLITUDE)
        return sizes(2 * half.values, _means(reader, signal, forms.get(MEAN)), "twice {}", half)
    for form in (form for form in (MAXIMUM, MINIMUM) if {form, MEAN} <= forms.keys()):
        end, mean = read(form), read(MEAN)
        ranges = 2 * np.abs(end.values - mean.values)
        return sizes(ranges, mean.values, "twice that from {} to {}", end, mean)
    raise _no_range(reader, signal, next(iter(forms.values())))


def _of_a_range(
    reader: Reader, signal: Signal, role: str, heading: Heading, mean: Heading | None
) -> Sizes:
    table = reader.table
    bins = {cell: _WRITTEN_BIN.fullmatch(str(cell)) for cell in set(table.cells(heading))}
    for cells in table.rows if any(bins.values()) else ():
        if heading.index < len(cells) and (written := bins[cells[heading.index]]):
            edges = filter(None, written.groups()[:2])
            cells[heading.index] = (
                max(edges, key=lambda one: float(one.replace(",", "."))) + written[3]
            )
    if not heading.unit and not table.stated_unit(heading, role) and heading.words in _UPPER:
        heading = heading.with_unit(table.headings[heading.index - 1].unit)
    column = signal.read(role, heading, is_a_level=False)
    remark = f"{quoted(heading.text)} as {role}"
    if any(bins.values()) or form_of(heading) == UPPER_EDGE:
        remark += ", by the upper edge of each bin"
    return Sizes(signal, column.values, _means(reader, signal, mean), (column,), f"{remark}.")


def _means(reader: Reader, signal: Signal, heading: Heading | None) -> Array:
    """No law reads them yet, so a fault among them spoils nothing."""
    unknown = np.full(len(reader.table.rows), np.nan)
    if heading is None:
        return unknown
    try:
        means = signal.read(MEAN, heading, signal.load, is_a_level=True).values
    except BadValueError:
        return unknown
    reader.uses[heading] = "the mean, for a law that takes each cycle's own stress ratio"
    return means


def _may_be_bins(reader: Reader, forms: Mapping[str | None, Heading]) -> bool:
    """Bins do not overlap, and have no sign. The cycles of one load nearly always overlap."""
    ends = forms[MINIMUM], forms[MAXIMUM]
    low, high = (reader.table.numbers(one, Quantity(), "")[0] for one in ends)
    if not (low >= 0).all() or not (low <= high).all():
        return False
    # The same bins may come again, for each month or each mean.
    low, high = np.unique(np.c_[low, high], axis=0).T
    apart = bool((low[1:] >= high[:-1]).all())
    return apart and (low.size > 1 or any(_FROM_OR_TO.search(one.words) for one in ends))


def _bins_or_cycles(
    reader: Reader, signal: Signal, forms: Mapping[str | None, Heading]
) -> BadValueError:
    spelling, (low, high) = reader.table.spelling, (forms[MINIMUM], forms[MAXIMUM])
    return BadValueError(
        f"{listed([low, high])} may be the edges of bins of range, or the two ends of each cycle.",
        f"For bins, name the upper edge as in {spelling.pairs('columns', {signal.load: ASKED})}; "
        "for cycles, both ends as in "
        f"{spelling.pairs('columns', {MINIMUM: ASKED, MAXIMUM: ASKED})}.",
        reader.table.header_line,
    )


def _no_range(reader: Reader, signal: Signal, heading: Heading) -> BadValueError:
    form, spelling = form_of(heading), reader.table.spelling
    mend = "Give the range of each cycle, its amplitude, or both its minimum and its maximum."
    if form == LOWER_EDGE:
        mend = "Give the upper edge of each bin."
    elif form in (None, MAXIMUM):
        mend = (
            "Say what it is: the range from least to greatest, as in "
            f"{spelling.pairs('columns', {signal.load: ASKED})}; the `amplitude`; or a `maximum` "
            "with its `minimum`."
        )
    error = BadValueError("This is not headed as a range.", mend)
    return error.placed(reader.table.place(None, heading))
