"""Writing files whole or not at all, and never over a signed PDF or an input."""

from __future__ import annotations

import contextlib
import errno
import os
import re
import stat
from collections.abc import Collection, Mapping
from pathlib import Path

from ..errors import FracreportError
from .stopping import tidied_if_ended, uninterrupted

DRAFTS = ".fracreport-*.part"
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_SIGNATURE = re.compile(rb"/ByteRange\s*\[")


def write_files(
    files: Mapping[Path, bytes],
    keep: Collection[bytes] = (),
    private: Collection[Path] = (),
    *,
    bookkeeping: Collection[Path] = (),
    modes: Mapping[Path, int] | None = None,
) -> list[Path]:
    """`keep` holds the contents of inputs: a file with any of them is not replaced.

    A `bookkeeping` file is replaced whoever wrote it last. `modes` are those of files that were
    removed in order to be written again.
    """
    drafts: dict[Path, Path] = {}

    def remove_drafts() -> None:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()

    path = Path()
    with tidied_if_ended(remove_drafts):
        try:
            for path in files:
                if path not in bookkeeping:
                    refuse_to_replace(path, keep)
            for path, data in files.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                drafts[path] = path.with_name(DRAFTS.replace("*", os.urandom(6).hex()))
                mode = 0o600 if path in private else (modes or {}).get(path)
                _write_draft(drafts[path], data, path, mode)
            # Stopping here would leave new files beside old ones.
            with uninterrupted():
                for path, draft in drafts.items():
                    draft.replace(path)
        except OSError as error:
            raise unwritable(path, error) from None
        finally:
            remove_drafts()
    return list(files)


def _write_draft(draft: Path, data: bytes, target: Path, mode: int | None) -> None:
    former = target.stat() if target.is_file() else None
    if mode is None and former:
        mode = stat.S_IMODE(former.st_mode)
    # Nobody else may read it before it has the mode that it is to keep.
    draft.touch(0o666 if mode is None else 0o600, exist_ok=False)
    with draft.open("wb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    if former and hasattr(os, "chown"):
        # A mode speaks of an owner and a group. Only root may give a file away.
        for owner, group in ((-1, former.st_gid), (former.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(draft, owner, group)
    # A disk without modes, which may refuse the call, gives every file the same.
    if mode is not None and stat.S_IMODE(draft.stat().st_mode) != mode:
        draft.chmod(mode)


def is_signed(data: bytes) -> bool:
    return data.startswith(b"%PDF") and _SIGNATURE.search(data) is not None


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
        raise unwritable(path, error) from None
    if is_signed(present):
        raise FracreportError(f"{path} is signed, and is never overwritten. Choose another folder.")
    if present in keep:
        raise FracreportError(f"{path} is an input of this report. Choose another folder.")


def unwritable(what: Path | str, error: OSError) -> FracreportError:
    if error.errno in NO_ROOM:
        mend = "Make room on the disk, or write to another, and run the command again."
    elif isinstance(error, PermissionError):
        mend = "Check its permissions and close it in other programs, or choose another folder."
    else:
        mend = "Choose another place."
    return FracreportError(f"{what} cannot be written: {error.strerror or error}. {mend}")
