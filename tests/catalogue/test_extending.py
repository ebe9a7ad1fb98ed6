"""A new flaw type is one declaration, and a new method one folder: each is added to a copy."""

import ast
import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, SURFACE_FLAW, command, refusal, result_of, spec_text

from fracreport.catalogue.text import types_table
from fracreport.catalogue.vocabulary import VOCABULARY
from fracreport.components.types import FLAWS, TYPES

NEW_FLAW = """
WIDE_SURFACE = PlateFlaw(
    name="wide-surface",
    title="Made-up flaw",
    measured={length: Size("c", tips=2), depth: Size("a")},
    keys=(*_KEYS, ENDS),
    sanity=fitting.at_the_surface(fitting.ONE_CRACK),
    sizes=(flaw_depth, _half_length),
    net_area=_net_area(W * t - 2 * a * c),
    front=Elliptic(newman_raju.SURFACE),
    collapse=lambda loading: [net_section.mean_stress],
    draw=sketches.surface,
)
"""
NEW_METHOD = """
from dataclasses import dataclass

from ...components.base import type_among
from ...components.types import FLAWS
from ...materials.toughness_sources import toughness_on
from ...spec.kinds import Section
from ...trace import OWN_RULE, Check
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.symbols import K, K_mat, t
from ..base import NO_SPECIMENS, Method, Outcome, Working, column
from ..margins import CriticalLoad

TOUGH = Check("tough", "K below the toughness", K < K_mat, OWN_RULE, kind="criterion")
THICK = Check("made-up-limit", "Thick enough", t > 30, OWN_RULE)
HALF = Assumption("made-up-doubt", "the toughness is right", "Test it")


@dataclass(frozen=True)
class Elastic(Working):
    def subtitle(self): return "Linear elastic"
    def load_variation(self): return self.component.load_variation(K)
    def not_covered(self): return ["Plasticity."]
    def reversals(self): return [Reversal(HALF, "With half", values={K_mat: K_mat / 2})]


@dataclass(frozen=True)
class Margin(Outcome):
    load: CriticalLoad
    def findings(self, case): return [self.load.finding(case)]
    def plots(self, case): return ()


def work(sheet):
    component = type_among(sheet, FLAWS, *NO_SPECIMENS).on(sheet)
    toughness = toughness_on(sheet, component.type.front_length)
    component.work_sizes()
    component.work_front(component.work_stresses())
    toughness.work(K_mat)
    sheet.check(TOUGH, THICK)
    sheet.export(K=K)
    return Elastic(component, toughness)


METHOD = Method(
    title="Linear elastic", options=Section({}), description=(), columns=(column("K", K),),
    work=work, overview=lambda groups: (),
    follow_up=lambda one: Margin(CriticalLoad(one.sheet, one.load_variation(), OWN_RULE, worked=False)),
)
"""


@pytest.fixture
def copy(tmp_path):
    for name in ("fracreport", "templates", "specs"):
        shutil.copytree(ROOT / name, tmp_path / name)

    def run(*arguments, **changes):
        (tmp_path / "s.yaml").write_text(spec_text(**changes), encoding="utf-8")
        done = command(*arguments, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)})
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.mark.slow
def test_a_new_flaw_type_is_one_declaration(copy, tmp_path):
    with (tmp_path / "fracreport/components/plate/flaws.py").open("a", encoding="utf-8") as file:
        file.write(NEW_FLAW)
    flaw = SURFACE_FLAW | {"type": "wide-surface"}
    copy(
        "report", "s.yaml", "-o", ".", "--format", "html,json", component=flaw, find="critical-size"
    )
    (result,) = json.loads((tmp_path / "s.json").read_bytes())["results"]
    assert result["values"]["Lr"]["value"] == pytest.approx(300 / 530 * 12500 / 12300)
    assert result["values"]["critical_crack_depth"]["value"] > 5
    assert 'aria-label="Made-up flaw"' in (tmp_path / "s.html").read_text(encoding="utf-8")
    assert "wide-surface" in copy("schema")


