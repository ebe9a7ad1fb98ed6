"""What holds for every kind of table: the common keys, the hints, and the first look."""

import io
import re
from pathlib import Path

import openpyxl
import pytest
from ruamel.yaml import YAML
from saving import workbook
from support import SPECS
from tabled import account, outcome, refused, spec_of

import fracreport
from fracreport.catalogue.vocabulary import VOCABULARY
from fracreport.spec.survey.first_look import survey

_CURVE = [f"{stress / 2060:.5f},{stress}" for stress in range(0, 500, 20)]
_CURVE += [f"{0.3 + at / 5:.2f},{500 + 150 * (1 - (1 - at / 50) ** 2):.1f}" for at in range(60)]
# By kind: its tidy table, and the role of each column.
TIDY = {
    "cases": ("crack_depth [mm],crack_length [mm]\n4.5,30\n6,50", ["crack_depth", "crack_length"]),
    "k": ("K [MPa√m],T [°C]\n90.5,-20\n70,-20\n95,-20", ["k", "temperature"]),
    "charpy": ("KV [J],T [°C]\n48,-20\n21.5,-20\n55,-20", ["charpy", "temperature"]),
    "master_curve": (
        "K [MPa√m],T [°C],B [mm]\n"
        + "\n".join(f"{k},-60,25" for k in (62.5, 75, 81, 90, 98, 104, 117, 133)),
        ["k", "temperature", "thickness"],
    ),
    "spectrum": ("Stress range [MPa],Cycles\n120.5,100\n80,1000", ["membrane_range", "cycles"]),
    "history": ("Time [h],Stress [MPa]\n0,50.5\n1,150\n2,20\n3,120", ["time", "membrane_stress"]),
    "profile": ("depth [mm],stress [MPa]\n0,260.5\n10,140\n25,90", ["depth", "stress"]),
    "curve": ("\n".join(["strain [%],stress [MPa]", *_CURVE]), ["strain", "stress"]),
}
kinds = pytest.mark.parametrize("kind", TIDY)


def tidy(kind):
    return list(outcome(kind, TIDY[kind][0]).values())


def gives(kind, data, **keys):
    return list(outcome(kind, data, **keys).values())


def rows_of(kind):
    return [line.split(",") for line in TIDY[kind][0].splitlines()]


def as_text(rows, separator=","):
    return "\n".join(map(separator.join, rows))


@kinds
def test_columns_by_number_with_units_a_decimal_comma_and_comments(kind):
    header, *rows = rows_of(kind)
    roles = TIDY[kind][1]
    units = {
        role: "".join(re.findall(r"\[(.*)\]", one)) for role, one in zip(roles, header, strict=True)
    }
    data = "# from the logger\n" + as_text([rows[0], ["# a pause"], *rows[1:]], ";").replace(
        ".", ","
    )
    keys = {"columns": {role: at for at, role in enumerate(roles, 1)}, "decimal": "comma"}
    assert gives(kind, data, **keys, units={k: v for k, v in units.items() if v}) == tidy(kind)


@kinds
def test_sheet_where_and_ignore(kind):
    header, *rows = rows_of(kind)
    twin = header[0].replace(" [", " old [") if kind == "cases" else header[0]
    table = [[*header, twin, "Lot"], *([*row, "1", "new"] for row in rows), [*rows[0], "1", "old"]]
    keys = {"sheet": "Sheet2", "where": {"Lot": "new"}, "ignore": [len(header) + 1]}
    data = workbook(rows_of(kind)[:2], table)
    assert gives(kind, data, **keys) == tidy(kind)
    assert f"Not used: “{twin}”" in account(kind, data, **keys)


@kinds
def test_a_row_of_dashes_and_a_fence_are_no_data(kind):
    header, *rows = rows_of(kind)
    assert gives(kind, f"```\n{as_text([header, ['-'] * len(header), *rows])}\n```") == tidy(kind)


def test_a_minus_sign_behind_a_strain_is_no_unit():
    assert "minus sign behind it" in refused("history", "Strain\n0.001\n0.002-")


def test_a_name_that_ignore_does_not_find_is_told():
    assert "`ignore` finds no column “Lot”" in account("k", TIDY["k"][0], ignore="Lot")


def hiding(rows, row=None, column=None):
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    if row:
        book.active.row_dimensions[row].hidden = True
    if column:
        book.active.column_dimensions[column].hidden = True
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


