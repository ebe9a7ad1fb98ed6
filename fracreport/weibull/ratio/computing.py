"""From what β is wanted for to its record."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...record.beta import FORMAT_VERSION, BetaRecord, Subject
from ...version import __version__
from ..fe.fields import Analysis
from ..fe.plane_mesh import Resolution
from ..fe.running import Progress, fields_of
from . import evidence
from .definitions import Response
from .matching import Pair, reference_ctod

FINE = Resolution()
COARSE = Resolution(0.08, ahead=4, behind=4, above=4, growth=1.6, layers=2, sectors=4, stride=1.5)
# In mm. Some way past this, the crushed elements at the tip give a false stress.
LAST_CTOD = 0.5
_FIRST_PANEL_CTOD = 1.5  # times the reference: β is below 1, so nothing is read earlier


def specimen_analysis(subject: Subject, resolution: Resolution = FINE) -> Analysis:
    reference = reference_ctod(subject)
    return Analysis(subject.specimen, subject.steel, 0.3 * reference, 10 * reference, resolution)


def analyses_of(subject: Subject, resolution: Resolution = FINE) -> tuple[Analysis, Analysis]:
    """The panel first, since it takes longer."""
    specimen, first = (
        specimen_analysis(subject, resolution),
        _FIRST_PANEL_CTOD * reference_ctod(subject),
    )
    return replace(specimen, shape=subject.panel, first_ctod=first, last_ctod=LAST_CTOD), specimen


def pair_of(subject: Subject, resolution: Resolution, cache: Path, progress: Progress) -> Pair:
    analyses = analyses_of(subject, resolution)
    panel, specimen = map(Response, analyses, fields_of(analyses, cache, progress))
    return Pair(specimen, panel, reference_ctod(subject))


def beta_record(subject: Subject, pair: Pair, shapes: Sequence[float]) -> BetaRecord:
    ratios = tuple(pair.ratio(m) for m in sorted(set(shapes)))
    return BetaRecord(
        fracreport_beta=FORMAT_VERSION,
        digest="",
        program=f"fracreport {__version__}",
        subject_hash=subject.hash,
        fine_mesh=pair.panel.analysis.resolution == FINE,
        beta=ratios,
        subject=subject,
        method=evidence.method(pair),
        tables=tuple(evidence.tables(pair, ratios)),
        plots=tuple(evidence.plots(pair, ratios)),
    ).sealed()
