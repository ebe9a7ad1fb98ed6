"""Every way in which a release's results differ from today's has its erratum."""

import io
import json
import random
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from support import CASES, CONTINUOUS, FILES, FIXTURES, PLATE_FLAWS, SURFACE_FLAW, spec_text
from tabled import reading

import fracreport
from fracreport.errata import errata_since
from fracreport.signoff.contents import check_contents
from fracreport.signoff.recalculation.records import recalculate_record

DEEP = SURFACE_FLAW | {"crack_depth": "18 mm"}
BY_CASE = {
    "E1": "corner-deep",
    "E2": "net-section-bending",
    "E3": "compressive-secondary",
    "E4": "temp-mismatch",
    "E6": "aluminium-dawes",
    "E7": "own-beta-316L",
    "E8 E16": "short-plateau",
    "E9": "pinned-with-beta",
    "E10": "own-beta",
    "E11": "bending-residual-waived",
    "E30": "fatigue-ends-doubt-lost",
    "E31": "secondary-silences-residual",
    "E33": "tank-ligament",
    "E34": "seam-unequal-walls",
    "E35": "negative-bending-peak",
    "E36": "normalising-load-moves-collapse",
    "E37": "t27j-overrides-tests",
    "E38": "milne-slow-hardening",
    "E43": "interval-rests-on-threshold",
    "E43 E44": "peak-below-the-cycles",
    "E62": "mixed-spectrum",
}
BY_CHANGE = {
    "E4": {"toughness": {"ctod": {"file": "lab.csv"}}},
    "E5": {"toughness": {"ctod": {"file": "lab.csv", "where": {"Temperature": 20}}}},
    "E12": {"material": {"tensile_strength": "535 MPa"}, "waivers": {"ctod-conversion": "Why."}},
    "E13": {
        "material": {
            "yield_strength": "990 MPa",
            "tensile_strength": "1100 MPa",
            "luders_strain": None,
        },
        "waivers": {"luders-estimate": "Why."},
    },
    "E14": {
        "component": DEEP | {"crack_length": "390 mm", "crack_depth": "24 mm"},
        "load": {"membrane_stress": "5 MPa"},
        "waivers": {"flaw-depth": "Why."},
    },
    "E15": {
        "component": DEEP | {"crack_depth": "19 mm"},
        "load": {"membrane_stress": "0 MPa", "bending_stress": "99 MPa"},
    },
    "E32": {
        "component": SURFACE_FLAW,
        "load": {"bending_stress": "-150 MPa"},
        "residual_stress": "as-welded-relaxed",
    },
    "E39": {"material": {"temperature": "520 °C"}},
    "E40": {"load": {"strain": "1.5 %"}},
    "E60": {"material": {"name": "Weld metal"}, "constraint": {"level": 1}},
}
_CHARPY = {"ctod": None, "mean_ctod": None, "specimen_thickness": None, "temperature": "0 °C"}
_WEAKER = {"temperature": "0 °C", "yield_strength": "420 MPa"}
FLAW_TABLE = {"component": SURFACE_FLAW, "cases": {"file": "t.csv"}}
BY_FILE = [
    ("E23", "01-ignore-drops-mapped-column.yaml", None),
    ("E24", "02-flaw-width-taken-as-plate.yaml", None),
    ("E25", "05-uncalculated.yaml", None),
    ("E26", "03-prestrain.yaml", None),
    ("E26", "04-cyclic.csv", {"material": {"curve": {"file": "t.csv"}}}),
    (
        "E27",
        "06-late-upper-yield.csv",
        {"material": {"yield_strength": None, "curve": {"file": "t.csv"}}},
    ),
    (
        "E28",
        "CTOD 1,CTOD 2\n0.3,0.1\n0.4,0.2\n0.5,0.6",
        {"toughness": {"ctod": {"file": "t.csv", "unit": "mm"}}},
    ),
    ("E28", "crack_depth [mm]\n9\nname,crack_depth [mm]\nA,1", FLAW_TABLE),
    (
        "E28",
        "Size [mm]\n9",
        FLAW_TABLE
        | {"cases": {"file": "t.csv", "columns": {"crack_depth": "Size", "crack_length": "Size"}}},
    ),
    (
        "E29",
        "Joint,crack_depth [mm]\nA,1\nA,2",
        FLAW_TABLE | {"cases": {"file": "t.csv", "columns": {"name": "Joint"}}},
    ),
    (
        "E41",
        "da [mm],J [kN/m]\n0.1,90\n0.3,200\n0.6,310\n1.0,420\n1.5,500",
        {"toughness": {"ctod": None, "mean_ctod": None, "j": {"file": "t.csv"}}},
    ),
    (
        "E42",
        "crack_depth [mm]\n5\n9",
        FLAW_TABLE | {"toughness": {"ctod": "0.005 mm"}, "load": {"secondary_stress": "500 MPa"}},
    ),
    (
        "E64",
        "depth [mm],stress [MPa]\n0,5\n0.5,-120\n25,-120",
        {
            "component": SURFACE_FLAW,
            "load": {"stress_profile": {"file": "t.csv"}, "profile_range": 1},
            "method": "fatigue-life",
            "law": "simplified-air",
            "required_life": "1e5 cycles",
        },
    ),
]
WEIBULL = {"E17", "E18"}


