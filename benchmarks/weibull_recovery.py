"""What `fracreport weibull` recovers from simulated tests on the program's own specimen fields.

python benchmarks/weibull_recovery.py [--series 200] [--cache DIR]
"""

from __future__ import annotations

import argparse
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fracreport.spec.files import Files
from fracreport.spec.toughness.results import Results
from fracreport.trace import Array
from fracreport.weibull.fe.plane_mesh import Resolution
from fracreport.weibull.fe.running import default_cache, fields_of
from fracreport.weibull.job import Job, load_job
from fracreport.weibull.linking import Sample
from fracreport.weibull.outcome import Outcome, calibrate
from fracreport.weibull.ratio.computing import COARSE, FINE, specimen_analysis
from fracreport.weibull.ratio.definitions import Definition, Response
from fracreport.weibull.ratio.documents import specimen_table
from fracreport.weibull.ratio.specs import subject_in

SPEC = Path(__file__).parents[1] / "specs" / "weibull" / "surface-crack.yaml"
# a/W, and the last CTOD in mm
SPECIMENS = {"deep": (0.5, 0.3), "shallow": (0.15, 0.5), "shallower": (0.1, 0.5)}
FINER = replace(FINE, tip=0.02, ahead=16, behind=12, above=16)
AS_TABLED = Definition(element_means=True, history=False)
COUNT, SEED = 30, 7

# From unit exponential draws to the CTODs of one set.
Law = Callable[[Array], Array]


@dataclass(frozen=True)
class Trial:
    """The tests follow `tested`, `true_mesh` and `definition`; the job gets tables of `mesh`."""

    label: str
    m: float
    tested: tuple[str, ...] = ("deep", "shallow")
    # In mm: the CTOD by which 63 % of the deep specimens have broken.
    scale: float = 0.03
    true_mesh: Resolution = FINE
    definition: Definition = AS_TABLED
    mesh: Resolution = FINE
    more_keys: str = ""


TRIALS = (
    *(Trial("One set", m, tested=("deep",), scale=0.06) for m in (10, 20)),
    *(Trial("Two sets", m) for m in (10, 20, 30)),
    *(Trial("Two sets, tests by a mesh of 0.02 mm", m, true_mesh=FINER) for m in (10, 20)),
    Trial("Two sets, tests by the σW of `beta`", 20, definition=Definition()),
    Trial("Two sets, shallow tests at a/W = 0.1", 10, tested=("deep", "shallower")),
    Trial("Two sets, coarse tables", 20, mesh=COARSE),
    *(
        Trial(
            f"Two sets, `plastic_strain: {strain}`",
            10,
            more_keys=f"process_zone: {{plastic_strain: {strain}}}",
        )
        for strain in ("0.2 %", "2 %")
    ),
)


def analysed(name: str, mesh: Resolution, cache: Path) -> Response:
    subject, (ratio, last) = subject_in(SPEC.name, Files(SPEC.parent)), SPECIMENS[name]
    shape = replace(subject.specimen, crack_length=ratio * subject.specimen.width)
    analysis = replace(specimen_analysis(subject, mesh), shape=shape, last_ctod=last)
    return Response(analysis, *fields_of([analysis], cache, lambda *_: None))


def job_for(sets: Sequence[str], mesh: Resolution, cache: Path, more_keys: str = "") -> Job:
    """With results that each series replaces."""
    results = ", ".join(f"{ctod} mm" for ctod in (0.03, 0.04, 0.05, 0.06, 0.07))
    lines = ["fracreport: 1", "document: {title: Recovery}", more_keys]
    with tempfile.TemporaryDirectory() as folder:
        for name in sets:
            Path(folder, f"{name}.csv").write_bytes(specimen_table(analysed(name, mesh, cache)))
            lines.append(f"{name}: {{ctod: [{results}], fields: {name}.csv, symmetry: 1}}")
        Path(folder, "job.yaml").write_text("\n".join(lines), encoding="utf-8")
        return load_job(Path(folder, "job.yaml"))


