"""A record in the terminal. All text is printed as it is, never as Rich's markup."""

from __future__ import annotations

from collections.abc import Collection

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..record import NO_LISTING, Listing, Order, Record, Result
from ..record.case_columns import stage_column
from ..report.summary import IN_BRACKETS, Summary, summaries
from ..trace import steps

_LISTED_CASES = 50
_STYLES = {
    "acceptable": "green",
    "unacceptable": "bold red",
    "invalid": "bold yellow",
    "unproven": "bold blue",
}
_UNBOUNDED = 10_000


def print_record(record: Record, cases: Collection[str] = ()) -> None:
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    console.print(record.document.title, style="bold")
    listing = record.listing or NO_LISTING
    if listing.selection:
        console.print(listing.selection)
    for summary in summaries(record):
        console.print(f"\n{summary.assessment.id}: {summary.assessment.title}", style="bold")
        listed = summary.listed(_LISTED_CASES)
        # A table that is squeezed to the window would cut digits off.
        Console(width=_UNBOUNDED, highlight=False).print(_table(summary, listed, listing))
        if part := summary.what_is_listed(listed):
            console.print(f"{part.capitalize()}: {summary.tally}.")
        if summary.has_brackets(listed):
            console.print(f"  {IN_BRACKETS}")
        _print_sentences(console, summary, listed)
        if summary.assessment.order:
            _print_order(console, summary.assessment.order)
        for table in summary.assessment.tables or ():
            _print_table(console, table)
        if digs := summary.assessment.digs:
            console.print(f"\n  {digs.title}", style="bold")
            for number, action in enumerate(digs.actions, start=1):
                console.print(f"  {number}. {action}")
        for name in cases:
            _print_steps(console, summary.by_case[name])
    if record.basis:
        console.print(f"\nBasis: {' '.join(record.basis)}")
    for check, justification in record.waivers.items():
        console.print(f"\nWaiver of {check}: {justification}", style="yellow")
    for one in record.confirmed or ():
        console.print(f"\nConfirmed that {one.text}: {one.justification}")


def _print_sentences(console: Console, summary: Summary, listed: list[Result]) -> None:
    for result in listed:
        lead = f"{result.case}: " if len(listed) > 1 else ""
        findings = result.findings if result.case in summary.assessment.worked else ()
        for sentence in (*result.reasons, *(findings or ())):
            console.print(f"  {lead}{sentence}")
    several = len(summary.results) > 1
    cautious = [
        (result.cautious.text, result.case if several else "")
        for result in summary.results
        if result.cautious and result.cautious.text
    ]
    kinds = {"In doubt": summary.doubts, "Cautious": cautious, "Warning": summary.cautions}
    for label, notices in kinds.items():
        for text, where in notices:
            console.print(f"  {label}{f' ({where})' if where else ''}: {text}", style="yellow")
    if unused := summary.governing.unused:
        keys = ", ".join(f"`{key}`" for key in unused)
        which = summary.governing.case if several else "this result"
        console.print(f"  Given, but without effect on {which}: {keys}.")


def _print_order(console: Console, order: Order) -> None:
    console.print(f"\n  {order.title}", style="bold")
    for number, clause in enumerate(order.clauses, start=1):
        console.print(f"  {number}. {clause}")
    for note in order.notes:
        console.print(f"  {note}")


def _print_table(console: Console, recorded: steps.Table) -> None:
    console.print(f"\n  {recorded.title}", style="bold")
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for heading in recorded.columns:
        table.add_column(Text(heading.replace(", ", ",\n", 1)), justify="right")
    for index, row in enumerate(recorded.rows):
        table.add_row(*map(Text, row), style="bold" if index in recorded.marked else None)
    Console(width=_UNBOUNDED, highlight=False).print(table)
    if recorded.note:
        console.print(f"  {recorded.note}")


def _table(summary: Summary, listed: list[Result], listing: Listing) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    of_stages = stage_column(summary.results)
    for heading in ("Case", *listing.headings, *of_stages, "Verdict"):
        table.add_column(Text(heading))
    for column in summary.columns:
        table.add_column(Text(f"{column.symbol}\n{column.unit}"), justify="right")
    first_invalid = summary.first_invalid(listed, _LISTED_CASES)
    for result in listed:
        if result is first_invalid:
            table.add_section()
        verdict = Text(result.verdict, _STYLES[result.verdict])
        if result.waived:
            verdict.append(" (waiver)")
        if result.rests_on:
            verdict.append(" (in doubt)")
        table.add_row(
            *map(Text, (result.case, *listing.shown(result.case))),
            *(Text(result.governing_stage or "–") for _ in of_stages),
            verdict,
            *(summary.cell(result, c) for c in summary.columns),
        )
    return table


def _print_steps(console: Console, result: Result) -> None:
    console.print(f"\n  Steps of {result.case}", style="bold")
    for step in result.steps or ():
        sides = (
            step.name,
            step.expression,
            step.substituted,
            f"{step.printed} {step.unit}".strip(),
            step.also,
        )
        console.print(
            f"  {step.number:>3}  {' = '.join(dict.fromkeys(filter(None, sides)))}  "
            f"[{step.reference}]"
        )
