"""The commands for making a trial key and for signing."""

from __future__ import annotations

import getpass
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
from ..record import ROLES
from ..system.output import refuse_to_replace, write_files
from .calculating import TemplateFolder

PASSPHRASE_VARIABLE = "FRACREPORT_KEY_PASSPHRASE"  # noqa: S105

OutputFile = Annotated[Path, typer.Option("--output", "-o", help="The file to write.")]
WorkingVolume = Annotated[
    Path | None, typer.Option(help="The report's second volume; by default NAME.working.pdf.")
]


def trial_key(
    name: Annotated[str, typer.Argument(help="The signer's name.")], *, output: OutputFile
) -> None:
    """Make a self-signed key, NAME.p12, and beside it its certificate, for trying out signing."""
    from ..signoff.keys import make_trial_key

    certificate = output.with_suffix(".pem")
    if output == certificate or output.exists() or certificate.exists():
        raise FracreportError(
            f"{output} or {certificate} exists, or they are one file. Choose a new name that "
            "ends in .p12."
        )
    passphrase = _passphrase(confirm=True)
    if not passphrase:
        raise FracreportError("The passphrase is empty. Give one, since it alone protects the key.")
    bundle, pem = make_trial_key(name, passphrase)
    write_files({output: bundle, certificate: pem}, private=[output])
    print(f"Wrote the key {output} and its certificate {certificate}, valid for a year.")
    print(
        "It is self-signed: anyone can make one in any name. It proves who signed only to someone "
        "who got the certificate from you in person. For real work, use a key from your "
        "organisation "
        "or a certificate authority."
    )


def sign(
    pdf: Path,
    *,
    role: Annotated[str, typer.Option(help=f"One of {', '.join(ROLES)}, in that order.")],
    key: Annotated[Path, typer.Option(help="A PKCS#12 file.")],
    output: OutputFile,
    timestamp: Annotated[str | None, typer.Option(help="The URL of an RFC 3161 server.")] = None,
    templates: TemplateFolder = None,
    working: WorkingVolume = None,
) -> None:
    """Sign a report. The passphrase comes from a prompt, or from FRACREPORT_KEY_PASSPHRASE."""
    from ..signoff import signing, volumes
    from ..signoff.embedded import read_file
    from ..signoff.keys import holder, load_signer

    report, bundle = read_file(pdf), read_file(key)
    second = read_file(working) if working else volumes.working_beside(pdf, report)
    refuse_to_replace(output, [bundle, *filter(None, [second])])
    signer = load_signer(bundle, _passphrase())
    signed = signing.sign_with_notices(
        report, role, signer, timestamp_url=timestamp, templates=templates, working=second
    )
    files, notices = {output: signed.pdf}, list(signed.notices)
    if second:
        # A copy of its own, which a later run of the spec does not replace.
        files[volumes.beside(output)] = second
        notices.insert(0, f"The signature covers {volumes.beside(output)}. Keep the two together.")
    write_files(files)
    print(f"{output}: {role} by {holder(signer.signing_cert)}.", *notices, sep="\n")


def _passphrase(*, confirm: bool = False) -> str:
    if PASSPHRASE_VARIABLE in os.environ:
        return os.environ[PASSPHRASE_VARIABLE]
    if not sys.stdin.isatty():
        raise FracreportError(
            f"There is no terminal to ask for the passphrase. Set {PASSPHRASE_VARIABLE}."
        )
    passphrase = getpass.getpass("Passphrase of the key: ")
    if confirm and getpass.getpass("Once more: ") != passphrase:
        raise FracreportError("The two passphrases differ. Try again.")
    return passphrase
