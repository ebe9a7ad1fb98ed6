import ast
import json
from functools import cache

import pytest
from listed_forms import forms_of, is_among
from support import EXAMPLES, ROOT, command

import fracreport
from fracreport.calculation.assess import assess_for_terminal
from fracreport.catalogue.subjects import subjects
from fracreport.catalogue.text import NO_CHECK, as_markdown, listing
from fracreport.components.weld.metal import joint_tensile, parent_tensile, weld_tensile
from fracreport.trace import DEFINITION, Formula, Sheet, Verification, maximum
from fracreport.worksheet import verifications
from fracreport.worksheet.symbols import R_m

RULES = [rule for subject in subjects() for rule in subject.rules]
CONSTANTS = [table for subject in subjects() for table in subject.constants]
NAMED = {rule.verification for rule in RULES} | {table.verified for table in CONSTANTS}
NAMED.discard(None)


def test_the_docs_page_is_the_catalogue():
    """Renew it with `fracreport methods --markdown > docs/reference/formulas.md`."""
    assert (ROOT / "docs" / "reference" / "formulas.md").read_text(
        encoding="utf-8"
    ) == as_markdown()


@cache
def functions_in(file):
    path = ROOT / file
    code = ast.parse(path.read_bytes()).body if path.exists() else []
    return {node.name: node for node in code if isinstance(node, ast.FunctionDef)}


def words_reached_from(file, function):
    """The names in a function, and in those of its file that it calls."""
    words, due = set(), [function]
    while due:
        for node in ast.walk(functions_in(file)[due.pop()]):
            word = getattr(node, "id", None) or getattr(node, "attr", None)
            if word not in words and word in functions_in(file):
                due.append(word)
            words.add(word)
    return words


def fault_of(named):
    is_a_test = named.function.startswith("test_") and "/test_" in named.file
    if not is_a_test or named.function not in functions_in(named.file):
        return "does not exist"
    words = words_reached_from(named.file, named.function)
    if words & {"shared", "skip", "skipif", "importorskip", "xfail"}:
        return "may not run in a plain clone"
    if "snapshot" in words:
        return "compares the program with itself"
    return None


def test_each_named_test_exists_and_runs_in_a_plain_clone():
    assert len(NAMED) > 50
    assert {named.test: fault_of(named) for named in NAMED if fault_of(named)} == {}


@pytest.mark.parametrize(
    ("test", "fault"),
    [
        ("components/test_welds.py::test_that_was_renamed", "does not exist"),
        ("components/test_moved.py::test_residual_stress", "does not exist"),
        ("components/test_welds.py::quartic", "does not exist"),
        ("validation/test_accuracy.py::test_no_plate_that_broke_is_acceptable", "plain clone"),
        ("snapshot/test_examples.py::test_example", "with itself"),
    ],
)
def test_a_name_that_guards_nothing_is_caught(test, fault):
    assert fault in fault_of(Verification(*f"tests/{test}".split("::"), "Any"))


def test_no_verification_is_idle():
    declared = {one for one in vars(verifications).values() if isinstance(one, Verification)}
    assert declared == NAMED


def test_a_derived_formula_does_not_inherit_a_test():
    assert joint_tensile.verification is not None
    assert joint_tensile.renamed({R_m.name: R_m.variant("x", "")}).verification is None


def test_an_entry_names_its_test_or_says_that_it_has_none():
    for subject in listing()["subjects"]:
        for entry in subject["formulas"] + subject["constants"]:
            assert entry["verified"].endswith(entry["test"] or NO_CHECK)


@cache
def citing(source):
    return [one for one in RULES if one.source == source]


def is_listed(rule):
    if forms_of(rule, citing(rule.source)):
        return True  # as most are, with no need to look through all the rules
    return bool(forms_of(rule, RULES)) or any(is_among(rule, table) for table in CONSTANTS)


def example_to_work(path):
    """The searches of an acceptance table through four stages take long."""
    marks = [pytest.mark.thorough] if path.stem == "girth-criteria" else []
    return pytest.param(path, marks=marks, id=path.stem)


@pytest.mark.slow
@pytest.mark.parametrize("path", list(map(example_to_work, EXAMPLES)))
def test_every_step_of_an_example_is_in_the_catalogue(path, monkeypatch):
    """Declare a missing one at the top of its module, or its fullest form in `FOR_THE_CATALOGUE`."""
    worked, work = [], Sheet.work_as_written

    def noting(sheet, *rules, **options):
        worked.extend(rules)
        work(sheet, *rules, **options)

    monkeypatch.setattr(Sheet, "work_as_written", noting)
    assess_for_terminal(fracreport.load(path), cases=())
    assert worked
    assert {f"{one.symbol.name} ({one.source})" for one in worked if not is_listed(one)} == set()


def test_a_step_with_another_body_or_source_is_not_taken_for_a_listed_one():
    body, source = joint_tensile.body, joint_tensile.source
    assert is_listed(Formula(R_m, body, source=source))
    assert not is_listed(Formula(R_m, 1.1 * body, source=source))
    assert not is_listed(Formula(R_m, maximum(parent_tensile, weld_tensile), source=source))
    assert not is_listed(Formula(R_m, body, source=DEFINITION))


def test_a_secondary_source_is_marked_and_given_no_clause():
    places = {
        rule.source.place
        for rule in RULES
        if rule.source.publication and rule.source.publication.secondary
    }
    assert places == {"secondary source"}


def test_the_command_lists_source_range_and_constants():
    text = command("methods").stdout
    assert "R_Y > 0.3" in text
    assert "A_law = 5.21e-13, m_law = 3, dK_0 = 63" in text
    listed = json.loads(command("methods", "--json").stdout)
    formulas = [formula for subject in listed["subjects"] for formula in subject["formulas"]]
    assert any("(D.15)" in formula["source"] for formula in formulas)
    keys = {"name", "title", "unit", "lines", "source", "secondary", "range", "note", "verified"}
    assert all(keys <= formula.keys() for formula in formulas)
