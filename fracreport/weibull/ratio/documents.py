"""The report of a computed β, and the specimen's fields as a table for `fracreport weibull`."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...beta_record import BetaRecord
from ...record import Document
from .definitions import Response

_HEADINGS = "step,ctod [mm],volume [mm3],sigma_1 [MPa],sigma_2 [MPa],sigma_3 [MPa],plastic_strain"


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
    lines = [_HEADINGS]
    for step, ctod in enumerate(response.fields.ctod):
        elements, principal, volumes = response.process_zone(step, element_means=True)
        strains = response.fields.plastic_strain[step, elements].mean(axis=1)
        rows = np.column_stack([volumes[elements], principal[:, ::-1], strains]).tolist()
        lines += [",".join(f"{value:.6g}" for value in (step, ctod, *row)) for row in rows]
    return "\n".join([*lines, ""]).encode()
