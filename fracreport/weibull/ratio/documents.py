"""The report of a computed β, and the specimen's fields as a table for `fracreport weibull`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...record import Document
from ...record.beta import BetaRecord
from ...trace import Array
from .computing import FINE
from .definitions import Response

_HEADINGS = (
    "step,ctod [mm],volume [mm3],sigma_1 [MPa],sigma_2 [MPa],sigma_3 [MPa],plastic_strain,"
    "force [kN],mouth_opening [mm],mesh,symmetry,"
    "specimen_thickness [mm],specimen_width [mm],crack_length [mm],yield_strength [MPa]"
)


def report(record: BetaRecord, name: str, templates: Path | None) -> bytes:
    from ...report.pdf import Attachment, to_pdf
    from ...report.templating import Templates

    context = {
        "document": Document("Equivalent CTOD ratio by finite elements"),
        "program": record.program,
        "digest": record.digest,
        "record": record,
    }
    html = Templates(templates).fill("beta.html", context, for_pdf=name == "pdf")
    data = Attachment("beta.json", record.to_json().encode(), "The result")
    return to_pdf(html, {}, [data], None) if name == "pdf" else html.encode()


def specimen_table(response: Response) -> bytes:
    """The mean of each element that has yielded, with the volume of the whole specimen."""
    lines, analysis = [_HEADINGS], response.analysis
    shape, mesh = analysis.shape, "fine" if analysis.resolution == FINE else "coarse"
    sizes = _cells(shape.thickness, shape.width, shape.crack_length, analysis.steel.yield_strength)
    for step, (ctod, force, opening) in enumerate(_loading(response)):
        elements, principal, volumes = response.process_zone(step, element_means=True)
        strains = response.fields.plastic_strain[step, elements].mean(axis=1)
        rows = np.column_stack([volumes[elements], principal[:, ::-1], strains]).tolist()
        # In every row, so that no sorting, filtering or saving in a spreadsheet loses them.
        model = f"{_cells(force, opening)},{mesh},1,{sizes}"
        lines += [f"{_cells(step, ctod, *row)},{model}" for row in rows]
    return "\n".join([*lines, ""]).encode()


def specimen_summary(response: Response) -> Iterator[str]:
    shape = response.analysis.shape
    yield (
        f"Bend specimen: B × W = {shape.thickness:g} × {shape.width:g} mm, "
        f"a/W = {shape.crack_length / shape.width:g}. The table is of all of it: `symmetry: 1`."
    )
    yield "Compare force and mouth opening with the tests' records (ISO 27306, B.3.3):"
    yield "  step  CTOD, mm  force, kN  opening, mm"
    for step, (ctod, force, opening) in enumerate(_loading(response)):
        yield f"{step:6d}{ctod:10.4f}{force:11.2f}{opening:13.4f}"


def _loading(response: Response) -> Array:
    """By step: CTOD, force in kN, and the opening of both faces at the middle of the mouth."""
    fields = response.fields
    return np.column_stack([fields.ctod, fields.force / 1000, 2 * fields.flank[:, 0, 1]])


def _cells(*values: float) -> str:
    return ",".join(f"{value:.6g}" for value in values)
