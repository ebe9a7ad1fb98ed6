"""What OpenAPI says of the bodies. FastAPI does not read them, because it would spool to disk."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from .replies import MEDIA_TYPES


class Problem(BaseModel):
    """File, line and key are null where the fault has no such place."""

    file: str | None
    line: int | None
    key: str | None
    message: str
    mend: str


class Problems(BaseModel):
    problems: list[Problem]


class Health(BaseModel):
    status: Literal["ok", "starting"]
    version: str
    workers: int = Field(description="Those that are warm, busy or not.")
    requests: int = Field(description="Those that are being read, waiting or being worked on.")


class Validation(BaseModel):
    assessments: list[str]
    cases: int
    files: list[str] = Field(description="The spec, and the files that it used.")


class Record(BaseModel):
    """The record, as `fracreport calc --json` prints it."""

    model_config = ConfigDict(extra="allow")
    fracreport: int
    digest: str
    results: list[dict[str, Any]]


class TrustedFile(BaseModel):
    file: str
    holders: list[str] = Field(description="Of each certificate in it.")


class Verification(BaseModel):
    """As `fracreport verify --json` prints it, with the files that were trusted."""

    model_config = ConfigDict(extra="allow")
    ok: bool
    signed_off: bool
    faults: list[str]
    summary: list[str]
    trust: list[TrustedFile]


Responses = dict[int | str, dict[str, Any]]

REFUSALS: Responses = {
    status: {"model": Problems, "description": meaning}
    for status, meaning in {
        400: "The body cannot be read.",
        401: "The token is missing or wrong.",
        403: "The Host or the Origin is refused.",
        408: "The upload took too long.",
        413: "The body is too large.",
        415: "The body is not multipart/form-data.",
        422: "Bad input.",
        502: "The worker ended before it answered.",
        503: "Busy: try again after Retry-After seconds.",
        504: "The work took too long.",
    }.items()
}


def documents(*kinds: str) -> Responses:
    return {200: {"content": {MEDIA_TYPES[kind]: {} for kind in kinds}}}


def _multipart(one: str, about: str, many: str, about_many: str, **optional: str) -> dict[str, Any]:
    file = {"type": "string", "format": "binary"}
    schema = {
        "type": "object",
        "properties": {
            one: file | {"description": about},
            many: {"type": "array", "items": file, "description": about_many},
            **{name: file | {"description": words} for name, words in optional.items()},
        },
        "required": [one],
        "additionalProperties": False,
    }
    return {
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": schema}}}
    }


SPEC_BODY = _multipart(
    "spec",
    "The spec, in YAML or JSON, or a zip of it and its data.",
    "files",
    "Its data, each named as the spec names it.",
)
PDF_BODY = _multipart(
    "pdf",
    "The report.",
    "trust",
    "Trusted certificates or PKCS#7 bundles, as PEM or DER.",
    working="Its second volume, if it has one.",
)
