"""Why a printed value may differ from ours. Each cause is tried by working the steps again."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ..record import Record
from ..trace.evaluation import as_array, evaluate
from ..trace.steps import Step
from ..trace.text import parse
from .cells import find_step, settled, valid_result
from .printed import (
    NET_STRESS,
    SLIPS,
    Printed,
    agrees,
    level_name,
    printed_cells,
    printed_values,
)


@dataclass(frozen=True)
class Change:
    """Steps, by name, that take other `values`, or have a part of their expression `replaced`."""

    words: str
    values: Mapping[str, float] = field(default_factory=dict)
    replaced: Mapping[str, tuple[str, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Cause:
    """It holds only if its change gives the printed value of every cell that names it."""

    text: str
    change: Callable[[Printed], Change]
    # It is shown so that the reader need not wonder about it, and explains nothing.
    ruled_out: bool = False


@dataclass(frozen=True)
class Trial:
    """One cell, worked again under one cause."""

    cause: str
    table: str
    quantity: str
    item: str
    printed: str
    ours: float
    change: str
    value: float
    reproduces: bool


def _printed_m(cell: Printed) -> Change:
    m = printed_values(cell.table, "Coefficient M")[""]
    return Change(f"M = {m:g}", {"M": m})


def _printed_m_and_beta(cell: Printed) -> Change:
    m = printed_values("D.3", "Coefficient M")[""]
    beta = printed_values("D.3", "Equivalent CTOD ratio")[level_name(cell.assessment)]
    return Change(f"M = {m:g} and β = {beta:g}", {"M": m, "beta": beta})


def _other_plate(cell: Printed) -> Change:
    stresses = printed_values(cell.table, NET_STRESS)
    (other,) = (stress for plate, stress in stresses.items() if plate != cell.item)
    return Change(
        f"{other:g} MPa, and F without its polynomial",
        {"sigma_net": other},
        {"F": ("(1 - 0.025*xi**2 + 0.06*xi**4)*", "")},
    )


def _common_ratio(cell: Printed) -> Change:
    intensities = printed_values(cell.table, "K at fracture").values()
    ratio = math.fsum(intensities) / math.fsum(printed_values(cell.table, NET_STRESS).values())
    return Change(f"K per stress = {ratio:.6f} √m", {"k_sigma": ratio})


CAUSES = {
    "printed-m-and-beta": Cause(
        "All six values of K_r follow from the rounded M and β that Table D.3 prints. "
        "Ours are not rounded.",
        _printed_m_and_beta,
    ),
    "swapped": Cause(
        f"{SLIPS['swapped']} Swapped back, each is still about 0.1 above ours. Both follow if F is "
        "the root of the secant alone, without the polynomial of D.3.1.4.3. The standard does not "
        "say that it did so.",
        _other_plate,
    ),
    "rounded-m": Cause(
        "All four values of K_mat follow from the rounded M that the table prints. "
        "Ours is not rounded.",
        _printed_m,
    ),
    "width": Cause(
        "No cause is known. The plate's width is not known either, but that is not the cause: at "
        "a given net stress, a finite width gives a lower K, and the printed one is higher.",
        lambda _: Change("W = 1 m", {"W": 1000.0}),
        ruled_out=True,
    ),
    "proportion": Cause(
        "The spec's K per stress is a fit to these cells. The sum of the printed K over the sum of "
        "the stresses gives all six. That shows that they are in proportion, and nothing more.",
        _common_ratio,
    ),
    "exponent": Cause(
        SLIPS["exponent"],
        lambda _: Change("The exponent −0.3118", replaced={"M": ("0.3188", "0.3118")}),
    ),
    "threshold": Cause(SLIPS["threshold"], lambda _: Change("No threshold", {"delta_min": 0.0})),
}


def trials(records: Mapping[str, Record]) -> Iterator[Trial]:
    for cell in printed_cells():
        if not cell.reason or cell.spec not in records:
            continue
        result = valid_result(records[cell.spec], cell.assessment, cell.case)
        step = find_step(result, cell.step)
        if result is None or step is None:
            continue
        change = CAUSES[cell.reason].change(cell)
        value = settled(_reworked(step, result.steps or (), change))
        if math.isfinite(value):
            head = (cell.reason, cell.table, cell.quantity, cell.item, cell.printed)
            yield Trial(*head, step.value, change.words, value, agrees(value, cell.printed))


def explaining(cell: Printed, tried: Sequence[Trial]) -> Trial | None:
    """The cell's trial, if its cause holds throughout its table."""
    due = [one for one in printed_cells() if (one.table, one.reason) == (cell.table, cell.reason)]
    made = [one for one in tried if (one.table, one.cause) == (cell.table, cell.reason)]
    if CAUSES[cell.reason].ruled_out or sum(one.reproduces for one in made) != len(due):
        return None
    return next(one for one in made if (one.quantity, one.item) == (cell.quantity, cell.item))


def _reworked(step: Step, steps: Sequence[Step], change: Change) -> float:
    """By the expressions in the record, each on the branch that it took."""
    if step.name in change.values:
        return change.values[step.name]
    if step.kind != "formula" or step.expression is None:
        return step.value
    expression = step.expression
    if step.name in change.replaced:
        expression = expression.replace(*change.replaced[step.name])
    operands = {
        name: as_array(_reworked(steps[int(id_) - 1], steps, change))
        for name, id_ in step.operands.items()
    }
    return float(evaluate(parse(expression), operands)[0])