@kinds
def test_what_is_hidden_is_asked_about(kind):
    rows = rows_of(kind)
    extra = hiding([*rows, ["1"] * len(rows[0])], row=len(rows) + 1)
    assert f"out of view: line {len(rows) + 1}. Say whether" in refused(kind, extra)
    assert gives(kind, extra, hidden="skip") == tidy(kind)
    for data in (hiding(rows, row=2), hiding(rows, column="A")):
        assert "`hidden: read` or `hidden: skip`" in refused(kind, data)
        assert gives(kind, data, hidden="read") == tidy(kind)


def test_a_merged_result_counts_once_and_a_cell_merged_across_is_no_blank():
    def merging(rows, area):
        book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
        book.active.merge_cells(area)
        saved = io.BytesIO()
        book.save(saved)
        return saved.getvalue()

    down = merging([["Side", "K [MPa√m]"], ["a", "90"], ["b", ""], ["a", "70"]], "B2:B3")
    assert spec_of("k", down).entries["toughness.k"].value.values == (90, 70)
    across = merging(rows_of("cases"), "A2:B2")
    assert [verdict for verdict, _ in gives("cases", across)] == ["invalid", "acceptable"]


def reheaded(kind, header, *more):
    return "\n".join([header, *(",".join([*row, *more]) for row in rows_of(kind)[1:])])


# Each is refused. `answers` are what only the user knows, in the order in which it is asked.
HINTED = [
    ("cases", reheaded("cases", "Depth [mm],Length [mm],d [mm],WT [mm]", "610", "25"), []),
    ("cases", reheaded("cases", "Max depth [mm],Length [mm],Depth [mm]", "1"), []),
    ("cases", reheaded("cases", "Depth [mm],Length [mm],Flaw depth [mm]", "1"), ["Depth [mm]"]),
    ("cases", reheaded("cases", "crack_depth,crack_length [mm]"), ["mm"]),
    ("cases", reheaded("cases", "crack_depth [mm],crack_length [mm],crack depth [in]", "1"), ["3"]),
    ("k", reheaded("k", "Zähigkeit [MPa√m],T [°C]"), []),
    ("k", reheaded("k", "Zähigkeit [MPa√m],T [°C],Required K [MPa√m]", "200"), ["1"]),
    ("k", reheaded("k", "K [MPa√m],T [°C],KJc [MPa√m]", "200"), ["1"]),
    ("k", reheaded("k", "K,T [°C]"), ["MPa√m"]),
    ("k", TIDY["k"][0] + "\n200,20", ["-20"]),
    ("charpy", reheaded("charpy", "Arbeit [J],T [°C],KV avg [J]", "99"), ["1"]),
    ("charpy", reheaded("charpy", "Arbeit [J],T [°C]"), []),
    (
        "master_curve",
        reheaded("master_curve", "Bruch [MPa√m],T [°C],B [mm],KJc(med) [MPa√m]", "300"),
        ["1"],
    ),
    ("master_curve", reheaded("master_curve", "K [MPa√m],T [°C],B [mm],Temp [°C]", "20"), ["2"]),
    ("spectrum", reheaded("spectrum", "Stress [MPa],Cycles"), ["1"]),
    ("spectrum", reheaded("spectrum", "Stress range [MPa],Applied,Cycles to failure", "9"), ["2"]),
    ("spectrum", reheaded("spectrum", "Stress range,Cycles"), ["MPa"]),
    ("spectrum", "From [MPa],To [MPa],Cycles\n100,120.5,100\n60,80,1000", ["To"]),
    ("history", reheaded("history", "Time [h],SG 1,Stress setpoint [MPa]", "9"), ["2", "MPa"]),
    ("history", reheaded("history", "Time [h],Stress [MPa],Stress B [MPa]", "9"), ["2"]),
    ("history", reheaded("history", "Time [h],Stress [MPa],Tag", "a") + "\n0,9,b\n1,9,b", ["a"]),
    ("history", TIDY["history"][0].replace("\n2,", "\n1.5,-9999\n2,"), []),
    ("profile", reheaded("profile", "depth [mm],S22 [MPa],von Mises [MPa]", "9"), ["2"]),
    ("profile", reheaded("profile", "path [mm],stress [MPa]"), ["1"]),
    ("curve", reheaded("curve", "Ch 1 [%],Ch 2 [MPa]"), []),
    ("curve", reheaded("curve", "Ch 1 [%],stress [MPa],Ch 3 [%]", "9"), ["1"]),
    ("curve", reheaded("curve", "strain,stress [MPa]"), []),
]


