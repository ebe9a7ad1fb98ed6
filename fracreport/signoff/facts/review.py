"""The facts of a check record."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...record import Record, Result
from ...report.review import Review, Standing
from . import Fact, essential, only_if, said


def review_facts(
    review: Review, record: Record, worked: Sequence[Result], *, merged: bool
) -> Iterator[Fact]:
    """Where the record numbers its steps, those that share a number are `merged`."""
    standing = Standing(record, review)
    held = {key: item.group for key, item in standing.items.items() if standing.holds(item)}
    groups, counts = set(held.values()), []
    for result in worked:
        # Before 0.4.0, a step that results share was counted under each.
        name, steps = (result.assessment, result.case), result.steps or ()
        done = sum(
            str(one.number) in groups if merged else (*name, one.name) in held for one in steps
        )
        counts.append((done, len(steps)))
        share = standing.share_of(*name)
        yield Fact(
            "progress",
            {"name": ", ".join(name), "ticked": str(done), "total": str(len(steps))}
            | {"own_ticked": str(share.ticked), "own_total": str(share.total)},
            optional=not share.total,
        )
    yield from _of_the_job(standing)
    for mark in standing.open_comments:
        name_of_case = f"{mark.assessment}, {mark.case}" if mark.assessment else None
        yield Fact("comment", {"name": name_of_case, "step": mark.name})
        yield from essential(mark.comment)
    is_old, is_void = review.covers_only_steps, standing.is_void
    ticked, total = standing.ticked, standing.total
    if is_old and not merged:
        ticked, total = (sum(one) for one in zip(*counts, strict=True))
    yield Fact(
        "review",
        {
            "ticked": str(ticked),
            "total": str(total),
            "merged_ticked": str(standing.ticked),
            "merged_total": str(standing.total),
            "comments": str(len(standing.open_comments)),
            "reviewer": review.reviewer or None,
            "if_unnamed": only_if(not review.reviewer),
            "if_no_comment": only_if(not standing.open_comments),
            "if_this" if standing.of_this_revision else "if_another": "",
            "if_another_job": only_if(standing.of_another_job),
            "if_void": only_if(is_void),
            "if_outdated": only_if(is_old and not standing.of_this_revision),
            "changes": None if is_old or is_void else standing.changes or None,
        },
    )


def _of_the_job(standing: Standing) -> Iterator[Fact]:
    if standing.review.covers_only_steps:
        return
    share = standing.share_of("", "")
    total = share.total + len(standing.removed)
    yield Fact("job-progress", {"ticked": str(share.ticked), "total": str(total)})
    names = {key[2] for key, item in standing.items.items() if item.step is None}
    yield from said(*names, *standing.removed, optional=True)
