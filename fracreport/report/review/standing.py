"""A review set against the record as it is now: what is ticked, and what has changed since."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...record import Record
from ...record.assessment import cut_short
from ...record.numbering import numbered
from .items import Item, job_of, other_items, step_items
from .stored import Mark, Review

_NAMED_CHANGES, _NAMED_CASES, _LONGEST_NAME = 8, 4, 60
# So few may all be on steps that a revision changes.
_FEW_MARKS = 10


@dataclass(frozen=True)
class Share:
    """The groups that one result is the first to print, or those of the whole job."""

    ticked: int
    changed: list[Item]
    unticked: list[Item]

    @property
    def total(self) -> int:
        return self.ticked + len(self.changed) + len(self.unticked)


class Standing:
    def __init__(self, record: Record, review: Review) -> None:
        self.record, self.review = numbered(record), review
        items = list(step_items(self.record))
        items += [] if review.covers_only_steps else other_items(self.record)
        self.in_order = items
        self.items = {item.key: item for item in items}
        self.of_this_revision = review.digest == record.digest
        self.of_another_job = self._is_of_another_job()
        # A tick on the same number in another job is no check of this one.
        self.is_void = self.of_another_job and not review.covers_only_steps
        marks = (replace(one, ticked=False) if self.is_void else one for one in review.marks)
        self.marks = {mark.key: mark for mark in marks}
        self._ticks = {key: mark for key, mark in self.marks.items() if mark.ticked}
        self._ticked = {one.group for one in items if self.holds(one)}
        self._once = {one.group for one in items if one.key in self._ticks}
        first: dict[str, Item] = {}
        self._first = [one for one in items if first.setdefault(one.group, one) is one]
        # What was ticked and is gone counts against the review, until the checker accepts that.
        self.removed = [key[2] for key in self._ticks if not key[0] and key not in self.items]
        self.ticked, self.total = len(self._ticked), len(self._first) + len(self.removed)

    def holds(self, item: Item) -> bool:
        """The report of one case has only its own row of the results that were ticked."""
        mark = self._ticks.get(item.key)
        if mark and self.record.only_case and item.parts:
            return item.parts.items() <= mark.parts.items()
        return mark is not None and mark.hash == item.hash

    def _is_of_another_job(self) -> bool:
        """The page's script has the same rule."""
        then, now, marks = self.review.job, job_of(self.record), self.review.marks
        if self.of_this_revision or not marks:
            return False
        holding = sum(
            one.key in self.items and self.items[one.key].hash == one.hash for one in marks
        )
        if then is None:
            return 4 * holding < len(marks) and len(marks) >= _FEW_MARKS
        if then.number and now.number:
            return then.number != now.number
        return sum((then.title != now.title, then.spec != now.spec, 2 * holding < len(marks))) > 1

    def share_of(self, assessment: str, case: str) -> Share:
        own = [one for one in self._first if one.key[:2] == (assessment, case)]
        left = [one for one in own if one.group not in self._ticked]
        return Share(
            len(own) - len(left),
            [one for one in left if one.group in self._once],
            [one for one in left if one.group not in self._once],
        )

    @property
    def open_comments(self) -> list[Mark]:
        return [mark for mark in self.marks.values() if mark.comment and not mark.resolved]

    @property
    def changes(self) -> str:
        """For the first page. Steps and checks are counted, since the check record lists them."""
        left = [one for one in self._first if one.group not in self._ticked]
        of_the_job = (one for one in self.items.values() if one.is_of_the_job)
        names = [self._named(one) for one in of_the_job if self._has_changed(one)]
        names += [f"{_short(name)} (removed)" for name in self._gone()]
        if len(names) > _NAMED_CHANGES:
            names[_NAMED_CHANGES - 1 :] = [f"{len(names) - _NAMED_CHANGES + 1} more items"]
        changed = [one for one in left if not one.is_of_the_job and one.group in self._once]
        steps = sum(one.step is not None for one in changed)
        for count, noun in ((steps, "step"), (len(changed) - steps, "check")):
            if count:
                names.append(f"{count} {noun}" if count == 1 else f"{count} {noun}s")
        return "; ".join(names)

    def _gone(self) -> list[str]:
        seen = () if self.of_another_job else self.review.seen or ()
        lacking = [name for name in seen if ("", "", name) not in self.items]
        return list(dict.fromkeys((*self.removed, *lacking)))

    def _has_changed(self, item: Item) -> bool:
        if item.group in self._ticked:
            return False
        seen = None if self.of_another_job else self.review.seen
        return item.key in self._ticks or (seen is not None and seen.get(item.label) != item.hash)

    def _named(self, item: Item) -> str:
        name, mark = _short(item.label), self._ticks.get(item.key)
        if mark is None:
            return name if item.label in (self.review.seen or ()) else f"{name} (new)"
        then, now = mark.parts, item.parts
        if self.record.only_case or not then or not now or len({*then, *now}) == 1:
            return name
        kinds = {
            "changed": [case for case in now if then.get(case, now[case]) != now[case]],
            "added": [case for case in now if case not in then],
            "removed": [case for case in then if case not in now],
        }
        details = [f"{_some(cases)} {kind}" for kind, cases in kinds.items() if cases]
        return f"{name} ({', '.join(details)})" if details else name


def _some(cases: Sequence[str]) -> str:
    return f"{len(cases)} cases" if len(cases) > _NAMED_CASES else " and ".join(map(_short, cases))


def _short(name: str) -> str:
    return cut_short(name, _LONGEST_NAME)