@pytest.mark.slow
def test_a_new_method_is_one_folder(copy, tmp_path):
    folder = tmp_path / "fracreport/methods/linear_elastic"
    folder.mkdir()
    (folder / "__init__.py").touch()
    (folder / "method.py").write_text(f'"""Made up."""{NEW_METHOD}', encoding="utf-8")
    changes = {
        "method": "linear-elastic",
        "toughness": {"ctod": None, "k": "100 MPa√m"},
        "waivers": {"made-up-limit": "Why."},
    }
    (result,) = json.loads(copy("calc", "s.yaml", "--json", **changes))["results"]
    assert result["values"]["load_factor"]["value"] == pytest.approx(
        100 / result["values"]["K"]["value"]
    )
    assert [doubt["id"] for doubt in result["rests_on"]] == ["made-up-doubt"]
    assert "Method linear-elastic" in copy("methods")


def test_a_method_is_loaded_only_when_a_spec_names_it(tmp_path):
    spec = spec_text(waivers={"flaw-depth": "Why."}, confirmed={"own-beta": "How."})
    (tmp_path / "s.yaml").write_text(spec, encoding="utf-8")
    script = (
        "import sys, fracreport; fracreport.assess(fracreport.load(sys.argv[1])); "
        "print(*{n.split('.')[2] for n in sys.modules if n.startswith('fracreport.methods.') and n.count('.') > 2})"
    )
    line = [sys.executable, "-c", script, tmp_path / "s.yaml"]
    assert subprocess.run(line, capture_output=True, text=True, check=True).stdout == "fad\n"


def test_a_waiver_for_another_method_is_still_taken():
    assert result_of(waivers={"own-limit-load": "Why."}).verdict == "acceptable"


def test_only_its_declaration_spells_the_name_of_a_type():
    floors = ("methods", "constraint", "materials", "calculation", "report", "spec")
    paths = [path for floor in floors for path in (ROOT / "fracreport" / floor).rglob("*.py")]
    # The specimens of a laboratory's tearing tests go by the same words as two types.
    paths.remove(ROOT / "fracreport" / "spec" / "toughness" / "resistance.py")
    spelt = [
        f"{path.name}: {node.value}"
        for path in paths
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Constant) and node.value in TYPES
    ]
    assert (len(paths) > 50, spelt) == (True, [])


@pytest.mark.parametrize("flaw", FLAWS, ids=lambda flaw: flaw.name)
def test_a_flaw_declares_the_keys_that_it_reads(flaw):
    sizes = {
        "width": 500,
        "outer_diameter": 500,
        "thickness": 25,
        "crack_length": 20,
        "crack_depth": 5,
        "ligament": 5,
        "hole_diameter": 50,
        "nozzle_diameter": 150,
        "nozzle_thickness": 20,
    }
    choices = {
        "reference_stress": "ligament",
        "ends": "restrained",
        "bending": "in-plane",
        "side": "inside",
        "end_caps": True,
        "bulging": True,
        "solutions": "closed-form",
        "cracks": 2,
    }
    everything = {key: f"{size} mm" for key, size in sizes.items()} | choices
    assert {"type", "k_per_stress", "in_seam", "contents", *everything} == set(
        VOCABULARY.blocks["component"].keys
    )
    read = set()
    own_k = {"k_per_stress": "0.1 √m"}
    if "k_per_stress" not in {one.name for one in flaw.keys}:
        assert "takes no K" in refusal(component={"type": flaw.name, **everything, **own_k})
        own_k = {}
    for more in ({}, own_k, {"reference_stress": "flat-ligament"}):
        result = result_of(
            component={"type": flaw.name, **everything, **more},
            load={"bending_stress": "0 MPa", "peak_scf": 2},
        )
        read |= {
            key
            for key in everything | more
            if f"`component.{key}` is given" not in " ".join(result.warnings)
        }
    assert read == {one.name for one in (*flaw.keys, *flaw.measured)}


def test_no_declared_key_hides_another():
    """As a body's `load.face_pressure` would that of the compact specimen."""
    symbols = [key.symbol.name for key in VOCABULARY.keys if key.symbol]
    assert len(symbols) == len(set(symbols))
    for key in VOCABULARY.keys:
        assert VOCABULARY.blocks[key.path.partition(".")[0]].keys[key.name] is key.kind


def test_the_table_of_types_in_the_docs_is_the_declarations():
    assert types_table() in (ROOT / "docs" / "inputs" / "spec.md").read_text(encoding="utf-8")
