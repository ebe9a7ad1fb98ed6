"""What the assessments take as their basis, and where those of one flaw differ in it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..catalogue.vocabulary import VOCABULARY
from ..components import secondary_profile
from ..components.stresses import SCF_KEY
from ..components.weld.signs import of_one_flaw
from ..interaction import account
from ..methods import METHODS
from ..record.labels import label_of
from ..spec.model import Spec
from ..worksheet.lists import listed
from ..worksheet.symbols import sigma_s
from .joined import layout_of
from .procedure import Run
from .unset_inputs import unset_in_words

# Each method has its own words for some of these, so they are compared by what they mean.
_NO_BASIS = ("residual_stress", "condition", "find", "scf", SCF_KEY, *VOCABULARY.cycling.paths)
_NAMED = 6


def basis_of(spec: Spec, runs: Sequence[Run]) -> tuple[str, ...]:
    layout = layout_of(spec)
    joining = account.basis(layout) if layout else ()
    return *joining, _residual_stress(runs), *_differences(spec, runs), *unset_in_words(spec)


def _residual_stress(runs: Sequence[Run]) -> str:
    by_kind: dict[str, list[str]] = {}
    for run in runs:
        by_kind.setdefault(run.groups[0].residual_stress(), []).append(run.assessment.id)
    left_out = by_kind.pop("", [])
    if not by_kind:
        words = "No residual stress from welding is included"
    elif len(by_kind) == 1 and not left_out:
        words = f"Residual stress from welding is included: {next(iter(by_kind))}"
    else:
        each = (f"in {_listed(ids)} ({kind})" for kind, ids in by_kind.items())
        words = f"Residual stress from welding is included {' and '.join(each)}"
        if left_out:
            words += f", but not in {_listed(left_out)}"
    workings = [one for run in runs if run.assessment.id in left_out for one in run.groups]
    sheets = [part.sheet for one in workings for part in (one, *(s.working for s in one.stages))]
    if any(sheet.given(sigma_s) or secondary_profile.is_given(sheet) for sheet in sheets):
        words += ", beyond the secondary stress that is given"
    return f"{words}."


def _differences(spec: Spec, runs: Sequence[Run]) -> Iterator[str]:
    flaws: list[list[Run]] = []
    for run in runs:
        same = (one for one in flaws if of_one_flaw(spec, one[0].assessment, run.assessment))
        if (flaw := next(same, None)) is None:
            flaws.append([run])
        else:
            flaw.append(run)
    for flaw in flaws:
        keys = dict.fromkeys(key for run in flaw for key in run.assessment.entries)
        differing = [key for key in keys if key not in _NO_BASIS and _differs(spec, flaw, key)]
        if len({_concentration(spec, run) for run in flaw}) > 1:
            differing.append(SCF_KEY)
        if len({run.groups[0].residual_stress() for run in flaw}) > 1:
            differing.insert(0, "residual_stress")
        if differing:
            names = _listed([run.assessment.id for run in flaw])
            differences = _listed(_labels(differing))
            yield f"The assessments {names} are of one flaw, but differ in {differences}."


def _concentration(spec: Spec, run: Run) -> float:
    """The design curves take it as an option, and the diagram as a load."""
    given = (spec.entry(run.assessment, key) for key in ("scf", SCF_KEY))
    return math.prod(entry.value for entry in given if entry is not None)


def _labels(keys: Sequence[str]) -> list[str]:
    labels = ("toughness" if key.startswith("toughness.") else label_of(key) for key in keys)
    return list(dict.fromkeys(label[0].lower() + label[1:] for label in labels))


def _differs(spec: Spec, flaw: Sequence[Run], key: str) -> bool:
    """An option counts only among the methods that share it."""
    by_kind: dict[int, set[str]] = {}
    for run in flaw:
        kind = METHODS[run.assessment.method].options.keys.get(key)
        if kind is not None or "." in key:
            by_kind.setdefault(id(kind), set()).add(_stated(spec, run, key))
    return any(len(values) > 1 for values in by_kind.values())


def _stated(spec: Spec, run: Run, key: str) -> str:
    entry = spec.entry(run.assessment, key)
    if entry is None:
        default = run.groups[0].sheet.settings.get(key)
        return default.typed if default else ""
    return entry.value if isinstance(entry.value, str) else entry.typed


def _listed(names: Sequence[str]) -> str:
    if len(names) > _NAMED:
        names = [*names[: _NAMED - 1], f"{len(names) - _NAMED + 1} more"]
    return listed(names)
