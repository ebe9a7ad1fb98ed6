"""Relaxation in one stage reaches later ones only where it is asked for."""

import pytest
from pytest import approx  # noqa: PT013
from support import plain_results, refusal, values

STORM = {"id": "storm", "method": "fad", "load": {"membrane_stress": "100 MPa"}}
TEST = {
    "id": "test",
    "method": "fad",
    "load": {"membrane_stress": "400 MPa"},
    "factors": {"load": 1.05},
}
CHAIN = {
    "method": "stages",
    "residual_stress": "as-welded-relaxed",
    "toughness": {"ctod": None, "k": "400 MPa√m"},
    "stages": [TEST, STORM],
}


def test_a_later_stage_has_what_the_test_left_only_if_that_is_asked_for():
    plain, carried = (
        values(plain_results(**CHAIN, carry_relaxation_from=asked)[0]) for asked in (None, "test")
    )
    # The unfactored gross stress is 400 MPa, and the flow stress 588. The net stress does not count.
    left = (1.4 - 400 / 588) * 530
    assert carried["K_s2"] / plain["K_s2"] == approx((100 + left) / (100 + 530))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"carry_relaxation_from": "test", "load": {"scf": 1.1}}, "may overstate its stress"),
        ({"carry_relaxation_from": "lift"}, "Give one of: test, storm"),
        ({"carry_relaxation_from": "test", "residual_stress": "as-welded"}, "relaxes no residual"),
    ],
)
def test_a_stage_that_cannot_relax_it_is_refused(changes, words):
    assert words in refusal(**CHAIN | changes)
