"""The commands for verifying and comparing reports."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
from ..output import write_files
from .calculating import TemplateFolder
from .status import DONE, FAILED

_LISTED_CHANGES = 200

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def verify(
    pdf: Path,
    more: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="")] = None,
    *,
    trust: Annotated[
        list[Path] | None, typer.Option(help="Certificates of the signers or their authority.")
    ] = None,
    extract: Annotated[
        Path | None, typer.Option(help="A folder for the spec, its data and the HTML.")
    ] = None,
    online: Annotated[
        bool, typer.Option("--online", help="Ask the issuers about revocation.")
    ] = False,
    templates: TemplateFolder = None,
    as_json: AsJson = False,
) -> None:
    """Check a report's signatures, its calculation and its pages."""
    from ..signoff import verifying
    from ..signoff.embedded import read_file
    from ..signoff.keys import load_certificates

    if more and not trust:
        raise FracreportError("Give one PDF, and certificates after --trust.")
    roots = load_certificates(
        (str(path), read_file(path)) for path in (*(trust or ()), *(more or ()))
    )
    found = verifying.verify(read_file(pdf), roots, templates=templates, online=online)
    files = found.extracted(extract, templates) if extract else {}
    for path, data in files.items():
        if path.exists() and read_file(path) != data:
            raise FracreportError(f"{path} exists and differs. Extract into another folder.")
    written = write_files(files)
    if as_json:
        print(json.dumps(found.to_dict(), ensure_ascii=False, indent=1))
    else:
        print(*found.lines(), *(f"Extracted: {path}" for path in written), sep="\n")
    raise typer.Exit(DONE if found.ok else FAILED)


def diff(old: Path, new: Path, *, as_json: AsJson = False) -> None:
    """Show what changed between two specs, records or reports."""
    from ..signoff.diff import KINDS, changes, open_revision

    found = changes(open_revision(old), open_revision(new))
    if as_json:
        print(
            json.dumps(
                {"changes": [change.to_dict() for change in found]}, ensure_ascii=False, indent=1
            )
        )
        return
    if not found:
        print("No input, step or verdict has changed.")
    for kind, title in KINDS.items():
        if listed := [change for change in found if change.kind == kind]:
            print(title, *(f"  {change}" for change in listed[:_LISTED_CHANGES]), sep="\n")
            if len(listed) > _LISTED_CHANGES:
                print(f"  and {len(listed) - _LISTED_CHANGES} more; --json has them all")
