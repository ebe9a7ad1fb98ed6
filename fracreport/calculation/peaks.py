"""A static assessment whose load is not the peak of the cycles that a life beside it is given."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..components.cycling import from_strain
from ..components.stresses import PEAK_HOLDS_THE_RANGE
from ..components.weld.signs import of_one_flaw
from ..methods import METHODS
from ..methods.base import Working
from ..spec.declarations import Load
from ..spec.inputs import Inputs
from ..spec.loads.cycles import Spectrum
from ..trace import Array, Symbol
from ..trace.evaluation import as_array
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import INPUT_KEYS
from ..worksheet.symbols import E, sigma_b


def to_the_peak_of_the_cycles(working: Working) -> Iterator[Reversal]:
    """An assessment with loads of its own, such as a cold start, is of another state."""
    inputs = working.sheet.inputs
    spec, own = inputs.spec, inputs.assessment
    if METHODS[own.method].cyclic:
        return
    for life in spec.assessments:
        if METHODS[life.method].cyclic and of_one_flaw(spec, life, own):
            cycling = Inputs(spec, life, inputs.rows)
            if _stated_loads(cycling) == _stated_loads(inputs):
                yield from _reversal(working, cycling)


def _stated_loads(inputs: Inputs) -> list[object]:
    keys = (key.path for key in inputs.spec.vocabulary.keys if isinstance(key, Load))
    entries = (inputs.spec.entry(inputs.assessment, key) for key in keys)
    return [entry and entry.value for entry in entries]


def _reversal(working: Working, cycling: Inputs) -> Iterator[Reversal]:
    sheet, body = working.sheet, working.component.type.body
    keys, arises = {}, np.zeros(sheet.size, dtype=bool)
    for name, declared in cycling.spec.vocabulary.cycling.loads.items():
        load = declared.symbol
        span, highest = _cycles_of(cycling, name, load)
        if np.isnan(span).all():
            continue
        if body.takes_as_another(load) and load not in sheet:
            continue  # the life's own doubt covers it
        given = sheet[load] if load in sheet else np.zeros(sheet.size)
        # A stress that closes the flaw is the bottom of its cycle.
        peak = np.fmax(np.where(given < 0, given + span, np.fmax(given, span)), highest)
        if (peak > given).any():
            keys[declared.path] = peak
            arises |= peak > given
    if keys:
        words = "With a peak that holds them"
        # Bending in either sense opens a through crack.
        closing = sigma_b in sheet and bool((sheet[sigma_b] < 0).any())
        yield Reversal(PEAK_HOLDS_THE_RANGE, words, keys=keys, only_in=arises, may_help=closing)


def _cycles_of(cycling: Inputs, name: str, load: Symbol) -> tuple[Array, Array]:
    """The greatest range of one load, and its highest reading. NaN for what is not known."""
    block: Spectrum | None = cycling.value("load.spectrum") or cycling.value("load.history")
    if block is None or name not in block.greatest:
        return cycling.numbers(f"load.{name}"), as_array(np.nan)
    highest = block.highest.value if block.highest else np.nan
    span, top = as_array(block.greatest[name].value), as_array(highest)
    if name not in block.strains:
        return span, top
    strain, step = from_strain(load)
    modulus = {E.name: cycling.numbers(INPUT_KEYS[E])}
    return step.compute({**modulus, strain.name: span}), step.compute({**modulus, strain.name: top})
