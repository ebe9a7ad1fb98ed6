"""No spectrum or history gives a longer life than a sum worked by hand."""

import pytest
from by_hand import critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import doubts, result_of, values

WIDTH, THICKNESS, TOUGHNESS = 1e6, 25, 60


def wide_plate(load, life=1e5, **more):
    """A through crack whose half length is 2 mm."""
    return {
        "method": "fatigue-life",
        "law": "simplified-air",
        "threshold": "none",
        "required_life": f"{life} cycles",
        "component": {"width": f"{WIDTH} mm", "crack_length": "4 mm"},
        "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
        "load": load,
        **more,
    }


def life_by_hand(block, *peak):
    return cycles_between(2, critical_half_length(TOUGHNESS, *peak), block)


def under_two_loads(rows, life, *, as_file):
    table = "Membrane range [MPa],Bending range [MPa],Cycles\n"
    table += "".join(f"{membrane},{bending},{n}\n" for membrane, bending, n in rows)
    listed = [
        {"membrane_range": f"{membrane} MPa", "bending_range": f"{bending} MPa", "cycles": n}
        for membrane, bending, n in rows
    ]
    peak = {"membrane_stress": "100 MPa", "bending_stress": "60 MPa"}
    load = peak | {"spectrum": "s.csv" if as_file else listed}
    return result_of({"s.csv": table}, **wide_plate(load, life))


def row_by_row(rows):
    return life_by_hand([(membrane + bending, n) for membrane, bending, n in rows], 100, 60)


@pytest.mark.parametrize("as_file", [True, False])
@pytest.mark.parametrize(
    "rows",
    [
        [(100, 60, 1), (90, 6, 500)],
        [(100, 60, 1), (10, 54, 500)],
        [(100, 0, 30), (0, 60, 70), (20, 20, 900)],
    ],
)
def test_loads_out_of_proportion_last_no_longer_than_row_by_row(rows, as_file):
    life = row_by_row(rows)
    result = under_two_loads(rows, 1.01 * life, as_file=as_file)
    assert result.verdict == "unacceptable"
    assert row_by_row([(100, 60, 1)]) < values(result)["life"] < 1.001 * life


@pytest.mark.parametrize("as_file", [True, False])
def test_loads_in_proportion_last_as_long_as_row_by_row(as_file):
    rows = [(100, 60, 1), (50, 30, 500)]
    life = row_by_row(rows)
    result = under_two_loads(rows, 0.99 * life, as_file=as_file)
    assert (result.verdict, values(result)["life"]) == ("acceptable", approx(life, rel=1e-3))


@pytest.mark.parametrize(
    ("heading", "per_mpa"), [("Stress [MPa]", 1), ("Force [kN]", WIDTH * THICKNESS / 1000)]
)
def test_a_history_that_rises_above_the_peak_puts_the_peak_in_doubt(heading, per_mpa):
    """The peak of 100 MPa holds the range of both, so only the highest reading tells them apart."""
    as_given, at_the_highest = (life_by_hand([(50, 1)], peak) for peak in (100, 300))
    required = (as_given + at_the_highest) / 2

    def between(low, high):
        readings = "\n".join([heading, *(str(one * per_mpa) for one in (low, high, low))])
        load = {"membrane_stress": "100 MPa", "history": "h.csv"}
        return result_of({"h.csv": readings}, **wide_plate(load, required))

    above, within = between(250, 300), between(50, 100)
    assert doubts(above)["peak-load"] == approx(at_the_highest / required, rel=1e-3)
    assert "range-above-peak" in " ".join(above.warnings)
    assert (within.verdict, doubts(within)) == ("acceptable", {})
    assert "range-above-peak" not in " ".join(within.warnings)
