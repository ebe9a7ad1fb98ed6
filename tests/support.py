"""What several test modules need: specs built from a base, the command, and a PDF's text."""

import ast
import atexit
import copy
import io
import json
import math
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from unittest import mock

import made_once
import pytest
from pypdf import PdfReader
from ruamel.yaml import YAML

import fracreport
from fracreport.calculation import load_files
from fracreport.calculation.assess import assess_for_terminal

ROOT = Path(__file__).parent.parent
SPECS = ROOT / "specs"
FIXTURES = ROOT / "tests" / "fixtures"
CASES = ROOT / "tests" / "cases" / "assessments"
FILES = ROOT / "tests" / "cases" / "files"
EXAMPLES = sorted(SPECS.glob("*.yaml"))
_ENVIRONMENT = dict(os.environ)
_WRITTEN = {}

# The plate of ISO 27306 D.3.1.
PLATE = {
    "fracreport": 1,
    "document": {"title": "Test"},
    "material": {
        "yield_strength": "530 MPa",
        "tensile_strength": "646 MPa",
        "youngs_modulus": "206 GPa",
        "poissons_ratio": 0.3,
        "yielding": "discontinuous",
        "luders_strain": 0.02,
    },
    "toughness": {"ctod": "0.068 mm", "mean_ctod": "0.11 mm", "specimen_thickness": "25 mm"},
    "component": {
        "type": "centre-through",
        "width": "250 mm",
        "thickness": "25 mm",
        "crack_length": "50 mm",
    },
    "load": {"membrane_stress": "300 MPa"},
}
SURFACE_FLAW = {
    "type": "centre-surface",
    "width": "500 mm",
    "crack_length": "40 mm",
    "crack_depth": "5 mm",
}
PLATE_FLAWS = (
    "centre-through",
    "single-edge-through",
    "double-edge-through",
    "centre-surface",
    "single-edge-surface",
    "double-edge-surface",
    "embedded",
)
# Inner radius 200 mm, wall 20 mm; a = 8 mm and c = 32 mm.
PIPE = {
    "type": "axial-surface",
    "width": None,
    "outer_diameter": "440 mm",
    "thickness": "20 mm",
    "side": "inside",
    "crack_depth": "8 mm",
    "crack_length": "64 mm",
}
CONTINUOUS = {"yielding": "continuous", "luders_strain": None}
TOP_LEVEL = (
    *PLATE,
    "weld",
    "factors",
    "inspection",
    "cases",
    "waivers",
    "confirmed",
    "assessments",
)


def spec_text(base=PLATE, **changes):
    """The base with blocks changed key by key; `None` removes. Other names are options."""
    spec = copy.deepcopy(base)
    spec["assessments"] = [{"id": "a", "method": "fad"}]
    for name, change in changes.items():
        holder = spec if name in TOP_LEVEL else spec["assessments"][0]
        if isinstance(change, dict) and name in base:
            holder[name] = {k: v for k, v in (holder[name] | change).items() if v is not None}
        elif change is None:
            holder.pop(name, None)
        else:
            holder[name] = change
    return "".join(_as_yaml({name: block}) for name, block in spec.items())


def _as_yaml(block):
    """Most blocks are the same from one spec to the next, and YAML is slow to write."""
    key = repr(block)
    if key not in _WRITTEN:
        text = io.StringIO()
        YAML().dump(block, text)
        _WRITTEN[key] = text.getvalue()
    return _WRITTEN[key]


def load_text(text, files=None):
    contents = {"spec.yaml": text} | (files or {})
    return load_files(
        "spec.yaml", {k: v.encode() if isinstance(v, str) else v for k, v in contents.items()}
    )


def record_of(files=None, **changes):
    return fracreport.assess(load_text(spec_text(**changes), files))


def record_without_plots(files=None, **changes):
    """Nor has it tables or a digest. They take a quarter of the time."""
    return assess_for_terminal(load_text(spec_text(**changes), files), cases=())


@cache
def example_record(path):
    return made_once.assessed_once(fracreport.assess)(fracreport.load(path))


def result_of(files=None, **changes):
    (result,) = record_of(files, **changes).results
    return result


def plain_results(files=None, **changes):
    """Quickly, for a test of many numbers: with no assumption reversed, and no plots."""
    return plain_results_of(load_text(spec_text(**changes), files))


def plain_results_of(spec):
    with (
        mock.patch("fracreport.calculation.reversing.open_reversals", return_value=[]),
        mock.patch("fracreport.calculation.doubts.open_reversals", return_value=[]),
    ):
        return assess_for_terminal(spec, cases=()).results


def values(result):
    """The record's values, and those of all steps, by name."""
    return {step.name: step.value for step in result.steps or ()} | {
        key: value.value for key, value in result.values.items()
    }


def values_of(files=None, **changes):
    (result,) = record_without_plots(files, **changes).results
    return values(result)


def plain_values(files=None, **changes):
    (result,) = plain_results(files, **changes)
    return values(result)


