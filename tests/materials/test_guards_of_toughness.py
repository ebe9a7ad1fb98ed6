"""A pass that a lower toughness from the same tests would undo is in doubt."""

import math

import pytest
from by_hand import centre_crack_margin
from pytest import approx  # noqa: PT013
from support import doubts, result_of, values


def from_charpy(energy, files=None):
    return result_of(
        files,
        material={"yield_strength": "355 MPa", "temperature": "0 °C"},
        toughness={"ctod": None, "mean_ctod": None, "specimen_thickness": None}
        | {"charpy": energy | {"temperature": "0 °C"}, "size_correction": "thickness"},
        load={"membrane_stress": "160 MPa"},
    )


def margin_on_the_lower_shelf(energy):
    """At 25 mm, BS 7910's relation is 12 √Cv."""
    return centre_crack_margin(12 * math.sqrt(energy), 160, strength=355)


@pytest.mark.parametrize(
    "energy", [{"energy": "20 J"}, {"energy": ["20 J"]}, {"file": "c.csv"}], ids=str
)
def test_one_charpy_energy_may_be_a_mean_however_it_is_written(energy):
    result = from_charpy(energy, {"c.csv": "Heat,KV [J]\nA,20\n"})
    assert values(result)["load_factor"] == approx(margin_on_the_lower_shelf(20), rel=1e-5)
    assert doubts(result)["charpy-lowest"] == approx(margin_on_the_lower_shelf(14), rel=1e-5)


def test_the_lowest_of_three_charpy_energies_is_no_mean():
    result = from_charpy({"energy": ["24 J", "20 J", "26 J"]})
    assert values(result)["load_factor"] == approx(margin_on_the_lower_shelf(20), rel=1e-5)
    assert (result.verdict, doubts(result)) == ("acceptable", {})


@pytest.mark.parametrize("count", [6, 15, 16, 40])
def test_the_lowest_result_is_a_doubt_however_many_there_are(count):
    def with_lowest(lowest):
        results = [f"{k} MPa√m" for k in (80, lowest, *[80] * (count - 2))]
        return result_of(
            toughness={"ctod": None, "k": results}, load={"membrane_stress": "220 MPa"}
        )

    outlier, close = with_lowest(60), with_lowest(78)
    assert values(outlier)["load_factor"] == approx(centre_crack_margin(80, 220), rel=1e-5)
    assert doubts(outlier)["lowest-toughness"] == approx(centre_crack_margin(60, 220), rel=1e-5)
    assert (close.verdict, doubts(close)) == ("acceptable", {})
