"""The words of a verification for someone who has no command line."""

from __future__ import annotations

_IN_PLACE_OF = {
    "none that was given with --trust-timestamps": "none of the certificates that you gave",
    "none that was given with --trust": "none of the certificates that you gave",
    "Put it beside the report as NAME.working.pdf, or give it as `working`.": (
        "Give the file NAME.working.pdf too."
    ),
    "(give them with --templates)": "(which the service does not have)",
    "Give them with --templates.": "Only the command `fracreport verify` can be given those.",
}


def without_flags(line: str) -> str:
    for with_flag, plain in _IN_PLACE_OF.items():
        line = line.replace(with_flag, plain)
    return line