def follow(kind, data, answers):
    """Types the first option that each refusal offers, and its last one that ignores columns."""
    keys, answers = {}, list(answers)
    for _ in range(4):
        try:
            return gives(kind, data, **keys), answers
        except fracreport.SpecError as error:
            options = re.findall(r"`(\w+: [^`]+)`", error.problems[0].mend)
        assert options, f"No hint: {keys}"
        for option in dict.fromkeys(
            [options[0], *(one for one in options if one == "ignore: others")]
        ):
            typed = re.sub("…", lambda _: f'"{answers.pop(0)}"', option)
            ((key, value),) = YAML(typ="safe").load(typed).items()
            keys[key] = keys.get(key, {}) | value if isinstance(value, dict) else value
    raise AssertionError(f"The hints lead nowhere: {keys}")


@pytest.mark.parametrize(("kind", "data", "answers"), HINTED)
def test_a_hint_is_a_promise(kind, data, answers):
    assert refused(kind, data)
    assert follow(kind, data, answers) == (tidy(kind), [])


def looked_at(data):
    data = data if isinstance(data, bytes) else data.encode()
    return survey(Path("t"), "t", {}, None, VOCABULARY, {"t": data})


@pytest.mark.parametrize(
    ("data", "purpose"),
    [
        *((TIDY[kind][0], kind) for kind in ("cases", "spectrum", "history", "profile")),
        (TIDY["curve"][0], "tensile"),
        (TIDY["k"][0], "toughness"),
        ("Heat,Temp [°C],1,2,3,Mean [J]\nA,-20,48,21,55,41", "toughness"),
        ("Min stress [MPa],Max stress [MPa],Cycles per year\n30,150,100\n30,70,9", "spectrum"),
        ("Timestamp,PT-101 [bar]\n2025-03-01 00:00,40\n2025-03-01 01:00,62", "history"),
        ("Time [s],Strain [µm/m]\n0,50\n1,600\n2,120", "history"),
        ("ID,Date,Pressure [bar],Energy [kWh]\n1,2025-03-01,40,9\n2,2025-03-02,62,9", "history"),
        ("Specimen,B [mm],Crack depth [mm],CTOD [mm]\nA,25,25,0.2", "toughness"),
        ("panel,m,R_Y,a/t,beta0\nCTCP,20,0.8,,0.1", "nomograph"),
        (next(SPECS.rglob("*gauge*.csv")).read_bytes(), "gauges"),
        (next(SPECS.rglob("*field*.csv")).read_bytes(), "fields"),
    ],
    ids=lambda one: one[:12],
)
def test_a_first_look_knows_every_kind(data, purpose):
    found = looked_at(data)
    assert found.purpose == purpose
    assert "Still to settle" not in " ".join(found.findings)
    assert sum(use != "not read" for _, _, use in found.columns) > 1


@pytest.mark.parametrize("more", ["", ",depth [in]"])
def test_a_diameter_is_not_offered_as_a_depth(more):
    found = looked_at(
        f"Feature,d [in],t [in],l [in]{more}\nF1,24,0.5,4,0.2".removesuffix("" if more else ",0.2")
    )
    assert re.findall(r'crack_depth: "(.*?)"', found.block) == ["depth [in]"][: len(more)]


def test_only_cracks_are_offered():
    found = looked_at("No,Event,Depth [mm]\n1,Crack,3\n2,Metal loss,4\n3,SCC,2\n4,Valve,")
    assert "where: {Event: [Crack, SCC]}" in found.block


def test_one_column_with_decimal_commas():
    keys = {"columns": {"membrane_stress": 1}, "units": {"membrane_stress": "MPa"}}
    tidy_one = gives("history", "Stress [MPa]\n40.5\n59.5\n41.0")
    assert "`decimal: comma` if it is one" in refused("history", "40,5\n59,5\n41,0", **keys)
    assert gives("history", "40,5\n59,5\n41,0", **keys, decimal="comma") == tidy_one
    assert gives("history", "40,50\n59,50\n41,00", **keys) == tidy_one
    assert gives("history", "Stress [MPa]\n40,5\n59,5\n41,0") == tidy_one