def failed(result):
    return {check.id for check in result.checks if not check.passed and check.kind != "advice"}


def in_a_pipe(kind="axial-surface", load=None, flaw=None, **changes):
    """Changes for `result_of`: the flaw of `PIPE` as this type, under 10 MPa unless `load` says."""
    sizes = {"type": kind} | ({"ligament": "3 mm"} if "embedded" in kind else {})
    sizes |= {"crack_depth": None, "side": None} if "through" in kind else {}
    sizes |= {"crack_length": None} if kind.endswith(("long", "round")) else {}
    load = {"membrane_stress": None} | ({"pressure": "10 MPa"} if load is None else load)
    return {"component": PIPE | sizes | (flaw or {}), "load": load, **changes}


def problems_in(text, files=None):
    with pytest.raises(fracreport.SpecError) as caught:
        load_text(text, files)
    return caught.value.problems


def refusal(files=None, **changes):
    return "\n".join(map(str, problems_in(spec_text(**changes), files)))


def calculator(text, names=None):
    """Python's own arithmetic, as the contract promises a reader of the record."""
    known = vars(math) | {"min": min, "max": max, "abs": abs, "__builtins__": {}}
    return eval(compile(ast.parse(text, mode="eval"), "line", "eval"), known | (names or {}))


def rounds_to(value, printed):
    """Within half a unit of the fourth significant figure."""
    shown = float(printed)
    if shown == 0:
        return value == 0
    return abs(value - shown) <= 0.5000001 * 10 ** (math.floor(math.log10(abs(shown))) - 3)


def assert_trace_holds(record):
    """Every line recomputes, from earlier steps and from its own printed numbers."""
    for result in json.loads(record.to_json())["results"]:
        known = {}
        for step in result.get("steps", ()):
            operands = {name: known[id_]["value"] for name, id_ in step["operands"].items()}
            if "expression" in step:
                exact = calculator(step["expression"], operands)
                assert exact == pytest.approx(step["value"], rel=1e-9, abs=1e-14), step
                assert rounds_to(calculator(step["substituted"]), step["printed"]), step
            assert rounds_to(step["value"], step["printed"]), step
            known[step["id"]] = step
        for value in result["values"].values() if known else ():
            assert known[value["step"]]["value"] == value["value"]


def command(*arguments, cwd=None, env=None):
    """In a fresh Python if the environment is another, since that bears on what is imported."""
    arguments = list(map(str, arguments))
    changed = {name for name, _ in (env or os.environ).items() ^ _ENVIRONMENT.items()}
    if changed <= {"FRACREPORT_KEY_PASSPHRASE", "PYTEST_CURRENT_TEST"}:
        done = _todays_commands().run(arguments, cwd or Path.cwd(), env or os.environ)
    else:
        line = [sys.executable, "-m", "fracreport", *arguments]
        done = subprocess.run(
            line, capture_output=True, encoding="utf-8", cwd=cwd, env=env, check=False
        )
    assert "Traceback" not in done.stderr, done.stderr
    return done


class Commands:
    """The `fracreport` of one Python, each command in a fork that need not import it again."""

    def __init__(self, python, env):
        line = [python, Path(__file__).with_name("command_server.py")]
        pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
        self._server = subprocess.Popen(line, text=True, env=env, **pipes)
        atexit.register(self._server.communicate)

    def run(self, arguments, cwd, env):
        with tempfile.TemporaryDirectory() as folder:
            streams = {name: f"{folder}/{name}" for name in ("stdout", "stderr")}
            request = {"arguments": arguments, "cwd": str(cwd), "env": dict(env), **streams}
            request["store"] = made_once.Store.folder
            print(json.dumps(request), file=self._server.stdin, flush=True)
            status = int(self._server.stdout.readline())
            texts = (Path(path).read_text(encoding="utf-8") for path in streams.values())
            return subprocess.CompletedProcess(arguments, status, *texts)


@cache
def _todays_commands():
    return Commands(sys.executable, _ENVIRONMENT)


def pdf_reader(data):
    return PdfReader(io.BytesIO(data))


def pdf_pages(data):
    """The text of each page as Poppler, an outside reader, finds it."""
    done = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=data, capture_output=True, check=True
    )
    return [" ".join(page.split()) for page in done.stdout.decode().split("\f")[:-1]]


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"{name} is third-party material that is not part of the project")
    return path


def case_text(name):
    return (CASES / f"{name}.yaml").read_text(encoding="utf-8")


def case_results(name, more="", **replacements):
    """The results of a spec in `tests/cases`, with lines added, and words replaced."""
    text = case_text(name) + more
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, new)
    files = {path.name: path.read_bytes() for path in CASES.iterdir() if path.suffix != ".yaml"}
    return fracreport.assess(load_text(text, files)).results


def doubts(result):
    return {doubt.id: doubt.margin for doubt in result.rests_on}


def options(method):
    """The least that an assessment by this method must state."""
    return {"method": method} | ({"condition": "plain"} if method == "ctod-design-curve" else {})
