"""What the service answers, as plain data that can pass between processes."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import quote

from ..errors import Problem

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "html": "text/html; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
}


@dataclass(frozen=True)
class Reply:
    body: bytes
    media_type: str = MEDIA_TYPES["json"]
    status: int = 200
    headers: Mapping[str, str] = field(default_factory=dict)


class RefusalError(Exception):
    """A request that is not served, for a reason that has no place in a spec."""

    def __init__(
        self, status: int, message: str, mend: str = "", headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(message)
        problem = {"file": None, "line": None, "key": None, "message": message, "mend": mend}
        self.reply = Reply(_json({"problems": [problem]}), status=status, headers=headers or {})


def data_reply(data: object) -> Reply:
    return Reply(_json(data))


def problems_reply(problems: Iterable[Problem]) -> Reply:
    return Reply(_json({"problems": problems_as_data(problems)}), status=422)


def problems_as_data(problems: Iterable[Problem]) -> list[dict[str, object]]:
    return [
        {
            "file": one.place.file,
            "line": one.place.line,
            "key": one.place.key or None,
            "message": one.message,
            "mend": one.mend,
        }
        for one in problems
    ]


def file_reply(
    body: bytes, stem: str, kind: str, headers: Mapping[str, str] | None = None
) -> Reply:
    """The user's name for the file enters the header only in the two forms of RFC 6266."""
    name = f"{stem[:100]}.{kind}"
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", name)
    encoded = quote(name, safe="", errors="replace")
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{encoded}"
    return Reply(
        body, MEDIA_TYPES[kind], 200, {"Content-Disposition": disposition, **(headers or {})}
    )


def _json(data: object) -> bytes:
    return json.dumps(data, allow_nan=False).encode()
