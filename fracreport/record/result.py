"""One assessment of one case: its verdict, its values and its working."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ..errors import FracreportError
from ..trace.steps import CheckResult, Condition, Origin, SpareStep, Step, Table
from .columns import Value
from .figures import Plot, Sketch

# An unproven result is a requirement on a steel that is not yet tested. It is never a pass.
Verdict = Literal["acceptable", "unacceptable", "invalid", "unproven"]
# In the order of the states of a calculation.
VERDICTS: tuple[Verdict, ...] = ("acceptable", "unacceptable", "invalid")

_OF_A_STEP = ("name", "title", "value", "unit", "kind", "expression", "substituted", "reference")


@dataclass(frozen=True, slots=True)
class Doubt:
    """An unconfirmed assumption without which a result would not be acceptable.

    `margin` is that with the assumption reversed, if any load is then acceptable.
    """

    id: str
    text: str
    margin: float | None = None


@dataclass(frozen=True, slots=True)
class Cautious:
    """A result with all of its open `assumptions` reversed together.

    `differing` has the keys of the answers that then move by enough to change a decision.
    """

    assumptions: tuple[str, ...]
    verdict: Verdict
    values: Mapping[str, Value]
    differing: tuple[str, ...] = ()
    # Those answers in a sentence: for the cases that are worked in full, and for the worst.
    text: str | None = None


@dataclass(frozen=True)
class Increments:
    """Steps that are worked once for each row. The last column is summed.

    A column with no formula holds data, which rest on the names that `reads` gives for it.
    Any name that is no column is one of the result's inputs.
    """

    title: str
    columns: tuple[SpareStep, ...]
    rows: tuple[tuple[float, ...], ...]
    reads: Mapping[str, tuple[str, ...]]
    # The names of the columns that come first.
    shown: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Result:
    """One assessment of one case. In a large table most have no steps, checks or findings."""

    assessment: str
    case: str
    verdict: Verdict
    reasons: tuple[str, ...]
    values: Mapping[str, Value]
    warnings: tuple[str, ...] = ()
    waived: tuple[str, ...] = ()
    findings: tuple[str, ...] | None = None
    settings: tuple[Origin, ...] | None = None
    sketch: Sketch | None = None
    steps: tuple[Step, ...] | None = None
    checks: tuple[CheckResult, ...] | None = None
    # With the steps, these are the whole procedure, from which a workbook is made.
    spare_steps: tuple[SpareStep, ...] | None = None
    conditions: tuple[Condition, ...] | None = None
    plots: tuple[Plot, ...] | None = None
    tables: tuple[Table, ...] | None = None
    # `None` in a record from before assumptions were reversed.
    rests_on: tuple[Doubt, ...] | None = None
    increments: tuple[Increments, ...] | None = None
    cautious: Cautious | None = None
    # Of a failure that has no margin to rank it: by what factor it lies beyond the limit.
    outside: float | None = None
    # With the trace: the keys that the spec gives, but on which nothing here rests.
    unused: tuple[str, ...] | None = None

    def to_frame(self) -> Any:
        """A DataFrame with a row for each step."""
        import pandas as pd

        if self.steps is None:
            raise FracreportError(
                f"The case “{self.case}” was not worked in full. Name it in "
                "`assess(spec, cases=[...])`."
            )
        rows = [
            [step.number or int(step.id), *(getattr(step, key) for key in _OF_A_STEP)]
            for step in self.steps
        ]
        return pd.DataFrame(rows, columns=["step", *_OF_A_STEP])
