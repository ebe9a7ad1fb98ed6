"""Damaged input gives a result or a refusal, never another error. FUZZ_RUNS sets how many."""

import contextlib
import os
import random

import pytest
from saving import ways
from support import EXAMPLES, SPECS, SURFACE_FLAW, assert_trace_holds, load_text, spec_text

import fracreport
from fracreport.errors import BadValueError
from fracreport.spec import units
from fracreport.spec.document.dates import read_date

RUNS = int(os.environ.get("FUZZ_RUNS", "40"))
PIECES = [
    *"0123456789,,..;;\t\n\n\r  \"'-−+eE/%[](){}:#&*!|>^²√°µ\x00\xa0\ufeff٣½",
    *[
        "nan",
        "inf",
        "1e99",
        "1e-99",
        "mm",
        "MPa",
        "kN",
        "true",
        "null",
        "\n  ",
        "- ",
        ": ",
        "<<",
        "9" * 30,
        "sep=",
        "0",
    ],
]
FILE = {"file": "data"}
TABLES = {
    "inspection.csv": {"component": SURFACE_FLAW, "cases": FILE},
    "tensile-test.csv": {
        "material": {
            "yield_strength": None,
            "luders_strain": None,
            "curve": FILE | {"area": "78.54 mm2"},
        },
        "curve": "option-2",
    },
    "bend-tests.csv": {
        "toughness": {
            "ctod": FILE
            | {
                "where": {"Temperature": -20},
                "bend_specimen": {
                    "width": "50 mm",
                    "thickness": "25 mm",
                    "knife_edge_height": "0 mm",
                },
            }
        }
    },
}


def damaged(data, chance):
    for _ in range(chance.choice([1, 1, 2, 5])):
        at = chance.randrange(min(len(data), chance.choice([200, 10**6])) + 1)
        piece = chance.choice(
            [
                chance.choice(PIECES).encode(),
                chance.choice(PIECES).encode(),
                b"",
                data[at // 2 : at // 2 + 30],
                chance.randbytes(1),
            ]
        )
        data = data[:at] + piece + data[at + chance.choice([0, 0, 1, 1, 4, 40, 3000]) :]
    return data


def survives(spec, files):
    try:
        record = fracreport.assess(load_text(spec, files))
    except fracreport.SpecError as error:
        assert all(problem.message and problem.mend for problem in error.problems), error  # noqa: PT017
        return False
    assert_trace_holds(record)
    return True


def test_quantities_and_dates():
    chance, read = random.Random(1), 0
    for _ in range(RUNS * 50):
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 6)))
        for parse in (units.STRESS.read, units.STRAIN.read, read_date):
            with contextlib.suppress(BadValueError):
                parse(text)
                read += 1
    assert read > RUNS


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.slow
def test_tables(name):
    chance, spec, data = random.Random(2), spec_text(**TABLES[name]), (SPECS / name).read_bytes()
    assert {survives(spec, {"data": damaged(data, chance)}) for _ in range(RUNS)} == {True, False}


def test_workbooks():
    chance, spec = random.Random(3), spec_text(**TABLES["inspection.csv"])
    data = ways([line.split(",") for line in (SPECS / "inspection.csv").read_text().splitlines()])[
        "xlsx"
    ]
    assert False in {survives(spec, {"data": damaged(data, chance)}) for _ in range(RUNS)}


@pytest.mark.slow
def test_specs():
    # The searches of these two take many seconds for each spec that survives.
    paths = [path for path in EXAMPLES if path.stem not in ("dig-list", "girth-criteria")]
    chance, specs = random.Random(4), [path.read_bytes() for path in paths]
    files = {path.name: path.read_bytes() for path in SPECS.glob("*.csv")}
    assert {survives(damaged(chance.choice(specs), chance), files) for _ in range(RUNS)} == {
        True,
        False,
    }
