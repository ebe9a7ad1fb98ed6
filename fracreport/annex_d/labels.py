"""A record takes every input for the user's. Here each is named, and traced to the standard."""

from __future__ import annotations

from dataclasses import replace

from ..record import Result
from ..trace.steps import Step
from .plates import CHARACTERISTIC
from .printed import STATISTICS, level_name

_READ_OFF = "Printed in {} of ISO 27306:2016, which reads it from its Figure {}."
_ANALYSED = "Printed in D.3.3 of ISO 27306:2016, from its own finite-element analysis."
_TABLED = "Printed in Table {} of ISO 27306:2016, without the β_0 that it came from."
# By value too, since a number that has been changed in the spec is the user's after all.
_ORIGINS = {
    ("table-d3", "beta0", 0.074): _READ_OFF.format("D.3.1.3", 9),
    ("table-d3", "beta0", 0.040): _READ_OFF.format("D.3.1.3", 9),
    ("table-d4", "beta", 0.15): _TABLED.format("D.4"),
    ("table-d5", "beta", 0.16): _TABLED.format("D.5"),
    ("table-d6", "beta", 0.123): _ANALYSED,
    ("table-d6", "beta", 0.078): _ANALYSED,
    ("table-d7", "beta0", 0.15): _READ_OFF.format("D.3.4", 8),
    ("table-d7", "k_sigma", 0.1392): "Fitted to the values of K that Table D.7 prints.",
}
_BY_LEVEL = ("m", "beta", "beta0")
_BY_CASE = ("sigma_net", "crack_length", "crack_depth")


def relabelled(spec: str, result: Result, step: Step) -> Step:
    title = step.title
    if "k_sigma" in (step.name, *step.operands):
        title = title.removesuffix(", from the user's analysis")
    if step.name == "delta_cr":
        title = f"Specimen CTOD, {result.case if result.case in STATISTICS else CHARACTERISTIC}"
    return replace(step, title=title, note=_ORIGINS.get((spec, step.name, step.value), step.note))


def told_apart(result: Result, step: Step) -> Step:
    """An input of which the trace has several, with the level or the case that it belongs to."""
    if step.name in _BY_LEVEL:
        return replace(step, title=f"{step.title}, {level_name(result.assessment)}")
    if step.name in _BY_CASE:
        return replace(step, title=f"{step.title}, {case_name(result.case)}")
    return step


def section_of(result: Result) -> str:
    return f"{case_name(result.case)}, {level_name(result.assessment)}"


def case_name(case: str) -> str:
    if case in STATISTICS:
        return f"with the {case} toughness"
    return "at yield" if case == "at-yield" else case