def _logged(*hours):
    stresses = zip(hours, (50, 150, 20, 120, 40, 160), strict=True)
    return "Time [h],Stress [MPa]\n" + "\n".join(f"{hour},{stress}" for hour, stress in stresses)


def _sheet(*rows, merged=None, hidden=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if merged:
        book.active.merge_cells(merged)
    if hidden:
        book.active.row_dimensions[hidden].hidden = True
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _with_a_formula_of_no_result():
    plain, saved = (
        zipfile.ZipFile(io.BytesIO(_sheet(["K [MPa√m]"], ["=90/2"], [90], [95], [99]))),
        io.BytesIO(),
    )
    with zipfile.ZipFile(saved, "w") as changed:
        for name in plain.namelist():
            changed.writestr(name, plain.read(name).replace(b'<c r="A2"', b'<c r="A2" t="str"'))
    return saved.getvalue()


_ENDS = "Min stress [MPa],Max stress [MPa],Cycles\n30,150,100\n30,110,1000"
_AT_1T = "T [°C],B [mm],KJc(1T) [MPa√m]\n" + "\n".join(f"-60,50,{k}" for k in range(70, 150, 10))
_WALLS = "name,Event,thickness [mm],crack_depth [mm]\n,Girth weld,25,\nA,Crack,,4\n,Girth weld,,\nB,Crack,,5"
_CRACKS = {"where": {"Event": "Crack"}, "ignore": "others"}
_EARLY_PEAK = "strain [%],stress [MPa]\n" + "\n".join(
    [f"{stress / 680:.4f},{stress}" for stress in range(0, 441, 20)]
    + ["0.72,458", "0.8,465", "0.88,468", "0.95,470"]
    + [f"{1 + at / 10:.1f},{469.5 - at}" for at in range(30)]
)
# The errata of the one reader: each with a table, and the changes of the spec that reads it.
BY_TABLE = [
    ("E45", _ENDS, reading("spectrum", columns={"membrane_range": "Min stress"})),
    ("E45", "Range [MPa],Frequency\n80,0.1\n40,0.9", reading("spectrum", duration="1 year")),
    ("E46", _logged(0, 1, 2, 997, 998, 999), reading("history", duration="1000 hours")),
    ("E46", _logged(0, 2, 1, 4, 3, 5), reading("history")),
    ("E47", "K [MPa√m]\n90\n999\n95", reading("k")),
    ("E48", "Range [MPa],Cycles to failure\n80,9000", reading("spectrum")),
    (
        "E48 E65 E66",
        "T [°C],KV 1 [J],KV 2 [J],KV avg [J]\n-20,21,61,41",
        reading("charpy", column="KV avg"),
    ),
    ("E49", _AT_1T, reading("master_curve", columns={"k": "KJc(1T)"})),
    ("E50", _WALLS, reading("cases", **_CRACKS, fill_down="thickness")),
    (
        "E51",
        "name,Event,membrane_stress [MPa]\nA,Crack,100\nB,Crack.,640",
        reading("cases", **_CRACKS),
    ),
    ("E51", "name,crack_depth [mm]\nA,4\nB,5\nTotal,9", reading("cases")),
    (
        "E52",
        _sheet(["thickness [mm]", "crack_depth [mm]"], [9, 4], [None, 5], merged="A2:A3"),
        reading("cases"),
    ),
    ("E52", _sheet(["crack_depth [mm]"], [4], [5], hidden=3), reading("cases")),
    ("E53", _with_a_formula_of_no_result(), reading("k")),
    (
        "E54",
        _EARLY_PEAK,
        reading("curve")
        | {
            "material": {
                "yield_strength": None,
                "yielding": None,
                "luders_strain": None,
                "curve": {"file": "t"},
            }
        },
    ),
    ("E65", "", {"material": _WEAKER, "toughness": _CHARPY | {"charpy": "26 J"}}),
    # E65 is named with any change of a Charpy result, whose reversal may fall below 27 J.
    (
        "E65 E66",
        "",
        {"material": {"temperature": "0 °C"}, "toughness": _CHARPY | {"charpy": "60 J"}},
    ),
    # These were read rightly, and only gain notices.
    ("", _logged(0, 1, 2, 3, 4, 5), reading("history")),
    ("", _logged(0, 1, 2, 3, 4, 5), reading("history", duration="1 year")),
]


def record_by(release, spec):
    text = release.run("calc", spec, "--json", statuses=(0, 3))
    names = [file["name"] for file in json.loads(text)["files"]]
    return fracreport.Record.from_json(text, {n: (spec.parent / n).read_bytes() for n in names})


def written(release, **changes):
    (release.folder / "lab.csv").write_bytes((CASES / "lab.csv").read_bytes())
    (release.folder / "spec.yaml").write_text(spec_text(**changes), encoding="utf-8")
    return release.folder / "spec.yaml"


def due(release, ids, report="assessment"):
    known = {one.id for one in errata_since(release.version, report)}
    return known & set(ids.split())


def errata_of(found):
    assert found.differences == ()
    return {one.erratum.id for one in found.affected}


@pytest.mark.parametrize(("ids", "source"), [*BY_CASE.items(), *BY_CHANGE.items()])
def test_each_erratum_explains_its_case_and_no_other_does(release, ids, source):
    if not due(release, ids):
        pytest.skip("it was corrected by then")
    spec = CASES / f"{source}.yaml" if isinstance(source, str) else written(release, **source)
    found = recalculate_record(record_by(release, spec), same_build=False)
    assert errata_of(found) == due(release, ids)


@pytest.mark.parametrize(("ids", "source", "changes"), BY_FILE)
def test_each_erratum_of_a_reader_explains_its_case(release, ids, source, changes):
    if not due(release, ids):
        pytest.skip("it was corrected by then")
    if changes:
        data = source.encode() if "\n" in source else (FILES / source).read_bytes()
        (release.folder / "t.csv").write_bytes(data)
    spec = written(release, **changes) if changes else FILES / source
    found = recalculate_record(record_by(release, spec), same_build=False)
    assert errata_of(found) == {ids}


@pytest.mark.parametrize(("ids", "table", "changes"), BY_TABLE, ids=range(len(BY_TABLE)))
def test_each_erratum_of_a_table_explains_its_case(release, ids, table, changes):
    if release.version != "0.2.0":
        pytest.skip("it lacks most of these keys")
    (release.folder / "t").write_bytes(table if isinstance(table, bytes) else table.encode())
    found = recalculate_record(record_by(release, written(release, **changes)), same_build=False)
    assert errata_of(found) - {"E43", "E44"} == set(ids.split())
    if "Crack." in str(table):
        assert [one.case for one in found.affected if one.pass_lost] == ["B"]


def test_a_stopped_test_that_changes_no_value_gives_a_notice_and_no_fault(release):
    if not due(release, "E26"):
        pytest.skip("it was corrected by then")
    (release.folder / "t.csv").write_bytes((FILES / "03-prestrain-unloaded.csv").read_bytes())
    spec = written(release, material={"curve": {"file": "t.csv"}})
    found = recalculate_record(record_by(release, spec), same_build=False)
    assert errata_of(found) == set()
    assert "The test was stopped" in " ".join(found.notices)


def test_every_erratum_that_verify_can_find_has_a_case(release):
    errata = (
        one for kind in ("assessment", "weibull") for one in errata_since(release.version, kind)
    )
    findable = {one.id for one in errata if one.touches or one.refusals}
    assert findable <= {
        *" ".join([*BY_CASE, *BY_CHANGE]).split(),
        *WEIBULL,
        *" ".join(one[0] for one in (*BY_FILE, *BY_TABLE)).split(),
    }


def with_step(record, name, **fields):
    first, *others = record.results
    steps = tuple(replace(step, **fields) if step.name == name else step for step in first.steps)
    return replace(record, results=(replace(first, steps=steps), *others)).sealed()


@pytest.mark.parametrize(
    ("name", "fields", "fault"),
    [
        ("sigma_ref", {"value": 200.0, "printed": "200"}, "its own expression gives"),
        (
            "sigma_ref",
            {"value": 250.0, "printed": "250", "expression": "sigma_m"},
            "steps sigma_ref",
        ),
        ("K_mat", {"value": 999.0, "printed": "999", "expression": "999"}, "steps K_mat"),
        ("sigma_m", {"value": 25.0, "printed": "25"}, "steps sigma_m"),
    ],
)
def test_an_erratum_is_no_cover_for_a_change(release, name, fields, fault):
    record = with_step(record_by(release, CASES / "corner-deep.yaml"), name, **fields)
    assert fault in " ".join(recalculate_record(record, same_build=False).differences)


def drawn(draw):
    """One assessment with options of every kind, and flaws and loads to go with it."""
    kind = draw.choice(PLATE_FLAWS)
    component = {
        "type": kind,
        "width": "200 mm",
        "ends": draw.choice([None, "restrained", "pinned"]),
    }
    component["reference_stress"] = draw.choice([None, None, "net-section"])
    options = draw.choice(
        [
            {"residual_stress": draw.choice([None, "as-welded", "as-welded-relaxed"])},
            {
                "curve": "strip-yield",
                "find": ["critical-load", "critical-size", "required-toughness"],
            },
            {"constraint": {"level": 1}, "find": ["required-toughness"]},
            {"method": "ctod-design-curve", "condition": draw.choice(["plain", "pwht"])},
        ]
    )
    columns = {"crack_length": (8, 45), "membrane_stress": (0, 250)}
    columns |= {} if "through" in kind else {"crack_depth": (2, 12 if kind == "embedded" else 21)}
    columns |= {"ligament": (1, 6)} if kind == "embedded" else {}
    others = {"bending_stress": (0, 250), "secondary_stress": (-200, 400)}
    columns |= {key: span for key, span in others.items() if draw.random() < 0.5}
    count = draw.choice([4, 60])
    lines = [",".join(f"{key} [{'MPa' if 'stress' in key else 'mm'}]" for key in columns)]
    lines += [
        ",".join(f"{draw.uniform(*span):.2f}" for span in columns.values()) for _ in range(count)
    ]
    material = CONTINUOUS | {"youngs_modulus": draw.choice(["206 GPa", "206 GPa", "110 GPa"])}
    changes = {
        "component": {k: v for k, v in component.items() if v},
        "material": material,
        "toughness": {"ctod": "0.2 mm"},
    }
    return changes | options | {"cases": {"file": "cases.csv"}}, "\n".join(lines)


@pytest.mark.parametrize("seed", range(16))
def test_no_difference_is_left_unexplained(release, seed):
    changes, table = drawn(random.Random(seed))
    (release.folder / "cases.csv").write_text(table, encoding="utf-8")
    record = record_by(release, written(release, **changes))
    assert recalculate_record(record, same_build=False).differences == ()


@pytest.mark.thorough
def test_its_weibull_reports(release):
    if not due(release, "E17", "weibull"):
        pytest.skip("it was corrected by then")
    example = release.data / "specs" / "weibull"
    for path in example.glob("made-up-*"):
        (release.folder / path.name).write_bytes(path.read_bytes())
    job = (example / "two-sets.yaml").read_text(encoding="utf-8")
    lacking = "".join(line for line in job.splitlines(True) if "symmetry:" not in line)
    (release.folder / "lacking.yaml").write_text(lacking, encoding="utf-8")
    jobs = (
        example / "two-sets.yaml",
        FIXTURES / "v1" / "weibull.yaml",
        release.folder / "lacking.yaml",
    )
    found = []
    for path in jobs:
        release.run("weibull", path, "-o", ".", "--format", "pdf")
        contents = check_contents((release.folder / f"{path.stem}.pdf").read_bytes(), None)
        assert contents.alterations == []
        found.append([(one.erratum.id, one.pass_lost) for one in contents.corrections])
    assert found == [[], [("E17", True)], [("E18", True)]]


@pytest.mark.thorough
def test_its_annex_d(release):
    release.run("annex-d", "--format", "pdf")
    contents = check_contents((release.folder / "annex-d.pdf").read_bytes(), None)
    assert contents.faults == []
    assert [one.erratum.id for one in contents.corrections] == ["E58", "E59"]
