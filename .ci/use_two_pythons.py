"""Run by check-other-python, in an empty folder: `make` on one Python, then `check` on another."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

import fracreport
from fracreport.report import document
from fracreport.report.documents import layout, pdf_source
from fracreport.report.templating import Templates
from fracreport.signoff.keys import load_certificates, load_signer, make_trial_key
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify
from fracreport.system.tuning import collect_garbage_rarely

SPECS = Path(__file__).parent.parent / "specs"
# Every method, and both systems of units. To take all the examples would only take longer.
EXAMPLES = (
    "centre-crack",
    "ctod-design-curve",
    "dugdale",
    "edge-cracks-us",
    "fatigue-pipe",
    "j-design-curve",
    "master-curve",
    "reference-stress-j",
)
SIGNED, CERTIFICATE, PYTHON = Path("signed.pdf"), Path("signer.pem"), Path("python.txt")


def outputs() -> Iterator[tuple[Path, bytes]]:
    """Each example's record, and the HTML of its PDF, in which all our own lengths stand."""
    for name in EXAMPLES:
        record = fracreport.assess(fracreport.load(SPECS / f"{name}.yaml"))
        yield Path(f"{name}.json"), document(record, "json")
        yield Path(f"{name}.html"), pdf_source(record, Templates(), None)[0].encode()


def make() -> None:
    PYTHON.write_text(str(layout(Templates())["python"]))
    for path, data in outputs():
        path.write_bytes(data)
    key, certificate = make_trial_key("Test preparer", "secret")
    CERTIFICATE.write_bytes(certificate)
    draft = document(fracreport.assess(fracreport.load(SPECS / "centre-crack.yaml")), "pdf")
    SIGNED.write_bytes(sign(draft, "prepared", load_signer(key, "secret")))


def check() -> None:
    if PYTHON.read_text() == layout(Templates())["python"]:
        sys.exit("Both Pythons have the same version, so that nothing would be checked.")
    if unlike := [path.name for path, data in outputs() if path.read_bytes() != data]:
        sys.exit(f"These differ: {', '.join(unlike)}. Add lengths with `total`, not with `sum`.")
    trust = load_certificates([(CERTIFICATE.name, CERTIFICATE.read_bytes())])
    found = verify(SIGNED.read_bytes(), trust)
    if not found.ok or found.to_dict()["pages_compared_as"] != "pictures":
        sys.exit("\n".join(["The pages should be the same as pictures.", *found.lines()]))


if __name__ == "__main__":
    collect_garbage_rarely()
    {"make": make, "check": check}[sys.argv[1]]()
