"""An option as the user would type it: in a spec, or as a command's flag."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

Value = str | Sequence[str] | Mapping[str, str | Sequence[str]]

# In a hint, it stands for what only the user can know. Whatever else a hint holds is a promise.
ASKED = "…"


@dataclass(frozen=True)
class Spelling:
    as_flags: bool = False

    def option(self, key: str, value: str) -> str:
        if self.as_flags:
            return f"`--{key.replace('_', '-')} {_for_a_shell(value)}`"
        return f"`{key}: {in_yaml(value)}`"

    def pairs(self, key: str, pairs: Mapping[str, str]) -> str:
        if not self.as_flags:
            return f"`{key}: {in_yaml(pairs)}`"
        flag = f"--{key.removesuffix('s')}"
        return f"`{' '.join(f'{flag} ' + _for_a_shell(f'{a}={b}') for a, b in pairs.items())}`"


IN_A_SPEC, AS_FLAGS = Spelling(), Spelling(as_flags=True)


def in_yaml(value: Value) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{in_yaml(k)}: {in_yaml(v)}" for k, v in value.items()) + "}"
    if not isinstance(value, str):
        return "[" + ", ".join(map(in_yaml, value)) + "]"
    plain = re.fullmatch(r"…|\w([\w./-]| (?=\w))*", value) and value.lower() != "null"
    return value if plain else json.dumps(value, ensure_ascii=not value.isprintable())


def _for_a_shell(word: str) -> str:
    """Double quotes serve on Windows too."""
    if re.fullmatch(r"[\w=./…-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`\\!]', word) else f'"{word}"'
