"""One trace for each spec: the steps behind its cells, each shown once however many use it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..record import Record, Result
from ..trace.steps import Statement, Step
from .cells import Cell, find_result, find_step
from .labels import relabelled, section_of, told_apart
from .printed import capitalised

# An assessment, a case and the name of a step.
Place = tuple[str, str, str]


class MergedTrace:
    def __init__(
        self, record: Record, cells: Iterable[Cell], others: Iterable[Place] = (), spec: str = ""
    ) -> None:
        self._spec = spec
        self._steps: dict[str, Step] = {}
        self._first_in: dict[str, Result] = {}
        self._by_content: dict[object, str] = {}
        self._by_place: dict[Place, str] = {}
        wanted = {}
        for cell in cells:
            result = find_result(record, cell.assessment, cell.case)
            if result is not None and cell.step is not None:
                wanted[cell] = self._add(result, cell.step)
        for assessment, case, name in others:
            result = find_result(record, assessment, case)
            step = find_step(result, name)
            if result is not None and step is not None:
                self._add(result, step.id)
        self._tell_inputs_apart()
        # Numbered afresh, inputs first.
        order = sorted(self._steps, key=lambda key: self._steps[key].kind != "input")
        self._ids = ids = {key: str(number) for number, key in enumerate(order, start=1)}
        self.steps = tuple(_renumbered(self._steps[key], ids) for key in order)
        self.step_of = {cell: ids[key] for cell, key in wanted.items()}

    def numbers(self, assessment: str, case: str, names: Iterable[str]) -> str:
        """Of those of the named steps that are in the trace."""
        keys = (self._by_place.get((assessment, case, name)) for name in names)
        return ", ".join(self._ids[key] for key in keys if key) or "–"

    def _add(self, result: Result, step_id: str) -> str:
        assert result.steps is not None
        step = result.steps[int(step_id) - 1]
        ids = {old: self._add(result, old) for old in step.uses}
        content = step.name, step.value, step.reference, tuple(ids.values())
        if content not in self._by_content:
            key = self._by_content[content] = str(len(self._steps))
            shown = _renumbered(relabelled(self._spec, result, step), ids | {step.id: key})
            self._steps[key] = replace(shown, section=capitalised(section_of(result)))
            self._first_in[key] = result
        self._by_place[result.assessment, result.case, step.name] = self._by_content[content]
        return self._by_content[content]

    def _tell_inputs_apart(self) -> None:
        inputs = {key: step for key, step in self._steps.items() if step.kind == "input"}
        titles = Counter(step.title for step in inputs.values())
        for key, step in inputs.items():
            if titles[step.title] > 1:
                self._steps[key] = told_apart(self._first_in[key], step)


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