def small_scale_law(scale: float) -> Law:
    """A Weibull distribution of shape 2, whatever m is (ISO 27306, B.2, Note 3)."""
    return lambda draws: scale * np.sqrt(draws)


def laws_of(trial: Trial, cache: Path) -> list[Law]:
    """A specimen breaks when (σW/σu)^m first reaches its draw."""
    curves = []
    for name in trial.tested:
        response = analysed(name, trial.true_mesh, cache)
        stresses = np.maximum.accumulate(response.weibull_stress(trial.definition, trial.m))
        yielded = stresses > 0
        curves.append((np.log(response.fields.ctod[yielded]), trial.m * np.log(stresses[yielded])))
    unit = np.interp(np.log(trial.scale), *curves[0])

    def law(ctods: Array, hazards: Array) -> Law:
        ends = -np.inf, np.inf
        return lambda draws: np.exp(np.interp(np.log(draws), hazards - unit, ctods, *ends))

    return [law(*curve) for curve in curves]


def outcomes(job: Job, laws: Sequence[Law], series: int) -> Iterator[Outcome]:
    """Of the series that give a value. One with a result outside its table is refused."""
    chance = np.random.default_rng(SEED)
    for _ in range(series):
        drawn = [law(chance.exponential(size=COUNT)) for law in laws]
        try:
            samples = [
                Sample(one.sample.history, ctods)
                for one, ctods in zip(job.sets, drawn, strict=True)
            ]
        except ValueError:
            continue
        sets = (
            replace(one, sample=sample, results=_results(sample.ctods))
            for one, sample in zip(job.sets, samples, strict=True)
        )
        if (outcome := calibrate(replace(job, sets=tuple(sets)))).determined:
            yield outcome


def _results(ctods: Array) -> Results:
    return Results(tuple(ctods.tolist()), ("drawn",) * ctods.size, ("",) * ctods.size)


def _columns(found: Iterator[Outcome]) -> Array:
    """Estimate, lower end, upper end and number of warnings."""
    keys = ("m", "m_lower", "m_upper")
    rows = [[*(one.values[key].value for key in keys), len(one.warnings)] for one in found]
    return np.array(rows).reshape(-1, 4).T


def small_scale_rows(series: int, cache: Path) -> Iterator[tuple[object, ...]]:
    yield "Mesh", "Scale of the CTOD", "Gave a value", "Median m", "Highest lower end", "Unwarned"
    for name, mesh in (("Fine", FINE), ("Coarse", COARSE)):
        job = job_for(("deep",), mesh, cache)
        for scale in (0.03, 0.05, 0.1):
            m, low, _, warned = _columns(outcomes(job, [small_scale_law(scale)], series))
            figures = (f"{np.median(m):.1f}", f"{low.max():.1f}") if m.size else ("", "")
            yield name, f"{scale} mm", m.size, *figures, (warned == 0).sum()


def known_m_rows(series: int, cache: Path) -> Iterator[tuple[object, ...]]:
    yield (
        *("Job", "True m", "Gave a value", "Median m"),
        *("Interval holds m", "Lower end above m", "Of those, unwarned"),
    )
    for trial in TRIALS:
        job = job_for(("deep", "shallow")[: len(trial.tested)], trial.mesh, cache, trial.more_keys)
        m, low, high, warned = _columns(outcomes(job, laws_of(trial, cache), series))
        above, holds = low > trial.m, (low <= trial.m) & (trial.m <= high)
        figures = (f"{np.median(m):.1f}", f"{100 * holds.mean():.0f} %") if m.size else ("", "")
        yield trial.label, trial.m, m.size, *figures, above.sum(), (above & (warned == 0)).sum()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--series", type=int, default=200)
    parser.add_argument("--cache", type=Path, default=default_cache())
    options = parser.parse_args()
    for table in (small_scale_rows, known_m_rows):
        for index, cells in enumerate(table(options.series, options.cache)):
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            if index == 0:
                print("|---" * len(cells) + "|")
        print()


if __name__ == "__main__":
    main()
