"""The commands for verifying and comparing reports."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import FracreportError
from ..system.output import write_files
from .calculating import TemplateFolder
from .signing import WorkingVolume
from .status import DONE, FAILED

if TYPE_CHECKING:
    from ..signoff.verifying import Verification

_LISTED_CHANGES = 200
_STANDINGS = {
    "pass-lost": "A PASS NO LONGER HOLDS",
    "not-verified": "NOT VERIFIED",
    "corrected": "verified; numbers corrected",
    "verified": "verified",
}

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def verify(
    paths: Annotated[list[Path], typer.Argument(metavar="PDF...", help="Reports, or folders.")],
    *,
    trust: Annotated[
        list[Path] | None, typer.Option(help="Certificates of the signers or their authority.")
    ] = None,
    trust_timestamps: Annotated[
        list[Path] | None, typer.Option(help="Certificates trusted for timestamps alone.")
    ] = None,
    extract: Annotated[
        Path | None, typer.Option(help="A folder for the spec, its data and the HTML.")
    ] = None,
    online: Annotated[
        bool, typer.Option("--online", help="Ask the issuers about revocation.")
    ] = False,
    templates: TemplateFolder = None,
    working: WorkingVolume = None,
    as_json: AsJson = False,
) -> None:
    """Check the signatures, calculation and pages of reports, and the errata that touch them."""
    from ..signoff import verifying, volumes
    from ..signoff.embedded import read_file
    from ..signoff.keys import load_certificates

    # One --trust may be followed by several certificates, which arrive among the paths.
    more = [path for path in paths[1:] if not _is_report(path)]
    if more and not trust:
        raise FracreportError(f"{more[0]} is no PDF. Give certificates after --trust.")
    if more and trust_timestamps:
        raise FracreportError(
            f"It is not clear what {more[0]} is trusted for. Put --trust or --trust-timestamps "
            "before each certificate."
        )
    roots, clocks = (
        load_certificates((str(path), read_file(path)) for path in files)
        for files in ([*(trust or ()), *more], trust_timestamps or ())
    )

    def check(path: Path) -> Verification:
        pdf = read_file(path)
        second = read_file(working) if working else volumes.working_beside(path, pdf)
        return verifying.verify(
            pdf, roots, templates=templates, online=online, timestamp_trust=clocks, working=second
        )

    reports = [path for path in paths if path not in more]
    if len(reports) > 1 or reports[0].is_dir():
        if extract or working:
            option = "--extract" if extract else "--working"
            raise FracreportError(f"{option} takes one report. Give one PDF, or leave it out.")
        raise typer.Exit(_verify_many(reports, check, as_json=as_json))
    found = check(reports[0])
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


def _is_report(path: Path) -> bool:
    if path.is_dir() or path.suffix.lower() == ".pdf":
        return True
    from ..signoff.embedded import read_file

    return read_file(path).startswith(b"%PDF")


def _verify_many(
    paths: Sequence[Path], check: Callable[[Path], Verification], *, as_json: bool
) -> int:
    from ..signoff.verifying import Verification
    from ..signoff.volumes import first_volumes

    answers = []
    for path in first_volumes([pdf for given in paths for pdf in _pdfs_in(given)]):
        try:
            found = check(path)
        except FracreportError as error:
            found = Verification(refusals=[str(error)])
        answers.append({"file": str(path), **found.to_dict()})
        if not as_json:
            print(f"{path}:", *(f"  {line}" for line in found.lines()), "", sep="\n", flush=True)
    if as_json:
        print(json.dumps(answers, ensure_ascii=False, indent=1))
    else:
        _print_table(answers)
    return DONE if all(answer["ok"] for answer in answers) else FAILED


def _pdfs_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(one for one in path.rglob("*") if one.suffix.lower() == ".pdf" and one.is_file())
    if not found:
        raise FracreportError(f"{path} holds no PDF. Check the path.")
    return found


def _print_table(answers: Sequence[Mapping[str, Any]]) -> None:
    """The worst first."""
    rows = [("File", "Document", "Standing", "Errata", "Remarks")]
    for one in sorted(answers, key=lambda one: list(_STANDINGS).index(one["standing"])):
        remarks = {
            "new doubts or warnings": one["notices"],
            "not signed off": one["awaiting"] and one["document"],
            "text only": one["pages_compared_as"] == "text",
        }
        errata = " ".join(erratum["id"] for erratum in one["errata"])
        number = " ".join((one["document"] or {}).get("number", "").split())
        notes = ", ".join(remark for remark, applies in remarks.items() if applies)
        standing = "NOT A REPORT" if one["other_document"] else _STANDINGS[one["standing"]]
        if all(erratum["of_the_text"] for erratum in one["errata"]):
            standing = standing.replace("numbers", "text")
        rows.append((one["file"], number, standing, errata, notes))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(*("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows), sep="\n")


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
