"""One trace for each spec: the steps behind its cells, each shown once however many use it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..record import Record, Result
from ..trace.steps import Statement, Step
from .comparison import Cell, find_result


class MergedTrace:
    def __init__(self, record: Record, cells: Iterable[Cell]) -> None:
        self._steps: dict[str, Step] = {}
        self._by_content: dict[object, str] = {}
        wanted = {}
        for cell in cells:
            result = find_result(record, cell.assessment, cell.case)
            if result is not None and cell.step is not None:
                wanted[cell] = self._add(result, cell.step)
        # Numbered afresh, inputs first.
        order = sorted(self._steps, key=lambda key: self._steps[key].kind != "input")
        ids = {key: str(number) for number, key in enumerate(order, start=1)}
        self.steps = tuple(_renumbered(self._steps[key], ids) for key in order)
        self.step_of = {cell: ids[key] for cell, key in wanted.items()}

    def _add(self, result: Result, step_id: str) -> str:
        assert result.steps is not None
        step = result.steps[int(step_id) - 1]
        ids = {old: self._add(result, old) for old in step.uses}
        content = step.name, step.value, step.reference, tuple(ids.values())
        if content not in self._by_content:
            key = self._by_content[content] = str(len(self._steps))
            section = f"Case “{result.case}”, assessment “{result.assessment}”"
            self._steps[key] = replace(_renumbered(step, ids | {step.id: key}), section=section)
        return self._by_content[content]


def _renumbered(step: Step, ids: Mapping[str, str]) -> Step:
    def operands(old: Mapping[str, str]) -> dict[str, str]:
        return {name: ids[id_] for name, id_ in old.items() if id_ in ids}

    def statement(old: Statement) -> Statement:
        return replace(old, operands=operands(old.operands))

    choice = step.choice and replace(
        step.choice,
        because=tuple(map(statement, step.choice.because)),
        operands=operands(step.choice.operands),
    )
    equation = step.equation and statement(step.equation)
    return replace(
        step, id=ids[step.id], operands=operands(step.operands), choice=choice, equation=equation
    )
