"""The facts of a report that has a body for the client, and its working behind that."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...record import NO_LISTING, Assessment, Listing, Record, Result, case_columns, questions
from ...record.axes import with_axes_as_typed
from ...record.numbering import numbered
from ...record.plain_words import Names, waived_limit, without_keys
from ...record.ranking import NOT_FAILING, cautious_reserve, qualifiers
from ...record.restating import Restater, brief_quotations, joined
from ...record.stated_inputs import stated_inputs
from ...report.review import Review
from . import Fact, Place, essential, said
from .assessments import (
    ALL_LISTED,
    counts,
    headings,
    row_fact,
    subject_fact,
    tally,
    unlabelled,
    verdict_fact,
    worked_facts,
)
from .passages import passage_facts
from .review import review_facts
from .workings import plot_facts, table_facts


def body_facts(record: Record, review: Review | None, working_sha256: str | None) -> Iterator[Fact]:
    stored = with_axes_as_typed(record)
    record = numbered(stored)
    names = Names(record)
    yield from passage_facts(replace(record, quotations=brief_quotations(record)))
    yield verdict_fact(record.results)
    yield Fact("report", {})
    yield from _within("summary", _of_the_job(record, names))
    yield Fact("body", {"working": working_sha256}, place="body")
    worked = []
    for assessment in record.assessments:
        results = [one for one in record.results if one.assessment == assessment.id]
        facts = _AssessmentFacts(record, assessment, results, names.heading(assessment))
        yield from _within("summary", facts.answer())
        yield from _within("summary", facts.notices())
        yield from _within("body", facts.scope_and_results())
        yield from facts.working()
        worked += facts.worked
    if review is not None:
        yield from review_facts(review, record, worked, merged=stored is record)


def _within(place: Place, facts: Iterable[Fact]) -> Iterator[Fact]:
    return (replace(fact, place=place) for fact in facts)


def _of_the_job(record: Record, names: Names) -> Iterator[Fact]:
    screening = names.of([one.id for one in record.assessments if one.screening])
    yield Fact("summary", {"only_case": record.only_case, "screening": screening or None})
    yield from said((record.listing or NO_LISTING).selection)
    yield from said(*(without_keys(names.within(text)) for text in record.basis or ()))
    for check, why in record.waivers.items():
        is_used = any(check in result.waived for result in record.results)
        use = "if_used" if is_used else "if_unused"
        yield Fact("waived-limit", {"limit": waived_limit(record, check), use: ""})
        yield from essential(why)
    for one in record.confirmed or ():
        yield from essential(f"{without_keys(f'That {one.text}')}: {one.justification}")


def _standing(result: Result) -> str:
    return ", ".join([result.verdict, *qualifiers(result)])


class _AssessmentFacts:
    def __init__(
        self, record: Record, assessment: Assessment, results: Sequence[Result], name: str
    ) -> None:
        self.record, self.assessment, self.results, self.name = record, assessment, results, name
        self.restater = Restater(assessment, record.document.units)
        self.governing = next(one for one in results if one.case == assessment.governing)
        self.worked = [one for one in results if one.case in assessment.worked]
        self.has_many_cases = len(results) > 1
        ranked = case_columns.worst_first(assessment, results)
        valid = [one for one in ranked if one.verdict != "invalid"]
        self.listed = valid[:ALL_LISTED] + ranked[len(valid) :][:ALL_LISTED]

    def answer(self) -> Iterator[Fact]:
        record, assessment, result = self.record, self.assessment, self.governing
        is_alone, invalid = len(record.assessments) == 1, questions.unjudged(self.results)
        fields = {"name": "" if is_alone else self.name, "standing": _standing(result)}
        if not (is_alone or assessment.heading):
            fields["name"] += f": {assessment.title}"
        if self.has_many_cases:
            order = "if_first" if result.verdict == "invalid" else "if_worst"
            if invalid:
                order = "if_worst_judged"
            fields |= {order: "", "case": result.case}
            fields |= {"total": str(len(self.results)), "tally": self._tally()}
        elif not is_alone:
            fields["if_one_case"] = ""
        yield Fact("answer", fields)
        yield subject_fact(result)
        key, required = questions.life_key(result), questions.required_life(record, assessment)
        if key and required:
            bound = "if_at_least" if result.values[key].at_least else "if_exact"
            life = self.restater.value(result, key).text
            yield Fact("life", {"life": life, "required": required, bound: ""})
        findings = questions.answering(record, assessment, result)
        for text in (one for one in findings if not questions.stands_apart(one)):
            yield from essential(joined(self.restater.finding(text, result)))
        if clauses := questions.cautious_clauses(result):
            yield Fact("cautiously", {"clauses": joined(self.restater.notice(clauses, result))})
        for demand in questions.more_demanding(assessment, self.results, result):
            value = self.restater.demanded(demand)
            fields = {"case": demand.result.case, f"if_{demand.subject}": ""}
            fields |= {"value": value.text} if value else {"if_none": ""}
            yield Fact("cautious-demand" if demand.cautious else "demand", fields)
        if invalid:
            yield Fact("unjudged", {"case": invalid.case, "why": without_keys(invalid.reasons[0])})
        for text in filter(questions.stands_apart, findings):
            yield from essential(joined(self.restater.finding(text, result)))
        if to_buy := assessment.order:
            yield from essential(to_buy.title, *to_buy.clauses, *to_buy.notes)
        if digs := assessment.digs:
            yield from essential(digs.title, *digs.actions)

    def _tally(self) -> str:
        doubted = sum(1 for result in self.results if result.rests_on)
        first, comma, rest = tally(self.results).partition(", ")
        return f"{first} ({doubted} in doubt){comma}{rest}" if doubted else first + comma + rest

    def notices(self) -> Iterator[Fact]:
        """Each doubt for the case that it hits hardest; the cautious answers; and each warning."""
        hardest: dict[str, tuple[float, str, Result]] = {}
        for result in self.results:
            for doubt in result.rests_on or ():
                if doubt.id not in hardest or (doubt.margin or 0) < hardest[doubt.id][0]:
                    hardest[doubt.id] = doubt.margin or 0, doubt.text, result
        for _, text, result in hardest.values():
            yield from essential(joined(self.restater.notice(text, result)))
        in_words = [one for one in self.results if one.cautious and one.cautious.text]
        passes = [one for one in in_words if one.verdict in NOT_FAILING]
        passes.sort(key=lambda one: cautious_reserve(one, self.assessment.margin.key))
        for result in (*passes[:1], self.governing):
            yield from essential(*self._cautious_answers(result))
        warnings = dict.fromkeys(text for result in self.results for text in result.warnings)
        yield from essential(*map(without_keys, warnings))

    def _cautious_answers(self, result: Result) -> list[str]:
        text = result.cautious.text if result.cautious else None
        return [joined(self.restater.notice(text, result))] if text else []

    def scope_and_results(self) -> Iterator[Fact]:
        assessment, amounts = self.assessment, self.restater.amounts
        yield from said(self.name, assessment.title)
        yield from said(*map(without_keys, (*assessment.description, *assessment.not_covered)))
        for item in stated_inputs(self.governing, amounts):
            source = "if_default" if item.is_default else "if_given"
            yield Fact("stated-input", {"name": item.name, "value": item.value, source: ""})
        for result in self.worked:
            yield from self._outcome(result)
        if not self.has_many_cases and self.governing.verdict != "invalid":
            yield from self._values()
        elif self.has_many_cases and not self.record.has_in_a_dig_list(assessment):
            yield from self._cases(self.record.listing or NO_LISTING)

    def _outcome(self, result: Result) -> Iterator[Fact]:
        findings = (joined(self.restater.finding(text, result)) for text in result.findings or ())
        sentences = [*map(without_keys, result.reasons), *findings]
        case = {"case": result.case} if self.has_many_cases else {"if_one_case": ""}
        first = "".join(sentences[:1])
        yield Fact("outcome", {**case, "standing": _standing(result), "first": first})
        yield from said(*sentences, *self._cautious_answers(result))
        for doubt in result.rests_on or ():
            yield from said(joined(self.restater.notice(doubt.text, result)))

    def _values(self) -> Iterator[Fact]:
        amounts = self.restater.amounts
        for column in (*case_columns.answer_columns(self.assessment), *self.assessment.columns):
            unit = case_columns.unit_in_heading(amounts, column)
            cells = case_columns.answer_cell(amounts, self.governing, column)
            texts = (text if text in ("", "–", "none") else f"{text} {unit}" for text in cells)
            named = {"name": case_columns.heading_of(column), "symbol": column.symbol}
            yield Fact("value", {**named, "value": " ".join(texts)})

    def _cases(self, listing: Listing) -> Iterator[Fact]:
        amounts, given = self.restater.amounts, self.assessment.given or ()
        columns = case_columns.answer_columns(self.assessment)
        of_the_flaw = [f"{one.meaning} {amounts.unit_of(one.key, one.unit).unit}" for one in given]
        of_stages = case_columns.stage_column(self.results)
        of_the_answers = (
            f"{case_columns.heading_of(one)} {case_columns.unit_in_heading(amounts, one)}"
            for one in columns
        )
        yield Fact(
            "cases",
            {
                "flaw": " ".join([*listing.headings, *of_the_flaw, *of_stages]),
                "answers": " ".join(of_the_answers),
                "tally": self._tally(),
                "total": str(len(self.results)),
                **counts(self.results),
            },
        )
        rows = {result.case: row for row, result in enumerate(self.results)}
        for result in self.listed:
            flaw = [case_columns.given_cell(amounts, one, rows[result.case]) for one in given]
            if of_stages:
                flaw.append(result.governing_stage or "–")
            if result.verdict == "invalid":
                answers = list(map(without_keys, result.reasons))
            else:
                cells = (case_columns.answer_cell(amounts, result, one) for one in columns)
                answers = [" ".join(cell) for cell in cells]
            yield Fact(
                "flaw",
                {
                    "case": result.case,
                    "flaw": " ".join([*listing.shown(result.case), *flaw]),
                    "standing": _standing(result),
                    "answers": " ".join(answers),
                },
            )

    def working(self) -> Iterator[Fact]:
        assessment, units = self.assessment, self.record.document.units
        columns = (*assessment.columns, assessment.margin)
        heads = headings(columns, units) if self.has_many_cases else None
        yield Fact("working", {"id": assessment.id, "headings": heads})
        yield from plot_facts(assessment.plots)
        for table in assessment.tables or ():
            yield from table_facts(table)
        if self.has_many_cases:
            yield from said(*(f"{column.symbol}: {column.meaning}" for column in columns))
            for result in self.listed:
                yield row_fact(result, assessment, NO_LISTING, units)
                if result.verdict == "invalid":
                    yield from said(*result.reasons)
            # A notice may name any case.
            listed = {result.case for result in self.listed}
            others = (one.case for one in self.results if one.case not in listed)
            yield from said(*others, optional=True)
        for result in self.worked:
            yield from worked_facts(result)
            if result.cautious and result.cautious.text:
                yield from said(unlabelled(result.cautious.text))
