"""The inputs of a result as a client reads them: each by its name, with its value as typed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..trace.steps import Origin, Step
from .amounts import Amounts, unbroken
from .assessment import cut_short
from .labels import label_of_setting
from .plain_words import without_keys
from .result import Result

_LONGEST_VALUE, _LONGEST_LIST = 120, 400
_NUMBERS = re.compile(r"[-+−]?[\d.][^{}:]*")
_TESTS = {
    "charpy": "Charpy energies",
    "ctod": "CTOD results",
    "k": "Toughness results, as K",
    "j": "Toughness results, as J",
}


@dataclass(frozen=True)
class StatedInput:
    key: str
    name: str
    value: str
    is_default: bool
    step: int | None = None


def stated_inputs(result: Result, amounts: Amounts) -> list[StatedInput]:
    steps = [step for step in result.steps or () if step.origin]
    keys = {step.origin.key for step in steps if step.origin}
    settings = [_setting(one) for one in result.settings or () if one.key not in keys]
    return [*settings, *(one for step in steps for one in _of_a_step(step, amounts))]


def _setting(origin: Origin) -> StatedInput:
    value = origin.words or origin.typed
    if value.startswith("{") and origin.key != "material.name":
        value = re.sub(r"(\w+): ", lambda key: f"{without_keys(f'a `{key[1]}`')[2:]} ", value)
        value = re.sub(r"[{}]", "", value)
    return StatedInput(origin.key, label_of_setting(origin), _short(value), origin.file is None)


def _of_a_step(step: Step, amounts: Amounts) -> Iterator[StatedInput]:
    origin = step.origin
    assert origin is not None
    is_default, is_typed = origin.file is None, bool(_NUMBERS.fullmatch(origin.typed))
    measure = origin.key.partition(".")[2].partition(".")[0]
    if step.name == "n_tests" and is_typed and measure in _TESTS:
        # A list that was cut short might have lost its lowest result.
        is_short = len(origin.typed) <= _LONGEST_LIST
        results = _short(origin.typed, _LONGEST_LIST) if is_short else f"{step.value:g} results"
        yield StatedInput(origin.key, _TESTS[measure], results, False, step.number)
        return
    if step.name == "n_tests" and origin.words:
        value = origin.words
    elif is_typed and not is_default and step.name != "n_tests" and ", " not in origin.typed:
        value = origin.typed
    else:
        value = str(
            amounts.of_a_range(step) or amounts.of_an_input(origin.key, step.value, step.unit)
        )
    yield StatedInput(origin.key, without_keys(step.title), _short(value), is_default, step.number)


def _short(value: str, most: int = _LONGEST_VALUE) -> str:
    return unbroken(re.sub(r"(?<![\w.])-(?=\d)", "−", cut_short(value, most)))
