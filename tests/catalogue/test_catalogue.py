import json

from support import ROOT, command

from fracreport.catalogue.subjects import subjects
from fracreport.catalogue.text import as_markdown

RULES = [rule for subject in subjects() for rule in subject.rules]


def test_the_docs_page_is_the_catalogue():
    """Renew it with `fracreport methods --markdown > docs/formulas.md`."""
    assert (ROOT / "docs" / "formulas.md").read_text(encoding="utf-8") == as_markdown()


def test_every_published_formula_says_how_it_was_verified():
    assert [rule.heading for rule in RULES if rule.source.publication and not rule.verified] == []


def test_a_secondary_source_is_marked_and_given_no_clause():
    places = {
        rule.source.place
        for rule in RULES
        if rule.source.publication and rule.source.publication.secondary
    }
    assert places == {"secondary source"}


def test_the_command_lists_source_and_range():
    assert "R_Y > 0.3" in command("methods").stdout
    listed = json.loads(command("methods", "--json").stdout)
    assert any(
        "(D.15)" in formula["source"]
        for subject in listed["subjects"]
        for formula in subject["formulas"]
    )
