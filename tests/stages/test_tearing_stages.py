"""Tearing as a stage, against a calculation of the test's own."""

import pytest
from by_hand import GROWTH
from by_tearing import extension_at, tearing
from pytest import approx  # noqa: PT013
from support import SURFACE_FLAW, assert_trace_holds, doubts, plain_results, record_of, values


def torn_by(name, stress):
    load = {"membrane_stress": f"{stress} MPa"}
    return {"id": name, "method": "tearing", "required_margin": 1, "load": load}


def cycled(name, cycles, **more):
    load = {"membrane_stress": "60 MPa", "membrane_range": "60 MPa"}
    life = {"law": "simplified-air", "required_life": f"{cycles} cycles", "threshold": "none"}
    return {"id": name, "method": "fatigue-life", "load": load, **life, **more}


def chain(*stages, limit=10, **changes):
    options = {"stages": list(stages), "tearing_limit": f"{limit} mm", "required_margin": None}
    return tearing(method="stages", **options, **changes)


FIRST = extension_at(275)
SECOND = extension_at(275, 100 + 2 * FIRST)


@pytest.mark.parametrize(("share", "verdict"), [(1.01, "acceptable"), (0.99, "unacceptable")])
def test_the_limit_is_on_all_stages_together(share, verdict):
    stages = torn_by("on", 275), torn_by("off", 275)
    (result,) = plain_results(**chain(*stages, limit=share * (FIRST + SECOND)))
    assert (result.verdict, result.governing_stage) == (verdict, "off")
    if verdict == "acceptable":
        found = values(result)
        assert found["grown_crack_length"] == approx(100 + 2 * (FIRST + SECOND))
        assert (found["tearing_s2"], found["da_total_s2"]) == approx(
            (SECOND, FIRST + SECOND), rel=1e-5
        )


def test_fatigue_takes_the_torn_flaw_and_does_not_count_as_tearing():
    confirmed = {"no-cleavage": "None did.", "load-before-growth": "It is laid once."}
    stages = torn_by("lay", 275), cycled("service", 2e4), torn_by("storm", 260)
    record = record_of(**chain(*stages, limit=1.5, confirmed=confirmed))
    (result,) = record.results
    found = values(result)
    before = 100 + 2 * FIRST
    # At a nearly constant range of K, with the factor for the width at the mean length.
    grown = before + 2 * 2e4 * GROWTH * (60 * 1.028 * (3.14159 * (before + 4.9) / 2) ** 0.5) ** 3
    last = extension_at(260, grown)
    assert found["grown_crack_length"] == approx(grown + 2 * last, rel=1e-3)
    assert found["da_total_s3"] == approx(FIRST + last, rel=3e-3)
    assert (result.verdict, doubts(result)) == ("acceptable", {})
    assert found["uncredited_size_factor"] < 1
    assert_trace_holds(record)


def test_a_flaw_that_does_not_come_to_rest_reaches_no_later_stage():
    (result,) = plain_results(**chain(torn_by("on", 300), torn_by("off", 100)))
    assert (result.verdict, result.governing_stage) == ("unacceptable", "on")
    assert result.values.keys().isdisjoint({"grown_crack_length", "tearing_s1", "tearing_s2"})


def test_the_total_follows_a_flaw_that_has_opened_to_the_surface():
    flaw = SURFACE_FLAW | {"type": "embedded", "ligament": "1 mm", "crack_length": "60 mm"}
    stages = torn_by("a", 200), cycled("b", 1e5), torn_by("c", 200), torn_by("d", 200)
    (result,) = plain_results(**chain(*stages, component=flaw, limit=2))
    found = values(result)
    parts = [found[f"tearing_{tag}"] for tag in ("s1", "s3o", "s4o")]
    assert found["da_total_s4o"] == approx(sum(parts))
