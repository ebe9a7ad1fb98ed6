"""The files in a zip, as the usual tools make it, read into memory within the limits on input."""

from __future__ import annotations

import io
import posixpath
import re
import struct
import unicodedata
import zipfile
import zlib

from ...errors import BadValueError, quoted
from .. import limits

_ENCRYPTED, _NAME_IS_UTF8 = 0x1, 0x800  # bits of an entry's flags
_UNICODE_PATH = 0x7075  # the extra field in which some tools repeat a name in UTF-8
_LISTED_ENTRY = b"PK\x01\x02"
_LINK = 0o12  # the kind of file, in the top bits of an entry's attributes
_LITTER = (".ds_store", "thumbs.db", "desktop.ini")
# What `zipfile` raises on bytes that were cut or changed.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    EOFError,
    NotImplementedError,
    OverflowError,
    ValueError,
)
_AGAIN = "Fetch it again, or make the zip again."
_LEAVE_OUT = "Leave out what the spec does not name, or split the job."


def read_entries(data: bytes, most_bytes: int) -> dict[str, bytes]:
    """By their paths, with forward slashes and composed accents."""
    # Listing millions of entries would itself take long. The factor leaves room for folders,
    # litter, and the entries of workbooks that were stored as they are.
    if data.count(_LISTED_ENTRY) > 50 * limits.ZIP_FILES:
        raise _too_many()
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE:
        raise BadValueError("This is no zip, or it is cut short or damaged.", _AGAIN) from None
    with archive:
        entries = _files_in(archive)
        # `_read` inflates no more than an entry declares, so this is the true total.
        if sum(entry.file_size for entry in entries.values()) > most_bytes:
            limit = f"{most_bytes / limits.MEGABYTE:g} MB"
            raise BadValueError(
                f"Unpacked, the files are larger than the limit of {limit}.", _LEAVE_OUT
            )
        return {path: _read(archive, entry, path) for path, entry in entries.items()}


def _files_in(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    entries: dict[str, zipfile.ZipInfo] = {}
    for entry in archive.infolist():
        name = unicodedata.normalize("NFC", _name_of(entry)).replace("\\", "/")
        if name.endswith("/") or _is_litter(name):
            continue
        path = _path_inside(name)
        if path in entries:
            raise BadValueError(f"The zip holds {quoted(path)} twice.", "Keep one of them.")
        _refuse_unreadable(entry, path)
        entries[path] = entry
        if len(entries) > limits.ZIP_FILES:
            raise _too_many()
    return entries


def _name_of(entry: zipfile.ZipInfo) -> str:
    """macOS and Linux write UTF-8 without saying so. Windows writes the code page of DOS."""
    if entry.flag_bits & _NAME_IS_UTF8:
        return entry.orig_filename
    written = entry.orig_filename.encode("cp437")
    try:
        return (_repeated_name(entry.extra, written) or written).decode("utf-8")
    except UnicodeDecodeError:
        return entry.orig_filename


def _repeated_name(extra: bytes, written: bytes) -> bytes:
    """`zipfile` reads this field only from Python 3.12. Its checksum ties it to the name."""
    head = struct.pack("<BL", 1, zlib.crc32(written))
    at = 0
    while at + 4 <= len(extra):
        kind, size = struct.unpack_from("<HH", extra, at)
        field = extra[at + 4 : at + 4 + size]
        if kind == _UNICODE_PATH and field.startswith(head):
            return field.removeprefix(head)
        at += 4 + size
    return b""


def _is_litter(name: str) -> bool:
    """What a file manager, or Office with a file open, leaves in a folder."""
    *folders, file = name.lower().split("/")
    return "__macosx" in folders or file in _LITTER or file.startswith(("._", "~$"))


def _path_inside(name: str) -> str:
    path = posixpath.normpath(name)
    if path == "." or len(path) > limits.PATH_CHARACTERS or any(c < " " for c in path):
        raise BadValueError(f"{quoted(name)} cannot be a file's name.", "Rename the file.")
    if re.match(r"/|[A-Za-z]:/|\.\.(/|$)", path):
        raise BadValueError(
            f"The path {quoted(name)} leads out of the zip.",
            "Put the spec and its data in one folder, and zip that folder.",
        )
    return path


def _refuse_unreadable(entry: zipfile.ZipInfo, path: str) -> None:
    if entry.flag_bits & _ENCRYPTED:
        raise BadValueError(f"{quoted(path)} is encrypted.", "Make the zip without a password.")
    # With the other methods, `zipfile` inflates without any bound.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise BadValueError(
            f"{quoted(path)} is compressed by a method that is not read.",
            "Make the zip again with the usual method, Deflate.",
        )
    if entry.external_attr >> 28 == _LINK:
        raise BadValueError(f"{quoted(path)} is a link.", "Put the file itself in the zip.")
    if entry.file_size > limits.FILE_BYTES:
        limit = f"{limits.FILE_BYTES // limits.MEGABYTE} MB"
        raise BadValueError(f"{quoted(path)} is larger than the limit of {limit}.", _LEAVE_OUT)


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: str) -> bytes:
    damaged = BadValueError(f"{quoted(path)} is damaged in the zip.", _AGAIN)
    try:
        with archive.open(entry) as stream:
            # Given no size, `read` would inflate all that is there before it cut it to length.
            content = stream.read(entry.file_size + 1)
    except _DAMAGE:
        raise damaged from None
    if len(content) != entry.file_size:
        raise damaged
    return content


def _too_many() -> BadValueError:
    message = f"The zip holds more than the limit of {limits.ZIP_FILES} files."
    return BadValueError(message, _LEAVE_OUT)
