"""The rows of a listing that the inspector did not call cracks."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from ...errors import Problem, quoted
from ..cases import Query
from ..document.spelling import ASKED, in_yaml
from ..tables import Heading, Reader, Selection, Table, counted
from .keys import DEPTH, KIND, common_use

_NO_CRACK = re.compile(
    r"(?i)metal.?loss|wall.?loss|thinning|corro|korro|erosion|\bpit(s|ting)?\b|\bdent|gouge|buckle"
    r"|wrinkle|lamina|porosity|\bpores?\b|inclusion|\bslag|grind|\b(ml|melo|mlos|corr|cor)\b"
    r"|ovality|bulge|ripple|\bdelle|\bbeule|(metall|material|wanddicken)verlust|perte de m"
    r"|\b(ext|int)[ _-]?ml\b|(mill|manufactur\w*) (anomal|defect|feature|fault)"
    r"|\b(ext|int)\w*\W+loss|deformation|\b[ei]ml\b"
    # The classes and codes of the Pipeline Operators Forum's listings.
    r"|^(gene|pitt|pinh|axgr|axsl|cigr|cisl|mian|denp|denk|goug|grin|lami|oval|wrin)$"
)
_METAL_LOSS = re.compile(
    r"(?im)loss|verlust|perte de m|thinning|corro|korro|erosion|\bpit|grind"
    r"|\b(ml|melo|mlos|corr?)\b|\b(ext|int|[ei])[ _-]?ml\b|^(gene|pinh|axgr|axsl|cigr|cisl|grin)$"
)
_CRACK = re.compile(
    r"(?i)(?<!no )(?<!non-)(?<!not )(?<!without )crack|riss|fissur|\bscc\b|\bcrac\b|\bcral\b"
)
_IN_THE_SEAM = r"(long(itudinal)?[ _-])?seam([ _-]weld)?|lsw"


def kind_columns(table: Table, read: Collection[Heading] = ()) -> list[Heading]:
    """`read` are the columns that give values, and so do not describe the features."""
    return [
        one
        for one in table.headings
        if one not in read
        and (common_use(one) == KIND or one.words == "indication")
        and "coat" not in one.words
    ]


def seam_columns(table: Table, read: Collection[Heading]) -> list[Heading]:
    """Those that are not `read`, and put some flaw in a pipe's seam, as "Position: Seam" does."""

    def has_one_in_the_seam(heading: Heading) -> bool:
        is_about_it = "seam" in heading.words
        words = _IN_THE_SEAM + ("|y|yes|true" if is_about_it else "")
        return any(
            re.fullmatch(words, str(one), re.IGNORECASE) for one in set(table.cells(heading))
        )

    return [one for one in table.headings if one not in read and has_one_in_the_seam(one)]


def rows_of_other_kinds(table: Table, columns: Sequence[Heading]) -> dict[int, Heading]:
    """Each with the column that says so. A row that any of them calls a crack is one."""
    others: dict[int, Heading] = {}
    cracks: set[int] = set()
    for heading in columns:
        cells = table.cells(heading)
        kinds = {cell for cell in set(cells) if isinstance(cell, str)}
        cracked = set(filter(_CRACK.search, kinds))
        uncracked = set(filter(_NO_CRACK.search, kinds - cracked))
        others |= {row: heading for row, cell in enumerate(cells) if cell in uncracked}
        cracks |= {row for row, cell in enumerate(cells) if cell in cracked}
    return {row: heading for row, heading in others.items() if row not in cracks}


def cracks_left_out(table: Table, selection: Selection, rows: Collection[int]) -> list[str]:
    """The kinds of those of these rows that are cracks, and were left out for their kind.

    A newer listing may name a kind that the filter was not written for.
    """
    columns = [one for one in kind_columns(table) if one in selection.headings]
    causes = ((row, selection.left_out[row]) for row in rows)
    return [
        cause
        for row, cause in causes
        if _CRACK.search(cause) and any(table.text(row, one) == cause for one in columns)
    ]


def features_left_out(
    whole: Table, reader: Reader, read: Collection[Heading], of_depth: Heading | None
) -> tuple[list[int], list[bool]]:
    """The rows that `where` left out and that are flaws, by kind or by having a depth; and which
    of them are metal loss."""
    columns, assessed = kind_columns(whole, read), set(reader.table.lines)
    rows = [row for row, line in enumerate(whole.lines) if line not in assessed]
    texts = ["\n".join(whole.text(row, one) for one in columns) for row in rows]
    cracks = set(filter(_CRACK.search, set(texts)))
    flaws = cracks | {text for text in set(texts) if any(map(_NO_CRACK.search, text.splitlines()))}
    losses = set(filter(_METAL_LOSS.search, flaws - cracks))
    found = [
        (row, text in losses)
        for row, text in zip(rows, texts, strict=True)
        if text in flaws or (of_depth and re.search("[1-9]", whole.text(row, of_depth)))
    ]
    return [row for row, _ in found], [is_metal_loss for _, is_metal_loss in found]


def unasked(
    table: Table, others: dict[int, Heading], filters: Collection[Heading]
) -> dict[int, Problem]:
    """Only `where` can say that such a row is to be assessed as a crack."""
    return {
        row: Problem(
            table.place(row, heading),
            f"{quoted(table.text(row, heading))} is no crack, and a method for cracks does not "
            "cover it.",
            "List the kinds to assess as cracks, as in "
            f"`where: {in_yaml({table.address(heading): [ASKED]})}`.",
        )
        for row, heading in others.items()
        if heading not in filters
    }


def asked_for(
    table: Table, others: dict[int, Heading], filters: Collection[Heading]
) -> Iterator[Query]:
    for heading in filters:
        if kinds := [table.text(row, heading) for row, one in others.items() if one == heading]:
            yield Query(
                "table-kinds",
                DEPTH,
                table.place(None, heading),
                f"Every row is assessed as a crack, but {quoted(heading.text)} names other kinds "
                f"of feature: {counted(kinds)}",
                "A method for cracks does not cover them. Choose the cracks with `where`.",
                "warn",
                "warn",
            )
