"""What the page's panel shows of a table: what the one reader really makes of it."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ...catalogue.vocabulary import VOCABULARY
from ...errors import BadValueError, SpecError
from ...spec.document.spelling import IN_A_SPEC
from ...spec.files import Files
from ...spec.listings.feature_kinds import kind_columns, rows_of_other_kinds
from ...spec.survey.first_look import PURPOSES, roles_by_purpose, survey
from ...spec.survey.proposals import sample
from ...spec.survey.trial import Trial, try_block
from ...spec.tables import Heading, Table, called
from ...spec.tables.filters import takers
from ...spec.tables.opening import sheet_names
from ..replies import RefusalError, Reply, data_reply, problems_as_data
from .opening import Tree, from_the_page, read_tree

# A column with more values than this is no kind of feature, and cannot choose rows on the page.
_MOST_VALUES = 40
_OPTIONS = ("sheet", "encoding", "separator", "decimal", "hidden")


def look_at(name: str, data: bytes, question: bytes) -> Reply:
    """The `question` has the `block` of the form that reads the file. For a file that none reads
    yet, it may have a `purpose` and `_OPTIONS`, and a block is proposed."""
    asked, files = from_the_page(question), {name: data}
    if not isinstance(asked, dict) or asked.get("purpose") not in (None, *PURPOSES):
        raise RefusalError(422, "The request cannot be read.", "Reload the page.")
    purpose, block = asked.get("purpose"), asked.get("block")
    answer: dict[str, Any] = {"sheets": sheet_names(data), "columns": [], "findings": []}
    if block is None:
        options = {key: str(asked[key]) for key in _OPTIONS if asked.get(key)}
        try:
            found = survey(Path(name), name, options, purpose, VOCABULARY, files, IN_A_SPEC)
        except SpecError as error:
            return data_reply(answer | {"problems": problems_as_data(error.problems)})
        purpose, block = found.purpose, read_tree(name, found.block.encode())
    trial = try_block(json.dumps(block), Files(Path(), files), VOCABULARY)
    return data_reply(
        answer
        | {
            "purpose": purpose,
            "block": block,
            "roles": roles_by_purpose(VOCABULARY).get(purpose or "", []),
            "columns": _columns(trial, block),
            "findings": [*trial.accounts, *trial.doubts],
            "problems": problems_as_data(trial.problems),
        }
    )


def _columns(trial: Trial, block: Tree) -> list[dict[str, Any]]:
    table = trial.table
    if table is None:
        return []
    no_cracks = rows_of_other_kinds(table, kind_columns(table))
    meant = {name: called(name, table.headings) for name in _texts_in(block)}
    columns = []
    for heading in (one for one in table.headings if one.text):
        names = [name for name, headings in meant.items() if heading in headings]
        wanted = [text for name in names for text in _texts_in(_filters_in(block).get(name))]
        columns.append(
            {
                "heading": heading.text,
                "address": table.address(heading),
                "names": names,
                "sample": sample(table, heading),
                "use": trial.uses.get(heading.index, ""),
                "values": _values(table, heading, no_cracks, wanted),
            }
        )
    return columns


def _values(
    table: Table, heading: Heading, no_cracks: Mapping[int, Heading], wanted: Sequence[str]
) -> list[dict[str, Any]] | None:
    """Each with its number of rows, and whether this column says that those are no cracks."""
    counts: Counter[str] = Counter()
    other_kinds = set()
    for row in range(len(table.rows)):
        text = table.text(row, heading)
        counts[text] += 1
        if no_cracks.get(row) == heading:
            other_kinds.add(text)
        if len(counts) > _MOST_VALUES:
            return None
    try:
        return [
            {
                "text": text,
                "rows": rows,
                "noCrack": text in other_kinds,
                "chosenBy": takers(table, heading, text, wanted),
            }
            for text, rows in counts.most_common()
            if text
        ]
    except BadValueError:
        # Its unit or decimal mark is unclear, and the trial has said so.
        return None


def _filters_in(block: Tree) -> Mapping[str, Tree]:
    """One key leads to the next, down to the block that names the file."""
    while isinstance(block, dict) and "file" not in block:
        block = next(iter(block.values()), None)
    filters = block.get("where") if isinstance(block, dict) else None
    return filters if isinstance(filters, dict) else {}


def _texts_in(tree: Tree) -> Iterator[str]:
    """Any of them may name a column, and only the reader knows which."""
    if isinstance(tree, str):
        yield tree
    elif isinstance(tree, dict):
        yield from tree
        yield from _texts_in(list(tree.values()))
    elif isinstance(tree, list):
        for item in tree:
            yield from _texts_in(item)
