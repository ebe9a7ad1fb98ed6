"""Rules for the files of a request, whether they come one by one or in a zip."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..errors import quoted
from .replies import RefusalError

_PRIVATE_KEY = re.compile(rb"-----BEGIN [A-Z ]{0,20}PRIVATE KEY")


def refuse_private_key(name: str, data: bytes) -> None:
    if name.lower().endswith((".p12", ".pfx")) or _PRIVATE_KEY.search(data):
        message = f"{quoted(name)} holds a private key, which the service never takes."
        raise RefusalError(422, message, "Send only certificates; sign with `fracreport sign`.")


def joined(files: Iterable[tuple[str, bytes]]) -> dict[str, bytes]:
    contents: dict[str, bytes] = {}
    for name, data in files:
        if contents.setdefault(name, data) != data:
            raise RefusalError(422, f"Two different files are named {quoted(name)}.", "Rename one.")
    return contents
