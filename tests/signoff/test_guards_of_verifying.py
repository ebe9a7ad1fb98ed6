"""Any one fault, from the signatures or from the contents, shows in each form of the answer."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from pki import Pki

from fracreport.errata import register
from fracreport.signoff import verifying
from fracreport.signoff.contents import Contents
from fracreport.signoff.embedded import NotAReportError
from fracreport.signoff.pages import PageCheck
from fracreport.signoff.recalculation import Affected, Recalculation
from fracreport.signoff.signatures import unjudged

PKI = Pki("http://127.0.0.1")
SIGNATURES = [
    replace(unjudged(role, PKI.person(f"Test {role}").trust[0], ()), trusted=True)
    for role in ("prepared", "checked", "approved")
]


class Document(dict):
    title = "Test"

    @property
    def signoff(self):
        return self


def contents(unfit=None, faults=(), named=(), pages=(), as_pictures=True, **recalculation):
    report = SimpleNamespace(
        document=Document(named),
        digest="0",
        program="fracreport",
        outcome="1 acceptable",
        unfit=unfit,
        working_sha256=None,
        faults=faults,
    )
    return Contents(
        report, Recalculation(True, **recalculation), PageCheck(as_pictures, "Compared", pages)
    )


@pytest.fixture
def answer(monkeypatch):
    """Of `verify`, where reading the PDF gives these, or raises them."""

    sound = contents()

    def giving(found):
        def read(*_, online=False, **__):
            assert not online
            if isinstance(found, Exception):
                raise found
            return found

        return read

    def verified(signatures=SIGNATURES, contents=sound):
        monkeypatch.setattr(verifying, "read_signatures", giving(signatures))
        monkeypatch.setattr(verifying, "check_contents", giving(contents))
        return verifying.verify(b"").to_dict()

    return verified


def in_short(found):
    return found["ok"], found["signed_off"], found["standing"], found["summary"][0]


def test_a_report_is_signed_off_only_with_all_three_signatures(answer):
    assert in_short(answer()) == (True, True, "verified", "Verified, and signed off.")
    assert in_short(answer(SIGNATURES[:2]))[:3] == (True, False, "verified")


CHANGED = replace(SIGNATURES[0], unchanged=False, faults=("it was changed",))


@pytest.mark.parametrize(
    ("found", "denied"),
    [
        ({"signatures": [CHANGED, *SIGNATURES[1:]]}, "unchanged"),
        ({"signatures": SIGNATURES[::-1]}, "ok"),
        ({"signatures": NotAReportError("A signature is damaged.")}, "ok"),
        ({"contents": NotAReportError("There is no record.")}, "ok"),
        ({"contents": contents(named={"checked": "Someone else"})}, "ok"),
        ({"contents": contents(unfit="A result is invalid.")}, "ok"),
        ({"contents": contents(faults=["The spec is missing."])}, "ok"),
        ({"contents": contents(differences=("K differs.",))}, "recalculates"),
        ({"contents": contents(pages=("Page 1 differs.",))}, "pages_match"),
    ],
)
def test_one_fault_is_enough(answer, found, denied):
    found = answer(**found)
    assert in_short(found) == (False, False, "not-verified", "NOT VERIFIED.")
    assert (found[denied], len(found["faults"])) == (False, 1)


def test_what_differs_on_recalculating_is_listed(answer):
    found = answer(contents=contents(differences=("K differs.",), notices=("A new doubt.",)))
    assert (found["differences"], found["notices"]) == (["K differs."], ["A new doubt."])


@pytest.mark.parametrize(
    ("today", "stands", "standing"),
    [("unacceptable", False, "pass-lost"), ("acceptable", True, "corrected")],
)
def test_an_erratum_that_takes_a_pass_takes_the_sign_off(answer, today, stands, standing):
    affected = Affected(next(iter(register())), "a", "1", "acceptable", today, {})
    found = answer(contents=contents(affected=(affected,)))
    assert in_short(found)[:3] == (stands, stands, standing)
    assert found["summary"][0].startswith("A PASS NO LONGER HOLDS") != stands


def test_the_headline_says_if_only_the_text_was_compared(answer):
    assert "Only the text" in answer(contents=contents(as_pictures=False))["summary"][0]
