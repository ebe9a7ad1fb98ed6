"""A joint gets no credit for its stronger metal, or for the kinder reading of its offset."""

import pytest
from by_hand import centre_crack_margin
from pytest import approx  # noqa: PT013
from support import doubts, result_of, values


@pytest.mark.parametrize(
    ("weld", "flow_stress", "verdict"),
    [
        ((560, 600), (530 + 600) / 2, "unacceptable"),
        ((480, 760), (480 + 646) / 2, "unacceptable"),
        ((560, 760), (530 + 646) / 2, "acceptable"),
    ],
    ids=["the weld's", "the parent's", "a weld stronger in both"],
)
def test_a_joint_takes_the_lesser_tensile_strength(weld, flow_stress, verdict):
    """So tough a plate collapses when its net stress, 575 MPa, reaches the flow stress."""
    result = result_of(
        weld={"yield_strength": f"{weld[0]} MPa", "tensile_strength": f"{weld[1]} MPa"},
        toughness={"ctod": None, "k": "2000 MPa√m"},
        load={"membrane_stress": "460 MPa"},
        residual_stress="none",
    )
    assert (result.verdict, values(result)["load_factor"]) == (
        verdict,
        approx(flow_stress / 575, rel=1e-5),
    )


def margin_with_an_offset(offset, other, stress):
    """The two walls share the moment by their thickness to the power 1.5."""
    bending = stress * 6 * offset / 25 * 25**1.5 / (25**1.5 + other**1.5)
    return centre_crack_margin(60, stress, bending)


@pytest.mark.parametrize("other", [15, 35])
def test_an_offset_between_faces_is_a_doubt_whichever_wall_is_the_thinner(other):
    """Were the 2 mm between faces, the centre lines could be 2 + 10/2 mm apart."""

    def under(stress):
        return result_of(
            weld={"offset": "2 mm", "other_thickness": f"{other} mm"},
            toughness={"ctod": None, "k": "60 MPa√m"},
            load={"membrane_stress": f"{stress} MPa"},
            residual_stress="none",
        )

    narrow, ample = under(135), under(80)
    assert values(narrow)["load_factor"] == approx(margin_with_an_offset(2, other, 135), rel=1e-5)
    assert doubts(narrow)["offset-of-centre-lines"] == approx(
        margin_with_an_offset(7, other, 135), rel=1e-5
    )
    assert margin_with_an_offset(7, other, 80) > 1
    assert (ample.verdict, doubts(ample)) == ("acceptable", {})
