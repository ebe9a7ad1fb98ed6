"""The two ways to one of our values: an ordinary spec, or formulas run off any sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..annex_d.cells import valid_result
from ..calculation import assess, load
from ..record import Record
from ..trace import Array, Rule, Symbol
from ..trace.evaluation import as_array
from ..trace.rules import computed

# They lie in the package, so that the hash of the build covers them.
SPEC_FOLDER = Path(__file__).with_name("specs")
SPECS = ("ainsworth", "read-sizes", "read-panels", "read-displaced")


def run_specs() -> dict[str, Record]:
    specs = {name: load(SPEC_FOLDER / f"{name}.yaml") for name in SPECS}
    return {name: assess(spec, cases=spec.cases.names) for name, spec in specs.items()}


def answer(record: Record, assessment: str, key: str) -> float:
    """Of a spec with one case. It is NaN unless it is valid, and more than a bound."""
    result = valid_result(record, assessment, record.results[0].case)
    if result is None or key not in result.values or result.values[key].at_least:
        return math.nan
    return result.values[key].value


def worked(rules: Iterable[Rule], given: Mapping[Symbol, Array | float]) -> dict[str, Array]:
    return computed(rules, {symbol.name: as_array(value) for symbol, value in given.items()})


def last_value(rules: tuple[Rule, ...], given: Mapping[Symbol, float]) -> float:
    return float(worked(rules, given)[rules[-1].symbol.name].item())
