"""The properties of one test, as text, JSON, CSV and pages."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ..errors import Place, SpecError
from ..materials.tensile_plots import tensile_plots
from ..record import FORMAT_VERSION, Document, digest_of
from ..report.csv_text import to_csv
from ..spec.blocks import CURVE
from ..spec.curves.reading import CurveFile
from ..spec.document.spelling import AS_FLAGS
from ..spec.document.yaml_tree import Options, as_node
from ..spec.files import Files
from ..spec.kinds import Reading
from ..trace import significant
from ..version import __version__

TENSILE_FORMATS = ("pdf", "html", "json", "csv")
_NO_FIT = "Swift's law does not fit this curve, so its constants are not given."


@dataclass(frozen=True)
class Property:
    key: str
    label: str
    value: float
    unit: str

    @property
    def printed(self) -> str:
        return significant(self.value)


@dataclass(frozen=True)
class TensileReport:
    file: CurveFile
    content: bytes

    @cached_property
    def properties(self) -> list[Property]:
        test = self.file.test
        plateau, swift = test.plateau, test.swift
        rows = (
            ("youngs_modulus", "Young's modulus E", test.line.modulus, "MPa"),
            (
                "yield_strength",
                f"Yield strength σ_Y, as {'R_eL' if plateau else 'R_p0,2'}",
                test.yield_strength,
                "MPa",
            ),
            ("proof_strength", "0.2 % proof strength R_p0,2", test.proof_strength, "MPa"),
            (
                "upper_yield_strength",
                "Upper yield strength R_eH",
                plateau and plateau.upper_yield,
                "MPa",
            ),
            (
                "lower_yield_strength",
                "Lower yield strength R_eL",
                plateau and plateau.lower_yield,
                "MPa",
            ),
            ("tensile_strength", "Tensile strength R_m", test.tensile_strength, "MPa"),
            ("luders_strain", "Lüders strain", plateau and plateau.luders_strain, ""),
            ("uniform_elongation", "Uniform elongation e_T", test.uniform_elongation, ""),
            ("swift_alpha", "Swift constant α", swift and swift.alpha, ""),
            ("swift_n", "Swift exponent n", swift and swift.n, ""),
        )
        return [Property(key, label, value, unit) for key, label, value, unit in rows if value]

    @cached_property
    def data(self) -> dict[str, Any]:
        test = self.file.test
        unfitted = test.uniform_elongation is not None and test.swift is None
        body: dict[str, Any] = {
            "fracreport": FORMAT_VERSION,
            "digest": "",
            "program": f"fracreport {__version__}",
        }
        body |= {one.key: {"value": one.value, "unit": one.unit} for one in self.properties}
        warnings = [*test.warnings(), *self.file.disagreements]
        if unfitted:
            warnings.append(_NO_FIT)
        body |= {
            "yielding": "discontinuous" if test.plateau else "continuous",
            "warnings": warnings,
            "file": {
                "name": self.file.name,
                "sha256": hashlib.sha256(self.content).hexdigest(),
                "reading": self.file.reading,
            },
        }
        return body | {"digest": digest_of(body)}

    def to_json(self) -> str:
        return json.dumps(self.data, ensure_ascii=False, indent=1) + "\n"

    def document(self, name: str, templates: Path | None) -> bytes:
        test = self.file.test
        if name == "json":
            return self.to_json().encode()
        if name == "csv":
            points = zip(test.true_plastic_strain.tolist(), test.true_stress.tolist(), strict=True)
            return to_csv([("true plastic strain", "true stress [MPa]"), *points])
        from ..report.pdf import Attachment, to_pdf
        from ..report.templating import Templates

        context = self.data | {
            "document": Document(f"Tensile test: {self.file.name}"),
            "properties": self.properties,
            "figures": tensile_plots(test),
        }
        html = Templates(templates).fill("tensile.html", context, for_pdf=name == "pdf")
        source = Attachment(self.file.name, self.content, "The test's readings", "Source")
        return to_pdf(html, {}, [source], None) if name == "pdf" else html.encode()


def read_tensile(path: Path, options: Options) -> TensileReport:
    """`options` are the keys of `material.curve`, as text."""
    reading = Reading(Files(path.parent), spelling=AS_FLAGS)
    entry = CURVE.entry(as_node({"file": path.name, **options}), Place(path.name), reading)
    if reading.problems:
        raise SpecError(reading.problems, path.parent)
    file: CurveFile = entry.value["file"].value
    return TensileReport(file, reading.files.contents[file.name])
