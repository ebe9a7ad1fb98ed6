"""What a history lacks: readings that are blank, bad or stand-ins, and outages."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...trace.evaluation import Array, Mask, Rows
from ..kinds import Choice, Entry, value_of
from ..tables import Column, Heading, Reader, lines_in_words
from .recording import Recording, in_words
from .timestamps import YEAR

GAPS = Choice(
    ("skip", "quiet", "refuse"),
    about="Time with no reading is left out of the duration, counts as service with no cycle, "
    "or is an error.",
)
_BAD = re.compile(
    r"(?i)bad|invalid|uncertain|question|suspect|doubt|fail|error|fault|stale|frozen|offline|missing"
    r"|no ?data|time ?out|\bcomms?\b|substitut|estimat|interpolat"
    r"|out of serv|not? (ok|good|valid|conn)"
    r"|\bnok\b|ungültig|gestört|schlecht"
)
_GOOD = re.compile(r"(?i)|good.*|ok|valid|normal|no (error|fault)s?|gut|gültig")
# As -1.#IND, or [-11059] No Good Data.
_IN_WORDS = re.compile(r"#|(?i:no good|bad|error|fail|time ?out|invalid|data|nan)")
_TRUE, _FALSE = ("1", "true", "yes"), ("0", "false", "no")
# OPC's code for a good value; those below it are bad or uncertain.
_OPC_GOOD = 192
_AGREEING = 0.02
_FROZEN_ROWS, _FROZEN_SHARE = 24, 0.1


def flagged(reader: Reader, heading: Heading) -> Mask:
    """The rows that a column of quality calls bad."""
    texts = [reader.table.text(row, heading).casefold() for row in range(len(reader.table.rows))]
    flags = set(texts)
    bad = {one for one in flags if _BAD.search(one) and not _GOOD.fullmatch(one)}
    codes = {int(one): one for one in flags if one.isascii() and one.isdigit() and len(one) < 12}
    if _OPC_GOOD in codes:
        bad |= {text for code, text in codes.items() if code < _OPC_GOOD}
    elif _BAD.search(heading.words):
        bad |= flags & {*_TRUE}
    elif re.search(r"valid|good|\bok\b", heading.words):
        bad |= flags & {*_FALSE}
    else:
        _doubt_unknown_flags(reader, heading, flags - bad)
    return np.array([text in bad for text in texts])


def _doubt_unknown_flags(reader: Reader, heading: Heading, flags: set[str]) -> None:
    unknown = sorted(one for one in flags if not _GOOD.fullmatch(one))
    if unknown and len(flags) > 1:
        reader.warn(
            "history-quality",
            f"{quoted(heading.text)} has flags whose meaning is not known, and their rows are "
            f"read: {', '.join(map(quoted, unknown[:6]))}",
            "Keep the good ones with `where`, or list the column under `ignore`.",
        )


@dataclass(frozen=True)
class Losses:
    """By row, why it gives no reading."""

    reasons: dict[int, str]

    @classmethod
    def of(cls, reader: Reader, column: Column, bad: Mask) -> Losses | None:
        """A number that is no reading may be a slip, so it is passed over only if `gaps` says."""
        table, way = reader.table, value_of(reader.entries, "gaps", None)
        reasons, refused = {}, {}
        for row in np.flatnonzero(np.isnan(column.values) | bad).tolist():
            text = table.text(row, column.heading)
            is_number = bool(re.search(r"\d", text)) and not _IN_WORDS.search(text) and not bad[row]
            reasons[row] = "flagged as bad" if bad[row] else (quoted(text) if text else "blank")
            if way == "refuse" or (is_number and (way is None or row not in column.sentinels)):
                refused[row] = _refusal(reader, column, row, reasons[row])
            if len(refused) > 20:
                break
        if len(reasons) == len(table.rows) and not refused:
            message = f"{quoted(column.heading.text)} has no reading in any row."
            raise BadValueError(message, "Check the column.", table.header_line)
        return None if reader.refuse(refused) else cls(reasons)

    def in_words(self, reader: Reader) -> str:
        kinds = Counter(self.reasons.values()).most_common(4)
        lines = lines_in_words([reader.table.lines[row] for row in list(self.reasons)[:20]])
        counted = ", ".join(f"{count} {kind}" for kind, count in kinds)
        return f"rows with no reading: {len(self.reasons)} ({counted}; {lines})"


def _refusal(reader: Reader, column: Column, row: int, reason: str) -> Problem:
    fault = column.faults.get(row)
    if fault and row in column.sentinels and "gaps" not in reader.entries:
        return replace(fault, mend="Remove the row, or have such rows left out by `gaps: skip`.")
    place = reader.table.place(row, column.heading)
    return fault or Problem(
        place, f"The reading is {reason}.", "Fill it in, or write `gaps: skip`."
    )


@dataclass(frozen=True)
class Times:
    """In years: the duration that the life takes, and that of the clock. See `Spectrum`."""

    duration: Entry | None
    recorded: Entry | None = None
    dispute: str = ""
    remark: str = ""


def settle_the_time(
    reader: Reader, recording: Recording, losses: Losses, lines: list[int], *, in_seconds: bool
) -> Times:
    """`lines` are those after each gap. With no clock, `recording` counts rows."""
    way = value_of(reader.entries, "gaps", None)
    lacks = [losses.in_words(reader)] if losses.reasons else []
    lost = recording.span - recording.recorded
    if lines:
        amount = (
            in_words(lost) if in_seconds else f"{100 * lost / recording.span:.3g} % of the time"
        )
        lacks.append(f"gaps: {len(lines)}, of {amount} in all (before {lines_in_words(lines)})")
        if way == "refuse":
            message = f"The record has {lacks[-1]}."
            raise BadValueError(
                message, "Give a record with none, or write `gaps: skip`.", lines[0]
            )
    if way == "quiet":
        recording = replace(recording, recorded=recording.span)
    times = _by_the_clock(reader, recording) if in_seconds else _by_the_share(reader, recording)
    if not lacks:
        return times
    done = "counts as service with no cycle" if way == "quiet" else "does not count as service"
    text = f"{reader.table.file} has {' and '.join(lacks)}. Time with no reading {done}"
    if way is None:
        mend = "Write `gaps: skip` to accept that, or `gaps: quiet` if the load was steady then."
        reader.warn("history-gaps", text, mend)
        return times
    return replace(times, remark=f"{text}. {times.remark}".strip())


def _by_the_share(reader: Reader, recording: Recording) -> Times:
    typed, share = reader.entries.get("duration"), recording.recorded / recording.span
    if typed is None or share >= 1 - _AGREEING:
        return Times(typed)
    words = f"{typed.typed}, of which {100 * share:.3g} % is recorded"
    return Times(Entry(typed.value * share, words, typed.place))


def _by_the_clock(reader: Reader, recording: Recording) -> Times:
    words, typed = in_words(recording.recorded), reader.entries.get("duration")
    recorded = Entry(recording.recorded / YEAR, f"{words}, by its times", reader.table.place())
    remark = f"It records {words}."
    if typed is None:
        return Times(None, recorded, remark=remark)
    seconds = typed.value * YEAR

    def slack(time: float) -> float:
        """People count from the first reading to the last, or give each its step."""
        return max(_AGREEING * time, 1.01 * recording.step)

    if (
        recording.recorded - slack(recording.recorded)
        <= seconds
        <= recording.recorded * (1 + _AGREEING)
    ):
        return Times(typed, recorded, remark=remark)
    if recording.recorded < seconds <= recording.span * (1 + _AGREEING):
        return Times(recorded, recorded, remark=f"Of the {typed.typed}, it records {words}.")
    dispute = f"The `duration` is {typed.typed}, but the times in {reader.table.file} cover {words}"
    # A record that stands for a longer time has lost the same share of it.
    duration = _by_the_share(reader, recording).duration if seconds > recording.span else typed
    return Times(duration, recorded, dispute, f"{dispute}.")


def doubt_a_frozen_sensor(reader: Reader, signal: Array, rows: Rows) -> None:
    """A historian repeats the last value while it gets none, which looks like a steady load."""
    changes = np.r_[0, np.flatnonzero(np.diff(signal)) + 1, signal.size]
    runs = np.diff(changes)
    longest = int(runs.argmax())
    frozen = runs[runs >= max(_FROZEN_ROWS, 10 * np.median(runs))]
    is_long = frozen.sum() >= _FROZEN_SHARE * signal.size
    if is_long and value_of(reader.entries, "gaps", None) != "quiet":
        ends = changes[longest], changes[longest + 1] - 1
        first, last = sorted(reader.table.lines[rows[at]] for at in ends)
        reader.warn(
            "history-frozen",
            f"The reading does not change from line {first} to line {last} of "
            f"{reader.table.file}, and that time counts as service",
            "Blank those cells if the sensor was out; if the load was steady, write `gaps: quiet`.",
        )
