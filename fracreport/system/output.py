"""Writing files whole or not at all, and never over a signed PDF or an input."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Collection, Mapping
from pathlib import Path

from ..errors import FracreportError

DRAFTS = ".fracreport-*.part"
_SIGNATURE = re.compile(rb"/ByteRange\s*\[")


def write_files(
    files: Mapping[Path, bytes], keep: Collection[bytes] = (), private: Collection[Path] = ()
) -> list[Path]:
    """`keep` holds the contents of inputs: a file with any of them is not replaced."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path in files:
            refuse_to_replace(path, keep)
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(DRAFTS.replace("*", os.urandom(6).hex()))
            drafts[path].touch(0o600 if path in private else 0o666, exist_ok=False)
            with drafts[path].open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
    return list(files)


def refuse_to_replace(path: Path, keep: Collection[bytes] = ()) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise FracreportError(
            f"{path} exists and is not a file. Move it, or choose another folder."
        )
    # Opening it for writing fails now, not halfway, if a viewer on Windows holds it.
    try:
        with path.open("r+b") as stream:
            present = stream.read()
    except OSError as error:
        raise _unwritable(path, error) from None
    if present.startswith(b"%PDF") and _SIGNATURE.search(present):
        raise FracreportError(f"{path} is signed, and is never overwritten. Choose another folder.")
    if present in keep:
        raise FracreportError(f"{path} is an input of this report. Choose another folder.")


def _unwritable(path: Path, error: OSError) -> FracreportError:
    mend = "Close it in other programs, or choose another folder."
    return FracreportError(f"{path} cannot be written: {error.strerror}. {mend}")
