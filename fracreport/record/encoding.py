"""A record's parts as JSON, and the digest that is taken over them."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import is_dataclass
from typing import Any

from .columns import RowValues
from .result import Result

Encoder = Callable[[Any], str]
canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":"), allow_nan=False).encode
compact = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


def as_plain(value: Any) -> Any:
    if value is None or isinstance(value, str | float | int):
        return value
    if isinstance(value, tuple | list):
        return [as_plain(item) for item in value]
    if is_dataclass(value):
        pairs = ((name, getattr(value, name)) for name in value.__dataclass_fields__)
        return {name: as_plain(item) for name, item in pairs if item is not None}
    return {key: as_plain(item) for key, item in value.items()}


def digest_of(data: Mapping[str, Any]) -> str:
    """SHA-256 of the JSON without its digest: keys sorted, no spaces, ASCII escapes."""
    return sha256(canonical({key: value for key, value in data.items() if key != "digest"}))


def sha256(text: str) -> str:
    return "sha256:" + hashlib.sha256(text.encode()).hexdigest()


def json_object(parts: Iterable[tuple[str, str]]) -> str:
    return "{" + ",".join(f'"{key}":{part}' for key, part in parts) + "}"


def encoded_results(results: Iterable[Result], encode: Encoder) -> Iterator[str]:
    """Rows of a table differ in a few keys only, so the rest is written once.

    A row's keys are always sorted, since no page depends on their order.
    """
    templates: dict[tuple[object, ...], str] = {}
    for result in results:
        values, cautious = result.values, result.cautious
        if type(values) is not RowValues or result.steps or (cautious and cautious.text):
            yield encode(as_plain(result))
            continue
        alike = (
            *(result.assessment, result.verdict, result.reasons, result.warnings, result.waived),
            cautious and (cautious.assumptions, cautious.verdict, cautious.differing),
            result.outside is None,
        )
        if alike not in templates:
            templates[alike] = _template(result)
        # In the order of the alphabet, as their keys are.
        own = [canonical(result.case)]
        if cautious is not None:
            assert type(cautious.values) is RowValues
            own.append(cautious.values.canonical)
        if result.outside is not None:
            own.append(repr(result.outside))
        own.append(canonical(as_plain(result.rests_on)) if result.rests_on else "[]")
        yield templates[alike] % (*own, values.canonical)


def _template(result: Result) -> str:
    """Its JSON, with `%s` for each part that is its own."""
    plain = as_plain(result) | dict.fromkeys(("case", "rests_on", "values"))
    if result.cautious is not None:
        plain["cautious"]["values"] = None
    if result.outside is not None:
        plain["outside"] = None
    text = canonical(plain).replace("%", "%%")
    return re.sub(r'(,"(?:case|outside|rests_on|values)":)null', r"\1%s", text)
