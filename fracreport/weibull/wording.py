"""What the report says about its method."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .calibration import GREATEST, LEAST
from .job import SpecimenSet

_STRESS = (
    "The Weibull stress σ_W follows ISO 27306, Formula (B.4), from the user's stress fields. The "
    "process zone V_f holds the points that have yielded, have a tensile stress and reach the "
    "thresholds among the inputs. Each measured CTOD is linked to a Weibull stress by "
    "interpolation between load steps (B.4.4). Nothing is extrapolated."
)
_ONE_SET = (
    "A value of m is assumed, a shape m_fit is fitted to the Weibull stresses by maximum "
    f"likelihood, and that becomes the next m (B.4.5). The starts are {LEAST:g} and {GREATEST:g}. "
    "Under small-scale yielding Formula (B.5) can be met at any m (B.2, Note 3), so it is not "
    "taken as proof: where the interval is closed, the iteration goes on to a change of 0.01 %. "
    "The test ratio r is m_fit over the assumed m."
)
_TWO_SETS = (
    "For a unique m, B.2, Note 3 recommends two sets of high and low constraint, and refers to its "
    "Reference [31] for the procedure. That paper was not consulted, and the details here are this "
    "program's own: m is the value at which both sets have the same scale parameter σ_u. The test "
    "ratio r is the deep set's σ_u over the shallow set's, to the power m."
)
_INTERVAL = (
    "The confidence interval is not from the standard. It is found by inverting a test: at the "
    "true m, the distribution of r depends only on the number of results, and r lies between r_L "
    f"and r_U with a probability of 95 %. The interval holds each m from {LEAST:g} to "
    f"{GREATEST:g} at which it does, with every Weibull stress worked afresh for that m. So it "
    "allows for the dependence of σ_W on m, which the usual interval of a Weibull fit ignores. "
    "A wide interval may have closed by chance; the estimate is then likely to be too high."
)
NOT_COVERED = (
    "Errors of the finite element analysis. The interval covers the scatter of the tests alone. "
    "The mesh, the stress–strain curve and the agreement with the measured force (B.3) are "
    "not checked.",
    "Whether the analysis works out CTOD as the tests do (B.4.4), and whether all tests were at "
    "the temperature of the analysis.",
    "Censored tests. Each result counts as a brittle fracture after no more than 0.2 mm of stable "
    "crack extension, and the deep specimens as having a_0/W of 0.45 to 0.55 (B.2).",
)
GAO = (
    "X. Gao, C. Ruggieri and R. H. Dodds, Calibration of Weibull Stress Parameter Using Fracture "
    "Toughness Data. Int. J. Fract. 1998, 92, pp. 175–200. As ISO 27306 cites it; not consulted."
)


def method(*, paired: bool) -> tuple[str, ...]:
    return _STRESS, _TWO_SETS if paired else _ONE_SET, _INTERVAL


def basis(sets: Sequence[SpecimenSet]) -> Iterator[str]:
    """What m rests on and the program cannot check, for whoever signs."""
    for one in sets:
        yield f"{one.name.capitalize()} set: {'; '.join(_facts(one))}."
    given = all(one.provenance.forces for one in sets)
    yield (
        "The tests must be of the size and steel analysed, with CTOD by the same formula (B.4.4) "
        "and a like curve of force against mouth opening (B.3.3). "
        + ("The report plots that curve." if given else "A table lacks that curve.")
    )


def _facts(one: SpecimenSet) -> Iterator[str]:
    model = one.provenance
    yield f"{one.sample.ctods.size} results"
    yield f"symmetry {one.symmetry:g}"
    yield f"{model.mesh} mesh" if model.mesh else "mesh not stated, so check it against Table B.2"
    if model.specimen_thickness and model.specimen_width:
        yield f"B × W = {model.specimen_thickness:g} × {model.specimen_width:g} mm"
    if model.crack_ratio:
        yield f"a/W = {model.crack_ratio:g}"
    if model.yield_strength:
        yield f"yield strength {model.yield_strength:g} MPa"
