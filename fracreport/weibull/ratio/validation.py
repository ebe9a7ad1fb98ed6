"""Our β beside each that ISO 27306 prints, and our trends beside its formulae for crack length."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ...constraint import formulas as iso
from ...record.beta import Ratio, Shape, Subject
from ...trace.evaluation import as_array
from ...trace.rules import computed
from ...worksheet.symbols import R_Y, a, c, length, t
from ..fe.plane_mesh import Resolution
from ..fe.running import Progress, make_ahead
from .computing import FINE, analyses_of, pair_of
from .matching import Match
from .panels import subject_with_swift_curve

# The standard prints strengths alone, and the plateau of D.3.1. The rest of each curve is assumed.
_STEELS = {
    "D.3.1": (530, 646, 0.02),
    "D.3.2": (410, 635, None),
    "D.3.4": (445, 627, None),
}
_UNIFORM_ELONGATION = 0.1


@dataclass(frozen=True)
class Panel:
    label: str
    steel: str
    type: str
    length: float
    depth: float | None = None
    thickness: float = 25
    specimen: float = 25

    @cached_property
    def subject(self) -> Subject:
        strength, tensile, plateau = _STEELS[self.steel]
        panel = Shape(self.type, 10 * self.specimen, self.thickness, self.length, self.depth or 0)
        return subject_with_swift_curve(
            panel, self.specimen, (strength, tensile), _UNIFORM_ELONGATION, plateau
        )

    def by_formula(self, m: float) -> float:
        """β over β_0, by the formulae that an assessment uses."""
        strength, tensile, _ = _STEELS[self.steel]
        (flaw,) = (one for one in iso.PANELS if one.name == self.type)
        half = self.length / flaw.measured[length].tips
        given = {iso.m: m, iso.beta0: 1, R_Y: strength / tensile, t: self.thickness}
        values = {
            s.name: as_array(v) for s, v in (given | {c: half, a: self.depth or half}).items()
        }
        return computed(iso.PANELS[flaw].formulas, values)[iso.beta.name].item()


_CTCP_0 = Panel("CTCP, 2a = 13.8 mm", "D.3.1", "centre-through", 13.8)
_CTCP = Panel("CTCP, 2a = 50 mm", "D.3.1", "centre-through", 50)
_CSCP = Panel("CSCP, 9 × 47 mm", "D.3.1", "centre-surface", 47, 9)
_THICK = Panel("CTCP, 2a = 30.6 mm", "D.3.2", "centre-through", 30.6, thickness=52, specimen=50)
_ESCP_0 = Panel("ESCP, 6 × 15 mm each", "D.3.4", "double-edge-surface", 15, 6)
_ESCP = Panel("ESCP, 6 × 20 mm each", "D.3.4", "double-edge-surface", 20, 6)
_CSCP_0 = Panel("CSCP, 6 × 40 mm", "D.3.1", "centre-surface", 40, 6)
_ETCP_0 = Panel("ETCP, 5.5 mm each", "D.3.1", "double-edge-through", 5.5)

PRINTED = (
    (_CTCP_0, "D.3.1", {20: 0.074, 36: 0.040}),
    (_CTCP, "D.3.1", {20: 0.12, 36: 0.067}),
    (_CSCP, "D.3.3", {20: 0.123, 36: 0.078}),
    (_THICK, "D.3.2", {20: 0.15}),
    (replace(_THICK, label="CTCP, 2a = 37.2 mm", length=37.2), "D.3.2", {20: 0.16}),
    (_ESCP_0, "D.3.4", {20: 0.15}),
    (_ESCP, "D.3.4", {20: 0.17}),
)
TRENDS = (
    ("5", _CSCP_0, replace(_CSCP_0, label="6 × 80 mm", length=80)),
    ("6", _ESCP_0, _ESCP),
    ("8", _CTCP_0, _CTCP),
    ("9", _ETCP_0, replace(_ETCP_0, label="15 mm each", length=15)),
)
_SHAPES = (20, 36)
_TIPS = (0.045, FINE.tip, 0.02)


def validation(cache: Path, progress: Progress) -> Iterator[str]:
    """The lines of three Markdown tables."""
    panels = [*(panel for panel, _, _ in PRINTED), *(one for _, *two in TRENDS for one in two)]
    meshes = [replace(FINE, tip=tip) for tip in _TIPS]
    wanted = [(panel, FINE) for panel in panels] + [(_CTCP, mesh) for mesh in meshes]
    analyses = (one for panel, mesh in wanted for one in analyses_of(panel.subject, mesh))
    make_ahead(sorted(set(analyses), key=lambda one: -one.shape.crack_depth), cache, progress)

    def estimates(panel: Panel, mesh: Resolution = FINE) -> list[Match]:
        pair = pair_of(panel.subject, mesh, cache, progress)
        return [match for m in _SHAPES if (match := pair.match(m))]

    yield "| Panel | Clause | m | Printed | Estimate | Difference | Design |\n|" + "---|" * 7
    for panel, clause, printed in PRINTED:
        pair = pair_of(panel.subject, FINE, cache, progress)
        for m, value in printed.items():
            yield _row(panel.label, clause, m, value, *_against(pair.ratio(m), value))

    yield "\n| Formula | From | To | m | Its ratio of β | Ours |\n|" + "---|" * 6
    for formula, short, long in TRENDS:
        for m, first, second in zip(_SHAPES, estimates(short), estimates(long), strict=True):
            ours = (
                f"{second.beta / first.beta:.2f}"
                if first.reached and second.reached
                else "not reached"
            )
            theirs = f"{long.by_formula(m) / short.by_formula(m):.2f}"
            yield _row(f"({formula})", short.label, long.label.rpartition(", ")[2], m, theirs, ours)

    yield (
        "\n"
        + _row(f"Tip elements of {_CTCP.label}", *(f"m = {m}" for m in _SHAPES))
        + "\n|"
        + "---|" * 3
    )
    for mesh in meshes:
        found = []
        for one in estimates(_CTCP, mesh):
            bound = "" if one.reached else "< "
            found.append(f"{bound}{one.beta:.3f}")
        yield _row(f"{mesh.tip} mm", *found)


def _against(ratio: Ratio, printed: float) -> tuple[str, ...]:
    bound = "< " if ratio.upper_bound else ""
    off = f"{100 * (ratio.estimate / printed - 1):+.0f} %"
    design = f"{ratio.design:.3f}"
    if ratio.design < printed:
        design += " (**below**)"
    return f"{bound}{ratio.estimate:.3f}", bound + off.replace("-", "−"), design


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
